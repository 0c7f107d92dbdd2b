// All in which Lua 5.1 to 5.4, LUA_32BITS and LuaJIT differ, as far as this module goes.
#ifndef VERSIONS_H
#define VERSIONS_H

#include <lauxlib.h>
#include <lua.h>
#include <stdbool.h>
#include <stdint.h>

// For a member of a userdata, which on a 32-bit core may be aligned to only 4.
typedef uint64_t __attribute__((aligned(4))) loose_uint64;

#if LUA_VERSION_NUM >= 503

#define MOST_WHOLE LUA_MAXINTEGER
#define LEAST_WHOLE LUA_MININTEGER

static inline bool to_whole(lua_State *L, int index, int64_t *out) {
    int is_whole;
    *out = lua_tointegerx(L, index, &is_whole);
    return is_whole;
}

static inline void push_whole(lua_State *L, int64_t whole) {
    lua_pushinteger(L, (lua_Integer)whole);
}

#else

// Every number is a double, which holds each integer up to 2^53.
#define MOST_WHOLE (INT64_C(1) << 53)
#define LEAST_WHOLE (-MOST_WHOLE)

static inline bool to_whole(lua_State *L, int index, int64_t *out) {
    lua_Number real = lua_tonumber(L, index);
    *out = real >= LEAST_WHOLE && real <= MOST_WHOLE ? (int64_t)real : 0;
    return lua_isnumber(L, index) && (lua_Number)*out == real;
}

static inline void push_whole(lua_State *L, int64_t whole) { lua_pushnumber(L, (lua_Number)whole); }

#endif

#define HOLDS_64_BITS (MOST_WHOLE == INT64_MAX)

#if LUA_VERSION_NUM >= 502

static inline bool is_less(lua_State *L, int a, int b) { return lua_compare(L, a, b, LUA_OPLT); }
static inline const char *push_text(lua_State *L, int index) {
    return luaL_tolstring(L, index, NULL);
}
static inline void push_own_table(lua_State *L, int index) { lua_getuservalue(L, index); }
static inline void set_own_table(lua_State *L, int index) { lua_setuservalue(L, index); }

#else

static inline bool is_less(lua_State *L, int a, int b) { return lua_lessthan(L, a, b); }

static inline const char *push_text(lua_State *L, int index) {
    if (lua_isstring(L, index))
        lua_pushvalue(L, index);
    else
        lua_pushstring(L, luaL_typename(L, index));
    return lua_tostring(L, -1);
}

static inline void push_own_table(lua_State *L, int index) { lua_getfenv(L, index); }
static inline void set_own_table(lua_State *L, int index) { lua_setfenv(L, index); }

#endif

#endif
