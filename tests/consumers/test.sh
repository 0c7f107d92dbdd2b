#!/bin/sh
# Builds and runs programs outside the checkout, each finding pavl in another way.
set -eu
tools/require git cmake pkg-config
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PAVL_URL=$(tools/publish-copy "$work/pavl.git")

# The staged files are moved, since the package must not care where it lies.
make --silent install DESTDIR="$work/stage" PREFIX=/opt/pavl
mv "$work/stage/opt/pavl" "$work/prefix"
make --dry-run --always-make SYSTEM=Darwin install >"$work/on-macos"
grep -q libpavl.0.dylib "$work/on-macos"
if grep -E -- '-soname|-z,|libpavl\.so' "$work/on-macos"; then exit 1; fi
cargo package --quiet --locked --allow-dirty -p pavl
cd "$work"

cp "$root/examples/timer_queue.c" app.c
export PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"
# shellcheck disable=SC2046 # The flags are meant to split.
cc app.c $(pkg-config --cflags --libs pavl) -o app
LD_LIBRARY_PATH="$work/prefix/lib" ./app >/dev/null
echo "pkg-config: ok"

with_cmake() {
    cp -r "$root/tests/consumers/$1" .
    cp "$root/examples/timer_queue.c" "$root/examples/price_ladder.cpp" "$1"
    cmake -S "$1" -B "$1/build" "$2" >/dev/null
    cmake --build "$1/build" >/dev/null
    "$1/build/app" >/dev/null
    echo "$1: ok"
}
with_cmake find-package -DCMAKE_PREFIX_PATH="$work/prefix"
find-package/build/dynamic >/dev/null
with_cmake fetch-content -DPAVL_URL="$PAVL_URL"

cargo new --quiet --vcs none consumer
cd consumer
cp "$root/examples/interval_tree.rs" src/main.rs
cargo add --quiet pavl --git "$PAVL_URL"
cargo run --quiet
echo "cargo: ok"
