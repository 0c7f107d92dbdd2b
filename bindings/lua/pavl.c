// pavl for Lua, and the worked example of docs/embedding.md.
#include "box.h"

#define SET(push, source, name) (push(L, (source).name), lua_setfield(L, -2, #name))

// The type of the keys, from the options in argument 1.
static field check_key_options(lua_State *L, bool has_less) {
    if (has_less) {
        if (push_option(L, 1, "key") || push_option(L, 1, "max_length"))
            luaL_error(L, "pavl: With less a key is any value, so omit key and max_length.");
        return (field){PAVL_KEY_CUSTOM, sizeof(pavl_handle)};
    }
    uint32_t max_length = (uint32_t)option(L, 1, "max_length", USUAL_LENGTH, LONGEST_KEY);
    if (!push_option(L, 1, "key")) lua_pushliteral(L, "integer");
    field key = check_type(L, -1, "key", max_length);
    if (key.size == 0) luaL_error(L, "pavl: max_length must be at least 1.");
    return key.type == PAVL_KEY_BYTES && !push_option(L, 1, "max_length") ? TEXT : key;
}

static int new_map(lua_State *L) {
    enum { GIVEN_LESS = 2 };
    if (lua_isnoneornil(L, 1)) lua_settop(L, 0), lua_newtable(L);
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    check_names(L, 1, " capacity key less max_length policy seed value_size ");
    bool has_less = push_option(L, 1, "less");
    if (has_less && !lua_isfunction(L, GIVEN_LESS)) luaL_error(L, "pavl: less must be a function.");
    pavl_config config = pavl_config_default();
    field key = check_key_options(L, has_less);
    config.compare = has_less ? compare_by_less : NULL;
    config.key_type = key.type;
    config.key_size = key.size;
    config.capacity = size_option(L, 1, "capacity", FIRST_CAPACITY, INT32_MAX);
    config.value_size = (uint32_t)option(L, 1, "value_size", 8, LONGEST_KEY);
    config.seed = (uint64_t)option(L, 1, "seed", 0, MOST_WHOLE);
    if (push_option(L, 1, "policy")) config.policy = check_policy(L, lua_gettop(L));
    push_box(L, config, !push_option(L, 1, "capacity"));
    lua_pushvalue(L, GIVEN_LESS);
    lua_rawseti(L, -2, LESS);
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

static bool needs_room(box *self) {
    return self->grows && pavl_map_len(self->map) == pavl_map_capacity(self->map);
}

// Finds or inserts argument 2, which `key` stands for.
static pavl_handle enter(lua_State *L, box *self, const void *key) {
    static const char blank[LONGEST_KEY];
    pavl_handle handle;
    bool inserted;
    while (needs_room(self)) grow_box(L, self);
    begin_search(L, self, 2);
    pavl_status status = pavl_map_insert(self->map, key, blank, &handle, &inserted);
    end_search(L, self);
    must(L, status);
    if (!inserted) return handle;
    self->version++;
    if (self->has_less) name_key(self, handle);
    lua_pushvalue(L, 2);
    keep_key(L, self, handle);
    return handle;
}

static int put(lua_State *L) {
    luaL_checkany(L, 3);
    if (lua_isnil(L, 3)) return remove_key(L), 0;
    box *self = open_box(L, 3);
    char key[self->key.size];
    if (!self->has_less)
        check_field(L, 2, self->key, key);
    else if (check_any_key(L, 2, key) == UNORDERED)
        must(L, PAVL_NAN_KEY);
    // To replace a value needs no memory.
    pavl_handle handle = needs_room(self) ? find(L, self, 2) : PAVL_NONE;
    if (!handle) handle = enter(L, self, key);
    lua_pushvalue(L, 3);
    lua_rawseti(L, 4, handle);
    return 0;
}

// Whether the string in argument 2 is a key. A `less` for other keys is not shown it.
static bool has_string_key(lua_State *L) {
    box *self = open_box(L, 2);
    if (self->key.type < PAVL_KEY_BYTES || pavl_map_len(self->map) == 0) return false;
    push_entry(L, self, pavl_map_first(self->map));
    return lua_type(L, -2) == LUA_TSTRING && find(L, open_box(L, 2), 2);
}

// `map[key]` is `get`. A string may name a method, so it never stands for a key.
static int index_map(lua_State *L) {
    box *self = open_box(L, 2);
    int type = lua_type(L, 2);
    bool is_key = self->has_less ? type != LUA_TSTRING && type != LUA_TNIL
                                 : type == LUA_TNUMBER && self->key.type < PAVL_KEY_BYTES;
    if (is_key) return get(L);
    lua_pushvalue(L, 2);
    lua_gettable(L, lua_upvalueindex(1));
    if (!lua_isnil(L, -1) || type != LUA_TSTRING) return 1;
    if (has_string_key(L)) luaL_error(L, "pavl: Read a string key with map:get(key).");
    lua_pushnil(L);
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
    begin_search(L, self, 2);
    if (key) pavl_map_rank(self->map, key, &earlier);
    end_search(L, self);
    push_whole(L, (int64_t)earlier + 1);
    return 1;
}

// As with Lua's own `select`, a negative position counts from the end.
static int select_entry(lua_State *L) {
    box *self = open_box(L, 2);
    int64_t position = check_whole(L, 2), len = pavl_map_len(self->map);
    int64_t earlier = position < 0 ? len + position : position - 1;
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
    for (pavl_handle at = pavl_map_first(self->map); at; at = pavl_map_next(self->map, at))
        release_entry(L, self, at);
    self->version++;
    pavl_map_clear(self->map);
    shrink_box(L, self);
    return 0;
}

static int set_policy(lua_State *L) {
    box *self = open_box(L, 2);
    pavl_policy policy = check_policy(L, 2);
    must(L, pavl_map_set_policy(self->map, &policy));
    return 0;
}

static int rebalance(lua_State *L) {
    int64_t budget = check_whole(L, 2);
    luaL_argcheck(L, budget >= 0, 2, "the budget is negative");
    bool more;
    must(L, pavl_map_rebalance(open_box(L, 2)->map,
                               budget < UINT32_MAX ? (uint32_t)budget : UINT32_MAX, &more));
    lua_pushboolean(L, more);
    return 1;
}

// A count outgrows an integer of 32 bits, and is then a float.
static void push_count(lua_State *L, uint64_t count) {
    if (count <= MOST_WHOLE)
        push_whole(L, (int64_t)count);
    else
        lua_pushnumber(L, (lua_Number)count);
}

// A small C library's printf may lack 64 bits.
static void push_hash(lua_State *L, uint64_t hash) {
    char digits[16];
    for (int at = 0; at < 16; at++) digits[at] = "0123456789abcdef"[hash >> (60 - 4 * at) & 15];
    if (HOLDS_64_BITS)
        push_whole(L, (int64_t)hash);
    else
        lua_pushlstring(L, digits, sizeof digits);
}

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
    SET(push_hash, measured, hash), SET(lua_pushnumber, measured, mean_depth);
    SET(lua_pushnumber, measured, violating_fraction), SET(lua_pushnumber, measured, sigma);
    return 1;
}

static void set_functions(lua_State *L, const luaL_Reg *functions) {
    for (; functions->name; functions++) {
        lua_pushcfunction(L, functions->func);
        lua_setfield(L, -2, functions->name);
    }
}

// Gives the table on top a metatable with one field, the value at a stack index.
static void set_metafield(lua_State *L, const char *name, int value) {
    if (!lua_getmetatable(L, -1)) lua_newtable(L);
    lua_pushvalue(L, value);
    lua_setfield(L, -2, name);
    lua_setmetatable(L, -2);
}

static int call_methods(lua_State *L) {
    lua_remove(L, 1);
    return index_map(L);
}

// `map[number]` needs a function as `__index`, while programs add methods to a table there. So
// `getmetatable` gives a stand-in, whose `__index` is that table and whose other fields are the
// real ones.
static void make_metatable(lua_State *L, const luaL_Reg *operators, const luaL_Reg *methods) {
    enum { REAL = 1, METHODS, CALL, OVERLAY };
    lua_settop(L, 0);
    luaL_newmetatable(L, MAP);
    set_functions(L, operators);
    lua_newtable(L);
    set_functions(L, methods);
    lua_pushvalue(L, METHODS);
    lua_pushcclosure(L, index_map, 1);
    lua_setfield(L, REAL, "__index");

    lua_pushvalue(L, METHODS);
    lua_pushcclosure(L, call_methods, 1);
    lua_pushvalue(L, METHODS);
    set_metafield(L, "__call", CALL);
    lua_newtable(L);
    lua_insert(L, OVERLAY);
    lua_setfield(L, OVERLAY, "__index");
    set_metafield(L, "__index", REAL);
    lua_newtable(L);
    set_metafield(L, "__index", OVERLAY);
    set_metafield(L, "__newindex", REAL);
    lua_setfield(L, REAL, "__metatable");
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
    prepare_boxes(L);
    make_metatable(L, operators, methods);
    lua_newtable(L);
    set_functions(L, functions);
    return 1;
}
