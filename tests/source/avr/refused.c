// Each case would overrun a variable or answer wrongly where a double has 4 bytes.
#include "pavl_index.h"
#include "pavl_tree.h"

PAVL_DEFINE_INDEX(by_handle, pavl_ticket, pavl_handle, handle, 9)

typedef struct {
    pavl_hook hook;
    int key;
} hooked;
PAVL_DEFINE_TREE(by_key, hooked, hook, int, key)

pavl_status use(const pavl_map *map, void *out) {
    (void)map;
#if REFUSED == 1
    return pavl_map_shape(map, out);
#elif REFUSED == 2
    return pavl_model_rotations(0, out);
#elif REFUSED == 3
    return pavl_model_probability(0.5, out);
#elif REFUSED == 4
    return *(pavl_status *)out = PAVL_KEY_F64;
#elif REFUSED == 5
    return by_handle_shape((const by_handle *)map, out);
#elif REFUSED == 6
    return by_key_shape((const pavl_tree *)map, out);
#endif
}
