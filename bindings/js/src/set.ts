/** The set, as its users see it. */

import { checkFunction, checkOptions } from "./arguments.js";
import { Keys, Twins } from "./iterator.js";
import { type AnyKey, checkValues, SET_OPTIONS, type SetOptions } from "./options.js";
import { AVL } from "./policy.js";
import { load, NO_TYPE, save } from "./snapshot.js";
import { copyMethodsTo, type Items, Sorted, storeFor } from "./sorted.js";
import type { Store } from "./store.js";
import { NONE } from "./wasm.js";

/** What Set's own methods give, under whichever `lib` a program is compiled. */
type SetIterator<T> = ReturnType<Set<T>["keys"]>;

/** The other operand of `union` and its like: a Set, a Map, or anything with these members. */
export interface SetLike<K> {
  readonly size: number;
  has(key: K): boolean;
  keys(): Iterator<K>;
}

type Methods = Omit<SetLike<unknown>, "size">;

/** A `SetLike` that has been checked. Iterating it gives its keys. */
interface Operand extends Iterable<AnyKey> {
  readonly size: number;
  has(key: unknown): boolean;
  /** Whether to ask it about each of our keys, rather than to look up each of its own. */
  readonly isAsked: boolean;
  /** Whether it holds this very value, if it is the larger and can tell that quickly. */
  readonly holds?: (key: unknown) => boolean;
}

const KEYS: Items = {
  item: (store, handle) => store.key(handle),
  Walk: Keys,
  plain: (keys) => new Set(keys),
};

/** To a Set, -0 is 0. An order may tell them apart. */
function countDistinct(keys: Iterable<unknown>): number {
  const distinct = new Set();
  for (const key of keys) distinct.add(Object.is(key, -0) ? distinct : key);
  return distinct.size;
}

/**
 * A `Set` that keeps its keys in order. Without the option `compare`, they are all numbers, all
 * BigInts or all strings.
 */
export class SortedSet<K = AnyKey> extends Sorted<K, undefined, K> {
  readonly #store: Store<K, undefined>;

  constructor(keys?: Iterable<K> | null, options: SetOptions<K> = {}) {
    checkOptions(options, SET_OPTIONS, "new SortedSet(keys, { policy: AVL })");
    checkValues(options);
    const store = storeFor<K, undefined>(options);
    super(store, KEYS);
    this.#store = store;
    if (keys !== undefined && keys !== null && !keys[Symbol.iterator])
      throw new TypeError("pavl: The keys come first, as in new SortedSet(null, options).");
    for (const key of keys ?? []) this.add(key);
  }

  get [Symbol.toStringTag](): string {
    return "SortedSet";
  }

  add(key: K): this {
    const store = this.#store;
    store.values[store.enter(key)] = undefined;
    return this;
  }

  entries(): SetIterator<[K, K]> {
    return new Twins(this.#store) as unknown as SetIterator<[K, K]>;
  }

  keys(): SetIterator<K> {
    return this.values();
  }

  values(): SetIterator<K> {
    return new Keys(this.#store) as unknown as SetIterator<K>;
  }

  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }

  forEach(visit: (value: K, key: K, set: this) => void, thisArg?: unknown): void {
    checkFunction("forEach", visit);
    for (const key of this) visit.call(thisArg, key, key, this);
  }

  union<U>(other: SetLike<U>): SortedSet<K | U> {
    const operand = this.#operand(other);
    return this.#alike(this, (union) => {
      for (const key of operand) union.add(key);
    });
  }

  intersection<U>(other: SetLike<U>): SortedSet<K & U> {
    return this.#alike(this.#shared(this.#operand(other)));
  }

  difference<U>(other: SetLike<U>): SortedSet<K> {
    const operand = this.#operand(other);
    return this.#alike(this, (rest) => {
      for (const key of this.#shared(operand)) rest.delete(key);
    });
  }

  symmetricDifference<U>(other: SetLike<U>): SortedSet<K | U> {
    const operand = this.#operand(other);
    return this.#alike(this, (either) => {
      for (const key of operand) {
        if (this.has(key)) either.delete(key);
        else either.add(key);
      }
    });
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    const operand = this.#operand(other);
    if (this.size > operand.size) return false;
    if (!operand.isAsked) return countDistinct(this.#shared(operand)) === this.size;
    for (const key of this) if (!operand.has(key)) return false;
    return true;
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const operand = this.#operand(other);
    if (operand.isAsked && this.size < operand.size) return false;
    for (const key of operand) if (this.#find(key) === NONE) return false;
    return true;
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    for (const _ of this.#shared(this.#operand(other))) return false;
    return true;
  }

  /** A snapshot whose values have no bytes, as that of a set in C or Rust. */
  toSnapshot(): Uint8Array {
    return save(this.#store, NO_TYPE);
  }

  static fromSnapshot<K = AnyKey>(
    data: Uint8Array,
    options: Omit<SetOptions, "compare"> = {},
  ): SortedSet<K> {
    checkOptions(options, SET_OPTIONS, "fromSnapshot(data, { capacity: 100 })");
    const set = new SortedSet<K>(null, { capacity: options.capacity });
    load(set.#store, data, NO_TYPE, options);
    return set;
  }

  /**
   * A set that grows, with this one's order and policy. It is built as AVL, since the keys come in
   * order, and a policy that repairs little would make a chain of them.
   */
  #alike(keys: Iterable<K>, change?: (set: SortedSet) => void): SortedSet<AnyKey> {
    const set = new SortedSet(keys, { ...this.#store.order, policy: AVL });
    change?.(set);
    set.policy = this.policy;
    return set;
  }

  #find(key: AnyKey): number {
    return this.#store.canFind(key) ? this.#store.find(key) : NONE;
  }

  /** Our keys that the operand has too. One may come several times. */
  *#shared(operand: Operand): Generator<K> {
    if (operand.isAsked) {
      for (const key of this) if (operand.has(key)) yield key;
      return;
    }
    if (operand.holds) {
      let held = 0;
      for (const key of new Keys(this.#store) as unknown as Iterable<K>) {
        if (!operand.holds(key)) continue;
        held++;
        yield key;
      }
      if (held === this.size) return;
    }
    // Any of its keys may be one of ours, under our order.
    for (const key of operand) {
      const handle = this.#find(key);
      if (handle !== NONE) yield this.#store.keys[handle];
    }
  }

  #operand(other: SetLike<AnyKey>): Operand {
    const { size: given, has, keys } = Object(other) as SetLike<unknown>;
    const size = Math.trunc(given);
    if (Number.isNaN(size) || typeof has !== "function" || typeof keys !== "function")
      throw new TypeError("pavl: The other set needs a size, has and keys, as a Set has them.");
    if (size < 0) throw new RangeError("pavl: The other set's size is negative.");
    return {
      size,
      has: (key) => has.call(other, key),
      [Symbol.iterator]: () => keys.call(other),
      // Set goes through the smaller of the two, but the sizes must not decide the answer.
      isAsked: size === Infinity || (this.size <= size && this.#agreesWith(other)),
      holds: this.size <= size ? SortedSet.#exactHas(other, { has, keys }) : undefined,
    };
  }

  /** A test for one very value. An unknown `has` may take others for it, or throw at our keys. */
  static #exactHas(other: object, given: Methods): Operand["holds"] {
    const isAs = ({ has, keys }: Methods) => given.has === has && given.keys === keys;
    if (isAs(Set.prototype) || isAs(Map.prototype))
      return (key) => !Object.is(key, -0) && given.has.call(other, key);
    if (!(#store in other) || !isAs(SortedSet.prototype) || other.#store.order.compare)
      return undefined;
    return (key) => other.#store.canFind(key) && Object.is(other.#store.key(other.#find(key)), key);
  }

  /** Whether the other's `has` is known to take our keys, and to tell them apart as we do. */
  #agreesWith(other: object): boolean {
    const { compare, keyType } = this.#store.order;
    if (#store in other) {
      const theirs = other.#store.order;
      return compare === theirs.compare && keyType === theirs.keyType;
    }
    // To a Set, 1 and 1n are two keys.
    return !(other instanceof Sorted || compare || keyType === "i64" || keyType === "u64");
  }
}

copyMethodsTo(SortedSet.prototype);
