/** Iterators that behave as Map's do: they see every change, and a loop that ends early leaves them open. */

import { type Bound, bound, OPEN, type Store } from "./store.js";
import { c, NONE, wordView } from "./wasm.js";

const LONGEST_RUN = 1024;
const scanned = c.allocate(4 * (LONGEST_RUN + 1));

const START = scanned >>> 2;
const NO_HANDLES = new Int32Array(0);

/** Goes over the entries from `low` up to but not including `high`. */
abstract class Walk<K, V> {
  readonly #store: Store<K, V>;
  readonly #low: Bound<K>;
  readonly #high: Bound<K>;
  readonly #reverse: boolean;
  /** The entry after those that have been read, and the one to stop at, at this version of the store. */
  #at = NONE;
  #end = NONE;
  #version = -1;
  /** The handles that have been read, and how many of them have been given. */
  #handles = NO_HANDLES;
  #read = 0;
  #given = 0;
  /** The key that was given last. */
  #last: Bound<K> = OPEN;
  #isDone = false;

  constructor(store: Store<K, V>, low?: K, high?: K, reverse = false) {
    this.#store = store;
    this.#low = bound(low);
    this.#high = bound(high);
    this.#reverse = reverse;
    this.#locate();
  }

  /**
   * Loops, destructuring and helpers such as `take` call this with no value when they stop early, and
   * Map's iterators outlive those. With a value it ends the iteration, as it does a generator's.
   */
  return<T>(value?: T): { value: T | undefined; done: true } {
    if (value !== undefined) this.#finish();
    return { value, done: true };
  }

  throw(error: unknown): never {
    this.#finish();
    throw error;
  }

  /** The handle of the next entry, or NONE. */
  protected step(): number {
    const store = this.#store;
    if ((this.#given === this.#read || this.#version !== store.version) && !this.#readOn())
      return NONE;
    const at = this.#handles[this.#given++];
    this.#last = store.keys[at];
    return at;
  }

  protected get store(): Store<K, V> {
    return this.#store;
  }

  #readOn(): boolean {
    if (this.#isDone) return false;
    const store = this.#store;
    if (this.#version !== store.version) this.#locate();
    if (this.#at === this.#end) return this.#finish();

    const [at, end, reverse] = [this.#at, this.#end, Number(this.#reverse)];
    // A loop that changes the map at each step would waste all but the first of a run.
    const room = this.#read === 0 ? 1 : LONGEST_RUN;
    const count = c.read_ahead(store.tree, at, end, this.#read, reverse, scanned, room);
    if (this.#handles.length < count) this.#handles = new Int32Array(count);
    const words = wordView();
    const handles = this.#handles;
    for (let i = 0; i < count; i++) handles[i] = words[START + 1 + i];
    this.#at = words[START];
    this.#read = count;
    this.#given = 0;
    return count > 0 || this.#finish();
  }

  #finish(): false {
    this.#isDone = true;
    this.#read = this.#given = 0;
    return false;
  }

  #locate(): void {
    const store = this.#store;
    const last: Bound<K> = this.#last;
    const hasBegun = last !== OPEN;
    if (this.#reverse) {
      const [begin, end] = store.span(this.#low, hasBegun ? last : this.#high);
      [this.#at, this.#end] = [c.previous(store.tree, end), c.previous(store.tree, begin)];
    } else {
      [this.#at, this.#end] = store.span(hasBegun ? last : this.#low, this.#high, hasBegun);
    }
    this.#version = store.version;
    this.#read = 0;
  }
}

// This gives `Symbol.iterator`, and `map`, `take` and the like, where the engine has them.
Object.setPrototypeOf(Walk.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())));

// Each `next` makes its result in one place, so that the engine can leave it out of a loop.

export class Entries<K, V> extends Walk<K, V> {
  next(): { value: [K, V] | undefined; done: boolean } {
    const at = this.step();
    return { value: this.store.entry(at), done: at === NONE };
  }
}

export class Keys<K, V> extends Walk<K, V> {
  next(): { value: K | undefined; done: boolean } {
    const at = this.step();
    return { value: at === NONE ? undefined : this.store.keys[at], done: at === NONE };
  }
}

export class Values<K, V> extends Walk<K, V> {
  next(): { value: V | undefined; done: boolean } {
    const at = this.step();
    return { value: this.store.values[at], done: at === NONE };
  }
}

/** The entries of a set, in which each key is also its value. */
export class Twins<K, V> extends Walk<K, V> {
  next(): { value: [K, K] | undefined; done: boolean } {
    const at = this.step();
    const key = this.store.keys[at];
    return { value: at === NONE ? undefined : [key, key], done: at === NONE };
  }
}
