#include "slab.h"

#include <string.h>

void slab_add(slab *self, void *memory, size_t bytes, size_t block_size) {
    for (char *block = memory; bytes >= block_size; block += block_size, bytes -= block_size)
        slab_give(self, block);
}

void *slab_take(slab *self) {
    void *block = self->free_list;
    if (block) memcpy(&self->free_list, block, sizeof self->free_list);
    return block;
}

void slab_give(slab *self, void *block) {
    memcpy(block, &self->free_list, sizeof self->free_list);
    self->free_list = block;
}
