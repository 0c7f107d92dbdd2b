#!/bin/sh
# Usage: test.sh c|rust|python|lua|js COMMIT...
# Runs what each release tested, with the files that it had stored, against today's code: its tests,
# its examples and the programs of its docs. left-out.tsv lists the lines that are not run.
set -eu
tools/require git
language=$1 && shift
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
. bindings/install.sh

# Unpacks a release, less the lines left out.
unpack() {
    git -C "$root" cat-file -e "$release^{commit}" ||
        { echo "This check needs the history back to the release $release." >&2 && exit 1; }
    mkdir "$old" && git -C "$root" archive "$release" | tar -xm -C "$old"
    grep "^$release" "$root/ffi-tests/released/left-out.tsv" | cut -f 2,3 | while read -r file lines; do
        sed -i "${lines}s/.*//" "$old/$file"
    done
}

quietly() { "$@" >"$work/output" 2>&1 || { cat "$work/output" && exit 1; }; }

snippets() { PAGES=$old quietly "$root/tools/test-snippets" "$@"; }

# Each program is compiled with the release's headers, and then with today's.
test_c() {
    for source in "$old"/ffi-tests/*.c "$old"/ffi-tests/*.cpp "$old"/examples/*.c "$old"/examples/*.cpp; do
        case $source in *.c) compile="${CC:-cc} -std=c99" ;; *) compile="${CXX:-c++} -std=c++17" ;; esac
        for headers in "$old/include" "$root/include"; do
            $compile -I"$headers" -I"$root/build" "$source" "$root/build/libpavl.a" -o program
            (cd "$old" && quietly "$work/program")
        done
    done
    snippets c cpp
}

# Today's workspace with the release's tests. Its place is fixed, so that Cargo reuses its builds.
test_rust() (
    mixed=$root/build/released
    rm -rf "$mixed" && mkdir -p "$mixed"
    git -C "$root" ls-files --cached --others --exclude-standard | tar -c -C "$root" -T - | tar -x -C "$mixed"
    for part in README.md docs examples tests lab/tests; do
        rm -r "${mixed:?}/$part" && cp -r "$old/$part" "$mixed/$part"
    done
    cd "$mixed"
    export CARGO_TARGET_DIR="$root/target/released" CARGO_PROFILE_TEST_OPT_LEVEL=0
    quietly cargo test --locked --no-fail-fast

    # The lab's program is built already, and its tests need just two of its dependencies.
    rm -r lab/src && sed -i '/^\[dependencies\]/,/^$/ { /^\[\|^csv \|^encoding_rs /!d }' lab/Cargo.toml
    quietly env "CARGO_BIN_EXE_pavl-lab=$root/target/debug/pavl-lab" cargo test --offline -p pavl-lab
)

test_python() {
    quietly python -m pytest --quiet -p no:cacheprovider "$old/bindings/python/tests"
    snippets python
}

test_lua() {
    quietly lua5.4 "$old/bindings/lua/test.lua"
    snippets lua
}

# The playground is a page of the release's own, which no program depends on.
test_js() {
    rm -f ./*.test.js && cp "$old"/bindings/js/test/* . && rm playground.test.js
    quietly node --test ./*.test.js
    snippets js
}

cd "$work"
case $language in
python | js) copy_test_data && "install_$language" ;;
lua) copy_test_data && install_lua lua5.4 ;;
esac
for release; do
    old=$work/$release
    unpack
    "test_$language"
    echo "The $language programs of $release: ok"
done
