/** The one WebAssembly instance that every map lives in. Its side of each call is in wasm/src. */

import { binary } from "./binary.js";
import { precedes } from "./order.js";
import { needStack } from "./stack.js";

type Function32 =
  | "allocate"
  | "release"
  | "make"
  | "destroy"
  | "seek"
  | "insert"
  | "find_number"
  | "insert_number"
  | "root"
  | "links"
  | "stride"
  | "insert_under"
  | "start_counting"
  | "remove"
  | "clear"
  | "next"
  | "previous"
  | "read_ahead"
  | "rank"
  | "select"
  | "set_policy"
  | "rebalance"
  | "reset_counters"
  | "policy"
  | "counters"
  | "shape"
  | "nodes"
  | "save"
  | "inspect"
  | "load";

type Exports = Record<Function32, (...words: number[]) => number> & {
  set_seed(tree: number, seed: bigint): void;
  memory: { buffer: ArrayBuffer };
};

/** What the module has told during one call. */
export interface Told {
  numbers: number[];
  words: bigint[];
  bytes: Uint8Array;
}

/** What the module asks of a snapshot's entries. Neither may throw. */
export interface Codec {
  encode?(handle: number, record: number): void;
  decode?(record: number): number;
}

function silence(codec: Codec = {}): Told & Codec & { size: number } {
  return { ...codec, numbers: [], words: [], bytes: new Uint8Array(0), size: 0 };
}

let listener = silence();

const host = {
  precedes,
  tell_number: (number: number) => listener.numbers.push(number),
  tell_word: (word: bigint) => listener.words.push(BigInt.asUintN(64, word)),
  tell_bytes(start: number, size: number): void {
    if (listener.size + size > listener.bytes.length) {
      const larger = new Uint8Array(2 * (listener.size + size));
      larger.set(listener.bytes);
      listener.bytes = larger;
    }
    listener.bytes.set(bytes().subarray(start >>> 0, (start >>> 0) + size), listener.size);
    listener.size += size;
  },
  encode: (handle: number, record: number) => listener.encode?.(handle, record >>> 0),
  decode: (record: number) => listener.decode?.(record >>> 0),
};

const code = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
const instance = new WebAssembly.Instance(new WebAssembly.Module(code), { host });
export const c = instance.exports as unknown as Exports;

export const NONE = 0;

export function listen(call: () => void, codec?: Codec): Told {
  needStack();
  listener = silence(codec);
  try {
    call();
    const { numbers, words, bytes, size } = listener;
    return { numbers, words, bytes: bytes.slice(0, size) };
  } finally {
    listener = silence();
  }
}

let buffer = new Uint8Array(0);
let data = new DataView(buffer.buffer);

/** The memory. Growing it empties every earlier view, so none is kept across an allocation. */
export function bytes(): Uint8Array {
  if (buffer.length === 0) {
    buffer = new Uint8Array(c.memory.buffer);
    data = new DataView(buffer.buffer);
  }
  return buffer;
}

export function view(): DataView {
  bytes();
  return data;
}

let words = new Int32Array(0);

/** The memory, as words. */
export function wordView(): Int32Array {
  if (words.length === 0) words = new Int32Array(c.memory.buffer);
  return words;
}

export function noMemory(): RangeError {
  return new RangeError("pavl: WebAssembly's memory is used up.");
}

/** Runs `use` with a copy of `contents`, which is released afterwards. */
export function withCopy<T>(contents: Uint8Array, use: (start: number) => T): T {
  needStack();
  const size = contents.length + 1;
  const start = size < 2 ** 31 ? c.allocate(size) >>> 0 : 0;
  if (start === 0) throw noMemory();
  try {
    bytes().set(contents, start);
    return use(start);
  } finally {
    c.release(start, size);
  }
}
