// The guide's firmware. It prints the RAM that pavl takes; built WITHOUT_PAVL, it is the baseline
// for the flash.
#include <lauxlib.h>
#include <lualib.h>

int luaopen_pavl(lua_State *L);

static const char script[] =
    "local function bytes() collectgarbage() return collectgarbage('count') * 1024 // 1 | 0 end\n"
    "local function cost(make) local before = bytes() local _ = make() return bytes() - before "
    "end\n"
    "local function map(options) return cost(function() return pavl.new(options) end) end\n"
    "map()\n"
    "print('An empty map that grows', map())\n"
    "for _, size in ipairs({ 4, 8 }) do\n"
    "   local key = 'i' .. 8 * size\n"
    "   local small = map({ key = key, value_size = size, capacity = 1000 })\n"
    "   local large = map({ key = key, value_size = size, capacity = 2000 })\n"
    "   print('An entry of ' .. key, (large - small + 500) // 1000)\n"
    "end\n"
    "local words = pavl.new({ key = 'string' })\n"
    "print('A loop', cost(function() return words:range() end))\n"
    "for i = 1, 100 do words:put('key ' .. i, i) end\n"
    "for key in pavl.load(words:save('integer'), 'integer'):range() do words:remove(key) end\n"
    "assert(#words == 0)\n";

static int bytes_in_use(lua_State *L) {
    lua_gc(L, LUA_GCCOLLECT);
    return 1024 * lua_gc(L, LUA_GCCOUNT) + lua_gc(L, LUA_GCCOUNTB);
}

// Calls the function on top, and prints how much of C's stack that took.
static int run_on_painted_stack(lua_State *L) {
    enum { PAINTED = 16 * 1024, PAINT = 0xa5 };
    volatile unsigned char *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int depth = 1; depth <= PAINTED; depth++) top[-depth] = PAINT;
    int status = lua_pcall(L, 0, 0, 0), depth = PAINTED;
    while (top[-depth] == PAINT) depth--;
    printf("C's stack, with Lua's own\t%d\n", depth);
    return status;
}

int main(void) {
    lua_State *L = luaL_newstate();
    luaL_requiref(L, LUA_GNAME, luaopen_base, 1);
    lua_pop(L, 1);
    int before = bytes_in_use(L);
#ifndef WITHOUT_PAVL
    luaL_requiref(L, "pavl", luaopen_pavl, 1);
    lua_pop(L, 1);
#endif
    printf("The module\t%d\n", bytes_in_use(L) - before);
    int failed = luaL_loadstring(L, script) || run_on_painted_stack(L);
    if (failed) puts(lua_tostring(L, -1));
    return failed;
}
