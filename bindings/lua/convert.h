// Between Lua's values and pavl's. Each function raises a Lua error for what does not fit.
#ifndef CONVERT_H
#define CONVERT_H

#include "pavl.h"
#include "versions.h"

#include "names.h"

enum { USUAL_LENGTH = 32, LONGEST_KEY = 1024, UNORDERED = 2 };

// The type of a key, or of a value in a snapshot: a PAVL_KEY_ constant and a size.
typedef struct {
    uint32_t type, size;
} field;

// A key of any length is a string that Lua keeps.
typedef struct {
    const char *bytes;
    size_t length;
} text;

#define TEXT ((field){PAVL_KEY_CUSTOM, sizeof(text)})

int32_t compare_texts(const void *a, const void *b, void *context);

void must(lua_State *L, pavl_status status);

// A type by its name, given for `what`. A string has `string_size` bytes.
field check_type(lua_State *L, int index, const char *what, uint32_t string_size);
void check_field(lua_State *L, int index, field kind, void *out);
// Writes a key such that no other lies between it and the bound. Gives 0 if that is the bound, 1 or
// -1 if the bound lies after or before it, and UNORDERED for NaN.
int check_bound(lua_State *L, int index, field kind, void *out);
// For any type but TEXT.
void push_field(lua_State *L, field kind, const void *bytes);

// Pushes a table's field, and says whether it is there.
bool push_option(lua_State *L, int table, const char *name);
int64_t check_whole(lua_State *L, int index);
// A table's integer from 0 to `most`.
int64_t option(lua_State *L, int table, const char *name, int64_t fallback, int64_t most);
// As `option`, from 1.
uint32_t size_option(lua_State *L, int table, const char *name, uint32_t fallback, uint32_t most);
// Refuses a table with a name that is not among `names`, each of which has a space on both sides.
void check_names(lua_State *L, int table, const char *names);
// The name of a preset, or a table of the four fields.
pavl_policy check_policy(lua_State *L, int index);

#endif
