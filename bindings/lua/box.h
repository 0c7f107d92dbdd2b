// A map as Lua holds it.
//
// All of it lies in userdata, so there is nothing to free. Values stay in a Lua table beside it,
// indexed by handle, where the collector sees them. No callback raises, so no longjmp crosses the
// library. An allocation may run a finalizer, which may change the map or move it.
#ifndef BOX_H
#define BOX_H

#include "convert.h"

#define MAP "pavl.map"

typedef struct {
    pavl_map *map;
    // Goes up whenever a key comes or goes.
    uint64_t version;
    field key;
    uint32_t value_size;
    bool grows;
} box;

// The table of values also keeps the map's buffer alive, and a table of its TEXT keys by handle.
enum { BUFFER = -1, TEXTS = -2 };

// Checks argument 1, and leaves its table of values just above the first `arguments`.
box *open_box(lua_State *L, int arguments);
// Pushes a new box and then its table of values.
box *push_box(lua_State *L, pavl_config config, bool grows);
// Doubles the capacity of the box in argument 1. Its table of values is on top.
void grow_box(lua_State *L, box *self);

// Sets the TEXT key of a handle to the value on top, which it pops. The table of values is below
// that.
void keep_text(lua_State *L, box *self, pavl_handle handle);
// Pushes an entry's key and value, or nil. The table of values is on top, as for the next two.
int push_entry(lua_State *L, box *self, pavl_handle handle);
// Lets go of an entry's value and key.
void release_entry(lua_State *L, box *self, pavl_handle handle);
void remove_entry(lua_State *L, box *self, pavl_handle handle);

// The entry whose key is at a stack index.
pavl_handle find(lua_State *L, box *self, int index);
// The first entry that is not before the bound at a stack index, or with `past` the first after it.
pavl_handle seek(lua_State *L, box *self, int index, bool past);
// The entry before another. The last one is before PAVL_NONE.
pavl_handle before(box *self, pavl_handle handle);

// In range.c.
int range(lua_State *L);
int remove_range(lua_State *L);

// In snapshot.c.
int save(lua_State *L);
int load(lua_State *L);

#endif
