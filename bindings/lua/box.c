#include "box.h"

box *check_box(lua_State *L, int index) {
    box *self = luaL_checkudata(L, index, MAP);
    if (self->searcher) luaL_error(L, "pavl: A map cannot be used while its less is running.");
    return self;
}

box *open_box(lua_State *L, int arguments) {
    box *self = check_box(L, 1);
    lua_settop(L, arguments);
    push_own_table(L, 1);
    return self;
}

static bool keeps_keys(const box *self) { return self->key.type == PAVL_KEY_CUSTOM; }

// Pushes a table of values, and makes a map in it. Each table always has room for every handle, so
// that storing a value cannot run out of memory once the key is in.
static pavl_map *push_storage(lua_State *L, box *self, pavl_config config) {
    config.flags = PAVL_RANKED;
    config.compare = self->has_less ? compare_by_less : keeps_keys(self) ? compare_texts : NULL;
    config.context = self->has_less ? self : NULL;
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.key_size > LONGEST_KEY) must(L, PAVL_BAD_CONFIG);
    pavl_map *map;
    lua_createtable(L, (int)config.capacity, 3);
    must(L, pavl_map_init(lua_newuserdata(L, size), size, &config, &map));
    lua_rawseti(L, -2, BUFFER);
    lua_createtable(L, keeps_keys(self) ? (int)config.capacity : 0, 0);
    lua_rawseti(L, -2, KEYS);
    return map;
}

box *push_box(lua_State *L, pavl_config config, bool grows) {
    box *self = lua_newuserdata(L, sizeof(box));
    *self = (box){.key = {config.key_type, config.key_size},
                  .value_size = config.value_size,
                  .least_length = USUAL_LENGTH,
                  .grows = grows,
                  .has_less = config.compare == compare_by_less,
                  .searches = open_searches(L)};
    self->map = push_storage(L, self, config);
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
    push_own_table(L, 1);
    lua_replace(L, -3);
    if (pavl_map_capacity(self->map) != old) {
        lua_pop(L, 1);
        return;
    }
    lua_insert(L, -2);
    for (uint32_t handle = old + 1; handle <= config.capacity; handle++) {
        lua_pushboolean(L, false);
        lua_rawseti(L, -2, (int)handle);
        lua_pushboolean(L, false);
        keep_key(L, self, handle);
    }
    must(L, pavl_map_grow(self->map, buffer, size, config.capacity, &self->map));
    lua_insert(L, -2);
    lua_rawseti(L, -2, BUFFER);
}

static int make_small(lua_State *L) {
    box *self = lua_touserdata(L, 1);
    pavl_config config;
    must(L, pavl_map_config(self->map, &config));
    config.capacity = FIRST_CAPACITY;
    pavl_map *small = push_storage(L, self, config);
    push_own_table(L, 1);
    lua_rawgeti(L, -1, LESS);
    lua_rawseti(L, -3, LESS);
    lua_pop(L, 1);
    // A finalizer may have put a key in.
    if (pavl_map_len(self->map) > 0) return 0;
    carry_over(L, self->map, small);
    self->map = small;
    set_own_table(L, 1);
    return 0;
}

// Under Lua 5.1 it takes memory to push a C function, so that is done while there is some.
#define MAKE_SMALL "pavl.make_small"

void prepare_boxes(lua_State *L) {
    open_searches(L);
    lua_pushcfunction(L, make_small);
    lua_setfield(L, LUA_REGISTRYINDEX, MAKE_SMALL);
}

void shrink_box(lua_State *L, box *self) {
    enum { WORTH_KEEPING = 8 * FIRST_CAPACITY };
    if (!self->grows || pavl_map_capacity(self->map) <= WORTH_KEEPING) return;
    if (pavl_map_len(self->map) > 0) return;
    lua_getfield(L, LUA_REGISTRYINDEX, MAKE_SMALL);
    lua_pushvalue(L, 1);
    // With no memory for a small map, the large one will do.
    int status = lua_pcall(L, 1, 0, 0);
    if (status != 0 && status != LUA_ERRMEM) lua_error(L);
}

void keep_key(lua_State *L, box *self, pavl_handle handle) {
    if (keeps_keys(self)) {
        lua_rawgeti(L, -2, KEYS);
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
    if (keeps_keys(self)) {
        lua_rawgeti(L, -2, KEYS);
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
    keep_key(L, self, handle);
}

void remove_entry(lua_State *L, box *self, pavl_handle handle) {
    if (pavl_map_remove_at(self->map, handle, NULL) != PAVL_OK) return;
    self->version++;
    release_entry(L, self, handle);
}

static int check_sought(lua_State *L, box *self, int index, void *out) {
    return self->has_less ? check_any_key(L, index, out) : check_bound(L, index, self->key, out);
}

pavl_handle find(lua_State *L, box *self, int index) {
    char key[self->key.size];
    pavl_handle handle = PAVL_NONE;
    if (check_sought(L, self, index, key) != 0) return PAVL_NONE;
    begin_search(L, self, index);
    pavl_map_find(self->map, key, &handle);
    end_search(L, self);
    return handle;
}

pavl_handle seek(lua_State *L, box *self, int index, bool past) {
    char key[self->key.size];
    pavl_handle handle = PAVL_NONE;
    int side = check_sought(L, self, index, key);
    if (side == UNORDERED) must(L, PAVL_NAN_KEY);
    begin_search(L, self, index);
    ((side == 0 ? past : side > 0) ? pavl_map_higher : pavl_map_ceiling)(self->map, key, &handle);
    end_search(L, self);
    return handle;
}

pavl_handle before(box *self, pavl_handle handle) {
    return handle ? pavl_map_prev(self->map, handle) : pavl_map_last(self->map);
}
