/** A tree in WebAssembly, with its keys and values in arrays that its handles index. */

import { checkOptions, integer } from "./arguments.js";
import { checkType, type FieldType } from "./fields.js";
import { type KeyType, keyType, nanKey, typeOf } from "./keys.js";
import { aim, isLess, type Key, rough } from "./order.js";
import { type Policy, RELAXED, setPolicy } from "./policy.js";
import { c, listen, NONE, noMemory } from "./wasm.js";

export interface Options {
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

export const OPTIONS = ["keyType", "maxKeyBytes", "capacity", "policy", "seed", "valueSize"];
const LONGEST_FIELD = 1024;
/** The least size of a string key in a snapshot, unless the map has a limit. */
export const USUAL_KEY_BYTES = 32;
/** A Map fails somewhere beyond this size. */
const LARGEST_INDEX = 2 ** 23;
const trees = new FinalizationRegistry<number>(c.destroy);

function checkSeed(seed: number | bigint): bigint {
  try {
    if (BigInt.asUintN(64, BigInt(seed)) === BigInt(seed)) return BigInt(seed);
  } catch {
    // The error below says more.
  }
  throw new RangeError("pavl: The seed must be an integer that fits 64 unsigned bits.");
}

export class Store<K, V> {
  /** 0 once it has been disposed of. */
  #tree: number;
  readonly capacity: number | undefined;
  readonly maxKeyBytes: number | undefined;
  /** In a snapshot, the bytes of a value, and the least bytes of a string key. */
  readonly sizes: { key: number; value: number };
  type: KeyType | undefined;
  /** A number where no key is, so that an array of numbers stays unboxed. */
  keys = [0 as K];
  values = [undefined as V];
  size = 0;
  /** Goes up whenever a key comes or goes. */
  version = 0;
  /** The handle of each string or BigInt, since the tree cannot tell those apart by itself. */
  #index: Map<K, number> | undefined;
  #counts: boolean;

  constructor(options: Options) {
    checkOptions(options, OPTIONS, "new SortedMap(entries, { policy: AVL })");
    const { maxKeyBytes, capacity, policy = RELAXED, seed = 0, valueSize = 8 } = options;
    if (maxKeyBytes !== undefined) integer("maxKeyBytes", maxKeyBytes, 1, LONGEST_FIELD);
    if (capacity !== undefined) integer("capacity", capacity, 1, 2 ** 31 - 1);
    this.capacity = capacity;
    this.#counts = capacity !== undefined;
    this.maxKeyBytes = maxKeyBytes;
    this.sizes = {
      key: maxKeyBytes ?? USUAL_KEY_BYTES,
      value: integer("valueSize", valueSize, 0, LONGEST_FIELD),
    };
    if (options.keyType !== undefined)
      this.type = keyType(checkType("keyType", options.keyType), maxKeyBytes);
    this.#tree = c.make(capacity ?? 0, checkSeed(seed));
    if (this.#tree === 0) throw noMemory();
    trees.register(this, this.#tree, this);
    setPolicy(this.tree, policy);
  }

  get tree(): number {
    if (this.#tree === 0) throw new TypeError("pavl: The map has been disposed of.");
    return this.#tree;
  }

  dispose(): void {
    if (trees.unregister(this)) c.destroy(this.#tree);
    this.#tree = 0;
    this.#forget();
  }

  find(key: K): number {
    const sought = this.#typeFor(key).convert(key) as K;
    if (this.#index) return this.#index.get(sought) ?? NONE;
    if (Number.isNaN(sought)) return NONE;
    if (this.type?.isExact) return c.find_number(this.tree, sought as number);
    const handle = this.seek(sought, false);
    return this.keys[handle] === sought ? handle : NONE;
  }

  /** The first entry that is not before `key`, or with `past` the first that is after it. */
  seek(key: K, past: boolean): number {
    const sought = this.#typeFor(key).convert(key);
    if (Number.isNaN(sought)) throw nanKey();
    aim(this.keys as Key[], sought, past);
    return c.seek(this.tree, rough(sought));
  }

  /** The first entry from `low` on, and the first from `high` on, which is never before it. */
  span(low: K | undefined, high: K | undefined): [number, number] {
    const begin = low === undefined ? c.next(this.tree, NONE) : this.seek(low, false);
    const end = high === undefined ? NONE : this.seek(high, false);
    const isReversed = low !== undefined && high !== undefined && isLess(high as Key, low as Key);
    return [begin, isReversed ? begin : end];
  }

  set(key: K, value: V): void {
    const type = this.#typeFor(key);
    const stored = type.admit(key);
    const handle = type.isExact
      ? c.insert_number(this.tree, stored as number)
      : this.#insert(stored);
    if (handle === NONE)
      throw this.size === this.capacity ? new RangeError("pavl: The map is full.") : noMemory();
    this.type = type;
    if (handle < 0) this.values[-handle] = value;
    else this.#adopt(handle, stored as K, value);
  }

  /** Answers as `insert_number` does. */
  #insert(key: Key): number {
    const old = this.find(key as K);
    if (old !== NONE) return -old;
    aim(this.keys as Key[], key, false);
    return c.insert(this.tree, rough(key));
  }

  #adopt(handle: number, key: K, value: V): void {
    if (this.size === 0 && typeof key !== "number") this.#index = new Map();
    if (++this.size > LARGEST_INDEX) this.#index = undefined;
    this.#index?.set(key, handle);
    this.keys[handle] = key;
    this.values[handle] = value;
    this.version++;
  }

  /** Takes the entries, in order, of a tree that has been made anew. */
  refill(entries: [K, V][]): void {
    this.#forget();
    // Handles that ascend keep the arrays dense.
    const placed = this.handles().map((handle, position) => [handle, position]);
    for (const [handle, position] of placed.sort(([a], [b]) => a - b))
      this.#adopt(handle, ...entries[position]);
  }

  /** The tree, ready for `rank` and `select`. The first call changes every handle. */
  counted(): number {
    if (!this.#counts) {
      const { numbers } = listen(() => {
        if (!c.start_counting(this.tree)) throw noMemory();
      });
      this.refill(numbers.map((old) => [this.keys[old], this.values[old]]));
      this.#counts = true;
    }
    return this.tree;
  }

  remove(handle: number): void {
    c.remove(this.tree, handle);
    this.#index?.delete(this.keys[handle]);
    this.keys[handle] = this.keys[NONE];
    this.values[handle] = this.values[NONE];
    this.size--;
    this.version++;
  }

  clear(): void {
    c.clear(this.tree);
    this.#forget();
  }

  #forget(): void {
    this.#index = undefined;
    this.keys.length = this.values.length = 1;
    this.size = 0;
    this.version++;
  }

  entry(handle: number): [K, V] | undefined {
    if (handle === NONE) return undefined;
    const { keys, values } = this;
    // V8 is slow at a literal that has held both numbers and strings, so there are two. To ask the
    // key itself which it is would cost a cache miss.
    return this.type?.isExact ? [keys[handle], values[handle]] : [keys[handle], values[handle]];
  }

  handles(): number[] {
    const handles = [];
    for (let at = c.next(this.tree, NONE); at !== NONE; at = c.next(this.tree, at))
      handles.push(at);
    return handles;
  }

  #typeFor(key: K): KeyType {
    return this.type ?? keyType(typeOf(key), this.maxKeyBytes);
  }
}
