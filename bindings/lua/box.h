// A map as Lua holds it.
//
// All of it lies in userdata, so there is nothing to free. Values stay in a Lua table beside it,
// indexed by handle, where the collector sees them. No callback raises, so no longjmp crosses the
// library. An allocation may run a finalizer, which may change the map, move it, or
// give it another table.
#ifndef BOX_H
#define BOX_H

#include "convert.h"

#define MAP "pavl.map"

typedef struct {
    pavl_map *map;
    // Goes up whenever a key comes or goes.
    loose_uint64 version;
    field key;
    uint32_t value_size;
    // The least bytes of a TEXT key in a snapshot.
    uint32_t least_length;
    bool grows, has_less;
    // While `less` may be called: the thread that is searching, the stack index of the key that it
    // seeks, and whether a call has failed, by raising or by giving a sign.
    lua_State *searcher;
    int sought;
    bool has_failed, gave_sign;
    int *searches;
} box;

// The table of values also holds the map's buffer, the function `less`, and a table by handle of
// the keys that Lua keeps.
enum { BUFFER = -1, KEYS = -2, LESS = -3 };
enum { FIRST_CAPACITY = 8 };

// Puts what all boxes share into the registry.
void prepare_boxes(lua_State *L);
// The box at a stack index. It refuses a call from that box's own `less`.
box *check_box(lua_State *L, int index);
// Checks argument 1, and leaves its table of values just above the first `arguments`.
box *open_box(lua_State *L, int arguments);
// Pushes a new box and then its table of values. With `less`, `config.compare` is
// `compare_by_less`.
box *push_box(lua_State *L, pavl_config config, bool grows);
// Doubles the capacity of the box in argument 1. Its table of values is on top.
void grow_box(lua_State *L, box *self);
// Gives back the room of the box in argument 1, if it has grown and is empty.
void shrink_box(lua_State *L, box *self);

// If Lua keeps the keys, sets that of a handle to the value on top. It pops that value, and the
// table of values is below it.
void keep_key(lua_State *L, box *self, pavl_handle handle);
// Pushes an entry's key and value, or nil. The table of values is on top, as for the next two.
int push_entry(lua_State *L, box *self, pavl_handle handle);
// Lets go of an entry's value and key.
void release_entry(lua_State *L, box *self, pavl_handle handle);
void remove_entry(lua_State *L, box *self, pavl_handle handle);

// The entry whose key is at a stack index. The table of values is on top, as for the next.
pavl_handle find(lua_State *L, box *self, int index);
// The first entry that is not before the bound at a stack index, or with `past` the first after it.
pavl_handle seek(lua_State *L, box *self, int index, bool past);
// The entry before another. The last one is before PAVL_NONE.
pavl_handle before(box *self, pavl_handle handle);

// In less.c.
int32_t compare_by_less(const void *a, const void *b, void *context);
// The number of searches under `less` that are in progress, in all maps of this Lua state.
int *open_searches(lua_State *L);
// These stand around each call of the library that compares keys, with the table of values on top.
// The second raises if `less` has failed.
void begin_search(lua_State *L, box *self, int sought);
void end_search(lua_State *L, box *self);
// As `check_bound`, for a map with `less`.
int check_any_key(lua_State *L, int index, void *out);
// Makes the key of a new entry stand for that entry's own.
void name_key(box *self, pavl_handle handle);

// In range.c.
int range(lua_State *L);
int remove_range(lua_State *L);

// In snapshot.c.
int save(lua_State *L);
int load(lua_State *L);
// Gives one empty map the policy, the generator and the counters of another.
void carry_over(lua_State *L, const pavl_map *from, pavl_map *to);

#endif
