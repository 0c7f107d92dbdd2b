/** The types of key, and which keys each can hold. */

import { type FieldType, field } from "./fields.js";
import type { Key } from "./order.js";
import { withCopy } from "./wasm.js";

export interface KeyType {
  readonly name: FieldType;
  /** Whether the tree can order the keys by itself. */
  readonly isExact: boolean;
  /** The values of `typeof` that a key to look for may have. */
  readonly kinds: readonly string[];
  /** The key to look for, which may be one that the type cannot hold. It must be of the right kind. */
  convert(key: unknown): Key;
  /** The key as it is stored. It throws unless the type can hold it exactly. */
  admit(key: unknown): Key;
}

function wrongKind(name: FieldType, kind: string, key: unknown): TypeError {
  return new TypeError(`pavl: A key of type ${name} must be a ${kind}, not this ${typeof key}.`);
}

export function nanKey(): RangeError {
  return new RangeError("pavl: NaN cannot be a key.");
}

function unfit(name: FieldType, key: number | bigint): RangeError {
  return Number.isNaN(key)
    ? nanKey()
    : new RangeError(`pavl: ${key} does not fit the type ${name}.`);
}

class Numbers implements KeyType {
  readonly isExact = true;
  readonly kinds = ["number"];

  constructor(
    readonly name: FieldType,
    private readonly narrow: (key: number) => number,
  ) {}

  convert(key: unknown): number {
    if (typeof key !== "number") throw wrongKind(this.name, "number", key);
    return key;
  }

  admit(key: unknown): Key {
    const number = this.convert(key);
    if (this.name === "f64" ? Number.isNaN(number) : this.narrow(number) !== number)
      throw unfit(this.name, number);
    // As in Map, -0 becomes 0.
    return number + 0;
  }
}

class BigInts implements KeyType {
  readonly isExact = false;
  readonly kinds = ["bigint", "number"];

  constructor(
    readonly name: FieldType,
    private readonly narrow: (bits: number, key: bigint) => bigint,
  ) {}

  convert(key: unknown): number | bigint {
    if (typeof key === "number") return Number.isInteger(key) ? BigInt(key) : key;
    if (typeof key !== "bigint") throw wrongKind(this.name, "bigint", key);
    return key;
  }

  admit(key: unknown): Key {
    const big = this.convert(key);
    if (typeof big !== "bigint" || (big !== key && !Number.isSafeInteger(key)))
      throw wrongKind(this.name, "bigint", key);
    if (this.narrow(64, big) !== big) throw unfit(this.name, big);
    return big;
  }
}

class Strings implements KeyType {
  readonly name = "string";
  readonly isExact = false;
  readonly kinds = ["string"];

  constructor(private readonly maxBytes: number | undefined) {}

  convert(key: unknown): string {
    if (typeof key !== "string") throw wrongKind(this.name, "string", key);
    return key;
  }

  admit(key: unknown): Key {
    const { name, maxBytes } = this;
    if (maxBytes !== undefined)
      withCopy(new Uint8Array(maxBytes), (room) => field(name, maxBytes).write(room, key));
    return this.convert(key);
  }
}

const NUMERIC = {
  u32: new Numbers("u32", (key) => key >>> 0),
  i32: new Numbers("i32", (key) => key | 0),
  f32: new Numbers("f32", Math.fround),
  f64: new Numbers("f64", Number),
  u64: new BigInts("u64", BigInt.asUintN),
  i64: new BigInts("i64", BigInt.asIntN),
};

export function keyType(name: FieldType, maxBytes?: number): KeyType {
  return name === "string" ? new Strings(maxBytes) : NUMERIC[name];
}

/** The type that a map takes from its first key. */
export function typeOf(key: unknown): FieldType {
  if (typeof key === "number") return "f64";
  if (typeof key === "bigint") return "i64";
  if (typeof key === "string") return "string";
  throw new TypeError(
    `pavl: A key must be a number, a bigint or a string, not this ${typeof key}, unless the option compare is given.`,
  );
}
