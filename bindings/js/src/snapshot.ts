/** A store as a snapshot, and back. */

import { checkType, FIELD_TYPES, type Field, type FieldType, field, utf8Size } from "./fields.js";
import { type KeyType, keyType as typeFor } from "./keys.js";
import { checkValues, type Options } from "./options.js";
import { isLess, type Key, rough } from "./order.js";
import { setPolicy, setSeed } from "./policy.js";
import type { Store } from "./store.js";
import { TypedStore } from "./typed-store.js";
import { type Codec, c, listen, noMemory, withCopy } from "./wasm.js";

function noSnapshots(): TypeError {
  return new TypeError(
    "pavl: There are no snapshots under the option compare, since one can hold neither a function nor keys of any kind.",
  );
}

function typed<K, V>(store: Store<K, V>): TypedStore<K, V> {
  if (store instanceof TypedStore) return store;
  throw noSnapshots();
}

/** A set's values have no type and no bytes. */
export const NO_TYPE = Symbol("no type");
type ValueType = FieldType | typeof NO_TYPE;
const NO_VALUE: Field = { size: 0, read: () => undefined, write: () => undefined };

function valueField(type: ValueType, size: number): Field {
  if (type === NO_TYPE) {
    if (size === 0) return NO_VALUE;
    throw new RangeError("pavl: The snapshot has values, which a set cannot hold.");
  }
  const value = field(checkType("valueType", type), size);
  if (value.size !== size)
    throw new RangeError(`pavl: The map's valueSize is ${size}, unlike that of ${type}.`);
  return value;
}

export function save<K, V>(source: Store<K, V>, valueType: ValueType): Uint8Array {
  const store = typed(source);
  const type = store.type?.name ?? "f64";
  const longest = store.keys.reduce(
    (most, key) => (typeof key === "string" ? Math.max(most, utf8Size(key)) : most),
    store.sizes.key,
  );
  const valueSize = valueType === NO_TYPE ? 0 : store.sizes.value;
  const [key, value] = [field(type, longest), valueField(valueType, valueSize)];
  let failure: unknown;
  const encode = (handle: number, record: number): void => {
    try {
      key.write(record, store.keys[handle]);
      value.write(record + key.size, store.values[handle]);
    } catch (error) {
      failure ??= error;
    }
  };
  const call = (): void => {
    if (!c.save(store.tree, FIELD_TYPES.indexOf(type), key.size, value.size)) throw noMemory();
  };
  const { bytes } = listen(call, { encode });
  if (failure) throw failure;
  return bytes;
}

/** Makes a call that tells why if it fails, and gives the numbers that it has told. */
function must(call: () => number, codec?: Codec): number[] {
  const { numbers, bytes } = listen(call, codec);
  if (bytes.length === 0) return numbers;
  const cause = new TextDecoder().decode(bytes);
  throw new RangeError(`pavl: ${cause[0].toUpperCase()}${cause.slice(1)}.`);
}

type Entry = [Key, unknown];

/** `instanceof` would refuse the arrays of another realm. */
function isBytes(data: unknown): boolean {
  return ArrayBuffer.isView(data) && Reflect.get(data, Symbol.toStringTag) === "Uint8Array";
}

/** Fills the tree, and gives its entries in order. */
function loadTree(tree: number, start: number, size: number, key: Field, value: Field): Entry[] {
  const entries: Entry[] = [];
  let failure: unknown;
  const decode = (record: number): number => {
    let entry: Entry = [0, undefined];
    try {
      entry = [key.read(record) as Key, value.read(record + key.size)];
    } catch (error) {
      failure ??= error;
    }
    entries.push(entry);
    return Object.is(entry[0], -0) ? Number.NaN : rough(entry[0]);
  };
  const order = must(() => c.load(tree, start, size), { decode });
  if (failure) throw failure;
  const sorted = order.map((record) => entries[record]);
  if (sorted.some(([key], i) => i > 0 && !isLess(sorted[i - 1][0], key)))
    throw new RangeError("pavl: The snapshot is damaged.");
  return sorted;
}

/** Loads into a new store that was made with no option but the capacity. */
export function load<K, V>(
  target: Store<K, V>,
  data: Uint8Array,
  valueType: ValueType,
  options: Options<K>,
): void {
  const store = typed(target);
  if (options.compare !== undefined) throw noSnapshots();
  if (!isBytes(data)) throw new TypeError("pavl: A snapshot is a Uint8Array.");
  withCopy(data, (start) => {
    const [code, keySize, valueSize, len, equalKeys] = must(() => c.inspect(start, data.length));
    const keyType = FIELD_TYPES[code];
    if (equalKeys || keyType === undefined)
      throw new RangeError("pavl: The snapshot has equal keys or a custom order.");
    const [key, value] = [field(keyType, keySize), valueField(valueType, valueSize)];
    if (len > (store.capacity ?? len))
      throw new RangeError(`pavl: The capacity is too small for the snapshot's ${len} entries.`);
    const entries = loadTree(store.tree, start, data.length, key, value);
    // An empty map with no type yet is saved as one of numbers.
    if (keyType !== "f64" || len > 0) store.type = typeFor(keyType);
    if (keyType === "string") store.sizes.key = keySize;
    store.sizes.value = valueSize;
    store.refill(applyOptions(store, entries, options) as [K, V][]);
  });
}

/**
 * Lets each option win over the snapshot, and gives the entries with their keys in the new type.
 * One that cannot be applied is only a warning, since programs rely on the snapshot opening anyway.
 */
function applyOptions<K, V>(store: TypedStore<K, V>, saved: Entry[], options: Options<K>): Entry[] {
  let entries = saved;
  function retype(type: KeyType): void {
    entries = entries.map(([key, value]) => [type.admit(key), value]);
    store.type = type;
  }
  function apply<T>(name: string, value: T | undefined, use: (value: T) => void): void {
    if (value === undefined) return;
    try {
      checkValues({ [name]: value });
      use(value);
    } catch (error) {
      console.warn(`${(error as Error).message} So fromSnapshot has left out the option ${name}.`);
    }
  }
  apply("keyType", options.keyType, (name) => retype(typeFor(name)));
  apply("maxKeyBytes", options.maxKeyBytes, (most) => {
    if (store.type) retype(typeFor(store.type.name, most));
    store.maxKeyBytes = store.sizes.key = most;
  });
  apply("valueSize", options.valueSize, (value) => Object.assign(store.sizes, { value }));
  apply("policy", options.policy, (policy) => setPolicy(store.tree, policy));
  apply("seed", options.seed, (seed) => setSeed(store.tree, seed));
  return entries;
}
