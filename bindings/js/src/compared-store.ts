/** A store in the order of a program's comparison, whose keys are any values. */

import type { Compare, Options } from "./options.js";
import { Store } from "./store.js";
import { c, NONE, wordView } from "./wasm.js";

/** Checks a result that is neither below nor above 0. To take every such for a tie would lose entries. */
function checkTie(order: unknown, a: unknown, b: unknown): void {
  if (typeof order !== "number" && typeof order !== "bigint")
    throw new TypeError(`pavl: compare must return a number, not this ${typeof order}.`);
  // Infinity minus itself is NaN.
  if (Number.isNaN(order) && a !== b)
    throw new RangeError("pavl: compare returned NaN, which puts two keys in no order.");
}

export class ComparedStore<K, V> extends Store<K, V> {
  readonly #compare: Compare<K>;
  /** The searches that have not ended: a comparison may start another. */
  #searches = 0;
  /** Where the latest search that found nothing has ended. */
  #parent = NONE;
  #isRight = 0;
  /** A handle's left child is the word `links + handle * stride`, and its right one the next. */
  #links = 0;
  #stride = 0;
  /** The version for which those two hold. */
  #version = -1;

  constructor(options: Options<K>, compare: Compare<K>) {
    super(options);
    this.#compare = compare;
  }

  get order(): Options<K> {
    return { compare: this.#compare };
  }

  override checkChange(): void {
    if (this.#searches > 0)
      throw new TypeError("pavl: A comparison may not change the map or set that it orders.");
  }

  canFind(): boolean {
    return true;
  }

  admit(key: K): K {
    return key;
  }

  find(key: K): number {
    const { keys, tree } = this;
    if (this.#version !== this.version) {
      this.#stride = c.stride(tree) >>> 2;
      this.#links = (c.links(tree) >>> 2) - this.#stride;
      this.#version = this.version;
    }
    const compare = this.#compare;
    const links = this.#links;
    const stride = this.#stride;
    let at = c.root(tree);
    let parent = NONE;
    let isRight = 0;
    this.#searches++;
    try {
      for (let words = wordView(), stored = keys[at]; at; ) {
        // Both children's keys are fetched first, so that their cache misses overlap the comparison.
        const left = words[links + at * stride];
        const right = words[links + at * stride + 1];
        const leftKey = keys[left];
        const rightKey = keys[right];
        const order = compare(stored, key);
        parent = at;
        if (order < 0) {
          isRight = 1;
          at = right;
          stored = rightKey;
        } else if (order > 0) {
          isRight = 0;
          at = left;
          stored = leftKey;
        } else {
          checkTie(order, stored, key);
          return at;
        }
        // The comparison may have made the memory grow.
        if (words.length === 0) words = wordView();
      }
    } finally {
      this.#searches--;
    }
    this.#parent = parent;
    this.#isRight = isRight;
    return NONE;
  }

  seek(key: K, past: boolean): number {
    const found = this.find(key);
    if (found !== NONE) return past ? c.next(this.tree, found) : found;
    return this.#isRight ? c.next(this.tree, this.#parent) : this.#parent;
  }

  protected insert(tree: number, key: K): number {
    // A first key meets no other. NaN, once in, could not even be found again.
    if (this.size === 0 && Number.isNaN(key)) checkTie(this.#ask(key, key), key, key);
    const old = this.find(key);
    return old === NONE ? c.insert_under(tree, this.#parent, this.#isRight) : -old;
  }

  protected isLess(a: K, b: K): boolean {
    return this.#ask(a, b) < 0;
  }

  #ask(a: K, b: K): number {
    const compare = this.#compare;
    this.#searches++;
    try {
      return compare(a, b);
    } finally {
      this.#searches--;
    }
  }
}
