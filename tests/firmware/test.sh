#!/bin/sh
# Usage: test.sh TRIPLE
# Links the tests and examples against build/TRIPLE/libpavl.a and runs them under its emulator.
set -eu
root=$PWD target=$1 work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
board() { "$root/tests/firmware/board" "$target" "$@"; }
library=build/$target/libpavl.a
image=$work/image.exe
build() { board "$@" -Iinclude -Ibuild "$library" -o "$image"; }
run() {
    echo "$target: $2"
    build "$@"
    board run "$image"
}

if nm -g --defined-only "$library" | awk 'NF == 3' | grep -v ' pavl_'; then
    echo "The library defines the symbols above." >&2
    exit 1
fi
if readelf -SW "$library" 2>/dev/null | grep riscv.attributes; then
    echo "Older binutils refuse the extensions that this section names." >&2
    exit 1
fi
run cc examples/timer_queue.c
run cc examples/flash_banks/*.c
run cc examples/device_table.c
run cc examples/first_fit.c
run cc examples/connections/*.c
case $target in
*-none-*)
    run cc tests/c/vectors.c
    run cc tests/c/insight.c
    run cc tests/c/tree_against_array.c
    run cc tests/c/tree_limits.c
    run cc tests/c/heap_alignment.c
    run cc tests/firmware/own_memory.c
    run c++ examples/price_ladder.cpp
    run c++ tests/cpp/heap_alignment.cpp
    run c++ tests/firmware/packed_include.cpp
    ;;
*)
    for test in tests/c/*.c; do run cc "$test"; done
    run c++ tests/cpp/against_std_map.cpp
    ;;
esac
case $target in thumb*) run cc examples/firmware/systick_timers.c ;; esac
case $target in thumbv7em-none-eabihf) run clang tests/c/vectors.c ;; esac
case $target in thumbv7em-none-eabihf | riscv32imc*)
    run cc tests/c/against_array.c
    run cc tests/c/bad_input.c
    run cc tests/c/typed_beside_untyped.c
    run cc tests/c/typed_damage.c
    run cc tests/c/index_against_array.c
    run cc tests/c/index_keys.c
    run cc tests/c/index_limits.c
    run cc tests/c/typed_limits.c
    run cc tests/c/typed_options.c
    ;;
esac

case $target in thumbv7em-none-eabihf)
    echo "$target: a build where ar, like Apple's, cannot handle ELF"
    mkdir "$work/bin"
    ln -s /bin/false "$work/bin/ar"
    PATH=$work/bin:$PATH tools/build-library "$work/apple" "$target" 2>"$work/log" || cat "$work/log"
    cmp "$library" "$work/apple/libpavl.a"
    ;;
esac

echo "$target: a CMake cross build"
tools/targets "$target" compiler | {
    read -r compiler core
    cmake -S tests/firmware/cmake -B "$work/cmake" -DPAVL_SOURCE="$root" \
        -DCMAKE_TOOLCHAIN_FILE="$root/tests/firmware/cmake/toolchain.cmake" \
        -DCOMPILER="$compiler" -DCORE="$core" | grep "pavl: building for $target$"
}
case $target in thumbv7em-none-eabihf)
    ln -s "$root/target" "$work/cmake/pavl/cargo" # Rust's core library is built there already.
    cmake --build "$work/cmake" >/dev/null
    board cc "$work/cmake/libapp.a" "$work/cmake/pavl/libpavl.a" -o "$image"
    board run "$image"
    ;;
esac

echo "$target: snapshots from the desktop and back"
build cc tests/firmware/handover.c
cd "$work"
"$root/build/tests/firmware/handover"
mv saved.pavl received.pavl
board run "$image" | tr -d '\r' >on-board
mv saved.pavl received.pavl
"$root/build/tests/firmware/handover" | diff - on-board
grep continued on-board
