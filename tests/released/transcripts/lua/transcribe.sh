# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
"$checkout/tools/require" lua5.1 lua5.4 luarocks nm
# shellcheck source=/dev/null
. "$checkout/bindings/install.sh"

# The first has no integers.
for version in 5.1 5.4; do
    once "lua$version" quietly install_lua "lua$version"
    module=$built/lua$version/lua$version/lib/lua/$version/pavl.so
    nm -D --defined-only "$module" | sed "s/.* /Lua $version exports /"
    program "calls $version" env LUA_CPATH="$module" "lua$version" "$programs/calls.lua"
done
