// The Makefile builds this with -ffast-math, which has the processor take subnormals for zero.
// Typed and untyped calls must still agree on them.
#include "check.h"
#include "pavl_typed.h"

// The keys are made from their bits: three subnormals of each sign, and zero, in ascending order.
#define KEEPS_SUBNORMALS_APART(name, K, Bits)                                                      \
    PAVL_DEFINE_MAP(name, K, int, 8)                                                               \
    static K name##_at(int rank) {                                                                 \
        volatile Bits sign = (Bits)(rank < 0) << (8 * sizeof(K) - 1);                              \
        Bits bits = sign | (Bits)abs(rank);                                                        \
        K key;                                                                                     \
        return memcpy(&key, &bits, sizeof key), key;                                               \
    }                                                                                              \
    static void name##_keep_subnormals_apart(void) {                                               \
        static name map;                                                                           \
        for (int i = 0; i < 7; i++) OK(name##_put(&map, name##_at(i * 3 % 7 - 3), i * 3 % 7 - 3)); \
        OK(pavl_map_check(name##_map(&map)));                                                      \
        int rank = -3, value;                                                                      \
        PAVL_FOREACH(name, &map, at) {                                                             \
            K key = name##_at(rank);                                                               \
            CHECK(*name##_value(&map, at) == rank && *name##_get(&map, key) == rank);              \
            CHECK(pavl_map_get(name##_map(&map), &key, &value) == PAVL_OK && value == rank++);     \
        }                                                                                          \
        CHECK(rank == 4);                                                                          \
    }

KEEPS_SUBNORMALS_APART(floats, float, uint32_t)
KEEPS_SUBNORMALS_APART(doubles, double, uint64_t)

int main(void) {
    RUN(floats_keep_subnormals_apart);
    RUN(doubles_keep_subnormals_apart);
    return 0;
}
