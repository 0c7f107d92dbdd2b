// The containers whose instructions are counted. Each holds uint32_t keys, with the key as its
// value.
#ifndef CONTENDERS_H
#define CONTENDERS_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_ENTRIES = 10000 };

typedef struct {
    // Empties the container. Only pavl has a policy.
    void (*start)(bool relaxed);
    // Each of these is given a key that is new, or that is there, and says whether all went well.
    bool (*insert)(uint32_t key), (*get)(uint32_t key), (*remove)(uint32_t key);
    // Removes the first entry, and gives its value.
    uint32_t (*pop_first)(void);
} container;

extern const container typed_c, untyped_c, rust_map, bsd_tree, sorted_array, sorted_list,
    freertos_list;

#endif
