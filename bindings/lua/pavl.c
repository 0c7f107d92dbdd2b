// pavl for Lua 5.4, and the worked example of docs/embedding.md.
//
// The whole map lies in a userdata, so there is nothing to free. Values stay in a Lua table beside
// it, indexed by handle, where the collector sees them. No callback raises, so no longjmp crosses
// the library.
#include <string.h>

#include "convert.h"

#define MAP "pavl.map"
#define SET(push, source, name) (push(L, (source).name), lua_setfield(L, -2, #name))

typedef struct {
    // Goes up whenever a key comes or goes, which ends every iteration.
    lua_Integer version;
    field key;
    uint32_t value_size;
    uint64_t buffer[];
} box;

// A snapshot being written or read.
typedef struct {
    char *at;
    size_t left;
} stream;

static pavl_map *map_of(box *self) { return (pavl_map *)self->buffer; }

static void must(lua_State *L, pavl_status status) {
    if (status != PAVL_OK) luaL_error(L, "pavl: %s", pavl_status_str(status));
}

// Checks argument 1, and leaves its table of values just above the first `arguments`.
static box *open_box(lua_State *L, int arguments) {
    box *self = luaL_checkudata(L, 1, MAP);
    lua_settop(L, arguments);
    lua_getiuservalue(L, 1, 1);
    return self;
}

// Pushes a map and then its table of values. That has its full size from the start, so that storing
// a value cannot run out of memory once the key is in.
static box *push_box(lua_State *L, pavl_config config) {
    size_t size = pavl_map_bytes(&config);
    if (size == 0 || config.key_size > LONGEST_KEY) must(L, PAVL_BAD_CONFIG);
    box *self = lua_newuserdatauv(L, sizeof(box) + size, 1);
    pavl_map *map;
    must(L, pavl_map_init(self->buffer, size, &config, &map));
    self->version = 0;
    self->key = (field){config.key_type, config.key_size};
    self->value_size = config.value_size;
    luaL_setmetatable(L, MAP);
    lua_createtable(L, (int)config.capacity, 0);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, -3, 1);
    return self;
}

// Pushes an entry's key and value, or nil. The table of values is on top.
static int push_entry(lua_State *L, box *self, pavl_handle handle) {
    const void *key = pavl_map_key(map_of(self), handle);
    if (!key) return luaL_pushfail(L), 1;
    // The value goes first: making a string may run a finalizer, which may change the map.
    lua_rawgeti(L, -1, handle);
    push_field(L, self->key, key);
    lua_insert(L, -2);
    return 2;
}

static int new_map(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    check_names(L, 1, " capacity key max_length policy seed value_size ");
    pavl_config config = pavl_config_default();
    lua_getfield(L, 1, "key");
    field key = check_type(L, -1, "integer", (uint32_t)option(L, 1, "max_length", 32, LONGEST_KEY));
    config.key_type = key.type;
    config.key_size = key.size;
    config.capacity = (uint32_t)option(L, 1, "capacity", 0, INT32_MAX);
    luaL_argcheck(L, config.capacity > 0, 1, "a capacity of at least 1 is required");
    config.value_size = (uint32_t)option(L, 1, "value_size", 8, LONGEST_KEY);
    config.seed = (uint64_t)option(L, 1, "seed", 0, LUA_MAXINTEGER);
    if (lua_getfield(L, 1, "policy") != LUA_TNIL) config.policy = check_policy(L, lua_gettop(L));
    push_box(L, config);
    lua_pop(L, 1);
    return 1;
}

static pavl_handle search(lua_State *L, box *self, int argument,
                          pavl_status (*function)(const pavl_map *, const void *, pavl_handle *)) {
    char key[LONGEST_KEY];
    pavl_handle handle = PAVL_NONE;
    check_field(L, argument, self->key, key);
    pavl_status status = function(map_of(self), key, &handle);
    if (status != PAVL_NOT_FOUND) must(L, status);
    return handle;
}

static int get(lua_State *L) {
    box *self = open_box(L, 2);
    lua_rawgeti(L, 3, search(L, self, 2, pavl_map_find));
    return 1;
}

static int remove_key(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_handle handle = search(L, self, 2, pavl_map_find);
    lua_rawgeti(L, 3, handle);
    if (pavl_map_remove_at(map_of(self), handle, NULL) == PAVL_OK) {
        self->version++;
        lua_pushnil(L);
        lua_rawseti(L, 3, handle);
    }
    return 1;
}

static int put(lua_State *L) {
    static const char blank[LONGEST_KEY];
    luaL_checkany(L, 3);
    if (lua_isnil(L, 3)) return remove_key(L), 0;
    box *self = open_box(L, 3);
    char key[LONGEST_KEY];
    pavl_handle handle;
    bool inserted;
    check_field(L, 2, self->key, key);
    must(L, pavl_map_insert(map_of(self), key, blank, &handle, &inserted));
    self->version += inserted;
    lua_pushvalue(L, 3);
    lua_rawseti(L, 4, handle);
    return 0;
}

#define NEAREST(name)                                                                              \
    static int name##_entry(lua_State *L) {                                                        \
        box *self = open_box(L, 2);                                                                \
        return push_entry(L, self, search(L, self, 2, pavl_map_##name));                           \
    }
NEAREST(floor)
NEAREST(ceiling)
NEAREST(lower)
NEAREST(higher)

static int first(lua_State *L) {
    box *self = open_box(L, 1);
    return push_entry(L, self, pavl_map_first(map_of(self)));
}

static int last(lua_State *L) {
    box *self = open_box(L, 1);
    return push_entry(L, self, pavl_map_last(map_of(self)));
}

enum { OWNER = 1, VERSION, NEXT, FINAL, REVERSE };

static int step(lua_State *L) {
    box *self = luaL_checkudata(L, lua_upvalueindex(OWNER), MAP);
    if (lua_tointeger(L, lua_upvalueindex(VERSION)) != self->version)
        return luaL_error(L, "pavl: The map has changed during iteration.");
    pavl_handle handle = (pavl_handle)lua_tointeger(L, lua_upvalueindex(NEXT));
    pavl_handle next =
        (lua_toboolean(L, lua_upvalueindex(REVERSE)) ? pavl_map_prev : pavl_map_next)(map_of(self),
                                                                                      handle);
    lua_pushinteger(L, handle == lua_tointeger(L, lua_upvalueindex(FINAL)) ? PAVL_NONE : next);
    lua_replace(L, lua_upvalueindex(NEXT));
    lua_getiuservalue(L, lua_upvalueindex(OWNER), 1);
    return push_entry(L, self, handle);
}

// From `low` to `high` inclusive, as a numeric `for` goes; nil leaves an end open.
static int range(lua_State *L) {
    box *self = open_box(L, 4);
    pavl_map *map = map_of(self);
    pavl_handle begin =
        lua_isnil(L, 2) ? pavl_map_first(map) : search(L, self, 2, pavl_map_ceiling);
    pavl_handle end = lua_isnil(L, 3) ? pavl_map_last(map) : search(L, self, 3, pavl_map_floor);
    // The range is empty if nothing lies from its first entry up to the one after its last.
    pavl_handle from = PAVL_NONE, to = PAVL_NONE;
    if (begin && end)
        pavl_map_range(map, pavl_map_key(map, begin), pavl_map_key(map, pavl_map_next(map, end)),
                       &from, &to);
    bool reverse = lua_toboolean(L, 4);
    lua_pushvalue(L, 1);
    lua_pushinteger(L, self->version);
    lua_pushinteger(L, from == to ? PAVL_NONE : reverse ? end : begin);
    lua_pushinteger(L, reverse ? begin : end);
    lua_pushboolean(L, reverse);
    lua_pushcclosure(L, step, REVERSE);
    return 1;
}

static int length(lua_State *L) {
    lua_pushinteger(L, pavl_map_len(map_of(open_box(L, 1))));
    return 1;
}

static int clear(lua_State *L) {
    box *self = open_box(L, 1);
    for (pavl_handle at = pavl_map_first(map_of(self)); at; at = pavl_map_next(map_of(self), at)) {
        lua_pushnil(L);
        lua_rawseti(L, 2, at);
    }
    self->version++;
    pavl_map_clear(map_of(self));
    return 0;
}

static int set_policy(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_policy policy = check_policy(L, 2);
    must(L, pavl_map_set_policy(map_of(self), &policy));
    return 0;
}

static int rebalance(lua_State *L) {
    lua_Integer budget = luaL_checkinteger(L, 2);
    luaL_argcheck(L, budget >= 0, 2, "the budget is negative");
    bool more;
    must(L, pavl_map_rebalance(map_of(open_box(L, 2)),
                               budget < UINT32_MAX ? (uint32_t)budget : UINT32_MAX, &more));
    lua_pushboolean(L, more);
    return 1;
}

static void push_count(lua_State *L, uint64_t count) { lua_pushinteger(L, (lua_Integer)count); }

static int counters(lua_State *L) {
    pavl_counters counted;
    must(L, pavl_map_counters(map_of(open_box(L, 1)), &counted));
    lua_newtable(L);
    SET(push_count, counted, inserts), SET(push_count, counted, removals);
    SET(push_count, counted, imbalances), SET(push_count, counted, repairs);
    SET(push_count, counted, rotations), SET(push_count, counted, refusals);
    SET(push_count, counted, single_rotations), SET(push_count, counted, double_rotations);
    SET(push_count, counted, peak_len), SET(push_count, counted, height);
    return 1;
}

static int shape(lua_State *L) {
    pavl_shape measured;
    must(L, pavl_map_shape(map_of(open_box(L, 1)), &measured));
    lua_newtable(L);
    SET(push_count, measured, len), SET(push_count, measured, height);
    SET(push_count, measured, depth_sum), SET(push_count, measured, violating);
    SET(push_count, measured, max_skew), SET(push_count, measured, sigma_sum);
    SET(push_count, measured, hash), SET(lua_pushnumber, measured, mean_depth);
    SET(lua_pushnumber, measured, violating_fraction), SET(lua_pushnumber, measured, sigma);
    return 1;
}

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
    field value = check_type(L, 2, NULL, size);
    if (value.size != size || size > LONGEST_KEY)
        luaL_error(L, "pavl: The map's value_size is %d, unlike that type's.", (int)size);
    return value;
}

// Copies each value into its entry's slot, where a snapshot finds it.
static int save(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_map *map = map_of(self);
    field value = check_value_type(L, self->value_size);
    size_t size = (size_t)pavl_map_snapshot_bytes(map);
    char *start = lua_newuserdatauv(L, size, 0);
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

static int load(lua_State *L) {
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

    box *self = push_box(L, config);
    pavl_map *map = map_of(self);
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

int luaopen_pavl(lua_State *L) {
    static const luaL_Reg methods[] = {{"get", get},
                                       {"put", put},
                                       {"remove", remove_key},
                                       {"clear", clear},
                                       {"first", first},
                                       {"last", last},
                                       {"floor", floor_entry},
                                       {"ceiling", ceiling_entry},
                                       {"lower", lower_entry},
                                       {"higher", higher_entry},
                                       {"range", range},
                                       {"set_policy", set_policy},
                                       {"rebalance", rebalance},
                                       {"counters", counters},
                                       {"shape", shape},
                                       {"save", save},
                                       {NULL, NULL}};
    static const luaL_Reg operators[] = {{"__len", length}, {"__pairs", range}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new", new_map}, {"load", load}, {NULL, NULL}};
    luaL_newmetatable(L, MAP);
    luaL_setfuncs(L, operators, 0);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
