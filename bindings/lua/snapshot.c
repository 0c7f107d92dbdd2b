// A map as a string of bytes, and back.
#include <string.h>

#include "box.h"
#include "recode.h"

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

static char *push_room(lua_State *L, uint64_t size) {
    if (size > SIZE_MAX / 2) luaL_error(L, "pavl: The snapshot is too large.");
    return lua_newuserdata(L, (size_t)size);
}

// Copies each value into its entry's slot, where a snapshot finds it.
int save(lua_State *L) {
    enum { VALUES = 3 };
    box *self = open_box(L, 2);
    field value = check_value_type(L, self->value_size), key = self->key;
    bool is_recoded = key.type == PAVL_KEY_CUSTOM;
    pavl_config config;
    must(L, pavl_map_config(self->map, &config));
    uint64_t version, size;
    stream out;
    char *saved, *recoded;
    // A finalizer may change the map while room is made.
    do {
        lua_settop(L, VALUES);
        version = self->version;
        if (is_recoded) key = field_for_texts(self->map);
        size = recoded_size(&config, pavl_map_len(self->map), key);
        out.left = (size_t)pavl_map_snapshot_bytes(self->map);
        out.at = saved = push_room(L, out.left);
        recoded = is_recoded ? push_room(L, size) : saved;
    } while (self->version != version);

    pavl_map *map = self->map;
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        lua_rawgeti(L, VALUES, (int)at);
        check_field(L, -1, value, pavl_map_value(map, at));
        lua_pop(L, 1);
    }
    must(L, pavl_map_save(map, write_bytes, &out));
    if (is_recoded) export_texts(saved, &config, key, recoded);
    lua_pushlstring(L, recoded, (size_t)size);
    return 1;
}

int load(lua_State *L) {
    enum { SNAPSHOT = 1, CAPACITY = 3 };
    stream in;
    const char *snapshot = in.at = (char *)luaL_checklstring(L, SNAPSHOT, &in.left);
    pavl_config saved;
    must(L, pavl_snapshot_config(snapshot, in.left, &saved));
    uint32_t len = snapshot_len(snapshot);
    field key = {saved.key_type, saved.key_size};
    if (recoded_size(&saved, len, key) > in.left) must(L, PAVL_SNAPSHOT_TRUNCATED);
    bool is_recoded = has_texts(snapshot, &saved), grows = lua_isnoneornil(L, CAPACITY);
    if (saved.flags || (key.type == PAVL_KEY_CUSTOM && !is_recoded)) must(L, PAVL_TYPE_MISMATCH);
    field value = check_value_type(L, saved.value_size);
    int64_t capacity = grows ? saved.capacity : check_whole(L, CAPACITY);
    luaL_argcheck(L, capacity > 0 && capacity <= INT32_MAX, CAPACITY,
                  "the capacity is out of range");

    pavl_config config = saved;
    config.capacity = (uint32_t)capacity;
    if (is_recoded) {
        config.key_type = TEXT.type;
        config.key_size = TEXT.size;
        in.left = (size_t)recoded_size(&saved, len, TEXT);
        in.at = push_room(L, in.left);
    }
    box *self = push_box(L, config, grows);
    // A map gives out its handles in the order of the snapshot that it loads.
    if (is_recoded) {
        lua_rawgeti(L, -1, TEXTS);
        import_texts(L, snapshot, &saved, in.at);
        lua_pop(L, 1);
    }
    pavl_map *map = self->map;
    must(L, pavl_map_load(map, read_bytes, &in));
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        // A key that Lua cannot hold is refused now, and not in some later loop.
        push_entry(L, self, at);
        lua_pop(L, 2);
        push_field(L, value, pavl_map_value(map, at));
        lua_rawseti(L, -2, (int)at);
    }
    lua_pop(L, 1);
    return 1;
}
