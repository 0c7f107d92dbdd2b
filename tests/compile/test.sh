#!/bin/sh
# Usage: test.sh CC CXX
# The headers are clean under strict warnings, and refuse what cannot work.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
strict="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-align -Wfloat-equal -Werror -Iinclude -c -o $work/object"

# Usage: check FILE COMPILER...
# shellcheck disable=SC2086 # The flags are meant to split.
check() {
    file=tests/compile/$1
    shift
    for level in -O0 -Og -Os -O3; do "$@" $strict $level "$file"; done
    sed -n 's|^#.*if REFUSED == \([0-9]*\) *// |\1 |p' "$file" | while read -r case words; do
        if "$@" $strict -DREFUSED="$case" "$file" 2>"$work/errors" || ! grep -qE "$words" "$work/errors"; then
            echo "$*: case $case of $file is not refused with '$words'." >&2
            exit 1
        fi
    done
    echo "$file under $*: ok"
}

only_c="-Wbad-function-cast -Wc++-compat"
# shellcheck disable=SC2086 # The flags are meant to split.
{
    check typed.c "$1" -std=c99 $only_c
    check index.c "$1" -std=c99 $only_c -Wdouble-promotion -Wcast-qual
    check tree.c "$1" -std=c99 $only_c -Wdouble-promotion -Wcast-qual
}
check typed.c "$2" -x c++ -std=c++17 -Wold-style-cast
check typed.c "$2" -x c++ -std=c++11
check index.c "$2" -x c++ -std=c++11 -Wold-style-cast
check tree.c "$2" -x c++ -std=c++11 -Wold-style-cast
check row_index.cpp "$2" -std=c++17 -Wold-style-cast -Wsign-conversion
"$2" -std=c++17 -Iinclude -fsyntax-only tests/compile/own_names.cpp
tests/compile/kit_macros.sh "$1" "$2"
for standard in 11 14; do
    echo '#include "pavl.hpp"' | "$2" -std=gnu++$standard -Iinclude -fsyntax-only -x c++ - 2>"$work/errors" || true
    [ "$(grep -c 'error: ' "$work/errors")/$(grep -c 'error: .*pavl_typed.h' "$work/errors")" = 1/1 ] ||
        { echo "C++$standard does not get one error that names pavl_typed.h." >&2 && exit 1; }
done
for standard in 17 20; do
    check containers.cpp "$2" -std=c++$standard -Wold-style-cast
    "$2" -std=c++$standard -Iinclude -c tests/compile/containers.cpp -o "$work/object"
    [ "$(nm -C "$work/object" | grep -c ' B zeroed_')" = 3 ] ||
        { echo "A global container is not in .bss." >&2 && exit 1; }
done

# A file of a build at -Os may ask GCC to let it be debugged.
printf '#include "pavl_typed.h"\n#pragma GCC optimize("Og")\n#include "tests/compile/typed.c"\n' |
    "$1" -Os -w -I. -Iinclude -c -o "$work/object" -x c -
for file in typed index tree; do
    printf '#pragma GCC optimize("Og")\n#include "tests/compile/%s.c"\n' $file |
        "$2" -Os -w -I. -Iinclude -c -o "$work/object" -x c++ -
done

# Microchip Studio gives every file of an AVR project this flag.
printf '#include "pavl_index.h"\n#include "pavl_tree.h"\n' |
    "$1" -fpack-struct -Wpragmas -Werror -Iinclude -fsyntax-only -x c -

# Algorithms belong in plain functions, which a debugger can step through.
expanded=$(printf '#include "pavl_typed.h"\nSTART PAVL_DEFINE_MAP(readings, uint32_t, float, 1000)\n' |
    "$1" -O2 -Iinclude -E -P -x c - | sed -n '/^START/,$p' | wc -c)
if [ "$expanded" -le 1000 ] || [ "$expanded" -gt 16000 ]; then
    echo "A typed map expands to $expanded characters." >&2 && exit 1
fi

# A file without exceptions comes first, so the linker prefers its functions.
"$2" -std=c++17 -O0 -Iinclude -fno-exceptions -c tests/compile/mixed.cpp -o "$work/without.o"
"$2" -std=c++17 -O0 -Iinclude "$work/without.o" tests/compile/mixed.cpp build/libpavl.a -o "$work/mixed"
"$work/mixed"
echo "files with and without exceptions under $2: ok"
