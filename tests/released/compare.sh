#!/bin/sh
# Usage: compare.sh c|cpp|rust|python|js|lua|lab OLD [NEW]
# Holds the commit NEW, or else the working tree, against the commit OLD. The same programs run on
# both, and differences.awk compares what they print. Builds of commits are kept in build/commits.
set -eu
[ $# = 2 ] || [ $# = 3 ] || { sed -n 's/^# Usage/Usage/p' "$0" >&2 && exit 2; }
tools/require git
language=$1 checkout=$PWD here=$PWD/tests/released out=$PWD/build/transcripts
programs=$here/transcripts/$language
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out" build/commits
export LC_ALL=C

resolve() {
    git rev-parse --quiet --verify --short=7 "$1^{commit}" ||
        { echo "This check needs the history back to the commit $1." >&2 && exit 1; }
}

unpack() { git -C "$checkout" archive "$1" | tar -xm; }

quietly() { "$@" >"$work/output" 2>&1 || { cat "$work/output" >&2 && exit 1; }; }

# Usage: once NAME COMMAND...
# Runs a build in the directory $built/NAME, unless a commit has that already.
once() {
    [ ! -f "$built/$1/ready" ] || return 0
    rm -rf "${built:?}/$1" && mkdir -p "$built/$1"
    (
        cd "$built/$1" && shift
        "$@" >&2
        : >ready
    )
}

# Usage: program NAME COMMAND...
# A program that fails is a difference, and does not hide those of the others.
program() {
    name=$1 && shift
    if "$@"; then echo "program $name: ends well"; else printf '\nprogram %s: FAILS\n' "$name"; fi
}

# Usage: transcribe [COMMIT]
# The language's script builds the tree $root, keeps what it installs in $built, and prints lines.
# shellcheck disable=SC2034 # The script reads the variables.
transcribe() (
    commit=${1-} root=$checkout built=$work/built
    if [ -n "$commit" ]; then
        built=$checkout/build/commits/$commit root=$checkout/build/commits/$commit/tree
        once tree unpack "$commit"
    fi
    cd "$(mktemp -d "$work/XXXXXX")"
    # shellcheck source=/dev/null
    . "$programs/transcribe.sh"
)

old=$(resolve "$2") new=
[ $# = 2 ] || new=$(resolve "$3")
before=$out/$language.old after=$out/$language.new
transcribe "$old" >"$before"
transcribe "$new" >"$after"
awk -v language="$language" -v old="$old" -v new="$new" -f "$here/differences.awk" \
    "$here/differences.tsv" "$before" "$after"
