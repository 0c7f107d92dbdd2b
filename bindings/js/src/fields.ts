/** Keys and values as the bytes of a snapshot. Whatever would not come back equal is refused. */

import { bytes, view } from "./wasm.js";

/** In the order of C's `PAVL_KEY_` constants, from 1. The 64-bit integers are BigInts. */
export const FIELD_TYPES = ["u32", "i32", "u64", "i64", "f32", "f64", "string"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export interface Field {
  readonly size: number;
  read(address: number): unknown;
  write(address: number, field: unknown): void;
}

const ACCESSORS = {
  u32: "Uint32",
  i32: "Int32",
  u64: "BigUint64",
  i64: "BigInt64",
  f32: "Float32",
  f64: "Float64",
} as const;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function numberField(type: keyof typeof ACCESSORS): Field {
  const [getter, setter] = [`get${ACCESSORS[type]}`, `set${ACCESSORS[type]}`] as const;
  const kind = type === "u64" || type === "i64" ? "bigint" : "number";
  const read = (address: number): unknown => view()[getter](address, true);
  const write = (address: number, field: unknown): void => {
    const number =
      kind === "bigint" && Number.isSafeInteger(field) ? BigInt(field as number) : field;
    if (typeof number !== kind)
      throw new TypeError(`pavl: The type ${type} needs a ${kind}, not this ${typeof field}.`);
    view()[setter](address, number as never, true);
    const stored = read(address);
    if (stored !== number && !Object.is(stored, number))
      throw new RangeError(`pavl: ${number} does not fit the type ${type}.`);
  };
  return { size: type.endsWith("32") ? 4 : 8, read, write };
}

/** UTF-8, padded with zeroes as a C array of char is. */
function stringField(size: number): Field {
  const read = (address: number): string => {
    let end = address + size;
    while (end > address && bytes()[end - 1] === 0) end--;
    return decoder.decode(bytes().subarray(address, end));
  };
  const write = (address: number, field: unknown): void => {
    if (typeof field !== "string")
      throw new TypeError(`pavl: A string is needed, not this ${typeof field}.`);
    encoder.encodeInto(
      field,
      bytes()
        .subarray(address, address + size)
        .fill(0),
    );
    if (read(address) !== field) {
      throw new RangeError(
        `pavl: A string must be at most ${size} bytes of well-formed UTF-8, with no zero at its end.`,
      );
    }
  };
  return { size, read, write };
}

export function checkType(name: string, type: FieldType): FieldType {
  if (FIELD_TYPES.includes(type)) return type;
  throw new TypeError(`pavl: ${name} must be one of ${FIELD_TYPES.join(", ")}.`);
}

/** A string has `stringSize` bytes. */
export function field(type: FieldType, stringSize: number): Field {
  return type === "string" ? stringField(stringSize) : numberField(type);
}

export function utf8Size(text: string): number {
  return encoder.encode(text).length;
}
