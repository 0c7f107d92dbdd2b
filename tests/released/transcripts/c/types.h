// A typed map, set and index of each form that the macros offer.
#include "pavl_typed.h"

struct record {
    int16_t id;
    float level;
    int32_t weight, total;
};

static inline int descending(const int16_t *a, const int16_t *b) { return *b - *a; }

PAVL_DEFINE_MAP(the_map, uint32_t, int32_t, 24)
PAVL_DEFINE_MAP(the_avl, int64_t, int32_t, 200, PAVL_ALWAYS_AVL | PAVL_TICKETS)
PAVL_DEFINE_MULTIMAP(the_multimap, float, int32_t, 24)
PAVL_DEFINE_MAP_BY(the_ordered, int16_t, int32_t, 40000, descending)
PAVL_DEFINE_MULTIMAP_BY(the_ticks, uint16_t, int32_t, 24, pavl_compare_ticks16, PAVL_ALWAYS_AVL)
PAVL_DEFINE_SET(the_set, int8_t, 24)
PAVL_DEFINE_SET_BY(the_timers, uint32_t, 24, pavl_compare_ticks32)
PAVL_DECLARE_MAP(the_shared, double, int32_t, 24)
PAVL_IMPLEMENT_MAP(the_shared)
PAVL_DECLARE_MAP(the_reversed, int16_t, int32_t, 24)
PAVL_IMPLEMENT_MAP_BY(the_reversed, descending)
PAVL_DECLARE_SET(the_ids, uint64_t, 24)
PAVL_IMPLEMENT_SET(the_ids)
PAVL_DECLARE_SET(the_names, const char *, 24)
PAVL_IMPLEMENT_SET_BY(the_names, pavl_compare_strings)

#if __has_include("pavl_index.h")
#include "pavl_index.h"

static inline void add_up(struct record *top, const struct record *left,
                          const struct record *right) {
    top->total = top->weight + (left ? left->total : 0) + (right ? right->total : 0);
}

PAVL_DEFINE_INDEX(the_index, struct record, int16_t, id, 40)
PAVL_DEFINE_INDEX_BY(the_ranks, struct record, int16_t, id, 200, descending,
                     PAVL_RANKED | PAVL_EQUAL_KEYS)
PAVL_DEFINE_INDEX_WITH(the_sums, struct record, int16_t, id, 20000, descending, add_up)
PAVL_DECLARE_INDEX(the_levels, struct record, float, level, 40)
PAVL_IMPLEMENT_INDEX(the_levels)
PAVL_DECLARE_INDEX(the_falling, struct record, int16_t, id, 40)
PAVL_IMPLEMENT_INDEX_BY(the_falling, descending)
PAVL_DECLARE_INDEX_WITH(the_totals, struct record, int16_t, id, 40, PAVL_RANKED)
PAVL_IMPLEMENT_INDEX_WITH(the_totals, descending, add_up)
#define HAS_INDEXES
#endif
