#!/bin/sh
# The program behind `make run`, on files as people save them.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: says TEXT CONTENTS [AS [HEADINGS]]
says() {
    printf '%b' "$2" >"$work/keys"
    build/dial "$work/keys" "${3-}" "${4-}" 2>&1 | grep -qF -- "$1" && return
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
for heading in '"id"' '# id' 'Übersicht' 'Report\nid'; do says '3 keys as integers' "$heading\n5\n30\n9"; done
says '4 keys as text' 'id\n5\n30\n9' '' 0
says '3 keys as text' 'id\n5\n30\n9' text 1
says 'correct that line' '1\nx\n2\n' number
says '2 keys as real numbers, 2 distinct' '1700000000.123456789\n1700000000.123456788'
says '7 keys as real numbers, 4 distinct' '0\n-0.0\n.050\n5e-2\n-5e-2\n100.\n1E+2'
says 'Line 3 is the same number as line 1' '7\n8\n007'
says 'Line 1 is taken as a key' 'name\nbob\nann'
says '10:00 comes before 9:05' '9:05\n10:00'
head -c 2000000 /dev/zero | tr '\0' 7 | build/dial /dev/stdin 2>&1 | grep -q 'limit of 1 MiB'
# Ascending keys make a chain at p = 0 only if each is taken as greater than the last.
printf '%s\n' -1e3 -20 -3.5 -.001 0 1e-9 0.25 2 10 99.9 100 123456789012345678901234567890 >"$work/keys"
build/dial "$work/keys" | grep -Eq '^BST +0.000 +[0-9.]+ +12 '
says 'Line 2 is not a number' '1\nnan\n2\n'
says 'looks like JSON' '{"t":9}\n{"t":10}\n'
says 'Line 3 may have several fields' 'port,load\n80,5\n80,9\n'
says 'Line 2 may have several fields' 'insert 7 64\ndelete 7\n' number
build/dial '' text | grep -q 'change nothing without KEYS'
printf '1\n2\n3\n' >"$work/keys"
KEYS="$work/keys" AS=text HEADINGS=1 make --silent run | grep -q '2 keys as text'
KEYS="$work/keys" AS=gas make --silent run | grep -q '3 keys as integers'
says 'holds no keys' '\n\n'
says 'not a text file' 'a\0b'
seq 100000 >"$work/sorted"
build/dial "$work/sorted" | grep -q '^BST  *stopped'
echo "dial: ok"
