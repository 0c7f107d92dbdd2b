#!/bin/sh
# The program behind `make run`, on files as people save them.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: says TEXT CONTENTS
says() {
    printf '%b' "$2" >"$work/keys"
    build/dial "$work/keys" 2>&1 | grep -qF -- "$1" && return
    echo "dial does not say '$1' for '$2'" >&2
    exit 1
}

build/dial | grep -Eq '^AVL +0\.(69|70)'
says '3 keys as integers, 2 distinct' '10\n-2\n10'
says '2 keys as integers, 2 distinct' '\0357\0273\02771\r\n\r\n 2 \r\n'
says '2 keys as integers, 2 distinct' '\0377\03761\0\n\00002\0'
says '2 keys as integers, 2 distinct' '18446744073709551615\r18446744073709551614\r'
says '3 keys as real numbers, 2 distinct' '1.5\n15e-1\n2'
says 'Line 1 is taken as a heading' 'id\n1\n2\n'
says 'Line 2 is not a number' '1\nnan\n2\n'
says 'holds no keys' '\n\n'
says 'not a text file' 'a\0b'
seq 100000 >"$work/sorted"
build/dial "$work/sorted" | grep -q '^BST  *stopped'
echo "dial: ok"
