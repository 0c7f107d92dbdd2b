/** The options of a map or a set. */

import { checkFunction, integer } from "./arguments.js";
import { checkType, type FieldType } from "./fields.js";
import type { Policy } from "./policy.js";

// biome-ignore lint/suspicious/noExplicitAny: as `new Map()`, a map that starts empty takes any key.
export type AnyKey = any;

/** Negative if `a` comes before `b`, positive if it comes after, and 0 if they are the same key. */
export type Compare<K> = (a: K, b: K) => number;

export interface Options<K = AnyKey> {
  /** An order of one's own, under which a key is any value. */
  compare?: Compare<K>;
  /** By default that of the first key: "f64" for a number, "i64" for a BigInt, or "string". */
  keyType?: FieldType;
  /** The most bytes of UTF-8 in a string key, as a C map has. By default there is no limit. */
  maxKeyBytes?: number;
  /** The most entries. By default the map grows. */
  capacity?: number;
  /** By default RELAXED. */
  policy?: Policy;
  seed?: number | bigint;
  /** The bytes of a value in a snapshot; by default 8. */
  valueSize?: number;
}

export type SetOptions<K = AnyKey> = Omit<Options<K>, "valueSize">;

export const SET_OPTIONS = ["compare", "keyType", "maxKeyBytes", "capacity", "policy", "seed"];
export const MAP_OPTIONS = [...SET_OPTIONS, "valueSize"];
const LONGEST_FIELD = 1024;

/** Checks all but the policy and the seed. */
export function checkValues<K>(options: Options<K>): void {
  const { compare, keyType, maxKeyBytes, capacity, valueSize } = options;
  if (keyType !== undefined) checkType("keyType", keyType);
  if (maxKeyBytes !== undefined) integer("maxKeyBytes", maxKeyBytes, 1, LONGEST_FIELD);
  if (capacity !== undefined) integer("capacity", capacity, 1, 2 ** 31 - 1);
  if (valueSize !== undefined) integer("valueSize", valueSize, 0, LONGEST_FIELD);
  if (compare === undefined) return;
  checkFunction("compare", compare);
  if (keyType !== undefined || maxKeyBytes !== undefined)
    throw new TypeError("pavl: Under compare a key is any value, so omit keyType and maxKeyBytes.");
}
