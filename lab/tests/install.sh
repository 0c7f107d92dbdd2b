#!/bin/sh
# Installs the lab from a git URL, and runs the commands of its manual outside the checkout.
set -eu
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cargo install --quiet --locked --profile test --target-dir "$root/target" --root . \
    --git "$("$root/tools/publish-copy" pavl.git)" pavl-lab
PATH=$work/bin:$PATH "$root/tools/test-snippets" sh
