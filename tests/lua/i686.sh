#!/bin/sh
# Usage: i686.sh ARCHIVE LUA_SOURCES
# Runs the module's tests on 32-bit x86 under Lua 5.1 and 5.2, whose userdata aligns to 4 there.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. tests/source/unpack.sh
. bindings/install.sh
tools/require i686-linux-gnu-gcc
cd "$work"
copy_test_data
i686-linux-gnu-gcc -O1 -c "$pavl/src/pavl.c"
for lua in "$2"/lua-5.[12].*; do
    quietly i686-linux-gnu-gcc -std=c99 -O1 -static -DHEAP_BYTES=100000000 -I"$lua" -I"$pavl/src" \
        "$root/tests/lua/runner.c" "$lua"/*.c "$pavl"/extras/lua/*.c pavl.o -lm -o runner
    for script in bindings/lua/test.lua tests/lua/full_heap.lua; do
        cp "$root/$script" main.lua
        quietly ./runner
        echo "${lua##*/} on i686: $(tail -n 1 output)"
    done
done
