/** What a tree tells about itself. The names are in the order of wasm/src/report.rs. */

import type { Store } from "./store.js";
import { c, listen, NONE } from "./wasm.js";

const COUNTERS = [
  "inserts",
  "removals",
  "imbalances",
  "repairs",
  "rotations",
  "singleRotations",
  "doubleRotations",
  "refusals",
  "peakLen",
  "height",
] as const;

const SHAPE = [
  "len",
  "height",
  "violating",
  "maxSkew",
  "depthSum",
  "meanDepth",
  "violatingFraction",
  "sigma",
] as const;

/** What a map has done since it was made or its counters were reset. */
export type Counters = Record<(typeof COUNTERS)[number], number>;

/** The shape of a tree, as pavl.h describes it. */
export type Shape = Record<(typeof SHAPE)[number], number> & Record<"sigmaSum" | "hash", bigint>;

export interface TreeNode<K> {
  key: K;
  /** The parent's position in key order; undefined at the root. */
  parent: number | undefined;
  /** The right subtree's height minus the left one's. */
  balance: number;
}

function named<Name extends string>(
  names: readonly Name[],
  numbers: number[],
): Record<Name, number> {
  return Object.fromEntries(names.map((name, i) => [name, numbers[i]])) as Record<Name, number>;
}

export function readCounters(tree: number): Counters {
  return named(COUNTERS, listen(() => c.counters(tree)).numbers);
}

export function readShape(tree: number): Shape {
  const { numbers, words } = listen(() => c.shape(tree));
  return { ...named(SHAPE, numbers), sigmaSum: words[0] | (words[1] << 64n), hash: words[2] };
}

export function readNodes<K, V>(store: Store<K, V>): TreeNode<K>[] {
  const { numbers } = listen(() => c.nodes(store.tree));
  const positions = new Map(store.handles().map((handle, position) => [handle, position]));
  const nodes = new Array<TreeNode<K>>(store.size);
  for (let i = 0; i < numbers.length; i += 3) {
    const [handle, parent, balance] = numbers.slice(i, i + 3);
    nodes[positions.get(handle) as number] = {
      key: store.keys[handle],
      parent: parent === NONE ? undefined : positions.get(parent),
      balance,
    };
  }
  return nodes;
}
