#!/bin/sh
# Builds the crate and the C library with the oldest Rust that Cargo.toml allows, and runs programs on
# both. That Rust is rustup's if it is installed, and else conda-forge's.
set -eu
version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
out=$PWD/build/oldest-rust

if toolchain=$(rustup toolchain list 2>/dev/null | grep -o "^${version}[.-][^ ]*"); then
    export RUSTUP_TOOLCHAIN="${toolchain%%[[:space:]]*}"
else
    if [ ! -x "$out/$version/bin/cargo" ]; then
        tools/require micromamba
        micromamba create --yes --quiet --prefix "$out/$version" --channel conda-forge "rust=$version"
    fi
    PATH=$out/$version/bin:$PATH
fi
rustc --version | grep "^rustc $version\."

export CARGO_TARGET_DIR="$out/target" RUSTFLAGS=-Dwarnings
cargo build --quiet --locked -p pavl
cargo build --quiet --locked -p pavl --all-features
tools/build-library "$out"
${CC:-cc} -Iinclude -Ibuild tests/c/vectors.c "$out/libpavl.a" -o "$out/vectors"
"$out/vectors"

# Cargo would build the tests' dependencies for an example, and those may need a later Rust.
rustc --edition 2024 -Dwarnings --extern pavl="$out/target/debug/libpavl.rlib" \
    -L "$out/target/debug/deps" examples/interval_tree.rs -o "$out/interval_tree"
"$out/interval_tree" >/dev/null
echo "Rust $version: ok"
