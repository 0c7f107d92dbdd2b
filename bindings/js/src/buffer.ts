/** The block of WebAssembly memory that a C map lies in. */

import { type Config, readConfig, writeConfig } from "./structs.js";
import { allocate, c, must, OUT, STRUCT } from "./wasm.js";

export class Buffer {
  address = 0;
  #size = 0;

  constructor(config: Config) {
    this.#move(config, (block, size) => c.pavl_map_init(block, size, STRUCT, OUT));
  }

  config(): Config {
    must(c.pavl_map_config(this.address, STRUCT));
    return readConfig();
  }

  /** Handles stay as they are. */
  grow(): void {
    const config = this.config();
    config.capacity *= 2;
    this.#move(config, (block, size) =>
      c.pavl_map_grow(this.address, block, size, config.capacity, OUT),
    );
  }

  release(): void {
    if (this.address !== 0) c.release(this.address, this.#size);
    this.address = 0;
  }

  #move(config: Config, fill: (block: number, size: number) => number): void {
    const size = c.pavl_map_bytes(writeConfig(config));
    if (size === 0)
      throw new RangeError("pavl: The capacity or the size of a key is 0, or too large.");
    const block = allocate(size);
    must(fill(block, size));
    this.release();
    [this.address, this.#size] = [block, size];
  }
}
