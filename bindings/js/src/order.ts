/** The order of keys. A tree holds a number for each, and asks here when two of those are equal. */

export type Key = number | bigint | string;

/** A number that never descends as keys ascend: for a string, its first six characters. */
export function rough(key: Key): number {
  if (typeof key !== "string") return Number(key);
  let digits = 0;
  for (let i = 0, digit = 0; i < 6; i++) {
    // The greatest digit stands for many characters, so what follows one says nothing.
    if (digit < 255) digit = i < key.length ? Math.min(key.charCodeAt(i), 255) : 0;
    digits = 256 * digits + digit;
  }
  return digits;
}

/** `<` differs from the order of code points only between two strings that both have one of these. */
const HIGH_UNIT = /[\ud800-\uffff]/;

function isLessByCodePoint(a: string, b: string): boolean {
  const rank = (unit: number): number => (unit >= 0xd800 && unit < 0xe000 ? unit + 0x2800 : unit);
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i < b.length && (i === a.length || rank(a.charCodeAt(i)) < rank(b.charCodeAt(i)));
}

export function isLess(a: Key, b: Key): boolean {
  return typeof a === "string" && typeof b === "string" ? isLessByCodePoint(a, b) : a < b;
}

const search = {
  keys: [] as Key[],
  sought: 0 as Key,
  past: false,
  isPlain: undefined as boolean | undefined,
};

/** Prepares a search among `keys`. With `past`, a key that equals `sought` precedes it. */
export function aim(keys: Key[], sought: Key, past: boolean): void {
  search.keys = keys;
  search.sought = sought;
  search.past = past;
  search.isPlain = undefined;
}

export function precedes(handle: number): boolean {
  const { keys, sought, past } = search;
  search.isPlain ??= typeof sought !== "string" || !HIGH_UNIT.test(sought);
  if (search.isPlain) return past ? keys[handle] <= sought : keys[handle] < sought;
  return past ? !isLess(sought, keys[handle]) : isLess(keys[handle], sought);
}
