// A header, named by HEADER, after the macros of vendors' kits and of sketches. It is C and C++.
#ifdef MATH_FIRST
#include <math.h>
#endif

// kit_macros.sh also defines each single capital, and Arduino's constants.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((long)((x) + 0.5))
#define constrain(x, low, high) min(max(x, low), high)
#define sq(x) ((x) * (x))
#define radians(x) ((x) / 57.3)
#define degrees(x) ((x)*57.3)
#define bit(n) (1ul << (n))
#define word(...) makeWord(__VA_ARGS__)
#define interrupts() sei()
#define select(count, in, out, errors, timeout) lwip_select(count, in, out, errors, timeout)

// Qt's.
#define slots
#define signals public
#define emit
#define foreach for

#include HEADER

#if !defined(select) || !defined(abs) || (defined(MATH_FIRST) && !(defined(min) && defined(max)))
#error "The header has taken a macro away."
#endif

typedef struct {
    int key;
} record;

#ifdef PAVL_DEFINE_MAP
PAVL_DEFINE_MAP(ages, int, float, N)
PAVL_DEFINE_SET(levels, double, N)
#endif
#ifdef PAVL_DEFINE_INDEX
PAVL_DEFINE_INDEX(by_key, record, int, key, N, PAVL_RANKED)
#endif
#ifdef PAVL_DEFINE_TREE
typedef struct {
    pavl_hook hook;
    int key;
} hooked;
PAVL_DEFINE_TREE(in_order, hooked, hook, int, key)
#endif
#ifdef PAVL_ROW_INDEX_HPP
unsigned median(const pavl::row_index<record, &record::key, N, PAVL_RANKED> &index) {
    return (index.select)(N / 2);
}
#endif
