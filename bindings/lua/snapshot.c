// A map as a string of bytes, and back.
#include <string.h>

#include "box.h"

// A snapshot being written or read.
typedef struct {
    char *at;
    size_t left;
} stream;

static char *advance(stream *self, size_t size) {
    if (size > self->left) return NULL;
    self->left -= size;
    return (self->at += size) - size;
}

static bool write_bytes(const void *bytes, size_t size, void *context) {
    char *at = advance(context, size);
    return at && memcpy(at, bytes, size);
}

static bool read_bytes(void *bytes, size_t size, void *context) {
    const char *at = advance(context, size);
    return at && memcpy(bytes, at, size);
}

static field check_value_type(lua_State *L, uint32_t size) {
    field value = check_type(L, 2, "the value type", size);
    if (value.size != size || size > LONGEST_KEY)
        luaL_error(L, "pavl: The map's value_size is %d, unlike that type's.", (int)size);
    return value;
}

// Copies each value into its entry's slot, where a snapshot finds it.
int save(lua_State *L) {
    box *self = open_box(L, 2);
    field value = check_value_type(L, self->value_size);
    size_t size = (size_t)pavl_map_snapshot_bytes(self->map);
    char *start = lua_newuserdatauv(L, size, 0);
    pavl_map *map = self->map;
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        lua_rawgeti(L, 3, at);
        check_field(L, -1, value, pavl_map_value(map, at));
        lua_pop(L, 1);
    }
    stream out = {start, size};
    must(L, pavl_map_save(map, write_bytes, &out));
    lua_pushlstring(L, start, size - out.left);
    return 1;
}

int load(lua_State *L) {
    stream in;
    in.at = (char *)luaL_checklstring(L, 1, &in.left);
    pavl_config config;
    must(L, pavl_snapshot_config(in.at, in.left, &config));
    if (config.flags || config.key_type == PAVL_KEY_CUSTOM) must(L, PAVL_TYPE_MISMATCH);
    if (config.capacity > in.left) must(L, PAVL_SNAPSHOT_TRUNCATED);
    field value = check_value_type(L, config.value_size);
    lua_Integer capacity = luaL_optinteger(L, 3, config.capacity);
    luaL_argcheck(L, capacity > 0 && capacity <= INT32_MAX, 3, "the capacity is out of range");
    config.capacity = (uint32_t)capacity;

    box *self = push_box(L, config, lua_isnoneornil(L, 3));
    pavl_map *map = self->map;
    must(L, pavl_map_load(map, read_bytes, &in));
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        push_field(L, self->key, pavl_map_key(map, at));
        push_field(L, value, pavl_map_value(map, at));
        lua_rawseti(L, -3, at);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    return 1;
}
