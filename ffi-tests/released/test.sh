#!/bin/sh
# Usage: test.sh COMMIT...
# Compiles the tests and examples of each release with that release's headers, and runs them against
# today's library.
set -eu
tools/require git
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for release; do
    git -C "$root" cat-file -e "$release^{commit}" ||
        { echo "This check needs the history back to the release $release." >&2 && exit 1; }
    mkdir "$work/$release" && cd "$work/$release"
    git -C "$root" archive "$release" include ffi-tests examples tests | tar -x
    for source in ffi-tests/*.c ffi-tests/*.cpp examples/*.c examples/*.cpp; do
        case $source in *.c) compile="${CC:-cc} -std=c99" ;; *) compile="${CXX:-c++} -std=c++17" ;; esac
        $compile -O1 -Iinclude -I"$root/build" "$source" "$root/build/libpavl.a" -o program
        ./program >output || { cat output && exit 1; }
        echo "$source of $release: ok"
        # The same source still compiles with today's headers.
        $compile -O1 -I"$root/include" -I"$root/build" "$source" "$root/build/libpavl.a" -o program
        ./program >output || { cat output && exit 1; }
    done
done
