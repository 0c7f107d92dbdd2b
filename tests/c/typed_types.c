// The comparisons, keys and values that a typed map takes beyond the usual ones.
#include "check.h"
#include "pavl_typed.h"

// Defines a set, and a test that it holds the keys in the order in which they are given.
#define ASCENDS(name, K, compare, ...)                                                             \
    PAVL_DEFINE_SET_BY(name, K, 8, compare)                                                        \
    static void name##_gives_the_order(void) {                                                     \
        static name set;                                                                           \
        K keys[] = {__VA_ARGS__};                                                                  \
        for (size_t i = COUNT(keys); i-- > 0;) OK(name##_put(&set, keys[i]));                      \
        OK(pavl_map_check(name##_map(&set)));                                                      \
        size_t seen = 0;                                                                           \
        PAVL_FOREACH(name, &set, at) CHECK(*name##_key(&set, at) == keys[seen++]);                 \
        CHECK(seen == COUNT(keys) && name##_contains(&set, keys[1]));                              \
    }

static long as_long(const long *a, const long *b) { return *a - *b; }
static int64_t as_wide(const int64_t *a, const int64_t *b) { return *a - *b; }
static short as_short(const int *a, const int *b) { return (short)(*a - *b); }
static short as_short_ticks(const uint16_t *a, const uint16_t *b) { return (short)(*a - *b); }
static short as_12_bits(const uint16_t *a, const uint16_t *b) { return (*a - *b) & 0xfff; }
static short as_widened_byte(const uint8_t *a, const uint8_t *b) { return (uint8_t)(*a - *b); }
static float as_float(const float *a, const float *b) { return *a - *b; }
static double as_double(const double *a, const double *b) { return *a - *b; }
static uint32_t as_unsigned(const uint32_t *a, const uint32_t *b) { return *a - *b; }
static uint64_t as_wide_unsigned(const uint64_t *a, const uint64_t *b) { return *a - *b; }
static uint64_t as_widened(const uint32_t *a, const uint32_t *b) { return *a - *b; }
static int64_t as_widened_signed(const uint32_t *a, const uint32_t *b) { return *a - *b; }
static uint16_t as_narrow(const uint16_t *a, const uint16_t *b) { return (uint16_t)(*a - *b); }
static int8_t as_byte(const int *a, const int *b) { return (int8_t)(*a - *b); }
static uint8_t as_unsigned_byte(const int *a, const int *b) { return *a < *b ? 255 : *a > *b; }

ASCENDS(a_long, long, as_long, -LONG_MAX / 2, 0, 1, LONG_MAX / 2)
ASCENDS(a_wide_result, int64_t, as_wide, 0, INT64_C(3) << 30, INT64_C(1) << 32, INT64_C(1) << 40)
ASCENDS(a_short, int, as_short, -5, 0, 7)
ASCENDS(a_short_of_12_bits, uint16_t, as_12_bits, 4000, 0, 10, 900)
ASCENDS(a_short_of_ticks, uint16_t, as_short_ticks, 65000, 0, 200, 30000)
ASCENDS(a_widened_byte, uint8_t, as_widened_byte, 250, 0, 9)
ASCENDS(a_float, float, as_float, -0.25f, 0.25f, 0.5f, 1e30f)
ASCENDS(a_double, double, as_double, -0.25, 0.25, 0.5, 1e30)
ASCENDS(an_unsigned_difference, uint32_t, as_unsigned, UINT32_MAX, 0, 9)
ASCENDS(a_wide_difference, uint64_t, as_wide_unsigned, 0, 9, UINT32_MAX, UINT64_C(1) << 40)
ASCENDS(a_widened_difference, uint32_t, as_widened, UINT32_MAX, 0, 9, INT32_MAX - 1)
ASCENDS(a_widened_signed_difference, uint32_t, as_widened_signed, UINT32_MAX, 0, 9)
ASCENDS(a_narrow_difference, uint16_t, as_narrow, UINT16_MAX, 0, 9, 30000)
ASCENDS(a_byte, int, as_byte, 0, 7, 127)
ASCENDS(an_unsigned_byte, int, as_unsigned_byte, -500, 0, 700)

// Other compilers have no atomics, and warn of these pointers.
#if PAVL_GNU_

static int not_const(int *a, int *b) { return *a - *b; }
static int as_for_qsort(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int exact_strings(char *const *a, char *const *b) { return strcmp(*a, *b); }
static int loose_strings(const char **a, const char **b) { return strcmp(*a, *b); }
static int (*const by_pointer)(const void *, const void *) = as_for_qsort;
#define FIRST_LETTERS(a, b) (**(a) - **(b))

ASCENDS(pointers_without_const, int, not_const, 1, 2, 3)
ASCENDS(void_pointers, int, as_for_qsort, 1, 2, 3)
ASCENDS(a_function_pointer, int, by_pointer, 1, 2, 3)
ASCENDS(a_char_pointer_as_const, char *, pavl_compare_strings, "a", "ab", "b")
ASCENDS(a_char_pointer_as_it_is, char *, exact_strings, "a", "ab", "b")
ASCENDS(a_string_without_const, const char *, loose_strings, "a", "ab", "b")
ASCENDS(a_macro, char *, FIRST_LETTERS, "a", "b", "c")

__extension__ typedef _Atomic int atomic_count;
__extension__ typedef int *_Atomic atomic_pointer;
PAVL_DEFINE_MAP(counts, int, atomic_count, 4)
PAVL_DEFINE_MAP(pointers, int, atomic_pointer, 4)
PAVL_DEFINE_MAP(registers, int, volatile int, 4)

static void values_may_be_atomic_or_volatile(void) {
    static counts hits;
    static pointers targets;
    static registers latches;
    int key = 1;
    atomic_count *count;
    OK(counts_emplace(&hits, &key, &count, NULL));
    *count += 2;
    CHECK(*counts_get(&hits, key) == 2);
    CHECK(!pointers_put(&targets, 1, &key) && *pointers_get(&targets, 1) == &key);
    CHECK(!registers_put(&latches, 1, 5) && *registers_get(&latches, 1) == 5);
}

#endif

int main(void) {
    RUN(a_long_gives_the_order);
    RUN(a_wide_result_gives_the_order);
    RUN(a_short_gives_the_order);
    RUN(a_short_of_12_bits_gives_the_order);
    RUN(a_short_of_ticks_gives_the_order);
    RUN(a_widened_byte_gives_the_order);
    RUN(a_float_gives_the_order);
    RUN(a_double_gives_the_order);
    RUN(an_unsigned_difference_gives_the_order);
    RUN(a_wide_difference_gives_the_order);
    RUN(a_widened_difference_gives_the_order);
    RUN(a_widened_signed_difference_gives_the_order);
    RUN(a_narrow_difference_gives_the_order);
    RUN(a_byte_gives_the_order);
    RUN(an_unsigned_byte_gives_the_order);
#if PAVL_GNU_
    RUN(pointers_without_const_gives_the_order);
    RUN(void_pointers_gives_the_order);
    RUN(a_function_pointer_gives_the_order);
    RUN(a_char_pointer_as_const_gives_the_order);
    RUN(a_char_pointer_as_it_is_gives_the_order);
    RUN(a_string_without_const_gives_the_order);
    RUN(a_macro_gives_the_order);
    RUN(values_may_be_atomic_or_volatile);
#endif
    return 0;
}
