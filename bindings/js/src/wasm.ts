/** The one WebAssembly instance that every map lives in. */

import binary from "./binary.js";

type Function32 =
  | "allocate"
  | "release"
  | "save_to"
  | "load_from"
  | "pavl_status_str"
  | "pavl_snapshot_config"
  | `pavl_map_${
      | "bytes"
      | "init"
      | "grow"
      | "clear"
      | "len"
      | "capacity"
      | "config"
      | "insert"
      | "remove_at"
      | "find"
      | "floor"
      | "ceiling"
      | "lower"
      | "higher"
      | "range"
      | "first"
      | "last"
      | "next"
      | "prev"
      | "key"
      | "value"
      | "node"
      | "set_policy"
      | "rebalance"
      | "counters"
      | "reset_counters"
      | "shape"}`;

type Exports = Record<Function32, (...words: number[]) => number> & {
  pavl_map_snapshot_bytes(map: number): bigint;
  memory: WebAssembly.Memory;
};

const code = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
export const c = (await WebAssembly.instantiate(code)).instance.exports as unknown as Exports;

export const NONE = 0;
export const NOT_FOUND = 1;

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

export function word(address: number): number {
  return view().getUint32(address, true);
}

export function allocate(size: number): number {
  // WebAssembly returns addresses as signed numbers.
  const block = size < 2 ** 31 ? c.allocate(size) >>> 0 : 0;
  if (block === 0) throw new RangeError("pavl: WebAssembly's memory is used up.");
  return block;
}

/** Runs `use` with a block that is released afterwards. */
export function withBlock<T>(size: number, use: (block: number) => T): T {
  const block = allocate(size);
  try {
    return use(block);
  } finally {
    c.release(block, size);
  }
}

export function must(status: number): void {
  if (status === 0) return;
  const start = c.pavl_status_str(status);
  throw new RangeError(
    `pavl: ${new TextDecoder().decode(bytes().subarray(start, bytes().indexOf(0, start)))}`,
  );
}

export const LONGEST_FIELD = 1024;

/** Room for the arguments and results of one call. */
export const KEY = allocate(LONGEST_FIELD);
export const HIGH_KEY = allocate(LONGEST_FIELD);
export const STRUCT = allocate(128);
export const OUT = allocate(8);
/** The value that each slot holds until a snapshot fills it in. */
export const BLANK = allocate(LONGEST_FIELD);
