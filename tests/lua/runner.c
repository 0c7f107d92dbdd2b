// Runs main.lua, with pavl linked in, on a fixed heap whose blocks align to only 4.
#include <lauxlib.h>
#include <lualib.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int luaopen_pavl(lua_State *L);

static size_t used, limit = HEAP_BYTES;
// How many more blocks are given, or -1 for any number.
static long allowance = -1;

// Every other block is moved off the 8 bytes that malloc aligns to.
static void *allocate(void *context, void *old, size_t old_size, size_t size) {
    static size_t offset;
    char *block = NULL;
    (void)context;
    if (!old) old_size = 0;
    if (size > old_size) {
        if (allowance == 0 || used - old_size + size > limit) return NULL;
        if (allowance > 0) allowance--;
    }
    if (size > 0) {
        block = malloc(size + (offset ^= 4));
        if (!block) return NULL;
        block += offset;
        if (old) memcpy(block, old, size < old_size ? size : old_size);
    }
    free((void *)((uintptr_t)old & ~(uintptr_t)7));
    used += size - old_size;
    return block;
}

// As `pcall`, but the heap is full after as many blocks as a first argument says.
static int with_blocks(lua_State *L) {
    allowance = (long)luaL_checkinteger(L, 1);
    int status = lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, 0);
    allowance = -1;
    lua_pushboolean(L, status == 0);
    lua_replace(L, 1);
    return lua_gettop(L);
}

// Leaves the heap this many free bytes, or with no argument all that it has.
static int leave_bytes(lua_State *L) {
    limit = lua_gettop(L) > 0 ? used + (size_t)luaL_checkinteger(L, 1) : HEAP_BYTES;
    return 0;
}

int main(void) {
    lua_State *L = lua_newstate(allocate, NULL);
    luaL_openlibs(L);
    lua_register(L, "with_blocks", with_blocks);
    lua_register(L, "leave_bytes", leave_bytes);
    lua_getglobal(L, "package");
    lua_getfield(L, -1, "preload");
    lua_pushcfunction(L, luaopen_pavl);
    lua_setfield(L, -2, "pavl");
    int failed = luaL_dofile(L, "main.lua");
    if (failed) puts(lua_tostring(L, -1));
    lua_close(L);
    return failed || used != 0;
}
