// pavl for Lua 5.4, and the worked example of docs/embedding.md.
#include "box.h"

#define SET(push, source, name) (push(L, (source).name), lua_setfield(L, -2, #name))

enum { FIRST_CAPACITY = 8 };

static int new_map(lua_State *L) {
    if (lua_isnoneornil(L, 1)) lua_settop(L, 0), lua_newtable(L);
    luaL_checktype(L, 1, LUA_TTABLE);
    check_names(L, 1, " capacity key max_length policy seed value_size ");
    pavl_config config = pavl_config_default();
    uint32_t max_length = (uint32_t)option(L, 1, "max_length", 32, LONGEST_KEY);
    if (lua_getfield(L, 1, "key") == LUA_TNIL) lua_pushliteral(L, "integer");
    field key = check_type(L, -1, "key", max_length);
    config.key_type = key.type;
    config.key_size = key.size;
    config.capacity = (uint32_t)option(L, 1, "capacity", FIRST_CAPACITY, INT32_MAX);
    if (config.capacity == 0 || key.size == 0)
        luaL_error(L, "pavl: %s must be at least 1.", key.size ? "capacity" : "max_length");
    config.value_size = (uint32_t)option(L, 1, "value_size", 8, LONGEST_KEY);
    config.seed = (uint64_t)option(L, 1, "seed", 0, LUA_MAXINTEGER);
    if (lua_getfield(L, 1, "policy") != LUA_TNIL) config.policy = check_policy(L, lua_gettop(L));
    push_box(L, config, lua_getfield(L, 1, "capacity") == LUA_TNIL);
    lua_pop(L, 1);
    return 1;
}

static int get(lua_State *L) {
    box *self = open_box(L, 2);
    lua_rawgeti(L, 3, find(L, self, 2));
    return 1;
}

static int remove_key(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_handle handle = find(L, self, 2);
    lua_rawgeti(L, 3, handle);
    lua_insert(L, 3);
    remove_entry(L, self, handle);
    lua_pop(L, 1);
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
    while (self->grows && pavl_map_len(self->map) == pavl_map_capacity(self->map))
        grow_box(L, self);
    must(L, pavl_map_insert(self->map, key, blank, &handle, &inserted));
    self->version += inserted;
    lua_pushvalue(L, 3);
    lua_rawseti(L, 4, handle);
    return 0;
}

// `map[number]` is `get`. A string may name a method, so it never stands for a key.
static int index_map(lua_State *L) {
    box *self = open_box(L, 2);
    bool has_strings = self->key.type == PAVL_KEY_BYTES;
    if (lua_type(L, 2) == LUA_TNUMBER && !has_strings) return get(L);
    lua_pushvalue(L, 2);
    if (lua_rawget(L, lua_upvalueindex(1)) == LUA_TNIL && has_strings &&
        lua_type(L, 2) == LUA_TSTRING && find(L, self, 2))
        luaL_error(L, "pavl: Read a string key with map:get(key).");
    return 1;
}

static int assign(lua_State *L) {
    if (lua_type(L, 2) == LUA_TSTRING)
        luaL_error(L, "pavl: Write a string key with map:put(key, value).");
    return put(L);
}

#define NEAREST(name, past, is_before)                                                             \
    static int name##_entry(lua_State *L) {                                                        \
        box *self = open_box(L, 2);                                                                \
        pavl_handle after = seek(L, self, 2, past);                                                \
        return push_entry(L, self, is_before ? before(self, after) : after);                       \
    }
NEAREST(floor, true, true)
NEAREST(ceiling, false, false)
NEAREST(lower, false, true)
NEAREST(higher, true, false)

static int first(lua_State *L) {
    box *self = open_box(L, 1);
    return push_entry(L, self, pavl_map_first(self->map));
}

static int last(lua_State *L) {
    box *self = open_box(L, 1);
    return push_entry(L, self, pavl_map_last(self->map));
}

// The position that a key has or would have, from 1.
static int rank(lua_State *L) {
    box *self = open_box(L, 2);
    const void *key = pavl_map_key(self->map, seek(L, self, 2, false));
    uint32_t earlier = pavl_map_len(self->map);
    if (key) must(L, pavl_map_rank(self->map, key, &earlier));
    lua_pushinteger(L, (lua_Integer)earlier + 1);
    return 1;
}

// As with Lua's own `select`, a negative position counts from the end.
static int select_entry(lua_State *L) {
    box *self = open_box(L, 2);
    lua_Integer position = luaL_checkinteger(L, 2), len = pavl_map_len(self->map);
    lua_Integer earlier = position < 0 ? len + position : position - 1;
    pavl_handle handle = PAVL_NONE;
    if (earlier >= 0 && earlier < len)
        must(L, pavl_map_select(self->map, (uint32_t)earlier, &handle));
    return push_entry(L, self, handle);
}

static int length(lua_State *L) {
    lua_pushinteger(L, pavl_map_len(open_box(L, 1)->map));
    return 1;
}

static int clear(lua_State *L) {
    box *self = open_box(L, 1);
    for (pavl_handle at = pavl_map_first(self->map); at; at = pavl_map_next(self->map, at)) {
        lua_pushnil(L);
        lua_rawseti(L, 2, at);
    }
    self->version++;
    pavl_map_clear(self->map);
    return 0;
}

static int set_policy(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_policy policy = check_policy(L, 2);
    must(L, pavl_map_set_policy(self->map, &policy));
    return 0;
}

static int rebalance(lua_State *L) {
    lua_Integer budget = luaL_checkinteger(L, 2);
    luaL_argcheck(L, budget >= 0, 2, "the budget is negative");
    bool more;
    must(L, pavl_map_rebalance(open_box(L, 2)->map,
                               budget < UINT32_MAX ? (uint32_t)budget : UINT32_MAX, &more));
    lua_pushboolean(L, more);
    return 1;
}

static void push_count(lua_State *L, uint64_t count) { lua_pushinteger(L, (lua_Integer)count); }

static int counters(lua_State *L) {
    pavl_counters counted;
    must(L, pavl_map_counters(open_box(L, 1)->map, &counted));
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
    must(L, pavl_map_shape(open_box(L, 1)->map, &measured));
    lua_newtable(L);
    SET(push_count, measured, len), SET(push_count, measured, height);
    SET(push_count, measured, depth_sum), SET(push_count, measured, violating);
    SET(push_count, measured, max_skew), SET(push_count, measured, sigma_sum);
    SET(push_count, measured, hash), SET(lua_pushnumber, measured, mean_depth);
    SET(lua_pushnumber, measured, violating_fraction), SET(lua_pushnumber, measured, sigma);
    return 1;
}

__attribute__((visibility("default"))) int luaopen_pavl(lua_State *L) {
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
                                       {"remove_range", remove_range},
                                       {"rank", rank},
                                       {"select", select_entry},
                                       {"set_policy", set_policy},
                                       {"rebalance", rebalance},
                                       {"counters", counters},
                                       {"shape", shape},
                                       {"save", save},
                                       {NULL, NULL}};
    static const luaL_Reg operators[] = {
        {"__len", length}, {"__pairs", range}, {"__newindex", assign}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new", new_map}, {"load", load}, {NULL, NULL}};
    luaL_newmetatable(L, MAP);
    luaL_setfuncs(L, operators, 0);
    luaL_newlib(L, methods);
    lua_pushcclosure(L, index_map, 1);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
