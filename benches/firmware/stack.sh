#!/bin/sh
# Usage: stack.sh TRIPLE
# Prints the stack of every call on a Cortex-M, deepest first, and holds the budgets of stack.c.
set -eu
target=$1
# The M0's own board has too little RAM.
export BOARD_OF=thumbv7em-none-eabihf
image=build/$target/stack.elf report=build/$target/stack.txt
tests/firmware/board "$target" cc -Iinclude -Wl,--defsym=__stack_size=4K \
    benches/firmware/stack.c "build/$target/libpavl.a" -o "$image"
tests/firmware/board "$target" run "$image" >"$report" || failed=1

echo "Stack on $target"
grep '^  ' "$report" | sort -k2,2nr -k1,1
grep -v '^  ' "$report"
[ -z "${failed-}" ] || exit 1
for function in $(${CC:-cc} -E -P include/pavl.h | grep -o 'pavl_[a-z0-9_]*(' | tr -d '('); do
    grep -q "^  $function " "$report" || { echo "stack.c does not measure $function." >&2 && exit 1; }
done
