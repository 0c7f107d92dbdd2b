#!/bin/sh
# Usage: address.sh PAVL.C
# The manifests take the project's address from PROJECT_URL or the git remote, and invent none.
set -eu
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "$1" >&2 && exit 1; }

git init --quiet "$work"
while read -r remote expected; do
    git -C "$work" config remote.origin.url "$remote"
    address=$(cd "$work" && env -u PROJECT_URL "$root/packaging/address")
    [ "$address" = "$expected" ] || fail "The remote $remote gives the address '$address'."
done <<END
https://name:password@example.org/team/pavl.git https://example.org/team/pavl
git@example.org:team/pavl.git https://example.org/team/pavl
ssh://git@example.org:2222/team/pavl/ https://example.org/team/pavl
file:///srv/pavl.git
../pavl
END
if PROJECT_URL='https://example.org/"' packaging/address 2>/dev/null; then fail "A quote has passed."; fi

manifests() {
    PROJECT_URL=$1 packaging/pack-source "$2" 1.2.3 "$work/pavl.zip" >/dev/null
    unzip -p "$work/pavl.zip" pavl/library.properties pavl/library.json pavl/idf_component.yml
}
[ "$(manifests https://example.org/pavl "$1" | grep -c https://example.org/pavl)" = 3 ] ||
    fail "A manifest lacks the address."
[ "$(manifests '' "$1" | grep -E 'url|homepage|URL')" = url= ] || fail "A manifest has an address."
echo "the project's address: ok"
