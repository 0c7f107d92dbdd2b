/** The structs of pavl.h, as they lie in 32-bit memory. */

import { integer } from "./fields.js";
import { bytes, STRUCT, view, word } from "./wasm.js";

/** Decides which imbalances are repaired. */
export interface Policy {
  /** The probability of a repair: 0 is a plain search tree and 1 is AVL. */
  readonly p: number;
  /** A node with more skew than this is always repaired; 0 for no bound. */
  readonly maxSkew?: number;
  /** Takes the place of `p` while the tree is over `tallPercent` of its least height. */
  readonly pTall?: number;
  readonly tallPercent?: number;
}

export const AVL: Policy = Object.freeze({ p: 1 });
export const RELAXED: Policy = Object.freeze({ p: 0.02, maxSkew: 4 });
export const BST: Policy = Object.freeze({ p: 0 });

const ONE = 2 ** 31;

export function policyWords({ p, maxSkew = 0, pTall = 0, tallPercent = 0 }: Policy): number[] {
  const bits = (real: number): number => {
    if (typeof real === "number" && real >= 0 && real <= 1) return Math.round(real * ONE);
    throw new RangeError("pavl: A probability must be a number from 0 to 1.");
  };
  return [bits(p), integer("maxSkew", maxSkew), bits(pTall), integer("tallPercent", tallPercent)];
}

export function writeWords(words: number[]): number {
  bytes().fill(0, STRUCT, STRUCT + 128);
  for (const [index, value] of words.entries()) view().setUint32(STRUCT + 4 * index, value, true);
  return STRUCT;
}

export interface Config {
  keyType: number;
  policy: Policy;
  keySize: number;
  valueSize: number;
  capacity: number;
  seed: bigint;
}

export function writeConfig({
  keyType,
  policy,
  keySize,
  valueSize,
  capacity,
  seed,
}: Config): number {
  return writeWords([
    keyType,
    ...policyWords(policy),
    keySize,
    valueSize,
    capacity,
    Number(seed & 0xffffffffn),
    Number(seed >> 32n),
  ]);
}

export function readConfig(): Config & { flags: number } {
  const at = (index: number): number => word(STRUCT + 4 * index);
  const policy = { p: at(1) / ONE, maxSkew: at(2), pTall: at(3) / ONE, tallPercent: at(4) };
  return {
    keyType: at(0),
    policy,
    keySize: at(5),
    valueSize: at(6),
    capacity: at(7),
    seed: 0n,
    flags: at(12),
  };
}

const wide = (offset: number): bigint => view().getBigUint64(STRUCT + offset, true);
const real = (offset: number): number => view().getFloat64(STRUCT + offset, true);

/** What a map has done since it was made or its counters were reset. */
export type Counters = Record<
  | "inserts"
  | "removals"
  | "imbalances"
  | "repairs"
  | "rotations"
  | "singleRotations"
  | "doubleRotations"
  | "refusals"
  | "peakLen"
  | "height",
  number
>;

export function readCounters(): Counters {
  const count = (index: number): number => Number(wide(8 * index));
  return {
    inserts: count(0),
    removals: count(1),
    imbalances: count(2),
    repairs: count(3),
    rotations: count(4),
    singleRotations: count(5),
    doubleRotations: count(6),
    refusals: count(7),
    peakLen: word(STRUCT + 64),
    height: word(STRUCT + 68),
  };
}

/** The shape of a tree, as pavl.h describes it. */
export type Shape = Record<
  | "len"
  | "height"
  | "violating"
  | "maxSkew"
  | "depthSum"
  | "meanDepth"
  | "violatingFraction"
  | "sigma",
  number
> &
  Record<"sigmaSum" | "hash", bigint>;

export function readShape(): Shape {
  return {
    len: word(STRUCT),
    height: word(STRUCT + 4),
    violating: word(STRUCT + 8),
    maxSkew: word(STRUCT + 12),
    depthSum: Number(wide(16)),
    sigmaSum: wide(24) | (wide(32) << 64n),
    hash: wide(40),
    meanDepth: real(48),
    violatingFraction: real(56),
    sigma: real(64),
  };
}
