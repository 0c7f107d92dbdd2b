#include "box.h"

box *open_box(lua_State *L, int arguments) {
    box *self = luaL_checkudata(L, 1, MAP);
    lua_settop(L, arguments);
    push_own_table(L, 1);
    return self;
}

static bool has_text_keys(const box *self) { return self->key.type == PAVL_KEY_CUSTOM; }

// Each table always has room for every handle, so that storing a value cannot run out of memory
// once the key is in.
box *push_box(lua_State *L, pavl_config config, bool grows) {
    config.flags = PAVL_RANKED;
    config.compare = config.key_type == PAVL_KEY_CUSTOM ? compare_texts : NULL;
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.key_size > LONGEST_KEY) must(L, PAVL_BAD_CONFIG);
    box *self = lua_newuserdata(L, sizeof(box));
    *self = (box){NULL, 0, {config.key_type, config.key_size}, config.value_size, grows};
    lua_createtable(L, (int)config.capacity, 2);
    must(L, pavl_map_init(lua_newuserdata(L, size), size, &config, &self->map));
    lua_rawseti(L, -2, BUFFER);
    lua_createtable(L, has_text_keys(self) ? (int)config.capacity : 0, 0);
    lua_rawseti(L, -2, TEXTS);
    lua_pushvalue(L, -1);
    set_own_table(L, -3);
    luaL_getmetatable(L, MAP);
    lua_setmetatable(L, -3);
    return self;
}

void grow_box(lua_State *L, box *self) {
    pavl_config config;
    must(L, pavl_map_config(self->map, &config));
    uint32_t old = config.capacity;
    config.capacity = old < INT32_MAX / 2 ? 2 * old : INT32_MAX;
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.capacity == old) must(L, PAVL_FULL);
    void *buffer = lua_newuserdata(L, size);
    if (pavl_map_capacity(self->map) != old) {
        lua_pop(L, 1);
        return;
    }
    lua_insert(L, -2);
    for (uint32_t handle = old + 1; handle <= config.capacity; handle++) {
        lua_pushboolean(L, false);
        lua_rawseti(L, -2, (int)handle);
        lua_pushboolean(L, false);
        keep_text(L, self, handle);
    }
    must(L, pavl_map_grow(self->map, buffer, size, config.capacity, &self->map));
    lua_insert(L, -2);
    lua_rawseti(L, -2, BUFFER);
}

void keep_text(lua_State *L, box *self, pavl_handle handle) {
    if (has_text_keys(self)) {
        lua_rawgeti(L, -2, TEXTS);
        lua_insert(L, -2);
        lua_rawseti(L, -2, (int)handle);
    }
    lua_pop(L, 1);
}

int push_entry(lua_State *L, box *self, pavl_handle handle) {
    const void *key = pavl_map_key(self->map, handle);
    if (!key) {
        lua_pushnil(L);
        return 1;
    }
    // The value goes first, since making a string allocates.
    lua_rawgeti(L, -1, (int)handle);
    if (has_text_keys(self)) {
        lua_rawgeti(L, -2, TEXTS);
        lua_rawgeti(L, -1, (int)handle);
        lua_remove(L, -2);
    } else {
        push_field(L, self->key, key);
    }
    lua_insert(L, -2);
    return 2;
}

void release_entry(lua_State *L, box *self, pavl_handle handle) {
    lua_pushnil(L);
    lua_rawseti(L, -2, (int)handle);
    lua_pushnil(L);
    keep_text(L, self, handle);
}

void remove_entry(lua_State *L, box *self, pavl_handle handle) {
    if (pavl_map_remove_at(self->map, handle, NULL) != PAVL_OK) return;
    self->version++;
    release_entry(L, self, handle);
}

pavl_handle find(lua_State *L, box *self, int index) {
    char key[LONGEST_KEY];
    pavl_handle handle = PAVL_NONE;
    if (check_bound(L, index, self->key, key) == 0) pavl_map_find(self->map, key, &handle);
    return handle;
}

pavl_handle seek(lua_State *L, box *self, int index, bool past) {
    char key[LONGEST_KEY];
    pavl_handle handle = PAVL_NONE;
    int side = check_bound(L, index, self->key, key);
    if (side == UNORDERED) must(L, PAVL_NAN_KEY);
    ((side == 0 ? past : side > 0) ? pavl_map_higher : pavl_map_ceiling)(self->map, key, &handle);
    return handle;
}

pavl_handle before(box *self, pavl_handle handle) {
    return handle ? pavl_map_prev(self->map, handle) : pavl_map_last(self->map);
}
