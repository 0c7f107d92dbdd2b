#!/bin/sh
# Writes dist/: the module for `import` and for `require`, with its WebAssembly inside so that no
# host needs to fetch a file, and the playground.
set -eu
cd "$(dirname "$0")"
../../tools/cargo-for wasm32-unknown-unknown build --release --locked --target-dir ../../target \
    --manifest-path wasm/Cargo.toml
[ -d node_modules ] || npm ci --silent
rm -rf dist
npx tsc
npx tsc --project tsconfig.cjs.json
wasm=../../target/wasm32-unknown-unknown/release/pavl_wasm.wasm
binary=$(base64 <$wasm | tr -d '\n')
printf 'export const binary = "%s";\n' "$binary" >dist/src/binary.js
printf 'exports.binary = "%s";\n' "$binary" >dist/cjs/binary.js
echo '{ "type": "commonjs" }' >dist/cjs/package.json
cp playground/index.html dist
