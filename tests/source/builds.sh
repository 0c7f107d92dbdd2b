#!/bin/sh
# Usage: builds.sh ARCHIVE
# Follows the package's guide: a plain compiler, CMake, Meson and LuaRocks.
. tests/source/unpack.sh
tools/require cmake meson ninja luarocks
cd "$pavl"
if grep -rlaF -e "$root" -e "$HOME/" -e /rustlib/ .; then fail "Those files hold a path of this machine."; fi

mkdir -p "$work/meson/subprojects"
cp -r . "$work/meson/subprojects/pavl"
cp "$root/tests/consumers/meson/meson.build" examples/timer_queue/timer_queue.c "$work/meson"
quietly meson setup --fatal-meson-warnings --werror "$work/meson/build" "$work/meson"
quietly meson compile -C "$work/meson/build"
quietly "$work/meson/build/timer_queue"

quietly cmake -S "$root/tests/source/only-cpp" -B "$work/cmake" -DPAVL="$pavl"
quietly cmake --build "$work/cmake"
quietly "$work/cmake/price_ladder"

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
echo "the guide's commands, CMake, Meson and the Lua rock: ok"
