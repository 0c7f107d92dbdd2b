/** The map, as its users see it. */

import { checkOptions, integer } from "./arguments.js";
import type { FieldType } from "./fields.js";
import { Entries, Keys, Values } from "./iterator.js";
import { type Policy, readPolicy, setPolicy } from "./policy.js";
import { load, save } from "./snapshot.js";
import {
  type Counters,
  readCounters,
  readNodes,
  readShape,
  type Shape,
  type TreeNode,
} from "./statistics.js";
import { OPTIONS, type Options, Store } from "./store.js";
import { c, NONE } from "./wasm.js";

/** What Map's own methods give, under whichever `lib` a program is compiled. */
type MapIterator<T> = ReturnType<Map<T, unknown>["keys"]>;

// biome-ignore lint/suspicious/noExplicitAny: as `new Map()`, a map that starts empty takes any key.
type AnyKey = any;

/** Deep comparisons, `structuredClone` and browsers' consoles see only an object's own properties. */
const CONTENTS = {
  enumerable: true,
  configurable: true,
  get(this: SortedMap): unknown[] {
    return [...this];
  },
  /** A subclass may have a field of this name. */
  set(this: SortedMap, value: unknown): void {
    const field = { value, enumerable: true, configurable: true, writable: true };
    Object.defineProperty(this, "contents", field);
  },
};

/** `Symbol.dispose`, for a program whose `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Key
  : never;

// biome-ignore lint/correctness/noUnusedVariables: they must be those of the class.
export interface SortedMap<K, V> extends Record<DisposeKey, () => void> {}

/** A `Map` that keeps its keys in order. They are all numbers, all BigInts or all strings. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the method is defined below.
export class SortedMap<K = AnyKey, V = unknown> {
  #store: Store<K, V>;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: Options = {}) {
    this.#store = new Store(options);
    if (!("contents" in (this as object))) Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null && !entries[Symbol.iterator])
      throw new TypeError("pavl: The entries come first, as in new SortedMap(null, options).");
    for (const entry of entries ?? []) {
      if (typeof entry !== "object" || entry === null)
        throw new TypeError(`pavl: An entry must be [key, value], not this ${typeof entry}.`);
      this.set(entry[0], entry[1]);
    }
  }

  get size(): number {
    return this.#store.size;
  }

  get [Symbol.toStringTag](): string {
    return "SortedMap";
  }

  get(key: K): V | undefined {
    return this.#store.values[this.#store.find(key)];
  }

  has(key: K): boolean {
    return this.#store.find(key) !== NONE;
  }

  set(key: K, value: V): this {
    this.#store.set(key, value);
    return this;
  }

  delete(key: K): boolean {
    const handle = this.#store.find(key);
    if (handle !== NONE) this.#store.remove(handle);
    return handle !== NONE;
  }

  /** Removes the entries that `range` would give, and returns how many those were. */
  deleteRange(low?: K, high?: K): number {
    const { size, tree } = this.#store;
    for (let [at, end] = this.#store.span(low, high); at !== end; ) {
      const doomed = at;
      at = c.next(tree, at);
      this.#store.remove(doomed);
    }
    return size - this.size;
  }

  clear(): void {
    this.#store.clear();
  }

  first(): [K, V] | undefined {
    return this.#store.entry(c.next(this.#store.tree, NONE));
  }

  last(): [K, V] | undefined {
    return this.#entryBefore(NONE);
  }

  /** The last entry whose key is at most `key`. */
  floor(key: K): [K, V] | undefined {
    return this.#entryBefore(this.#store.seek(key, true));
  }

  /** The first entry whose key is at least `key`. */
  ceiling(key: K): [K, V] | undefined {
    return this.#store.entry(this.#store.seek(key, false));
  }

  /** The last entry whose key is less than `key`. */
  lower(key: K): [K, V] | undefined {
    return this.#entryBefore(this.#store.seek(key, false));
  }

  /** The first entry whose key is greater than `key`. */
  higher(key: K): [K, V] | undefined {
    return this.#store.entry(this.#store.seek(key, true));
  }

  /** The entry at a position, which counts from the end if it is negative. */
  at(position: number): [K, V] | undefined {
    if (typeof position !== "number")
      throw new TypeError(`pavl: A position must be a number, not this ${typeof position}.`);
    const whole = Math.trunc(position) || 0;
    const index = whole < 0 ? whole + this.size : whole;
    if (index < 0 || index >= this.size) return undefined;
    return this.#store.entry(c.select(this.#store.counted(), index));
  }

  /** The position of `key`, or -1. */
  indexOf(key: K): number {
    return this.has(key) ? this.rank(key) : -1;
  }

  /** The number of keys that are less than `key`, which need not be in the map. */
  rank(key: K): number {
    return c.rank(this.#store.counted(), this.#store.seek(key, false));
  }

  /** The entries from `low` up to but not including `high`; undefined leaves an end open. */
  range(low?: K, high?: K, options: { reverse?: boolean } = {}): MapIterator<[K, V]> {
    checkOptions(options, ["reverse"], "range(low, high, { reverse: true })");
    const walk = new Entries(this.#store, low, high, Boolean(options.reverse));
    return walk as unknown as MapIterator<[K, V]>;
  }

  entries(): MapIterator<[K, V]> {
    return new Entries(this.#store) as unknown as MapIterator<[K, V]>;
  }

  keys(): MapIterator<K> {
    return new Keys(this.#store) as unknown as MapIterator<K>;
  }

  values(): MapIterator<V> {
    return new Values(this.#store) as unknown as MapIterator<V>;
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    if (typeof visit !== "function")
      throw new TypeError(`pavl: forEach needs a function, not this ${typeof visit}.`);
    for (const [key, value] of this) visit.call(thisArg, value, key, this);
  }

  /** The policy for later updates. */
  get policy(): Policy {
    return readPolicy(this.#store.tree);
  }

  set policy(policy: Policy) {
    setPolicy(this.#store.tree, policy);
  }

  /** Takes at most `budget` steps towards an AVL tree, and returns whether any imbalance remains. */
  rebalance(budget: number): boolean {
    return c.rebalance(this.#store.tree, integer("The budget", budget)) === 1;
  }

  /** O(1). */
  counters(): Counters {
    return readCounters(this.#store.tree);
  }

  resetCounters(): void {
    c.reset_counters(this.#store.tree);
  }

  /** O(n). */
  shape(): Shape {
    return readShape(this.#store.tree);
  }

  /** The nodes in key order, for drawing the tree. */
  nodes(): TreeNode<K>[] {
    return readNodes(this.#store);
  }

  /** A snapshot that C, Rust, Python and Lua can load. Every value must fit `valueType`. */
  toSnapshot(valueType: FieldType): Uint8Array {
    return save(this.#store, valueType);
  }

  /** Loads a snapshot. It records the size of a value but not its type, so name that. */
  static fromSnapshot<K = AnyKey, V = unknown>(
    data: Uint8Array,
    valueType: FieldType,
    options: Options = {},
  ): SortedMap<K, V> {
    checkOptions(options, OPTIONS, "fromSnapshot(data, valueType, { capacity: 100 })");
    const map = new SortedMap<K, V>();
    map.#store.dispose();
    map.#store = load(data, valueType, options);
    return map;
  }

  /** Frees the map's memory now, rather than some time after it is collected. It is then unusable. */
  dispose(): void {
    this.#store.dispose();
  }

  /** As for a Map, JSON has no entries. */
  toJSON(): object {
    return {};
  }

  #entryBefore(handle: number): [K, V] | undefined {
    return this.#store.entry(c.previous(this.#store.tree, handle));
  }
}

const disposeKey: symbol = Reflect.get(Symbol, "dispose") ?? Symbol.for("Symbol.dispose");
Object.defineProperty(SortedMap.prototype, disposeKey, {
  configurable: true,
  writable: true,
  value(this: SortedMap): void {
    this.dispose();
  },
});

const beingShown = new Set<SortedMap>();

Object.defineProperty(SortedMap.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value(
    this: SortedMap,
    depth: number | null,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    if (beingShown.has(this)) return "[Circular]";
    beingShown.add(this);
    try {
      return inspect(new Map(this), { ...options, depth }).replace("Map", this.constructor.name);
    } finally {
      beingShown.delete(this);
    }
  },
});
