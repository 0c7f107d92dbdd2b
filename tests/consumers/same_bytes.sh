#!/bin/sh
# Usage: same_bytes.sh ARCHIVE [MAKE_TARGET]
# Builds the archive again from nothing, in another directory, and compares the two.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 077
# The copy has another remote.
PROJECT_URL=$(packaging/address)
export PROJECT_URL
git clone --quiet "$(tools/publish-copy "$work/pavl.git")" "$work/again"
make --silent -C "$work/again" "${2-dist}"
cmp "$1" "$work/again/$1"
echo "the same bytes twice: ok"
