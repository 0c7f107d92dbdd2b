/** Iterators that behave as Map's do: they see every change, and a loop that ends early leaves them open. */

import type { Store } from "./store.js";
import { c, NONE } from "./wasm.js";

/** Goes over the entries from `low` up to but not including `high`. */
abstract class Walk<K, V> {
  /** The entry to give next, and the one to stop at, while the store's version is `#version`. */
  #at = NONE;
  #end = NONE;
  #version = -1;
  #last: K | undefined;
  #isDone = false;

  constructor(
    protected readonly store: Store<K, V>,
    private readonly low?: K,
    private readonly high?: K,
    private readonly reverse = false,
  ) {
    this.#locate();
  }

  protected step(): number {
    if (this.#isDone) return NONE;
    const { store } = this;
    if (this.#version !== store.version) this.#locate();
    const at = this.#at;
    if (at === this.#end) {
      this.#isDone = true;
      return NONE;
    }
    this.#at = this.reverse ? c.previous(store.tree, at) : c.next(store.tree, at);
    this.#last = store.keys[at];
    return at;
  }

  #locate(): void {
    const { store, low, high } = this;
    const last = this.#last;
    if (this.reverse) {
      const [begin, end] = store.span(low, last ?? high);
      [this.#at, this.#end] = [c.previous(store.tree, end), c.previous(store.tree, begin)];
    } else {
      const [begin, end] = store.span(last ?? low, high);
      const isGiven = begin !== end && store.keys[begin] === last;
      [this.#at, this.#end] = [isGiven ? c.next(store.tree, begin) : begin, end];
    }
    this.#version = store.version;
  }
}

// This gives `Symbol.iterator`, and `map`, `take` and the like where the engine has them.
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
