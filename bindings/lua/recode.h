// Snapshots of maps whose keys are Lua's own strings.
//
// Such a map holds pointers, which no snapshot may. So its snapshot is recoded on the way out and
// on the way in, with other keys and all else as it is. docs/snapshots.md has the format.
#ifndef RECODE_H
#define RECODE_H

#include "convert.h"

// How strings lie in a snapshot: as BYTES, padded with zeroes, unless one ends in a zero. They are
// then CUSTOM, and each ends with its length and a mark.
field field_for_texts(const pavl_map *map);
// The size of a snapshot like this one, but with other keys.
uint64_t recoded_size(const pavl_config *config, uint32_t len, field key);
uint32_t snapshot_len(const char *snapshot);

void export_texts(const char *snapshot, const pavl_config *config, field key, char *out);
// Whether a whole snapshot can be that of a map with no `max_length`.
bool has_texts(const char *snapshot, const pavl_config *config);
// Puts its keys in the table on top of the stack, in the snapshot's order, and points to them.
void import_texts(lua_State *L, const char *snapshot, const pavl_config *config, char *out);

#endif
