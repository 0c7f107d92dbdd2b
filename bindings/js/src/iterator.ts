/** Iterators that behave as Map's do: they see every change, and a loop that ends early leaves them open. */

import type { Store } from "./store.js";
import { c, NONE, wordView } from "./wasm.js";

/** A loop may end early or change the map, so an iterator reads one entry at first, and then ever more. */
const LONGEST_RUN = 1024;
const scanned = c.allocate(4 * (LONGEST_RUN + 1));

const START = scanned >>> 2;
const NO_HANDLES = new Int32Array(0);

/** Goes over the entries from `low` up to but not including `high`. */
abstract class Walk<K, V> {
  readonly #store: Store<K, V>;
  readonly #low: K | undefined;
  readonly #high: K | undefined;
  readonly #reverse: boolean;
  /** The entry after those that have been read, and the one to stop at, at this version of the store. */
  #at = NONE;
  #end = NONE;
  #version = -1;
  /** The handles that have been read, and how many of them have been given. */
  #handles = NO_HANDLES;
  #read = 0;
  #given = 0;
  #last: K | undefined;
  #isDone = false;
  #isInLoop = false;

  constructor(store: Store<K, V>, low?: K, high?: K, reverse = false) {
    this.#store = store;
    this.#low = low;
    this.#high = high;
    this.#reverse = reverse;
    this.#locate();
  }

  [Symbol.iterator](): this {
    this.#isInLoop = true;
    return this;
  }

  /** Ends the iteration, unless it is a loop that is leaving. */
  return<T>(value?: T): { value: T | undefined; done: true } {
    if (!this.#isInLoop) this.#finish();
    this.#isInLoop = false;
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

    const most = Math.min(8 * this.#read || 1, LONGEST_RUN);
    c.scan(store.tree, this.#at, Number(this.#reverse), scanned, most);
    if (this.#handles.length < most) this.#handles = new Int32Array(most);
    const words = wordView();
    const handles = this.#handles;
    const end = this.#end;
    let count = 0;
    let at = words[START];
    for (; count < most && at !== end; at = words[START + ++count]) handles[count] = at;
    this.#at = at;
    this.#read = count;
    this.#given = 0;
    return true;
  }

  #finish(): false {
    this.#isDone = true;
    this.#read = this.#given = 0;
    return false;
  }

  #locate(): void {
    const [store, last] = [this.#store, this.#last];
    if (this.#reverse) {
      const [begin, end] = store.span(this.#low, last ?? this.#high);
      [this.#at, this.#end] = [c.previous(store.tree, end), c.previous(store.tree, begin)];
    } else {
      const [begin, end] = store.span(last ?? this.#low, this.#high);
      const isGiven = begin !== end && store.keys[begin] === last;
      [this.#at, this.#end] = [isGiven ? c.next(store.tree, begin) : begin, end];
    }
    this.#version = store.version;
    this.#read = 0;
  }
}

// This gives `map`, `take` and the like, where the engine has them.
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
