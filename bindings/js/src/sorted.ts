/** What a map and a set have in common, as their users see it. */

import { checkOptions, integer } from "./arguments.js";
import { ComparedStore } from "./compared-store.js";
import type { Options } from "./options.js";
import { type Policy, readPolicy, setPolicy } from "./policy.js";
import {
  type Counters,
  readCounters,
  readNodes,
  readShape,
  type Shape,
  type TreeNode,
} from "./statistics.js";
import { bound, type Store } from "./store.js";
import { TypedStore } from "./typed-store.js";
import { c, NONE } from "./wasm.js";

/** What Map's own methods give, under whichever `lib` a program is compiled. */
export type MapIterator<T> = ReturnType<Map<T, unknown>["keys"]>;

/** How a container shows its entries: a map as pairs, and a set as keys. */
export interface Items {
  item<K, V>(store: Store<K, V>, handle: number): unknown;
  Walk: new <K, V>(store: Store<K, V>, low?: K, high?: K, reverse?: boolean) => object;
  /** The built-in container of the same items, which `util.inspect` knows. */
  plain(items: Iterable<never>): object;
}

export function storeFor<K, V>(options: Options<K>): Store<K, V> {
  return options.compare ? new ComparedStore(options, options.compare) : new TypedStore(options);
}

/** `Symbol.dispose`, for a program whose `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Key
  : never;

type AnySorted = Sorted<never, never, unknown>;

const beingShown = new Set<unknown>();

// biome-ignore lint/correctness/noUnusedVariables: they must be those of the class.
export interface Sorted<K, V, Item> extends Record<DisposeKey, () => void> {}

/** An item is an entry of a map, or a key of a set. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the method is defined below.
export abstract class Sorted<K, V, Item> {
  readonly #store: Store<K, V>;
  readonly #items: Items;

  protected constructor(store: Store<K, V>, items: Items) {
    this.#store = store;
    this.#items = items;
    if (!("contents" in (this as object)))
      Object.defineProperty(this, "contents", Sorted.#contents);
  }

  abstract [Symbol.iterator](): Iterator<Item>;

  get size(): number {
    return this.#store.size;
  }

  has(key: K): boolean {
    return this.#store.find(key) !== NONE;
  }

  delete(key: K): boolean {
    const handle = this.#store.find(key);
    if (handle !== NONE) this.#store.remove(handle);
    return handle !== NONE;
  }

  /** Removes the items that `range` would give, and returns how many those were. */
  deleteRange(low?: K, high?: K): number {
    const { size, tree } = this.#store;
    // A comparison that lies may put the end before the beginning.
    for (let [at, end] = this.#store.span(bound(low), bound(high)); at !== end && at !== NONE; ) {
      const doomed = at;
      at = c.next(tree, at);
      this.#store.remove(doomed);
    }
    return size - this.size;
  }

  clear(): void {
    this.#store.clear();
  }

  first(): Item | undefined {
    return this.#item(c.next(this.#store.tree, NONE));
  }

  last(): Item | undefined {
    return this.#itemBefore(NONE);
  }

  /** The last item whose key is at most `key`. */
  floor(key: K): Item | undefined {
    return this.#itemBefore(this.#store.seek(key, true));
  }

  /** The first item whose key is at least `key`. */
  ceiling(key: K): Item | undefined {
    return this.#item(this.#store.seek(key, false));
  }

  /** The last item whose key is less than `key`. */
  lower(key: K): Item | undefined {
    return this.#itemBefore(this.#store.seek(key, false));
  }

  /** The first item whose key is greater than `key`. */
  higher(key: K): Item | undefined {
    return this.#item(this.#store.seek(key, true));
  }

  /** The item at a position, which counts from the end if it is negative. */
  at(position: number): Item | undefined {
    if (typeof position !== "number")
      throw new TypeError(`pavl: A position must be a number, not this ${typeof position}.`);
    const whole = Math.trunc(position) || 0;
    const index = whole < 0 ? whole + this.size : whole;
    if (index < 0 || index >= this.size) return undefined;
    return this.#item(c.select(this.#store.counted(), index));
  }

  /** The position of `key`, or -1. */
  indexOf(key: K): number {
    return this.has(key) ? this.rank(key) : -1;
  }

  /** The number of keys that are less than `key`, which need not be there itself. */
  rank(key: K): number {
    return c.rank(this.#store.counted(), this.#store.seek(key, false));
  }

  /** The items from `low` up to but not including `high`; undefined leaves an end open. */
  range(low?: K, high?: K, options: { reverse?: boolean } = {}): MapIterator<Item> {
    checkOptions(options, ["reverse"], "range(low, high, { reverse: true })");
    const walk = new this.#items.Walk(this.#store, low, high, Boolean(options.reverse));
    return walk as MapIterator<Item>;
  }

  /** The policy for later updates. */
  get policy(): Policy {
    return readPolicy(this.#store.tree);
  }

  set policy(policy: Policy) {
    setPolicy(this.#store.treeToChange, policy);
  }

  /** Takes at most `budget` steps towards an AVL tree, and returns whether any imbalance remains. */
  rebalance(budget: number): boolean {
    return c.rebalance(this.#store.treeToChange, integer("The budget", budget)) === 1;
  }

  /** O(1). */
  counters(): Counters {
    return readCounters(this.#store.tree);
  }

  resetCounters(): void {
    c.reset_counters(this.#store.treeToChange);
  }

  /** O(n). */
  shape(): Shape {
    return readShape(this.#store.tree);
  }

  /** The nodes in key order, for drawing the tree. */
  nodes(): TreeNode<K>[] {
    return readNodes(this.#store);
  }

  /** Frees the memory now, rather than some time after this is collected. It is then unusable. */
  dispose(): void {
    this.#store.dispose();
  }

  /** As for a Map or a Set, JSON has no items. */
  toJSON(): object {
    return {};
  }

  #item(handle: number): Item | undefined {
    return this.#items.item(this.#store, handle) as Item | undefined;
  }

  #itemBefore(handle: number): Item | undefined {
    return this.#item(c.previous(this.#store.tree, handle));
  }

  /** Deep comparisons, `structuredClone` and browsers' consoles see only an object's own properties. */
  static readonly #contents = {
    enumerable: true,
    configurable: true,
    get(this: AnySorted): unknown[] {
      return this.#store.isDisposed ? [] : [...this];
    },
    /** A subclass may have a field of this name. */
    set(this: AnySorted, value: unknown): void {
      const field = { value, enumerable: true, configurable: true, writable: true };
      Object.defineProperty(this, "contents", field);
    },
  };

  static {
    const disposeKey: symbol = Reflect.get(Symbol, "dispose") ?? Symbol.for("Symbol.dispose");
    Object.defineProperty(Sorted.prototype, disposeKey, {
      configurable: true,
      writable: true,
      value(this: AnySorted): void {
        this.dispose();
      },
    });

    Object.defineProperty(Sorted.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value(
        this: AnySorted,
        depth: number | null,
        options: object,
        inspect: (value: unknown, options: object) => string,
      ): string {
        const { name } = this.constructor;
        if (this.#store.isDisposed) return `${name} { <disposed> }`;
        if (beingShown.has(this)) return "[Circular]";
        beingShown.add(this);
        try {
          const plain = this.#items.plain(this as Iterable<never>);
          return inspect(plain, { ...options, depth }).replace(/Map|Set/, () => name);
        } finally {
          beingShown.delete(this);
        }
      },
    });
  }
}

/** Wrappers that bind a container's methods look only at its own prototype. */
export function copyMethodsTo(prototype: object): void {
  const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Sorted.prototype);
  Object.defineProperties(prototype, methods);
}
