// Ranges go from `low` to `high` inclusive, as a numeric `for` does; nil leaves an end open.
#include "box.h"

// The entries from `begin` up to but not including `end`.
typedef struct {
    pavl_handle begin, end;
} span;

// The keys between the bounds at two stack indices. `past_low` and `short_of_high` leave those out.
static span between(lua_State *L, box *self, int low, bool past_low, int high, bool short_of_high) {
    span found = {lua_isnil(L, low) ? pavl_map_first(self->map) : seek(L, self, low, past_low),
                  lua_isnil(L, high) ? PAVL_NONE : seek(L, self, high, !short_of_high)};
    if (!found.begin) return (span){PAVL_NONE, PAVL_NONE};
    // This makes a reversed range empty.
    pavl_map_range(self->map, pavl_map_key(self->map, found.begin),
                   pavl_map_key(self->map, found.end), &found.begin, &found.end);
    return found;
}

// An iterator. While the map's version is this one, it gives `next` unless that is `stop`.
typedef struct {
    lua_Integer version;
    pavl_handle next, stop;
    bool reverse, has_begun;
} walk;

// Its upvalues. Each key that it gives becomes the bound on the side where it began.
enum { OWNER = 1, LOW, HIGH, WALK };

static void locate(lua_State *L, box *self, walk *state, int low, int high) {
    span rest = between(L, self, low, state->has_begun && !state->reverse, high,
                        state->has_begun && state->reverse);
    state->next = state->reverse ? before(self, rest.end) : rest.begin;
    state->stop = state->reverse ? before(self, rest.begin) : rest.end;
    state->version = self->version;
}

static int step(lua_State *L) {
    box *self = luaL_checkudata(L, lua_upvalueindex(OWNER), MAP);
    walk *state = lua_touserdata(L, lua_upvalueindex(WALK));
    if (state->version != self->version)
        locate(L, self, state, lua_upvalueindex(LOW), lua_upvalueindex(HIGH));
    pavl_handle handle = state->next;
    if (handle == state->stop) return luaL_pushfail(L), 1;
    state->next = (state->reverse ? pavl_map_prev : pavl_map_next)(self->map, handle);
    lua_getiuservalue(L, lua_upvalueindex(OWNER), VALUES);
    push_entry(L, self, handle);
    lua_copy(L, -2, lua_upvalueindex(state->reverse ? HIGH : LOW));
    state->has_begun = true;
    return 2;
}

int range(lua_State *L) {
    box *self = open_box(L, 4);
    luaL_argexpected(L, !lua_istable(L, 4) && !lua_isfunction(L, 4), 4, "boolean for reverse");
    walk state = {.reverse = lua_toboolean(L, 4)};
    locate(L, self, &state, LOW, HIGH);
    lua_settop(L, HIGH);
    *(walk *)lua_newuserdatauv(L, sizeof state, 0) = state;
    lua_pushcclosure(L, step, WALK);
    return 1;
}

int remove_range(lua_State *L) {
    box *self = open_box(L, 3);
    lua_Integer count = 0;
    for (span rest = between(L, self, 2, false, 3, false); rest.begin != rest.end; count++) {
        pavl_handle doomed = rest.begin;
        rest.begin = pavl_map_next(self->map, doomed);
        remove_entry(L, self, doomed);
    }
    lua_pushinteger(L, count);
    return 1;
}
