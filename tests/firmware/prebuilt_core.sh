#!/bin/sh
# Usage: prebuilt_core.sh TRIPLE
# Builds the library as after `rustup target add`, and runs it on a board that traps unaligned access.
# A prebuilt `core` has none of the library's flags, so its code may make such an access.
#
# Where rustup lacks the target, Debian's Rust builds a `core` as the Rust project does, in its place.
set -eu
target=$1
out=$PWD/build/prebuilt-core
mkdir -p "$out/bin"

debian_file() { dpkg -L "$1" | grep -m1 "bin/$2$"; }

stand_in() {
    rustc=$(debian_file rustc-web rustc) cargo=$(debian_file cargo-web cargo)
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" tools/cargo-for "$target" build \
        --release --locked -p rand_core --target-dir "$out/core"
    libraries=$out/sysroot/lib/rustlib
    rm -rf "$libraries" && mkdir -p "$libraries/$target/lib"
    cp -p "$out/core/$target"/release/deps/libcore-*.rlib \
        "$out/core/$target"/release/deps/libcompiler_builtins-*.rlib "$libraries/$target/lib"
    ln -s "$(dirname "$("$rustc" --print target-libdir)")" "$libraries"

    printf '#!/bin/sh\nexec "%s" --sysroot "%s" "$@"\n' "$rustc" "$out/sysroot" >"$out/bin/rustc"
    chmod +x "$out/bin/rustc"
    ln -sf "$cargo" "$out/bin/cargo"
    PATH=$out/bin:$PATH
}

has_target() { [ -d "$(rustc --print target-libdir --target "$target")" ]; }
has_target || stand_in
has_target
CARGO_TARGET_DIR=$out/target tools/build-library "$out" "$target"

for test in insight vectors against_array bad_input typed_beside_untyped; do
    echo "$target on a prebuilt core: $test"
    tests/firmware/board "$target" cc -Iinclude -Ibuild "tests/c/$test.c" "$out/libpavl.a" \
        -o "$out/image.elf"
    tests/firmware/board "$target" run "$out/image.elf"
done
