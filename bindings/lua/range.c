// Ranges go from `low` to `high` inclusive, as a numeric `for` does; nil leaves an end open.
#include "box.h"

// The entries from `begin` up to but not including `end`.
typedef struct {
    pavl_handle begin, end;
} span;

// The keys between the bounds at two stack indices. `past_low` and `short_of_high` leave those out.
// The table of values is on top.
static span between(lua_State *L, box *self, int low, bool past_low, int high, bool short_of_high) {
    span found = {lua_isnil(L, low) ? pavl_map_first(self->map) : seek(L, self, low, past_low),
                  lua_isnil(L, high) ? PAVL_NONE : seek(L, self, high, !short_of_high)};
    if (!found.begin) return (span){PAVL_NONE, PAVL_NONE};
    if (!found.end || lua_isnil(L, low)) return found;
    // This makes a reversed range empty.
    begin_search(L, self, low);
    pavl_map_range(self->map, pavl_map_key(self->map, found.begin),
                   pavl_map_key(self->map, found.end), &found.begin, &found.end);
    end_search(L, self);
    return found;
}

// Reading ahead hides a cache's misses. A Lua of 32 bits is more likely to be short of RAM.
enum { LONGEST_RUN = sizeof(lua_Number) == 4 ? 8 : 256 };

// An iterator. Its handles hold while the map's version is this one.
typedef struct {
    loose_uint64 version;
    bool has_begun;
    pavl_read_ahead rest;
    // How many handles of the run have been given.
    uint32_t given;
    pavl_handle run[LONGEST_RUN];
} walk;

// Its upvalues. Each key that it gives becomes the bound on the side where it began.
enum { OWNER = 1, LOW, HIGH, WALK };

static void locate(lua_State *L, box *self, walk *state, int low, int high) {
    bool reverse = state->rest.reverse;
    span keys =
        between(L, self, low, state->has_begun && !reverse, high, state->has_begun && reverse);
    if (reverse) keys = (span){before(self, keys.end), before(self, keys.begin)};
    state->rest = (pavl_read_ahead){keys.begin, keys.end, 0, reverse};
    state->version = self->version;
    state->given = 0;
}

static int step(lua_State *L) {
    box *self = check_box(L, lua_upvalueindex(OWNER));
    walk *state = lua_touserdata(L, lua_upvalueindex(WALK));
    push_own_table(L, lua_upvalueindex(OWNER));
    if (state->version != self->version)
        locate(L, self, state, lua_upvalueindex(LOW), lua_upvalueindex(HIGH));
    if (state->given >= state->rest.run) {
        state->given = 0;
        // A loop that changes the map at each step would waste all but the first of a run.
        uint32_t room = state->rest.run == 0 ? 1 : LONGEST_RUN;
        state->rest.run = pavl_map_read_ahead(self->map, &state->rest, state->run, room);
        if (state->rest.run == 0) return push_entry(L, self, PAVL_NONE);
    }
    // This may run out of memory, and the next step then tries the same entry.
    push_entry(L, self, state->run[state->given]);
    state->given++;
    lua_pushvalue(L, -2);
    lua_replace(L, lua_upvalueindex(state->rest.reverse ? HIGH : LOW));
    state->has_begun = true;
    return 2;
}

// Any true value reverses, but `{ reverse = false }` would then do the opposite of what it says.
static bool check_reverse(lua_State *L, int index) {
    if (lua_istable(L, index) && push_option(L, index, "reverse"))
        luaL_argcheck(L, lua_toboolean(L, -1), index, "boolean for reverse expected");
    return lua_toboolean(L, index);
}

int range(lua_State *L) {
    box *self = check_box(L, OWNER);
    bool reverse = check_reverse(L, 4);
    lua_settop(L, HIGH);
    walk *state = lua_newuserdata(L, sizeof *state);
    state->rest.reverse = reverse;
    state->has_begun = false;
    push_own_table(L, OWNER);
    locate(L, self, state, LOW, HIGH);
    lua_pop(L, 1);
    lua_pushcclosure(L, step, WALK);
    return 1;
}

int remove_range(lua_State *L) {
    box *self = open_box(L, 3);
    span rest = between(L, self, 2, false, 3, false);
    int64_t count = 0;
    // A `less` that lies may put the end before the beginning.
    for (; rest.begin && rest.begin != rest.end; count++) {
        pavl_handle doomed = rest.begin;
        rest.begin = pavl_map_next(self->map, doomed);
        remove_entry(L, self, doomed);
    }
    shrink_box(L, self);
    push_whole(L, count);
    return 1;
}
