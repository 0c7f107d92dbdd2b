#!/bin/sh
# Usage: boards.sh ARCHIVE
# Runs the generated C on an RV32I, and on a Cortex-M4 that traps unaligned accesses. Then it checks
# that the cores which it cannot serve are told why.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. tests/source/unpack.sh
board=$root/tests/firmware/board

# Usage: try NAME TRIPLE FLAG...
try() {
    name=$1 target=$2
    shift 2
    "$board" "$target" cc "$@" $strict -ffunction-sections -fdata-sections -c "$pavl/src/pavl.c" \
        -o "$work/pavl.o"
    for test in c/vectors c/tree_against_array c/insight c/heap_alignment firmware/handover; do
        "$board" "$target" cc "$@" $includes tests/$test.c "$work/pavl.o" -o "$work/image"
        [ $test = firmware/handover ] || quietly "$board" "$target" run "$work/image"
    done
    exchange_snapshots "$board" "$target" run "$work/image"
    echo "generated C on $name: ok"
}

try RV32I riscv32imc-unknown-none-elf -march=rv32i
# This takes the library's own routines in place of the C library's. in_ram.sh is about the sections.
try "RV32 with PAVL_CODE_SECTION" riscv32imc-unknown-none-elf '-DPAVL_CODE_SECTION=".text"'
try Cortex-M4 thumbv7em-none-eabihf

tools/require clang
check="clang -ffreestanding -fsyntax-only"
refused 'little-endian cores' $check --target=powerpc-none-eabi "$pavl/src/pavl.c"
refused 'pointers of 32 or 64 bits' $check --target=msp430 "$pavl/src/pavl.c"
refused 'Compile it as C' $check -x c++ "$pavl/src/pavl.c"
echo "cores that it cannot serve: ok"
