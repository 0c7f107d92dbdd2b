#!/bin/sh
# Usage: test.sh CC CXX
# The headers are clean under strict warnings, and refuse what cannot work.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
strict="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-align -Werror -Iinclude -c -o $work/object"

# Usage: check FILE COMPILER...
# shellcheck disable=SC2086 # The flags are meant to split.
check() {
    file=ffi-tests/compile/$1
    shift
    for level in -O0 -Os -O3; do "$@" $strict $level "$file"; done
    sed -n 's|^#.*if REFUSED == \([0-9]*\) *// |\1 |p' "$file" | while read -r case words; do
        if "$@" $strict -DREFUSED="$case" "$file" 2>"$work/errors" || ! grep -qE "$words" "$work/errors"; then
            echo "$*: case $case of $file is not refused with '$words'." >&2
            exit 1
        fi
    done
    echo "$file under $*: ok"
}

check typed.c "$1" -std=c99
check typed.c "$2" -x c++ -std=c++17 -Wold-style-cast
for standard in 17 20; do
    check containers.cpp "$2" -std=c++$standard -Wold-style-cast
    "$2" -std=c++$standard -Iinclude -c ffi-tests/compile/containers.cpp -o "$work/object"
    [ "$(nm -C "$work/object" | grep -c ' B zeroed_')" = 2 ] ||
        { echo "A global container is not in .bss." >&2 && exit 1; }
done
