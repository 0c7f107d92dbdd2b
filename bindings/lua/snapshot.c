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

void carry_over(lua_State *L, const pavl_map *from, pavl_map *to) {
    char snapshot[PAVL_SNAPSHOT_HEADER_BYTES + sizeof(uint32_t)];
    must(L, pavl_map_save(from, write_bytes, &(stream){snapshot, sizeof snapshot}));
    must(L, pavl_map_load(to, read_bytes, &(stream){snapshot, sizeof snapshot}));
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
    box *self = open_box(L, 2);
    if (self->has_less)
        luaL_error(L, "pavl: A map with less has no snapshot, since one can hold neither a "
                      "function nor keys of any kind.");
    field value = check_value_type(L, self->value_size), key = self->key;
    bool is_recoded = key.type == PAVL_KEY_CUSTOM;
    pavl_config config;
    must(L, pavl_map_config(self->map, &config));
    uint64_t version, size, plain_size, needed, room = 0;
    char *saved = NULL;
    // A finalizer may change the map while room is made, so each further try asks for double.
    do {
        version = self->version;
        if (is_recoded) key = field_for_texts(self->map, self->least_length);
        size = recoded_size(&config, pavl_map_len(self->map), key);
        plain_size = pavl_map_snapshot_bytes(self->map);
        needed = plain_size + (is_recoded ? size : 0);
        if (needed <= room) break;
        room = saved ? 2 * needed : needed;
        lua_settop(L, 2);
        saved = push_room(L, room);
    } while (self->version != version);
    push_own_table(L, 1);

    pavl_map *map = self->map;
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        lua_rawgeti(L, -1, (int)at);
        check_field(L, -1, value, pavl_map_value(map, at));
        lua_pop(L, 1);
    }
    must(L, pavl_map_save(map, write_bytes, &(stream){saved, (size_t)plain_size}));
    char *recoded = is_recoded ? saved + plain_size : saved;
    if (is_recoded) export_texts(saved, &config, key, recoded);
    lua_pushlstring(L, recoded, (size_t)size);
    return 1;
}

// Replaces the last argument with a table of options, if it is a capacity or nothing.
static void check_load_options(lua_State *L, int index) {
    lua_settop(L, index);
    if (lua_istable(L, index)) {
        check_names(L, index, " capacity max_length ");
        return;
    }
    lua_newtable(L);
    lua_insert(L, index);
    lua_setfield(L, index, "capacity");
}

int load(lua_State *L) {
    enum { SNAPSHOT = 1, OPTIONS = 3 };
    stream in;
    const char *snapshot = in.at = (char *)luaL_checklstring(L, SNAPSHOT, &in.left);
    pavl_config saved;
    must(L, pavl_snapshot_config(snapshot, in.left, &saved));
    uint32_t len = snapshot_len(snapshot);
    field key = {saved.key_type, saved.key_size};
    if (recoded_size(&saved, len, key) > in.left) must(L, PAVL_SNAPSHOT_TRUNCATED);
    bool is_recoded = has_texts(snapshot, &saved);
    if (saved.flags || (key.type == PAVL_KEY_CUSTOM && !is_recoded)) must(L, PAVL_TYPE_MISMATCH);
    field value = check_value_type(L, saved.value_size);

    check_load_options(L, OPTIONS);
    bool is_bounded = push_option(L, OPTIONS, "max_length");
    pavl_config config = saved;
    config.capacity = size_option(L, OPTIONS, "capacity", saved.capacity, INT32_MAX);
    uint32_t max_length = size_option(L, OPTIONS, "max_length", USUAL_LENGTH, LONGEST_KEY);
    if (is_recoded) {
        key = is_bounded ? (field){PAVL_KEY_BYTES, max_length} : TEXT;
        config.key_type = key.type;
        config.key_size = key.size;
        in.left = (size_t)recoded_size(&saved, len, key);
        in.at = push_room(L, recoded_size(&saved, len, key));
    }
    box *self = push_box(L, config, !push_option(L, OPTIONS, "capacity"));
    if (is_recoded && is_bounded) {
        resize_texts(L, snapshot, &saved, key, in.at);
    } else if (is_recoded) {
        self->least_length = room_for_texts(&saved);
        // A map gives out its handles in the order of the snapshot that it loads.
        lua_rawgeti(L, -1, KEYS);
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
