/** The WebAssembly module in base 64. build.sh writes the JavaScript. */
declare const binary: string;
export default binary;
