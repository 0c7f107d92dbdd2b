# shellcheck shell=sh disable=SC2034 # The variables are for the scripts that read this one.
# Each check of the source package begins with this. It unpacks the archive that $1 names into $pavl,
# outside the checkout, and takes Rust off the PATH.
set -eu
tools/require unzip
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unzip -q "$1" -d "$work"
pavl=$work/pavl
. tests/consumers/without_rust.sh

warnings="-Wall -Wextra -Wpedantic -Werror"
# pavl.c is held to more than the tests are.
strict="-std=c99 $warnings -Wconversion -Wshadow -Wundef -Wcast-align -Wcast-qual -Wstrict-prototypes -Wmissing-prototypes"
includes="-I$pavl/src -I$root/build"

fail() { echo "$1" >&2 && exit 1; }

# Usage: quietly COMMAND...
# Shows the command's output only if it fails.
quietly() { "$@" >"$work/output" 2>&1 || { cat "$work/output" && fail "This has failed: $*"; }; }

# Usage: refused WORDS COMMAND...
refused() {
    words=$1
    shift
    if "$@" >"$work/output" 2>&1; then fail "This is not refused: $*"; fi
    grep -q "$words" "$work/output" || { cat "$work/output" && fail "The refusal lacks '$words'."; }
}

# Usage: exchange_snapshots COMMAND...
# The command runs tests/firmware/handover.c, which continues the native library's map, and the
# native library then continues its.
exchange_snapshots() (
    cd "$work"
    rm -f received.pavl
    "$root/build/tests/firmware/handover"
    mv saved.pavl received.pavl
    "$@" | tr -d '\r' >generated.txt
    mv saved.pavl received.pavl
    "$root/build/tests/firmware/handover" | diff - generated.txt
    grep -q continued generated.txt
)
