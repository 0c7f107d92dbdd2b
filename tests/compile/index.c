// Every macro of pavl_index.h, to be compiled as C and as C++ under strict warnings. Each case
// under REFUSED must fail, with the words that follow it.
#include "pavl_index.h"

// A program's own names must not be shadowed.
extern int key, self, at, status, place, records, links, rows;

struct span {
    uint32_t start, largest;
    float weight;
    const char *label;
    char name[8];
    volatile uint16_t hits;
};

static void summarise(struct span *top, const struct span *left, const struct span *right) {
    top->largest = right ? right->largest : top->start + (left ? 1u : 0u);
}

static const char *name_of(const struct span *it) { return it->name; }

PAVL_DEFINE_INDEX_ON(titles, struct span, const char *, name_of, 9, strcmp, PAVL_RANKED)
PAVL_DEFINE_INDEX(constants, struct span, const uint32_t, start, 8)
PAVL_DEFINE_INDEX(starts, struct span, uint32_t, start, 100)
PAVL_DEFINE_INDEX(weights, struct span, float, weight, 1000, PAVL_EQUAL_KEYS | PAVL_RANKED)
PAVL_DEFINE_INDEX_BY(labels, struct span, const char *, label, 100000, pavl_compare_strings)
PAVL_DEFINE_INDEX_BY(names, struct span, const char *, name, 1, pavl_compare_strings)
PAVL_DEFINE_INDEX_WITH(spans, struct span, uint32_t, start, 9, pavl_compare_ticks32, summarise)
PAVL_DEFINE_INDEX(busiest, const struct span, uint16_t, hits, 8)
PAVL_DECLARE_INDEX(shared, struct span, uint32_t, start, 32)
PAVL_IMPLEMENT_INDEX(shared)
PAVL_DECLARE_INDEX(ordered, struct span, uint32_t, start, 32, PAVL_EQUAL_KEYS)
PAVL_IMPLEMENT_INDEX_BY(ordered, pavl_compare_ticks32)
PAVL_DECLARE_INDEX_WITH(summed, struct span, uint32_t, start, 200, PAVL_RANKED)
PAVL_IMPLEMENT_INDEX_WITH(summed, pavl_compare_ticks32, summarise)

// A key that is narrower than a float must not seem to be read as one.
uint32_t narrow(const busiest *index, const struct span *array) {
    return busiest_find(index, array, 1);
}

uint32_t use(const starts *index, weights *ranked, const struct span *array) {
    uint32_t sum = weights_rank(ranked, weights_select(ranked, 1));
    PAVL_FOREACH_ROW(starts, index, row) sum += row;
    PAVL_FOREACH_ROW_REVERSE(starts, index, row) sum += row;
    PAVL_FOREACH_ROW_RANGE(weights, ranked, array, 1, 2, row) weights_remove(ranked, array, row);
    return sum;
}

// A program that knows its rows to be good need not test them again.
extern struct span table[100];

uint32_t trust(starts *index, uint32_t row) {
    starts_remove(index, table, row);
    table[row].start++;
    starts_insert(index, table, row);
    starts_insert(index, table, 100);
    return table[starts_first(index)].start + table[starts_next(index, row)].start +
           table[starts_left(index, row)].start + table[starts_find(index, table, 1)].start;
}

#if REFUSED == 1 // key_must_have_the_type_of_the_member
PAVL_DEFINE_INDEX(narrowed, struct span, uint16_t, start, 8)
#elif REFUSED == 2 // rows_must_be_from_1
PAVL_DEFINE_INDEX(huge, struct span, uint32_t, start, 536870912)
#elif REFUSED == 3 // options_must_be_of
PAVL_DEFINE_INDEX(ticketed, struct span, uint32_t, start, 8, PAVL_TICKETS)
#elif REFUSED == 4 // key_is_no_number
PAVL_DEFINE_INDEX(pointers, struct span, const char *, label, 8)
#elif REFUSED == 5 // need the option PAVL_RANKED
uint32_t unranked(const starts *index) { return starts_rank(index, 0); }
#elif REFUSED == 6 // so_implement_it_WITH_one
PAVL_DECLARE_INDEX_WITH(forgotten, struct span, uint32_t, start, 8)
PAVL_IMPLEMENT_INDEX(forgotten)
#elif REFUSED == 7 // compare_must_return
static bool less(const char *a, const char *b) { return strcmp(a, b) < 0; }
PAVL_DEFINE_INDEX_ON(lesser, struct span, const char *, name_of, 8, less)
#elif REFUSED == 8 // compare_must_return
static long long apart(const char *a, const char *b) { return a - b; }
PAVL_DEFINE_INDEX_ON(distant, struct span, const char *, name_of, 8, apart)
#elif REFUSED == 9 // compare_must_return_a_signed_type
static uint8_t wrapped(const char *a, const char *b) { return PAVL_CAST_(uint8_t, *a - *b); }
PAVL_DEFINE_INDEX_ON(bytes, struct span, const char *, name_of, 8, wrapped)
#endif
