// Programs that have only to compile.
#include "pavl_typed.h"

#ifdef USE_A_MACRO_AS_THE_COMPARISON
struct point {
    int x;
};
#define POINT_ORDER(a, b) ((a)->x - (b)->x)
#define BY_X(a, b) ((a)->x - (b)->x)
PAVL_DEFINE_SET_BY(points, struct point, 8, POINT_ORDER)
PAVL_DEFINE_SET_BY(places, struct point, 8, BY_X)
#endif

#ifdef USE_LENIENT_COMPARISONS
static int as_for_qsort(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static double without_const(double *a, double *b) { return *a - *b; }
static long long wide(const int *a, const int *b) { return (long long)*a - *b; }
PAVL_DEFINE_SET_BY(sorted, int, 8, as_for_qsort)
PAVL_DEFINE_SET_BY(reals, double, 8, without_const)
PAVL_DEFINE_SET_BY(numbers, int, 8, wide)
#endif

// USE_WARNINGS_ABOUT_CPP takes -Wc++-compat
#ifdef USE_WARNINGS_ABOUT_CPP
#include "types.h"
#endif

// USE_STRICT_C99 takes -std=c99 -Wpedantic -Wshadow -Wconversion -Wundef
#ifdef USE_STRICT_C99
PAVL_DEFINE_MAP(readings, uint32_t, float, 8)
#endif
