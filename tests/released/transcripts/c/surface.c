// Each size, alignment and offset is the size of a variable, so that no target has to run this.
#include "types.h"

#define TYPE(name) char size_of_##name[sizeof(name)], align_of_##name[__alignof__(name)];
#define FIELD(type, name)                                                                          \
    char end_of_##type##_##name[offsetof(type, name) + sizeof(((type *)0)->name)],                 \
        size_of_##type##_##name[sizeof(((type *)0)->name)];

// clang-format off
TYPE(pavl_policy) FIELD(pavl_policy, p) FIELD(pavl_policy, max_skew) FIELD(pavl_policy, p_tall)
FIELD(pavl_policy, tall_percent)
TYPE(pavl_config) FIELD(pavl_config, key_type) FIELD(pavl_config, policy)
FIELD(pavl_config, key_size) FIELD(pavl_config, value_size) FIELD(pavl_config, capacity)
FIELD(pavl_config, seed) FIELD(pavl_config, compare) FIELD(pavl_config, context)
FIELD(pavl_config, flags) FIELD(pavl_config, value_align)
TYPE(pavl_node) FIELD(pavl_node, left) FIELD(pavl_node, right) FIELD(pavl_node, parent)
FIELD(pavl_node, balance)
TYPE(pavl_ticket) FIELD(pavl_ticket, handle) FIELD(pavl_ticket, serial)
TYPE(pavl_counters) FIELD(pavl_counters, inserts) FIELD(pavl_counters, removals)
FIELD(pavl_counters, imbalances) FIELD(pavl_counters, repairs) FIELD(pavl_counters, rotations)
FIELD(pavl_counters, single_rotations) FIELD(pavl_counters, double_rotations)
FIELD(pavl_counters, refusals) FIELD(pavl_counters, peak_len) FIELD(pavl_counters, height)
TYPE(pavl_shape) FIELD(pavl_shape, len) FIELD(pavl_shape, height) FIELD(pavl_shape, violating)
FIELD(pavl_shape, max_skew) FIELD(pavl_shape, depth_sum) FIELD(pavl_shape, sigma_sum)
FIELD(pavl_shape, sigma_sum_high) FIELD(pavl_shape, hash) FIELD(pavl_shape, mean_depth)
FIELD(pavl_shape, violating_fraction) FIELD(pavl_shape, sigma)
TYPE(pavl_status) TYPE(pavl_handle) TYPE(the_map) TYPE(the_avl) TYPE(the_multimap) TYPE(the_ordered)
TYPE(the_ticks) TYPE(the_set) TYPE(the_timers) TYPE(the_shared) TYPE(the_reversed) TYPE(the_ids)
TYPE(the_names)
#ifdef HAS_INDEXES
TYPE(pavl_read_ahead) FIELD(pavl_read_ahead, next) FIELD(pavl_read_ahead, end)
FIELD(pavl_read_ahead, run) FIELD(pavl_read_ahead, reverse)
TYPE(the_index) TYPE(the_ranks) TYPE(the_sums) TYPE(the_levels) TYPE(the_falling) TYPE(the_totals)
#endif
    // clang-format on

    char map_bytes[PAVL_MAP_BYTES(100, 4, 2)],
    ranked_map_bytes[PAVL_RANKED_MAP_BYTES(200, 3, 8)],
    map_bytes_with[PAVL_MAP_BYTES_WITH(PAVL_TICKETS, 40000, 8, 0)];
