#!/bin/sh
# Writes dist/: the module, with its WebAssembly inside so that no host needs to fetch a file, and
# the playground.
set -eu
cd "$(dirname "$0")"
../../scripts/cargo-for wasm32-unknown-unknown build --release --locked --target-dir ../../target \
    --manifest-path wasm/Cargo.toml
[ -d node_modules ] || npm ci --silent
rm -rf dist
npx tsc
wasm=../../target/wasm32-unknown-unknown/release/pavl_wasm.wasm
printf 'export default "%s";\n' "$(base64 <$wasm | tr -d '\n')" >dist/src/binary.js
cp playground/index.html dist
