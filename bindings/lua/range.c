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

// An iterator reads a few handles at first, since a loop may end early, and more as it goes on.
enum { FIRST_RUN = 2, LONGEST_RUN = 256 };

// An iterator. While the map's version is this one, it gives `next` unless that is `stop`.
typedef struct {
    uint64_t version;
    pavl_handle next, stop;
    bool reverse, has_begun;
    // The handles that have been read ahead, and how many of those have been `next`.
    uint32_t given, read;
    pavl_handle run[LONGEST_RUN];
} walk;

// Its upvalues. Each key that it gives becomes the bound on the side where it began.
enum { OWNER = 1, LOW, HIGH, WALK };

static void locate(lua_State *L, box *self, walk *state, int low, int high) {
    span rest = between(L, self, low, state->has_begun && !state->reverse, high,
                        state->has_begun && state->reverse);
    state->next = state->reverse ? before(self, rest.end) : rest.begin;
    state->stop = state->reverse ? before(self, rest.begin) : rest.end;
    state->version = self->version;
    state->given = state->read = 0;
}

static pavl_handle after_next(box *self, walk *state) {
    if (state->reverse) return pavl_map_prev(self->map, state->next);
    if (state->given == state->read) {
        uint32_t most = state->read ? 2 * state->read : FIRST_RUN;
        state->read = pavl_map_scan(self->map, state->next, state->run,
                                    most < LONGEST_RUN ? most : LONGEST_RUN);
        state->given = 1;
    }
    return state->given < state->read ? state->run[state->given++] : PAVL_NONE;
}

static int step(lua_State *L) {
    box *self = luaL_checkudata(L, lua_upvalueindex(OWNER), MAP);
    walk *state = lua_touserdata(L, lua_upvalueindex(WALK));
    if (state->version != self->version)
        locate(L, self, state, lua_upvalueindex(LOW), lua_upvalueindex(HIGH));
    pavl_handle handle = state->next;
    if (handle == state->stop) return push_entry(L, self, PAVL_NONE);
    state->next = after_next(self, state);
    push_own_table(L, lua_upvalueindex(OWNER));
    push_entry(L, self, handle);
    lua_pushvalue(L, -2);
    lua_replace(L, lua_upvalueindex(state->reverse ? HIGH : LOW));
    state->has_begun = true;
    return 2;
}

int range(lua_State *L) {
    box *self = open_box(L, 4);
    luaL_argcheck(L, lua_isnil(L, 4) || lua_isboolean(L, 4), 4, "boolean for reverse expected");
    bool reverse = lua_toboolean(L, 4);
    lua_settop(L, HIGH);
    walk *state = lua_newuserdata(L, sizeof *state);
    state->reverse = reverse;
    state->has_begun = false;
    locate(L, self, state, LOW, HIGH);
    lua_pushcclosure(L, step, WALK);
    return 1;
}

int remove_range(lua_State *L) {
    box *self = open_box(L, 3);
    int64_t count = 0;
    for (span rest = between(L, self, 2, false, 3, false); rest.begin != rest.end; count++) {
        pavl_handle doomed = rest.begin;
        rest.begin = pavl_map_next(self->map, doomed);
        remove_entry(L, self, doomed);
    }
    push_whole(L, count);
    return 1;
}
