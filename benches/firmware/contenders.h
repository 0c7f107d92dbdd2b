// The containers whose instructions are counted. Each holds uint32_t keys, with the key as its
// value.
#ifndef CONTENDERS_H
#define CONTENDERS_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_ENTRIES = 10000 };

typedef struct {
    // Empties the container. Only a map with the dial has a policy.
    void (*start)(bool relaxed);
    // Each of these is given a key that is new, or that is there, and says whether all went well.
    // A heap has no `get`.
    bool (*insert)(uint32_t key), (*get)(uint32_t key), (*remove)(uint32_t key);
    // Removes the first entry, and gives its value.
    uint32_t (*pop_first)(void);
} container;

// A contender whose functions are in rust/src/lib.rs.
#define IN_RUST(name)                                                                              \
    void name##_start(bool relaxed);                                                               \
    bool name##_insert(uint32_t key), name##_get(uint32_t key), name##_remove(uint32_t key);       \
    uint32_t name##_pop_first(void);                                                               \
    const container name = {name##_start, name##_insert, name##_get, name##_remove,                \
                            name##_pop_first};

#ifdef __cplusplus
extern "C" {
#endif
// How many keys were inserted before the one that is being removed. Only the heap looks.
extern uint32_t arrival_of_key;

extern const container typed_c, typed_c_avl, cpp_map, cpp_map_avl, rust_map, rust_map_avl,
    untyped_c;
extern const container c_tree, c_tree_key_first;
extern const container c_index, c_index_wide, c_index_ranked, cpp_index, rust_index;
extern const container bsd_tree, sorted_array, sorted_list, freertos_list, binary_heap;
#ifdef __cplusplus
}
#endif

#endif
