// The order of a map with the option `less`.
//
// Its keys stay in a Lua table. In the map each is a handle: its own entry's, or PAVL_NONE for the
// key that is sought.
#include <string.h>

#include "box.h"

static void push_key(lua_State *L, const box *self, int values, pavl_handle key) {
    if (key == PAVL_NONE) {
        lua_pushvalue(L, self->sought);
        return;
    }
    lua_rawgeti(L, values, KEYS);
    lua_rawgeti(L, -1, (int)key);
    lua_remove(L, -2);
}

// To Lua every number is true.
typedef enum { NO, YES, NEGATIVE, ZERO, POSITIVE } answer;

static answer to_answer(lua_State *L, int index) {
    if (lua_type(L, index) != LUA_TNUMBER) return lua_toboolean(L, index) ? YES : NO;
    lua_Number number = lua_tonumber(L, index);
    return number < 0 ? NEGATIVE : number == 0 ? ZERO : POSITIVE;
}

// After an error, which stays on top of the stack, it is NO.
static answer ask_less(box *self, pavl_handle a, pavl_handle b) {
    if (self->has_failed) return NO;
    lua_State *L = self->searcher;
    int values = lua_gettop(L);
    lua_rawgeti(L, values, LESS);
    push_key(L, self, values, a);
    push_key(L, self, values, b);
    self->has_failed = lua_pcall(L, 2, 1, 0) != 0;
    if (self->has_failed) return NO;
    answer given = to_answer(L, -1);
    lua_pop(L, 1);
    return given;
}

// After an error all keys are equal, so nothing is inserted.
int32_t compare_by_less(const void *a, const void *b, void *context) {
    box *self = context;
    pavl_handle first, second;
    memcpy(&first, a, sizeof first);
    memcpy(&second, b, sizeof second);
    answer before = ask_less(self, first, second);
    if (before == YES) return -1;
    answer after = ask_less(self, second, first);
    // True both ways is how `<=` tells of a tie. But 0, or two signs, were not meant as true.
    bool are_signs = before > YES && after > YES && before != after;
    self->gave_sign |= are_signs || (before == ZERO && after != NO);
    self->has_failed |= self->gave_sign;
    return self->has_failed ? 0 : before != NO ? -1 : after != NO;
}

int *open_searches(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, "pavl.searches");
    int *count = lua_touserdata(L, -1);
    lua_pop(L, 1);
    if (count) return count;
    *(count = lua_newuserdata(L, sizeof *count)) = 0;
    lua_setfield(L, LUA_REGISTRYINDEX, "pavl.searches");
    return count;
}

void begin_search(lua_State *L, box *self, int sought) {
    if (!self->has_less) return;
    // The other Luas stop far sooner by themselves. LuaJIT would overflow C's stack.
    enum { DEEPEST = 6000 };
    if (*self->searches >= DEEPEST) luaL_error(L, "pavl: C stack overflow in less.");
    ++*self->searches;
    self->searcher = L;
    self->sought = sought;
    self->has_failed = self->gave_sign = false;
}

void end_search(lua_State *L, box *self) {
    if (!self->has_less) return;
    --*self->searches;
    self->searcher = NULL;
    if (self->gave_sign)
        luaL_error(L, "pavl: less must say whether a < b, and every number is true in Lua.");
    if (self->has_failed) lua_error(L);
}

int check_any_key(lua_State *L, int index, void *out) {
    if (lua_isnil(L, index)) luaL_error(L, "pavl: nil cannot be a key.");
    memset(out, 0, sizeof(pavl_handle));
    return lua_rawequal(L, index, index) ? 0 : UNORDERED;
}

// The key stands for the same value as before, so the order holds.
void name_key(box *self, pavl_handle handle) {
    memcpy((void *)pavl_map_key(self->map, handle), &handle, sizeof handle);
}
