// Snapshot and text callbacks over a block of memory.
#ifndef TAPE_H
#define TAPE_H

#include <string.h>

#include "check.h"

typedef struct {
    size_t written, read;
    uint8_t bytes[8192];
} tape;

static inline bool tape_write(const void *bytes, size_t size, void *context) {
    tape *self = context;
    if (size > sizeof self->bytes - self->written) return false;
    memcpy(self->bytes + self->written, bytes, size);
    self->written += size;
    return true;
}

static inline bool tape_read(void *bytes, size_t size, void *context) {
    tape *self = context;
    if (size > self->written - self->read) return false;
    memcpy(bytes, self->bytes + self->read, size);
    self->read += size;
    return true;
}

static inline void record(tape *self, const pavl_map *map) {
    self->written = 0;
    OK(pavl_map_save(map, tape_write, self));
}

static inline pavl_status replay(tape *self, pavl_map *map) {
    self->read = 0;
    return pavl_map_load(map, tape_read, self);
}

#endif
