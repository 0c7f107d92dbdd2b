/** A store of numbers, BigInts or strings, in their own order. */

import { type KeyType, keyType, nanKey, typeOf } from "./keys.js";
import type { Options } from "./options.js";
import { aim, isLess, type Key, rough } from "./order.js";
import { Store } from "./store.js";
import { c, NONE } from "./wasm.js";

/** The least size of a string key in a snapshot, unless the map has a limit or was loaded. */
const USUAL_KEY_BYTES = 32;
/** A Map fails somewhere beyond this size. */
const LARGEST_INDEX = 2 ** 23;

export class TypedStore<K, V> extends Store<K, V> {
  maxKeyBytes: number | undefined;
  /** In a snapshot, the bytes of a value, and the least bytes of a string key. */
  readonly sizes: { key: number; value: number };
  type: KeyType | undefined;
  /** The handle of each string or BigInt, since the tree cannot tell those apart by itself. */
  #index: Map<K, number> | undefined;

  constructor(options: Options<K>) {
    super(options);
    const { maxKeyBytes, valueSize = 8 } = options;
    this.maxKeyBytes = maxKeyBytes;
    this.sizes = { key: maxKeyBytes ?? USUAL_KEY_BYTES, value: valueSize };
    if (options.keyType !== undefined) this.type = keyType(options.keyType, maxKeyBytes);
  }

  get order(): Options<K> {
    return { keyType: this.type?.name, maxKeyBytes: this.maxKeyBytes };
  }

  canFind(key: unknown): boolean {
    return this.type?.kinds.includes(typeof key) ?? false;
  }

  admit(key: K): K {
    return this.#typeFor(key).admit(key) as K;
  }

  find(key: K): number {
    const sought = this.#typeFor(key).convert(key) as K;
    if (this.#index) return this.#index.get(sought) ?? NONE;
    if (Number.isNaN(sought)) return NONE;
    if (this.type?.isExact) return c.find_number(this.tree, sought as number);
    const handle = this.seek(sought, false);
    return this.keys[handle] === sought ? handle : NONE;
  }

  seek(key: K, past: boolean): number {
    const sought = this.#typeFor(key).convert(key);
    if (Number.isNaN(sought)) throw nanKey();
    aim(this.keys as Key[], sought, past);
    return c.seek(this.tree, rough(sought));
  }

  override enter(key: K): number {
    const { size } = this;
    const type = this.#typeFor(key);
    const stored = type.admit(key) as K;
    if (size === 0) this.#index = type.isExact ? undefined : new Map();
    if (size >= LARGEST_INDEX) this.#index = undefined;
    const handle = super.enter(stored);
    if (this.size > size) this.#index?.set(stored, handle);
    this.type = type;
    return handle;
  }

  protected insert(tree: number, key: K): number {
    if (typeof key === "number") return c.insert_number(tree, key);
    const old = this.find(key);
    if (old !== NONE) return -old;
    aim(this.keys as Key[], key as Key, false);
    return c.insert(tree, rough(key as Key));
  }

  override remove(handle: number): void {
    const key = this.keys[handle];
    super.remove(handle);
    this.#index?.delete(key);
  }

  override refill(entries: [K, V][]): void {
    super.refill(entries);
    if (this.type?.isExact !== false || this.size > LARGEST_INDEX) return;
    this.#index = new Map();
    for (const handle of this.handles()) this.#index.set(this.keys[handle], handle);
  }

  override entry(handle: number): [K, V] | undefined {
    if (handle === NONE) return undefined;
    const { keys, values } = this;
    // V8 is slow at a literal that has held both numbers and strings, so there are two. To ask the
    // key itself which it is would cost a cache miss.
    return this.type?.isExact ? [keys[handle], values[handle]] : [keys[handle], values[handle]];
  }

  protected isLess(a: K, b: K): boolean {
    return isLess(a as Key, b as Key);
  }

  protected override forget(): void {
    this.#index = undefined;
    super.forget();
  }

  #typeFor(key: K): KeyType {
    return this.type ?? keyType(typeOf(key), this.maxKeyBytes);
  }
}
