/** Checks of arguments. Each error names the argument. */

export function integer(name: string, value: number, least = 0, most = 2 ** 32 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`pavl: ${name} must be an integer from ${least} to ${most}.`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function")
    throw new TypeError(`pavl: ${name} needs a function, not this ${typeof value}.`);
}

/** Refuses anything but an object that has only the given names. `form` shows a right call. */
export function checkOptions(options: unknown, names: readonly string[], form: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new TypeError(`pavl: An object is needed, as in ${form}, not this ${typeof options}.`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`pavl: There is no option ${unknown}, only ${names.join(", ")}.`);
}
