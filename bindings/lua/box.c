#include "box.h"

void must(lua_State *L, pavl_status status) {
    if (status != PAVL_OK) luaL_error(L, "pavl: %s", pavl_status_str(status));
}

box *open_box(lua_State *L, int arguments) {
    box *self = luaL_checkudata(L, 1, MAP);
    lua_settop(L, arguments);
    lua_getiuservalue(L, 1, VALUES);
    return self;
}

// The table of values always has room for every handle, so that storing a value cannot run out of
// memory once the key is in.
box *push_box(lua_State *L, pavl_config config, bool grows) {
    config.flags = PAVL_RANKED;
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.key_size > LONGEST_KEY) must(L, PAVL_BAD_CONFIG);
    box *self = lua_newuserdatauv(L, sizeof(box), BUFFER);
    *self = (box){NULL, 0, {config.key_type, config.key_size}, config.value_size, grows};
    must(L, pavl_map_init(lua_newuserdatauv(L, size, 0), size, &config, &self->map));
    lua_setiuservalue(L, -2, BUFFER);
    luaL_setmetatable(L, MAP);
    lua_createtable(L, (int)config.capacity, 0);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, -3, VALUES);
    return self;
}

void grow_box(lua_State *L, box *self) {
    pavl_config config;
    must(L, pavl_map_config(self->map, &config));
    uint32_t old = config.capacity;
    config.capacity = old < INT32_MAX / 2 ? 2 * old : INT32_MAX;
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.capacity == old) must(L, PAVL_FULL);
    void *buffer = lua_newuserdatauv(L, size, 0);
    if (pavl_map_capacity(self->map) != old) {
        lua_pop(L, 1);
        return;
    }
    for (uint32_t handle = old + 1; handle <= config.capacity; handle++) {
        lua_pushboolean(L, false);
        lua_rawseti(L, -3, handle);
    }
    must(L, pavl_map_grow(self->map, buffer, size, config.capacity, &self->map));
    lua_setiuservalue(L, 1, BUFFER);
}

int push_entry(lua_State *L, box *self, pavl_handle handle) {
    const void *key = pavl_map_key(self->map, handle);
    if (!key) return luaL_pushfail(L), 1;
    // The value goes first, since making a string allocates.
    lua_rawgeti(L, -1, handle);
    push_field(L, self->key, key);
    lua_insert(L, -2);
    return 2;
}

void remove_entry(lua_State *L, box *self, pavl_handle handle) {
    if (pavl_map_remove_at(self->map, handle, NULL) != PAVL_OK) return;
    self->version++;
    lua_pushnil(L);
    lua_rawseti(L, -2, handle);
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
