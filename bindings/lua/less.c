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

// After an error, which stays on top of the stack, it is false.
static bool calls_less(box *self, pavl_handle a, pavl_handle b) {
    if (self->has_failed) return false;
    lua_State *L = self->searcher;
    int values = lua_gettop(L);
    lua_rawgeti(L, values, LESS);
    push_key(L, self, values, a);
    push_key(L, self, values, b);
    self->has_failed = lua_pcall(L, 2, 1, 0) != 0;
    if (self->has_failed) return false;
    bool is_before = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return is_before;
}

// After an error all keys are equal, so nothing is inserted.
int32_t compare_by_less(const void *a, const void *b, void *context) {
    pavl_handle first, second;
    memcpy(&first, a, sizeof first);
    memcpy(&second, b, sizeof second);
    return calls_less(context, first, second) ? -1 : calls_less(context, second, first);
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
