/** A tree in WebAssembly, with its keys and values in arrays that its handles index. */

import type { Options } from "./options.js";
import { RELAXED, setPolicy, setSeed } from "./policy.js";
import { needMuchStack, needStack } from "./stack.js";
import { c, listen, NONE, noMemory } from "./wasm.js";

/** The open end of a range. Under a program's own order, undefined may be a key. */
export const OPEN = Symbol("open");
export type Bound<K> = K | typeof OPEN;

export function bound<K>(key: K | undefined): Bound<K> {
  return key === undefined ? OPEN : key;
}

const trees = new FinalizationRegistry<number>(c.destroy);

/**
 * A subclass knows the order of the keys. No function of ours is called between a change to the tree
 * and that to the arrays, since a stack overflow there would leave the two at odds.
 */
export abstract class Store<K, V> {
  /** 0 once it has been disposed of. */
  #tree: number;
  readonly capacity: number | undefined;
  /** A number where no key is, so that an array of numbers stays unboxed. */
  keys = [0 as K];
  values = [undefined as V];
  size = 0;
  /** Goes up whenever a key comes or goes. */
  version = 0;
  #counts: boolean;

  constructor({ capacity, policy = RELAXED, seed = 0 }: Options<K>) {
    needStack();
    this.capacity = capacity;
    this.#counts = capacity !== undefined;
    this.#tree = c.make(capacity ?? 0);
    if (this.#tree === 0) throw noMemory();
    trees.register(this, this.#tree, this);
    setSeed(this.#tree, seed);
    setPolicy(this.#tree, policy);
  }

  /** The options that give another store the same keys in the same order. */
  abstract get order(): Options<K>;
  /** Whether a value is of a kind that `find` takes. */
  abstract canFind(key: unknown): boolean;
  /** The key as it would be stored. It throws for one that cannot be. */
  abstract admit(key: K): K;
  abstract find(key: K): number;
  /** The first entry that is not before `key`, or with `past` the first that is after it. */
  abstract seek(key: K, past: boolean): number;
  /** Gives the handle of a new entry, or that of an old one negated, or NONE if there is no room. */
  protected abstract insert(tree: number, key: K): number;
  protected abstract isLess(a: K, b: K): boolean;

  /** Throws if the tree is being searched, which only a program's comparison can see. */
  checkChange(): void {}

  get isDisposed(): boolean {
    return this.#tree === 0;
  }

  get tree(): number {
    if (this.#tree === 0) throw new TypeError("pavl: The map or set has been disposed of.");
    return this.#tree;
  }

  get treeToChange(): number {
    this.checkChange();
    needStack();
    return this.tree;
  }

  dispose(): void {
    if (this.isDisposed) return;
    const tree = this.treeToChange;
    this.forget();
    this.#tree = 0;
    trees.unregister(this);
    c.destroy(tree);
  }

  /** The first entry from `low` on, or past it, and the first from `high` on. */
  span(low: Bound<K>, high: Bound<K>, past = false): [number, number] {
    const begin = low === OPEN ? c.next(this.tree, NONE) : this.seek(low, past);
    const end = high === OPEN ? NONE : this.seek(high, false);
    const isEmpty = low !== OPEN && high !== OPEN && !this.isLess(low, high);
    return [begin, isEmpty ? begin : end];
  }

  /** Finds a key or inserts it. The caller gives a new entry its value. */
  enter(key: K): number {
    const handle = this.insert(this.treeToChange, key);
    if (handle < 0) return -handle;
    if (handle === NONE)
      throw this.size === this.capacity ? new RangeError("pavl: The map is full.") : noMemory();
    this.keys[handle] = key;
    this.size++;
    this.version++;
    return handle;
  }

  /** Takes the entries, in order, of a tree that has been made anew. */
  refill(entries: [K, V][]): void {
    this.forget();
    // Handles that ascend keep the arrays dense.
    const placed = this.handles().map((handle, position) => [handle, position]);
    for (const [handle, position] of placed.sort(([a], [b]) => a - b)) {
      this.keys[handle] = entries[position][0];
      this.values[handle] = entries[position][1];
    }
    this.size = entries.length;
  }

  /** The tree, ready for `rank` and `select`. The first call changes every handle. */
  counted(): number {
    if (!this.#counts) {
      needMuchStack();
      const { numbers } = listen(() => {
        if (!c.start_counting(this.treeToChange)) throw noMemory();
      });
      this.refill(numbers.map((old) => [this.keys[old], this.values[old]]));
      this.#counts = true;
    }
    return this.tree;
  }

  remove(handle: number): void {
    c.remove(this.treeToChange, handle);
    this.keys[handle] = this.keys[NONE];
    this.values[handle] = this.values[NONE];
    this.size--;
    this.version++;
  }

  clear(): void {
    const tree = this.treeToChange;
    this.forget();
    c.clear(tree);
  }

  protected forget(): void {
    this.keys.length = this.values.length = 1;
    this.size = 0;
    this.version++;
  }

  key(handle: number): K | undefined {
    return handle === NONE ? undefined : this.keys[handle];
  }

  entry(handle: number): [K, V] | undefined {
    return handle === NONE ? undefined : [this.keys[handle], this.values[handle]];
  }

  handles(): number[] {
    const handles = [];
    for (let at = c.next(this.tree, NONE); at !== NONE; at = c.next(this.tree, at))
      handles.push(at);
    return handles;
  }
}
