// Snapshots of maps whose keys are Lua's own strings.
//
// Such a map holds pointers, which no snapshot may. So its snapshot is recoded on the way out and
// on the way in, with other keys and all else as it is. docs/snapshots.md has the format.
#ifndef RECODE_H
#define RECODE_H

#include "convert.h"

// How strings lie in a snapshot: as BYTES, padded with zeroes, unless one ends in a zero. They are
// then CUSTOM, and each ends with its length and a mark.
field field_for_texts(const pavl_map *map, uint32_t least_length);
// The bytes that each string has in a snapshot.
uint32_t room_for_texts(const pavl_config *config);
// The size of a snapshot like this one, but with other keys.
uint64_t recoded_size(const pavl_config *config, uint32_t len, field key);
uint32_t snapshot_len(const char *snapshot);

void export_texts(const char *snapshot, const pavl_config *config, field key, char *out);
// Whether the keys of a whole snapshot are strings.
bool has_texts(const char *snapshot, const pavl_config *config);
// Puts its keys in the table on top of the stack, in the snapshot's order, and points to them.
void import_texts(lua_State *L, const char *snapshot, const pavl_config *config, char *out);
// Gives its keys the size of `key`, which is BYTES. It raises if one does not fit.
void resize_texts(lua_State *L, const char *snapshot, const pavl_config *config, field key,
                  char *out);

#endif
