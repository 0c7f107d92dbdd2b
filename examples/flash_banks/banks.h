// Keeps a map in two banks of NOR flash. Wherever the power fails, the next start finds either the
// map of the last save that finished or that of the save that was cut short.
#ifndef BANKS_H
#define BANKS_H

#include "pavl.h"

// Which bank holds the map, and the number of the save that put it there.
typedef struct {
    unsigned current;
    uint32_t sequence;
} banks;

// Loads the newest snapshot that is whole into an empty map. Call it before any save.
// Fails with PAVL_NOT_FOUND if nothing was ever saved, or as pavl_map_load does.
pavl_status banks_load(banks *self, pavl_map *map);

// Saves to the other bank. Fails with PAVL_BUFFER_TOO_SMALL or PAVL_WRITE_FAILED.
pavl_status banks_save(banks *self, const pavl_map *map);

#endif
