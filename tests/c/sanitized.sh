#!/bin/sh
# Usage: sanitized.sh CXX LIBRARY OBJECT...
# Links each test, which was compiled under AddressSanitizer and UBSan, with the library, and runs it.
set -eu
linker=$1 library=$2
shift 2
tools/require "$linker"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for object; do
    "$linker" -fsanitize=address,undefined "$object" "$library" -o "$work/program"
    "$work/program" >"$work/output" || { cat "$work/output" && echo "$object has failed." && exit 1; }
    echo "$object: ok"
done
