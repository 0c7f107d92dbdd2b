/** The WebAssembly module in base 64. build.sh writes the JavaScript. */
export declare const binary: string;
