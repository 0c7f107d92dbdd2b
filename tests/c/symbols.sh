#!/bin/sh
# Usage: symbols.sh SHARED_LIBRARY
# The library defines what the headers declare and nothing else, needs only memory functions, and
# links beside other Rust libraries in either order.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The names that end in an underscore are the header's own.
${CC:-cc} -E include/pavl/index_engine.h include/pavl/tree_engine.h | grep -o 'pavl_[a-z0-9_]*[a-z0-9](' | tr -d '(' | sort -u >"$work/declared"
# macOS puts an underscore before every name.
for library in build/libpavl.a "$1"; do
    nm -g "$library" | awk 'NF == 3 { sub(/^_/, "", $3); print $3 }' | sort | diff "$work/declared" -
done
if nm build/libpavl.a | grep ' U ' | grep -Ev ' _?(mem(cpy|move|set|cmp)|bcmp|bzero|strlen|_GLOBAL_OFFSET_TABLE_)$'; then
    echo "The library needs the symbols above." >&2
    exit 1
fi
# Its code for formatting makes unaligned loads wherever `core` comes prebuilt.
if nm build/libpavl.a | grep 4core3fmt; then
    echo "The library contains core::fmt." >&2
    exit 1
fi

other='#[unsafe(no_mangle)] extern "C" fn other(n: i32) -> i32 { 84 / n }'
bare='#![no_std] #[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }'
echo "$other" | rustc - --crate-type staticlib -O -o "$work/with_std.a"
echo "$bare $other" | rustc - --crate-type staticlib -O -C panic=abort -C lto -o "$work/bare.a"
cat >"$work/main.c" <<END
#include "pavl.h"
int other(int);
int main(void) { return other(2) != 42 || pavl_map_check(0) != PAVL_INVALID_ARGUMENT; }
END
for library in "$work/with_std.a" "$work/bare.a"; do
    ${CC:-cc} -Iinclude "$work/main.c" build/libpavl.a "$library" -lpthread -ldl -o "$work/first"
    ${CC:-cc} -Iinclude "$work/main.c" "$library" build/libpavl.a -lpthread -ldl -o "$work/second"
    "$work/first"
    "$work/second"
done
echo "symbols: ok"
