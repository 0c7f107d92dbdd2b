#!/bin/sh
# Usage: builds.sh ARCHIVE
# Follows the package's guide: a plain compiler, CMake and LuaRocks.
. tests/source/unpack.sh
tools/require cmake luarocks
cd "$pavl"
if grep -rlaF -e "$root" -e "$HOME/" -e /rustlib/ .; then fail "Those files hold a path of this machine."; fi

# shellcheck disable=SC2016 # The backquotes are Markdown's.
sed -n '/^```sh/,/^```$/p' README.md | grep -v '^```' >"$work/guide.sh"
quietly sh -eu "$work/guide.sh"

cd "$work"
# shellcheck source=bindings/install.sh
. "$root/bindings/install.sh"
copy_test_data
version=$(luarocks config lua_version)
export LUA_CPATH="$pavl/rocks/lib/lua/$version/?.so"
quietly "lua$version" "$root/bindings/lua/test.lua"
echo "the guide's commands and the Lua rock: ok"
