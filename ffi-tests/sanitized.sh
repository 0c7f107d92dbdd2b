#!/bin/sh
# Usage: sanitized.sh CC CXX
# Runs the tests of the code that lives in headers, under AddressSanitizer and UBSan.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for source in ffi-tests/typed_*.c ffi-tests/index_*.c ffi-tests/*.cpp; do
    case $source in *.c) compile="$1 -std=c99" ;; *) compile="$2 -std=c++17" ;; esac
    $compile -O0 -Wall -Wextra -Wpedantic -Werror -fsanitize=address,undefined \
        -fno-sanitize-recover=all -Iinclude "$source" build/libpavl.a -o "$work/program"
    "$work/program" >"$work/output" || { cat "$work/output" && exit 1; }
    echo "$source under $1's sanitizers: ok"
done
