/** The map, as its users see it. */

import { checkFunction, checkOptions } from "./arguments.js";
import type { FieldType } from "./fields.js";
import { Entries, Keys, Values } from "./iterator.js";
import { type AnyKey, checkValues, MAP_OPTIONS, type Options } from "./options.js";
import { load, save } from "./snapshot.js";
import { copyMethodsTo, type Items, type MapIterator, Sorted, storeFor } from "./sorted.js";
import type { Store } from "./store.js";
import { NONE } from "./wasm.js";

const ENTRIES: Items = {
  item: (store, handle) => store.entry(handle),
  Walk: Entries,
  plain: (entries) => new Map(entries),
};

/**
 * A `Map` that keeps its keys in order. Without the option `compare`, they are all numbers, all
 * BigInts or all strings.
 */
export class SortedMap<K = AnyKey, V = unknown> extends Sorted<K, V, [K, V]> {
  readonly #store: Store<K, V>;

  constructor(entries?: Iterable<readonly [K, V]> | null, options: Options<K> = {}) {
    checkOptions(options, MAP_OPTIONS, "new SortedMap(entries, { policy: AVL })");
    checkValues(options);
    const store = storeFor<K, V>(options);
    super(store, ENTRIES);
    this.#store = store;
    if (entries !== undefined && entries !== null && !entries[Symbol.iterator])
      throw new TypeError("pavl: The entries come first, as in new SortedMap(null, options).");
    for (const entry of entries ?? []) {
      if (typeof entry !== "object" || entry === null)
        throw new TypeError(`pavl: An entry must be [key, value], not this ${typeof entry}.`);
      this.set(entry[0], entry[1]);
    }
  }

  get [Symbol.toStringTag](): string {
    return "SortedMap";
  }

  get(key: K): V | undefined {
    return this.#store.values[this.#store.find(key)];
  }

  set(key: K, value: V): this {
    const store = this.#store;
    store.values[store.enter(key)] = value;
    return this;
  }

  /** The value of `key`, which becomes `value` if the key is new. */
  getOrInsert(key: K, value: V): V {
    const store = this.#store;
    const { size } = store;
    const handle = store.enter(key);
    if (store.size > size) store.values[handle] = value;
    return store.values[handle];
  }

  /** The value of `key`, which becomes what `compute` returns if the key is new. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction("getOrInsertComputed", compute);
    const store = this.#store;
    const handle = store.find(key);
    if (handle !== NONE) return store.values[handle];
    const value = compute(store.admit(key));
    store.values[store.enter(key)] = value;
    return value;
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
    checkFunction("forEach", visit);
    for (const [key, value] of this) visit.call(thisArg, value, key, this);
  }

  /** A snapshot that C, Rust, Python and Lua can load. Every value must fit `valueType`. */
  toSnapshot(valueType: FieldType): Uint8Array {
    return save(this.#store, valueType);
  }

  /** Loads a snapshot. It records the size of a value but not its type, so name that. */
  static fromSnapshot<K = AnyKey, V = unknown>(
    data: Uint8Array,
    valueType: FieldType,
    options: Omit<Options, "compare"> = {},
  ): SortedMap<K, V> {
    checkOptions(options, MAP_OPTIONS, "fromSnapshot(data, valueType, { capacity: 100 })");
    const map = new SortedMap<K, V>(null, { capacity: options.capacity });
    load(map.#store, data, valueType, options);
    return map;
  }
}

copyMethodsTo(SortedMap.prototype);
