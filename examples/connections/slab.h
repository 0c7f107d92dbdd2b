// Blocks of one size from a program's own memory, as an RTOS's memory pool gives them.
#ifndef SLAB_H
#define SLAB_H

#include <stddef.h>

typedef struct {
    void *free_list;
} slab;

// `memory` is aligned for a block, and `block_size` is a multiple of a pointer's size.
void slab_add(slab *self, void *memory, size_t bytes, size_t block_size);
// A block with anything in it, or NULL.
void *slab_take(slab *self);
void slab_give(slab *self, void *block);

#endif
