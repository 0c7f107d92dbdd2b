/** A store as a snapshot, and back. */

import { checkType, FIELD_TYPES, type Field, type FieldType, field, utf8Size } from "./fields.js";
import { keyType as typeFor } from "./keys.js";
import { isLess, type Key, rough } from "./order.js";
import { type Options, Store, USUAL_KEY_BYTES } from "./store.js";
import { type Codec, c, listen, noMemory, withCopy } from "./wasm.js";

function valueField(type: FieldType, size: number): Field {
  const value = field(checkType("valueType", type), size);
  if (value.size !== size)
    throw new RangeError(`pavl: The map's valueSize is ${size}, unlike that of ${type}.`);
  return value;
}

export function save<K, V>(store: Store<K, V>, valueType: FieldType): Uint8Array {
  const type = store.type?.name ?? "f64";
  const longest = store.keys.reduce(
    (most, key) => (typeof key === "string" ? Math.max(most, utf8Size(key)) : most),
    store.sizes.key,
  );
  const [key, value] = [field(type, longest), valueField(valueType, store.sizes.value)];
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

export function load<K, V>(data: Uint8Array, valueType: FieldType, options: Options): Store<K, V> {
  const { capacity } = options;
  if (!(data instanceof Uint8Array)) throw new TypeError("pavl: A snapshot is a Uint8Array.");
  return withCopy(data, (start) => {
    const [code, keySize, valueSize, len, equalKeys] = must(() => c.inspect(start, data.length));
    const keyType = FIELD_TYPES[code];
    if (equalKeys || keyType === undefined)
      throw new RangeError("pavl: The snapshot has equal keys or a custom order.");
    const [key, value] = [field(keyType, keySize), valueField(valueType, valueSize)];
    const store = new Store<K, V>({ keyType, capacity, valueSize });
    if (len > (capacity ?? len))
      throw new RangeError(`pavl: The capacity is too small for the snapshot's ${len} entries.`);
    const entries: [Key, V][] = [];
    let failure: unknown;
    const decode = (record: number): number => {
      let entry: [Key, V] = [0, undefined as V];
      try {
        entry = [key.read(record) as Key, value.read(record + key.size) as V];
      } catch (error) {
        failure ??= error;
      }
      entries.push(entry);
      return Object.is(entry[0], -0) ? Number.NaN : rough(entry[0]);
    };
    const order = must(() => c.load(store.tree, start, data.length), { decode });
    if (failure) throw failure;
    const sorted = order.map((record) => entries[record]);
    if (sorted.some(([key], i) => i > 0 && !isLess(sorted[i - 1][0], key)))
      throw new RangeError("pavl: The snapshot is damaged.");
    store.refill(sorted as [K, V][]);
    if (keyType === "string") {
      // A map with no limit saves its keys at the usual size, or at that of the longest.
      const longest = entries.reduce(
        (most, [key]) => Math.max(most, utf8Size(key as string)),
        USUAL_KEY_BYTES,
      );
      const hasLimit = keySize !== longest || options.maxKeyBytes === keySize;
      if (hasLimit) store.type = typeFor(keyType, keySize);
      store.sizes.key = keySize;
    }
    // An empty map with no type yet is saved as one of numbers.
    if (keyType === "f64" && len === 0 && options.keyType !== keyType) store.type = undefined;
    return store;
  });
}
