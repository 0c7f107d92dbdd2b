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

static long long compare_times(const long long *a, const long long *b) { return *a - *b; }
static double compare_levels(const double *a, const double *b) { return *a - *b; }
static size_t compare_sizes(const size_t *a, const size_t *b) { return *a - *b; }
static int8_t compare_signs(const int8_t *a, const int8_t *b) { return *a < *b ? -1 : *a > *b; }
static float compare_gains(const float *a, const float *b) { return *a - *b; }

enum { CAPACITY = 100000 };

PAVL_DEFINE_MAP(readings, uint32_t, float, 1000)
PAVL_DEFINE_MAP(letters, char, const char *, 1)
PAVL_DEFINE_MAP(large, long long, struct prefix, CAPACITY)
PAVL_DEFINE_MAP(registers, int, volatile uint32_t, 4)
PAVL_DEFINE_MAP(blocks, int, char *__restrict, 4)
PAVL_DEFINE_MULTIMAP(samples, double, uint8_t, 127)
PAVL_DEFINE_SET(seen, uint16_t, 200)
PAVL_DEFINE_SET(levels, float, 32767)
PAVL_DEFINE_SET(flags, bool, 2)
PAVL_DEFINE_MAP_BY(routes, struct prefix, uint8_t, 64, compare_prefixes)
// Its expansion is exactly as long as its call.
#define POINT_ORDER(a, b) ((a)->x - (b)->x)
struct point {
    int x;
};
PAVL_DEFINE_SET_BY(points, struct point, 8, POINT_ORDER)
PAVL_DEFINE_SET_BY(names, const char *, 8, compare_names)
PAVL_DEFINE_SET_BY(moments, long long, 8, compare_times)
PAVL_DEFINE_SET_BY(depths, double, 8, compare_levels)
PAVL_DEFINE_SET_BY(sizes, size_t, 8, compare_sizes)
PAVL_DEFINE_SET_BY(signs, int8_t, 8, compare_signs)
PAVL_DEFINE_SET_BY(gains, float, 8, compare_gains)
PAVL_DEFINE_SET_BY(buffers, char *, 8, pavl_compare_strings)
PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, struct prefix, 32, pavl_compare_ticks32)
PAVL_DEFINE_MAP(steady, uint8_t, uint8_t, 9, PAVL_ALWAYS_AVL | PAVL_TICKETS)
PAVL_DEFINE_SET_BY(bag, uint16_t, 9, pavl_compare_ticks16, PAVL_EQUAL_KEYS)

PAVL_DECLARE_MAP(shared, float, struct prefix, 32)
PAVL_IMPLEMENT_MAP(shared)
PAVL_DECLARE_MAP(jobs, uint32_t, int, 32, PAVL_EQUAL_KEYS | PAVL_ALWAYS_AVL | PAVL_TICKETS)
PAVL_IMPLEMENT_MAP_BY(jobs, pavl_compare_ticks32)
PAVL_DECLARE_SET(ports, int16_t, 40000, PAVL_TICKETS)
PAVL_IMPLEMENT_SET(ports)
PAVL_DECLARE_SET(words, const char *, 3)
PAVL_IMPLEMENT_SET_BY(words, pavl_compare_strings)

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
#elif REFUSED == 6 // compare_must_return
#define BEFORE(a, b) PAVL_CAST_(bool, *(a) < *(b))
PAVL_DEFINE_SET_BY(times, uint64_t, 4, BEFORE)
#elif REFUSED == 7  // compare_must_return
static bool less(const int *a, const int *b) { return *a < *b; }
PAVL_DEFINE_SET_BY(lesser, int, 4, less)
#elif REFUSED == 8  // pavl_compare_strings
PAVL_DEFINE_SET_BY(mutable_strings, char *, 4, strcmp)
#elif REFUSED == 9  // pavl_compare_strings
PAVL_DEFINE_SET_BY(strings, const char *, 4, strcmp)
#elif REFUSED == 10 // key_is_no_number
PAVL_DEFINE_SET(pointers, const char *, 4)
#elif REFUSED == 11 // key_is_an_array
PAVL_DEFINE_SET(arrays, char[8], 4)
#elif REFUSED == 12 // value_is_an_array
PAVL_DEFINE_MAP(labels, int, char[8], 4)
#elif REFUSED == 13 // floating_key_must|_Float16 is not supported
PAVL_DEFINE_SET(halves, _Float16, 4)
#elif REFUSED == 14 // options_must_be
PAVL_DEFINE_SET(ranked, int, 4, PAVL_RANKED)
#elif REFUSED == 15 // PAVL_TICKETS
pavl_ticket no_tickets(seen *set) { return seen_ticket(set, 1); }
#elif REFUSED == 16 // pointer type|incompatible operand types
pavl_handle wrong_map(seen *set, float *level) { return PAVL_HANDLE_OF(readings, set, level); }
#endif

float total(readings *all);
float total(readings *all) {
    float sum = 0;
    PAVL_FOREACH(readings, all, outer) {
        PAVL_FOREACH_REVERSE(readings, all, inner) sum += *readings_value(all, inner);
        PAVL_FOREACH_RANGE(readings, all, 1, 9, inner) sum += *readings_value(all, inner);
    }
    return PAVL_HANDLE_OF(readings, all, readings_get(all, 1)) ? sum : 0;
}
