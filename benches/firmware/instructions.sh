#!/bin/sh
# Usage: instructions.sh TRIPLE FREERTOS_KERNEL [-O2]
# Builds every contender for an emulated Cortex-M0, Cortex-M4 or RV32, and counts their instructions.
set -eu
target=$1 kernel=$2 level=${3--Os} here=benches/firmware out=build/$1
board() { tests/firmware/board "$target" "$@"; }
case $target in
thumbv6m*)
    # The M0's board has too little RAM, and the M4's counts its instructions as well.
    export BOARD_OF=thumbv7em-none-eabihf
    port=ARM_CM3 icount=10
    ;;
thumb*) port=ARM_CM4F icount=10 ;;
*) port=RISC-V icount=0 ;;
esac

tools/cargo-for "$target" build --quiet --release --locked --target-dir target/footprint \
    --manifest-path $here/rust/Cargo.toml
# Rust's own library gets what tools/build-library does for ours.
compiler=$(tools/targets "$target" compiler)
"${compiler%%gcc *}objcopy" -R .note.GNU-stack -R .llvmbc -R .llvmcmd \
    "target/footprint/$target/release/libpavl_firmware_bench.a" "$out/rust.a"
board c++ "$level" -Iinclude -c $here/containers.cpp -o "$out/containers.o"
board cc "$level" -Iinclude -idirafter /usr/include -Iexamples/freertos -isystem "$kernel/include" \
    -isystem "$kernel/portable/GCC/$port" -DconfigMTIME_BASE_ADDRESS=0 -DconfigMTIMECMP_BASE_ADDRESS=0 \
    $here/instructions.c $here/ours.c $here/indexes.c $here/trees.c $here/peers.c $here/heap.c \
    $here/freertos.c "$kernel/list.c" "$out/containers.o" "$out/libpavl.a" -lc -lm \
    "$out/rust.a" -o "$out/instructions.elf"
board run "$out/instructions.elf" $icount
