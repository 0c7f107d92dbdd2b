#include "convert.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef union {
    uint32_t u32;
    int32_t i32;
    int64_t i64;
    float f32;
    double f64;
} number;

// The first three are Lua's own names for its types.
static const char *const type_names[] = {"integer", "float", "string", "u32", "i32",
                                         "u64",     "i64",   "f32",    "f64", NULL};
static const field types[] = {{PAVL_KEY_I64, 8}, {PAVL_KEY_F64, 8}, {PAVL_KEY_BYTES, 0},
                              {PAVL_KEY_U32, 4}, {PAVL_KEY_I32, 4}, {PAVL_KEY_U64, 8},
                              {PAVL_KEY_I64, 8}, {PAVL_KEY_F32, 4}, {PAVL_KEY_F64, 8}};

void must(lua_State *L, pavl_status status) {
    if (status != PAVL_OK) luaL_error(L, "pavl: %s", pavl_status_str(status));
}

int32_t compare_texts(const void *a, const void *b, void *context) {
    text first, second;
    (void)context;
    memcpy(&first, a, sizeof first);
    memcpy(&second, b, sizeof second);
    int order = memcmp(first.bytes, second.bytes,
                       first.length < second.length ? first.length : second.length);
    return order ? order : (first.length > second.length) - (first.length < second.length);
}

// The position of a name among `names`, in any letter case.
static int check_choice(lua_State *L, int index, const char *what, const char *const *names) {
    const char *given = lua_type(L, index) == LUA_TSTRING ? lua_tostring(L, index) : "";
    for (int i = 0; names[i]; i++) {
        size_t same = 0;
        while (given[same] && tolower((unsigned char)given[same]) == names[i][same]) same++;
        if (!given[same] && !names[i][same]) return i;
    }
    lua_pushfstring(L, "pavl: %s is %s, but must be one of:", what, push_text(L, index));
    for (; *names; names++) lua_pushfstring(L, " %s", *names), lua_concat(L, 2);
    return luaL_error(L, "%s", lua_tostring(L, -1));
}

field check_type(lua_State *L, int index, const char *what, uint32_t string_size) {
    field kind = types[check_choice(L, index, what, type_names)];
    if (kind.type == PAVL_KEY_BYTES) kind.size = string_size;
    return kind;
}

// Strings are padded with zeroes, as a C array of char is, so one may not end in a zero.
static bool to_string(lua_State *L, int index, uint32_t size, char *out) {
    size_t length;
    if (lua_type(L, index) != LUA_TSTRING) return false;
    const char *text = lua_tolstring(L, index, &length);
    if (length > size || (length > 0 && text[length - 1] == 0)) return false;
    memcpy(memset(out, 0, size), text, length);
    return true;
}

static bool to_number(lua_State *L, int index, uint32_t type, number *out) {
    int64_t whole;
    bool is_whole = to_whole(L, index, &whole);
    lua_Number real = lua_tonumber(L, index);
    bool real_is_exact = !is_whole || (real < 0x1p63 && (int64_t)real == whole);
    if (lua_type(L, index) != LUA_TNUMBER) return false;
    switch (type) {
    case PAVL_KEY_U32:
        return (out->u32 = (uint32_t)whole) == whole && is_whole;
    case PAVL_KEY_I32:
        return (out->i32 = (int32_t)whole) == whole && is_whole;
    case PAVL_KEY_U64:
        return (out->i64 = whole) >= 0 && is_whole;
    case PAVL_KEY_I64:
        return out->i64 = whole, is_whole;
    case PAVL_KEY_F32:
        return ((out->f32 = (float)real) == real || real != real) && real_is_exact;
    default:
        return out->f64 = real, real_is_exact;
    }
}

void check_field(lua_State *L, int index, field kind, void *out) {
    number converted;
    if (kind.type == PAVL_KEY_CUSTOM) {
        text key;
        if (lua_type(L, index) != LUA_TSTRING)
            luaL_error(L, "pavl: %s is not a string.", push_text(L, index));
        key.bytes = lua_tolstring(L, index, &key.length);
        memcpy(out, &key, sizeof key);
    } else if (kind.type == PAVL_KEY_BYTES) {
        if (to_string(L, index, kind.size, out)) return;
        luaL_error(L, "pavl: %s is not a string of at most %d bytes with no zero at its end.",
                   push_text(L, index), (int)kind.size);
    } else if (to_number(L, index, kind.type, &converted)) {
        memcpy(out, &converted, kind.size);
    } else {
        luaL_error(L, "pavl: %s does not fit the type %s%s.", push_text(L, index),
                   type_names[2 + kind.type],
                   sizeof(lua_Number) == 4 ? " in a Lua of 32 bits" : "");
    }
}

static int64_t at_most_whole(int64_t most) { return most < MOST_WHOLE ? most : MOST_WHOLE; }

// Pushes a number without its fraction, within `least` and `most`.
static void push_clamped(lua_State *L, int index, int64_t least, int64_t most) {
    int64_t whole;
    lua_Number real = lua_tonumber(L, index);
    if (!to_whole(L, index, &whole))
        whole = fabs(real) < 0x1p63 ? (int64_t)real : real < 0 ? least : most;
    push_whole(L, whole < least ? least : whole > most ? most : whole);
}

int check_bound(lua_State *L, int index, field kind, void *out) {
    if (kind.type == PAVL_KEY_CUSTOM) {
        check_field(L, index, kind, out);
        return 0;
    }
    if (kind.type == PAVL_KEY_BYTES) {
        size_t length;
        if (lua_type(L, index) != LUA_TSTRING) check_field(L, index, kind, out);
        if (to_string(L, index, kind.size, out)) return 0;
        const char *text = lua_tolstring(L, index, &length);
        memcpy(memset(out, 0, kind.size), text, length < kind.size ? length : kind.size);
        return 1;
    }
    if (lua_type(L, index) != LUA_TNUMBER) check_field(L, index, kind, out);
    lua_Number real = lua_tonumber(L, index);
    if (isnan(real)) return UNORDERED;
    switch (kind.type) {
    case PAVL_KEY_U32:
        push_clamped(L, index, 0, at_most_whole(UINT32_MAX));
        break;
    case PAVL_KEY_I32:
        push_clamped(L, index, INT32_MIN, INT32_MAX);
        break;
    case PAVL_KEY_U64:
        push_clamped(L, index, 0, MOST_WHOLE);
        break;
    case PAVL_KEY_I64:
        push_clamped(L, index, LEAST_WHOLE, MOST_WHOLE);
        break;
    default:
        lua_pushnumber(L, kind.type == PAVL_KEY_F32 ? (float)real : real);
    }
    check_field(L, -1, kind, out);
    int side = is_less(L, -1, index) - is_less(L, index, -1);
    lua_pop(L, 1);
    return side;
}

static void push_exactly(lua_State *L, int64_t whole, int64_t least, const char *what) {
    if (whole < least || whole > MOST_WHOLE)
        luaL_error(L, "pavl: %s is too large for a Lua integer.", what);
    push_whole(L, whole);
}

void push_field(lua_State *L, field kind, const void *bytes) {
    number stored;
    if (kind.type == PAVL_KEY_BYTES) {
        size_t length = kind.size;
        while (length > 0 && ((const char *)bytes)[length - 1] == 0) length--;
        // A finalizer may run before Lua has copied the bytes, and move the map that they lie in.
        char copy[length + 1];
        lua_pushlstring(L, memcpy(copy, bytes, length), length);
        return;
    }
    memcpy(&stored, bytes, kind.size);
    switch (kind.type) {
    case PAVL_KEY_U32:
        push_exactly(L, stored.u32, 0, "A u32");
        break;
    case PAVL_KEY_I32:
        push_whole(L, stored.i32);
        break;
    case PAVL_KEY_F32:
        lua_pushnumber(L, stored.f32);
        break;
    case PAVL_KEY_F64:
        if ((lua_Number)stored.f64 != stored.f64 && !isnan(stored.f64))
            luaL_error(L, "pavl: An f64 does not fit a Lua float exactly.");
        lua_pushnumber(L, (lua_Number)stored.f64);
        break;
    case PAVL_KEY_U64:
        push_exactly(L, stored.i64, 0, "A u64");
        break;
    default:
        push_exactly(L, stored.i64, LEAST_WHOLE, "An i64");
    }
}

bool push_option(lua_State *L, int table, const char *name) {
    lua_getfield(L, table, name);
    return !lua_isnil(L, -1);
}

int64_t check_whole(lua_State *L, int index) {
    int64_t whole;
    luaL_checknumber(L, index);
    luaL_argcheck(L, to_whole(L, index, &whole), index, "number has no integer representation");
    return whole;
}

int64_t option(lua_State *L, int table, const char *name, int64_t fallback, int64_t most) {
    int64_t value = fallback;
    if ((push_option(L, table, name) && !to_whole(L, -1, &value)) || value < 0 || value > most) {
        push_whole(L, at_most_whole(most));
        luaL_error(L, "pavl: %s must be an integer from 0 to %s.", name, lua_tostring(L, -1));
    }
    lua_pop(L, 1);
    return value;
}

uint32_t size_option(lua_State *L, int table, const char *name, uint32_t fallback, uint32_t most) {
    uint32_t size = (uint32_t)option(L, table, name, fallback, most);
    if (size == 0) luaL_error(L, "pavl: %s must be at least 1.", name);
    return size;
}

void check_names(lua_State *L, int table, const char *names) {
    for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 3)) {
        const char *name = lua_pushfstring(L, " %s ", push_text(L, -2));
        if (!strstr(names, name)) luaL_error(L, "pavl: The option%sis not one of:%s", name, names);
    }
}

static uint32_t probability(lua_State *L, int table, const char *name) {
    bool is_number = !push_option(L, table, name) || lua_isnumber(L, -1);
    lua_Number real = lua_tonumber(L, -1);
    if (!is_number || !(real >= 0 && real <= 1))
        luaL_error(L, "pavl: %s must be a number from 0 to 1.", name);
    lua_pop(L, 1);
    return PAVL_PROBABILITY(real);
}

pavl_policy check_policy(lua_State *L, int index) {
    static const char *const presets[] = {"avl", "relaxed", "bst", NULL};
    if (!lua_istable(L, index)) {
        const pavl_policy policies[] = {pavl_policy_avl(), pavl_policy_relaxed(),
                                        pavl_policy_bst()};
        return policies[check_choice(L, index, "policy", presets)];
    }
    check_names(L, index, " p max_skew p_tall tall_percent ");
    return (pavl_policy){
        probability(L, index, "p"), (uint32_t)option(L, index, "max_skew", 0, UINT32_MAX),
        probability(L, index, "p_tall"), (uint32_t)option(L, index, "tall_percent", 0, UINT32_MAX)};
}
