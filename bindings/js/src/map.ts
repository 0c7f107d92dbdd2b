/** The map. Its keys lie in WebAssembly memory, and its values in an array indexed by handle. */

import { Buffer } from "./buffer.js";
import { FIELD_TYPES, type Field, type FieldType, field, integer } from "./fields.js";
import {
  type Counters,
  type Policy,
  policyWords,
  RELAXED,
  readConfig,
  readCounters,
  readShape,
  type Shape,
  writeWords,
} from "./structs.js";
import {
  BLANK,
  bytes,
  c,
  HIGH_KEY,
  KEY,
  LONGEST_FIELD,
  must,
  NONE,
  NOT_FOUND,
  OUT,
  STRUCT,
  withBlock,
  word,
} from "./wasm.js";

export type Key = number | bigint | string;

export interface Options {
  /** By default "f64", which is any number but NaN. */
  keyType?: FieldType;
  /** The most bytes of UTF-8 in a string key; by default 32. */
  maxKeyBytes?: number;
  /** The most entries. By default the map grows. */
  capacity?: number;
  /** By default RELAXED. */
  policy?: Policy;
  seed?: number | bigint;
  /** The bytes of a value in a snapshot; by default 8. */
  valueSize?: number;
}

export interface TreeNode<K> {
  key: K;
  /** The parent's position in key order; undefined at the root. */
  parent: number | undefined;
  /** The right subtree's height minus the left one's. */
  balance: number;
}

const FIRST_CAPACITY = 8;
const buffers = new FinalizationRegistry<Buffer>((buffer) => buffer.release());

function valueField(type: FieldType, size: number): Field {
  const value = field(type, size);
  if (value.size !== size)
    throw new RangeError(`pavl: The map's valueSize is ${size}, unlike that of ${type}.`);
  return value;
}

/** A `Map` that keeps its keys in order. */
export class SortedMap<K extends Key = number, V = unknown> {
  readonly #buffer: Buffer;
  readonly #key: Field;
  #grows: boolean;
  #values: (V | undefined)[] = [undefined];
  /** Goes up whenever a key comes or goes, which ends every iteration. */
  #version = 0;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: Options = {}) {
    const {
      keyType = "f64",
      maxKeyBytes = 32,
      capacity,
      policy = RELAXED,
      seed = 0,
      valueSize = 8,
      ...unknown
    } = options;
    if (Object.keys(unknown).length > 0)
      throw new TypeError(`pavl: There is no option ${Object.keys(unknown)}.`);
    if (BigInt.asUintN(64, BigInt(seed)) !== BigInt(seed))
      throw new RangeError("pavl: The seed must fit 64 unsigned bits.");
    this.#key = field(keyType, maxKeyBytes);
    this.#grows = capacity === undefined;
    this.#buffer = new Buffer({
      keyType: FIELD_TYPES.indexOf(keyType) + 1,
      policy,
      keySize: this.#key.size,
      valueSize: integer("valueSize", valueSize, LONGEST_FIELD),
      capacity: integer("capacity", capacity ?? FIRST_CAPACITY),
      seed: BigInt(seed),
    });
    buffers.register(this, this.#buffer);
    for (const [key, value] of entries ?? []) this.set(key, value);
  }

  get size(): number {
    return c.pavl_map_len(this.#map);
  }

  get [Symbol.toStringTag](): string {
    return "SortedMap";
  }

  get(key: K): V | undefined {
    return this.#values[this.#search(c.pavl_map_find, key)];
  }

  has(key: K): boolean {
    return this.#search(c.pavl_map_find, key) !== NONE;
  }

  set(key: K, value: V): this {
    const size = this.size;
    if (this.#grows && size === c.pavl_map_capacity(this.#map) && !this.has(key))
      this.#buffer.grow();
    this.#key.write(KEY, key);
    must(c.pavl_map_insert(this.#map, KEY, BLANK, OUT, 0));
    this.#values[word(OUT)] = value;
    this.#version += this.size - size;
    return this;
  }

  delete(key: K): boolean {
    const handle = this.#search(c.pavl_map_find, key);
    if (handle === NONE) return false;
    must(c.pavl_map_remove_at(this.#map, handle, 0));
    this.#values[handle] = undefined;
    this.#version++;
    return true;
  }

  clear(): void {
    must(c.pavl_map_clear(this.#map));
    this.#values = [undefined];
    this.#version++;
  }

  first(): [K, V] | undefined {
    return this.#entryIfAny(c.pavl_map_first(this.#map));
  }

  last(): [K, V] | undefined {
    return this.#entryIfAny(c.pavl_map_last(this.#map));
  }

  /** The last entry whose key is at most `key`. */
  floor(key: K): [K, V] | undefined {
    return this.#entryIfAny(this.#search(c.pavl_map_floor, key));
  }

  /** The first entry whose key is at least `key`. */
  ceiling(key: K): [K, V] | undefined {
    return this.#entryIfAny(this.#search(c.pavl_map_ceiling, key));
  }

  /** The last entry whose key is less than `key`. */
  lower(key: K): [K, V] | undefined {
    return this.#entryIfAny(this.#search(c.pavl_map_lower, key));
  }

  /** The first entry whose key is greater than `key`. */
  higher(key: K): [K, V] | undefined {
    return this.#entryIfAny(this.#search(c.pavl_map_higher, key));
  }

  /** The entries from `low` up to but not including `high`; undefined leaves an end open. */
  range(low?: K, high?: K, { reverse = false } = {}): IterableIterator<[K, V]> {
    if (low !== undefined) this.#key.write(KEY, low);
    if (high !== undefined) this.#key.write(HIGH_KEY, high);
    must(
      c.pavl_map_range(
        this.#map,
        low === undefined ? 0 : KEY,
        high === undefined ? 0 : HIGH_KEY,
        OUT,
        OUT + 4,
      ),
    );
    const [begin, end] = [word(OUT), word(OUT + 4)];
    const before = (handle: number): number =>
      handle === NONE ? c.pavl_map_last(this.#map) : c.pavl_map_prev(this.#map, handle);
    const read = (handle: number): [K, V] => this.#entry(handle);
    return reverse
      ? this.#walk(read, before(end), before(begin), c.pavl_map_prev)
      : this.#walk(read, begin, end);
  }

  entries(): IterableIterator<[K, V]> {
    return this.range();
  }

  keys(): IterableIterator<K> {
    return this.#walk((handle) => this.#entry(handle)[0]);
  }

  values(): IterableIterator<V> {
    return this.#walk((handle) => this.#values[handle] as V);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.range();
  }

  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) visit.call(thisArg, value, key, this);
  }

  /** The policy for later updates. */
  get policy(): Policy {
    return this.#buffer.config().policy;
  }

  set policy(policy: Policy) {
    const words = policyWords(policy);
    must(c.pavl_map_set_policy(this.#map, writeWords(words)));
  }

  /** Takes at most `budget` steps towards an AVL tree, and returns whether any imbalance remains. */
  rebalance(budget: number): boolean {
    must(c.pavl_map_rebalance(this.#map, integer("The budget", budget), OUT));
    return bytes()[OUT] === 1;
  }

  /** O(1). */
  counters(): Counters {
    must(c.pavl_map_counters(this.#map, STRUCT));
    return readCounters();
  }

  resetCounters(): void {
    must(c.pavl_map_reset_counters(this.#map));
  }

  /** O(n). */
  shape(): Shape {
    must(c.pavl_map_shape(this.#map, STRUCT));
    return readShape();
  }

  /** The nodes in key order, for drawing the tree. */
  nodes(): TreeNode<K>[] {
    const handles = this.#handles();
    const positions = new Map(handles.map((handle, position) => [handle, position]));
    return handles.map((handle) => {
      must(c.pavl_map_node(this.#map, handle, STRUCT));
      return {
        key: this.#entry(handle)[0],
        parent: positions.get(word(STRUCT + 8)),
        balance: word(STRUCT + 12) | 0,
      };
    });
  }

  /** A snapshot that C, Rust, Python and Lua can load. Every value must fit `valueType`. */
  toSnapshot(valueType: FieldType): Uint8Array {
    const value = valueField(valueType, this.#buffer.config().valueSize);
    for (const handle of this.#handles())
      value.write(c.pavl_map_value(this.#map, handle) >>> 0, this.#values[handle]);
    const size = Number(c.pavl_map_snapshot_bytes(this.#map));
    return withBlock(size, (block) => {
      must(c.save_to(this.#map, block, size));
      return bytes().slice(block, block + size);
    });
  }

  /** Loads a snapshot. It records the size of a value but not its type, so name that. */
  static fromSnapshot<K extends Key = number, V = unknown>(
    data: Uint8Array,
    valueType: FieldType,
    { capacity }: Pick<Options, "capacity"> = {},
  ): SortedMap<K, V> {
    if (!(data instanceof Uint8Array)) throw new TypeError("pavl: A snapshot is a Uint8Array.");
    const size = data.length;
    return withBlock(size, (block) => {
      bytes()
        .subarray(block, block + size)
        .set(data);
      must(c.pavl_snapshot_config(block, size, STRUCT));
      const { keyType, keySize, valueSize, capacity: len, flags } = readConfig();
      if (flags !== 0 || keyType > FIELD_TYPES.length)
        throw new RangeError("pavl: The snapshot has equal keys or a custom order.");
      if (len > size) throw new RangeError("pavl: The snapshot ends early.");
      const value = valueField(valueType, valueSize);
      const map = new SortedMap<K, V>(null, {
        keyType: FIELD_TYPES[keyType - 1],
        maxKeyBytes: keySize,
        valueSize,
        capacity: capacity ?? len,
      });
      must(c.load_from(map.#map, block, size));
      map.#grows = capacity === undefined;
      for (const handle of map.#handles()) {
        // A key that is not UTF-8 is refused now, not in some later walk.
        map.#entry(handle);
        map.#values[handle] = value.read(c.pavl_map_value(map.#map, handle) >>> 0) as V;
      }
      return map;
    });
  }

  get #map(): number {
    return this.#buffer.address;
  }

  #search(search: (...words: number[]) => number, key: K): number {
    this.#key.write(KEY, key);
    const status = search(this.#map, KEY, OUT);
    if (status === NOT_FOUND) return NONE;
    must(status);
    return word(OUT);
  }

  #entry(handle: number): [K, V] {
    return [
      this.#key.read(c.pavl_map_key(this.#map, handle) >>> 0) as K,
      this.#values[handle] as V,
    ];
  }

  #entryIfAny(handle: number): [K, V] | undefined {
    return handle === NONE ? undefined : this.#entry(handle);
  }

  #handles(): number[] {
    return [...this.#walk((handle) => handle)];
  }

  /** The defaults are worked out at the call, though a generator's body waits for its first step. */
  *#walk<T>(
    read: (handle: number) => T,
    begin = c.pavl_map_first(this.#map),
    end = NONE,
    step = c.pavl_map_next,
    version = this.#version,
  ): IterableIterator<T> {
    for (let handle = begin; ; handle = step(this.#map, handle)) {
      if (version !== this.#version) throw new Error("pavl: The map has changed during iteration.");
      if (handle === end) return;
      yield read(handle);
    }
  }
}
