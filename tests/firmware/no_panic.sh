#!/bin/sh
# Usage: no_panic.sh [TRIPLE]
# Builds the library with a panic handler that calls an undefined symbol, and links all of it. That
# succeeds only if no path to a panic is left. A control with one such path must fail.
set -eu
target=${1-}
out=build/no-panic/${target:-host}

links() {
    tools/build-library "$out" "$target" --cfg prove_no_panic "$@" || exit 1
    set -- -Wl,--whole-archive "$out/libpavl.a" -Wl,--no-whole-archive,--no-gc-sections "$out/main.c" -o "$out/image.exe"
    echo 'int main(void) { return 0; }' >"$out/main.c"
    if [ -n "$target" ]; then
        tests/firmware/board "$target" cc "$@" 2>"$out/errors"
    else
        ${CC:-cc} "$@" 2>"$out/errors"
    fi
}

links || { cat "$out/errors" >&2 && exit 1; }
if links --cfg panic_control || ! grep -q pavl_can_panic "$out/errors"; then
    echo "The control did not fail as it should, so the proof shows nothing." >&2
    exit 1
fi
echo "no panic on ${target:-the host}, and the control fails to link: ok"
