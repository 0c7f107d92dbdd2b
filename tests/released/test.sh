#!/bin/sh
# Usage: test.sh c|rust|python|lua|js COMMIT...
# Runs what each release tested, with the files that it had stored, against today's code: its tests,
# its examples and the programs of its docs. left-out.tsv lists the lines that are not run.
#
# No file runs twice. It is passed over if it and the files that it uses are the same in an earlier
# release, or in today's tests, which `make test` and the other targets run.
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
    grep "^$release" "$root/tests/released/left-out.tsv" | cut -f 2,3 | while read -r file lines; do
        sed -i "${lines}s/.*//" "$old/$file"
    done
}

quietly() { "$@" >"$work/output" 2>&1 || { cat "$work/output" && exit 1; }; }

snippets() { PAGES=$old PASSED=$work/seen quietly "$root/tools/test-snippets" "$@"; }

# Usage: if_new FILE USED_FILE...
# Prints the first name, unless these files were seen together before. Which other modules a Rust
# crate has makes no difference, nor from which folder a file is included.
if_new() {
    hash=$(cat "$@" | grep -av '^mod [a-z_]*;$\|^#include "' | git hash-object --stdin)
    grep -qx "$hash" "$work/seen" || { echo "$hash" >>"$work/seen" && echo "$1"; }
}

# Each of the functions new_LANGUAGE lists the new test files of the checkout that it runs in.
list_new() { (cd "$1" && "new_$language"); }

# Up to 40385d7 the tests were in ffi-tests/.
c_programs() { find . -regex '\./\(ffi-tests\|tests/c\|tests/cpp\|examples\)/[a-z_]*\.c\(pp\)?' | sort; }

new_c() {
    for file in $(c_programs); do
        headers=$(${CC:-cc} -MM -MG "$file" | grep -o '[^ ]*/[^ ]*\.h\b' || true)
        # shellcheck disable=SC2086 # The names are meant to split.
        if_new "$file" $headers tests/golden-*.pavl
    done
}

# Usage: run_c FILE HEADERS
run_c() (
    cd "$old"
    case $1 in *.c) compile="${CC:-cc} -std=c99" ;; *) compile="${CXX:-c++} -std=c++17" ;; esac
    $compile -I"$2" -I"$root/build" "$1" "$root/build/libpavl.a" -o "$work/program"
    quietly "$work/program"
)

# Usage: link_two_releases FILE
link_two_releases() {
    set -- -std=c++17 -O0 -c "$root/tests/released/$1"
    [ -z "$(find "$old" -name any_type.cpp)" ] || set -- "$@" -DHAS_ANY_TYPE
    ${CXX:-c++} "$@" -I"$old/include" -DFUNCTION=with_a_release -o old.o
    ${CXX:-c++} "$@" -I"$root/include" -DFUNCTION=with_today -DHAS_MAIN -o new.o
    ${CXX:-c++} old.o new.o "$root/build/libpavl.a" -o old-first && ./old-first || exit 1
    ${CXX:-c++} new.o old.o "$root/build/libpavl.a" -o new-first && ./new-first || exit 1
}

# Each program is compiled with the release's headers, and then with today's.
test_c() {
    for file in $(cd "$old" && c_programs); do run_c "$file" "$old/include"; done
    for file in $new; do run_c "$file" "$root/include"; done
    link_two_releases two_releases.cpp
    [ ! -f "$old/include/pavl/row_index.hpp" ] || link_two_releases shared_containers.cpp
    snippets c cpp
}

rust_modules() { find tests/*/ lab/tests/*/ -maxdepth 1 -name '*.rs' ! -name main.rs | sort; }

# The files of the sibling modules that these modules use.
used_by() {
    for user; do
        sed -n '/^use crate::.*{$/,/;/p; /crate::/p' "$user" | grep -o '[a-z_]*' | sort -u | while read -r name; do
            [ ! -f "${user%/*}/$name.rs" ] || echo "${user%/*}/$name.rs"
        done
    done
}

new_rust() {
    for file in examples/*.rs; do if_new "$file"; done
    for file in $(rust_modules); do
        # shellcheck disable=SC2046 # The names are meant to split.
        if_new "$file" $(used_by "$file") "${file%/*}/main.rs" "${file%/*}"/../*.[ct]sv tests/golden-*.pavl
    done
}

# Today's workspace with the release's tests. Its place is fixed, so that Cargo reuses its builds.
test_rust() (
    mixed=$root/build/released
    rm -rf "$mixed" && mkdir -p "$mixed"
    git -C "$root" ls-files --cached --others --exclude-standard | tar -c -C "$root" -T - | tar -x -C "$mixed"
    cd "$mixed"
    # The crate's doctests name today's pages, and a release may lack some.
    truncate -s 0 docs/*.md
    rm -r examples tests lab/tests
    tar -c -C "$old" README.md docs examples tests lab/tests | tar -x

    kept=$new
    # shellcheck disable=SC2086 # The names are meant to split.
    until more=$({ echo "$kept" && used_by $kept; } | sort -u) && [ "$more" = "$kept" ]; do kept=$more; done
    for file in $({ ls examples/*.rs && rust_modules; } | grep -vxF "$kept"); do
        rm "$file"
        [ "${file%/*}" = examples ] || sed -i "/^mod $(basename "$file" .rs);/d" "${file%/*}/main.rs"
    done

    # Some tests walk long chains, which takes minutes with no optimisation.
    export CARGO_TARGET_DIR="$root/target/released" CARGO_PROFILE_TEST_OPT_LEVEL=1
    quietly cargo test --locked --no-fail-fast --test '*' --examples
    quietly cargo test --locked --doc Manual
    grep -q 'ok\. [1-9]' "$work/output" || { echo "No page of $release was tested." >&2 && exit 1; }

    # The lab's program is built already, and its tests need just two of its dependencies.
    rm -r lab/src && sed -i '/^\[dependencies\]/,/^$/ { /^\[\|^csv \|^encoding_rs /!d }' lab/Cargo.toml
    quietly env "CARGO_BIN_EXE_pavl-lab=$root/target/debug/pavl-lab" cargo test --offline -p pavl-lab
)

new_python() {
    for file in bindings/python/tests/test_*.py; do
        # shellcheck disable=SC2046 # The names are meant to split.
        if_new "$file" $(find "${file%/*}" -maxdepth 1 -type f ! -name 'test_*' | sort)
    done
}

test_python() {
    set --
    for file in $new; do set -- "$@" "$old/$file"; done
    [ $# = 0 ] || quietly python -m pytest --quiet -p no:cacheprovider "$@"
    snippets python
}

new_lua() { if_new bindings/lua/test.lua; }

test_lua() {
    [ -z "$new" ] || quietly lua5.4 "$old/$new"
    snippets lua
}

# The playground is a page of the release's own, which no program depends on.
new_js() {
    cd bindings/js/test
    for file in *.test.js; do
        [ "$file" != playground.test.js ] || continue
        # shellcheck disable=SC2046 # The names are meant to split.
        if_new "$file" $(for other in *; do ! grep -qF "$other" "$file" || echo "$other"; done)
    done
}

test_js() {
    cp "$old"/bindings/js/test/* .
    # shellcheck disable=SC2086 # The names are meant to split.
    [ -z "$new" ] || quietly node --test $new
    snippets js
}

cd "$work"
case $language in
python | js) copy_test_data && "install_$language" ;;
lua) copy_test_data && install_lua lua5.4 ;;
esac
: >seen
list_new "$root" >/dev/null
for release; do
    old=$work/$release
    unpack
    new=$(list_new "$old")
    "test_$language"
    echo "The $language programs of $release, with $(echo "$new" | grep -c .) files not seen before: ok"
done
