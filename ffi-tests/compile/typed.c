// Every macro of pavl_typed.h, to be compiled as C and as C++ under strict warnings. Each case
// under REFUSED must fail, with the words that follow it.
#include "pavl_typed.h"

// A program's own names must not be shadowed.
extern int map, key, value, self, at, status, place, slot, order;

struct prefix {
    uint32_t address;
    uint8_t length;
};

static int compare_prefixes(const struct prefix *a, const struct prefix *b) {
    return a->address != b->address ? (a->address > b->address ? 1 : -1) : a->length - b->length;
}

static int compare_names(const char *const *a, const char *const *b) { return strcmp(*a, *b); }

enum { CAPACITY = 100000 };

PAVL_DEFINE_MAP(readings, uint32_t, float, 1000)
PAVL_DEFINE_MAP(letters, char, const char *, 1)
PAVL_DEFINE_MAP(large, long long, struct prefix, CAPACITY)
PAVL_DEFINE_MULTIMAP(samples, double, uint8_t, 127)
PAVL_DEFINE_SET(seen, uint16_t, 200)
PAVL_DEFINE_SET(levels, float, 32767)
PAVL_DEFINE_SET(flags, bool, 2)
PAVL_DEFINE_MAP_BY(routes, struct prefix, uint8_t, 64, compare_prefixes)
PAVL_DEFINE_SET_BY(names, const char *, 8, compare_names)
PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, struct prefix, 32, pavl_compare_ticks32)

extern uint64_t buffer[PAVL_RANKED_MAP_BYTES(10, sizeof(int), 0) / 8];
uint32_t half = PAVL_PROBABILITY(0.5);

#if REFUSED == 1 // capacity_must_be
PAVL_DEFINE_SET(empty, int, 0)
#elif REFUSED == 2 // capacity_must_be
PAVL_DEFINE_SET(huge, char, 0x80000000)
#elif REFUSED == 3 // alignment_must_be
struct __attribute__((aligned(16))) vector {
    float lanes[4];
};
PAVL_DEFINE_MAP(vectors, int, struct vector, 4)
#elif REFUSED == 4 // must_not_be_packed
#pragma pack(1)
PAVL_DEFINE_SET(packed, int, 4)
#elif REFUSED == 5 // prefix
bool wrong_key(routes *table) { return routes_contains(table, 7); }
#endif

float total(readings *all);
float total(readings *all) {
    float sum = 0;
    PAVL_FOREACH(readings, all, outer) {
        PAVL_FOREACH(readings, all, inner) sum += *readings_value(all, inner);
    }
    return sum;
}
