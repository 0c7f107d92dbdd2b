// Typed maps: keys and values by their own types, with the comparison inlined. It is C99 and C++.
//
//     PAVL_DEFINE_MAP(readings, uint32_t, float, 1000)
//     static readings map;
//     ...
//     if (readings_put(&map, 7, 21.5f) != PAVL_OK) ...
//
// Each macro defines the type `name`, with room for N entries inside it, and its functions. Those
// that a program does not call take no room. A map that is all zeroes, as a static one starts, is
// empty, with the policy RELAXED and seed 0. Assignment copies a map, and there is nothing to
// destroy.
//
// The rules at the top of pavl.h hold here too, and each function answers as its namesake there
// does. K and V are the key and the value; a set's functions lack every V.
//
//     pavl_status name_init(name *, pavl_policy, uint64_t seed)      O(1); needs no zeroes
//     pavl_status name_clear(name *)                                 O(1)
//     uint32_t    name_len(const name *)                             O(1)
//     pavl_map   *name_map(name *)                                   the same map, for pavl.h
//
//     pavl_status name_put(name *, K, V)                             inserts or replaces
//     pavl_status name_insert(name *, K, V, pavl_handle *handle_out, bool *inserted_out)
//     pavl_status name_remove(name *, K, V *value_out)
//     pavl_status name_remove_at(name *, pavl_handle, V *value_out)
//     pavl_status name_pop_first(name *, K *key_out, V *value_out)   and name_pop_last
//
//     V          *name_get(name *, K)                                NULL if absent; not in a set
//     bool        name_contains(const name *, K)
//     pavl_status name_find(const name *, K, pavl_handle *handle_out)
//                                           and name_floor, name_ceiling, name_lower, name_higher
//
//     pavl_handle name_first(const name *)                           and name_last; O(1)
//     pavl_handle name_next(const name *, pavl_handle)               and name_prev
//     const K    *name_key(const name *, pavl_handle)                NULL for a bad handle; O(1)
//     V          *name_value(name *, pavl_handle)                    likewise; not in a set
//
// Every output may be NULL but that of a search. Calls cost O(h) unless they say otherwise.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_H
#define PAVL_TYPED_H

#include "pavl/typed_entries.h"

// K is any integer or floating-point type. NaN is refused, and -0.0 is stored as 0.0. N is a
// constant from 1 to 2^31 - 1, and no type may need more than 8 bytes of alignment.
#define PAVL_DEFINE_MAP(name, K, V, N) PAVL_NUMBER_KEYS_(name, K) PAVL_MAP_(name, V, N, 0)
#define PAVL_DEFINE_SET(name, K, N) PAVL_NUMBER_KEYS_(name, K) PAVL_SET_(name, N)
// A multimap keeps equal keys, in the order they arrived. A key names its oldest entry.
#define PAVL_DEFINE_MULTIMAP(name, K, V, N)                                                        \
    PAVL_NUMBER_KEYS_(name, K) PAVL_MAP_(name, V, N, PAVL_EQUAL_KEYS)

// K is any type, in the order of `int compare(const K *a, const K *b)`, which returns a negative
// number, zero or a positive number as a is before, equal to or after b.
#define PAVL_DEFINE_MAP_BY(name, K, V, N, compare)                                                 \
    PAVL_KEYS_BY_(name, K, compare) PAVL_MAP_(name, V, N, 0)
#define PAVL_DEFINE_SET_BY(name, K, N, compare) PAVL_KEYS_BY_(name, K, compare) PAVL_SET_(name, N)
#define PAVL_DEFINE_MULTIMAP_BY(name, K, V, N, compare)                                            \
    PAVL_KEYS_BY_(name, K, compare) PAVL_MAP_(name, V, N, PAVL_EQUAL_KEYS)

// A loop that declares `handle` and gives it each entry in key order. Its body may remove that
// entry, and must not otherwise insert or remove. `map` is evaluated more than once.
#define PAVL_FOREACH(name, map, handle)                                                            \
    for (pavl_handle handle = name##_first(map), handle##_next_ = name##_next(map, handle);        \
         handle != PAVL_NONE; handle = handle##_next_, handle##_next_ = name##_next(map, handle))

// These order tick counts that wrap. All the keys of a map, and any that is sought in it, must lie
// less than half the counter's range apart.
PAVL_FUNCTION_ int pavl_compare_ticks32(const uint32_t *a, const uint32_t *b) {
    uint32_t ahead = *a - *b;
    return ahead <= INT32_MAX ? PAVL_CAST_(int, ahead) : -1 - PAVL_CAST_(int, ~ahead);
}

PAVL_FUNCTION_ int pavl_compare_ticks16(const uint16_t *a, const uint16_t *b) {
    return (((*a - *b) & 0xffff) ^ 0x8000) - 0x8000;
}

#endif
