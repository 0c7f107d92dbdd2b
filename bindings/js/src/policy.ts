/** The dial. */

import { checkOptions, integer } from "./arguments.js";
import { c, listen } from "./wasm.js";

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

function probability(name: string, real: number): number {
  if (typeof real === "number" && real >= 0 && real <= 1) return real;
  throw new RangeError(`pavl: ${name} must be a number from 0 to 1.`);
}

function checkSeed(seed: number | bigint): bigint {
  try {
    if (BigInt.asUintN(64, BigInt(seed)) === BigInt(seed)) return BigInt(seed);
  } catch {
    // The error below says more.
  }
  throw new RangeError("pavl: The seed must be an integer that fits 64 unsigned bits.");
}

export function setPolicy(tree: number, policy: Policy): void {
  checkOptions(
    policy,
    ["p", "maxSkew", "pTall", "tallPercent"],
    "policy: AVL or policy: { p: 0.5 }",
  );
  const { p, maxSkew = 0, pTall = 0, tallPercent = 0 } = policy;
  c.set_policy(
    tree,
    probability("p", p),
    integer("maxSkew", maxSkew),
    probability("pTall", pTall),
    integer("tallPercent", tallPercent),
  );
}

export function setSeed(tree: number, seed: number | bigint): void {
  c.set_seed(tree, checkSeed(seed));
}

export function readPolicy(tree: number): Policy {
  const [p, maxSkew, pTall, tallPercent] = listen(() => c.policy(tree)).numbers;
  return { p, maxSkew, pTall, tallPercent };
}
