// Typed maps: keys and values by their own types, with the comparison inlined. It is C99 and C++.
//
//     PAVL_DEFINE_MAP(readings, uint32_t, float, 1000, PAVL_ALWAYS_AVL)
//     static readings latest;
//     ...
//     if (readings_put(&latest, 7, 21.5f) != PAVL_OK) ...
//
// Each macro defines the type `name`, with room for N entries inside it, and its functions. Those
// that a program does not call take no room. A map that is all zeroes, as a static one starts, is
// empty; unless it is always AVL, it has the policy RELAXED and seed 0. Assignment copies a map,
// and there is nothing to destroy.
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
//     pavl_status name_put_batch(name *, const K *, const V *, uint32_t count, uint32_t *done_out)
//     pavl_status name_insert(name *, K, V, pavl_handle *handle_out, bool *inserted_out)
//     pavl_status name_emplace(name *, const K *, V **value_out, bool *inserted_out)
//                                           finds, or inserts a value of zeroes; copies no argument
//     pavl_status name_rekey(name *, pavl_handle, K)
//     pavl_status name_remove(name *, K, V *value_out)
//     pavl_status name_remove_at(name *, pavl_handle, V *value_out)
//     pavl_status name_pop_first(name *, K *key_out, V *value_out)   and name_pop_last
//
//     V          *name_get(name *, K)                                NULL if absent; not in a set
//     const V    *name_get_const(const name *, K)                    likewise
//     bool        name_contains(const name *, K)
//     pavl_status name_find(const name *, K, pavl_handle *handle_out)
//                                           and name_floor, name_ceiling, name_lower, name_higher
//     pavl_status name_equal_range(const name *, K, pavl_handle *first_out, pavl_handle *end_out)
//                                           the two are equal if no entry has the key
//
//     pavl_handle name_first(const name *)                           and name_last; O(1)
//     pavl_handle name_next(const name *, pavl_handle)               and name_prev
//     uint32_t    name_scan(const name *, pavl_handle from, pavl_handle *out, uint32_t most)
//     const K    *name_key(const name *, pavl_handle)                NULL for a bad handle; O(1)
//     V          *name_value(name *, pavl_handle)                    likewise; not in a set
//     const V    *name_value_const(const name *, pavl_handle)        likewise
//
//     pavl_ticket name_ticket(const name *, pavl_handle)             zeroes for a bad handle; O(1)
//     pavl_handle name_redeem(const name *, pavl_ticket)             both need PAVL_TICKETS
//
// Every output may be NULL but that of a search. Calls cost O(h) unless they say otherwise.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_H
#define PAVL_TYPED_H

#include <limits.h>

#include "pavl/typed_map.h"

// Each macro that takes N may end with options: PAVL_ALWAYS_AVL, PAVL_TICKETS and PAVL_EQUAL_KEYS,
// joined by |. N is a constant from 1 to 2^31 - 1, and no type may need more than 8 bytes of
// alignment.

// (name, K, V, N) and (name, K, N). K is any integer type, float or double. NaN is refused, and
// -0.0 is stored as 0.0. A multimap is a map with PAVL_EQUAL_KEYS.
#define PAVL_DEFINE_MAP(name, K, V, ...)                                                           \
    PAVL_OPEN_ PAVL_DEFINE_MAP_(0, name, K, V, __VA_ARGS__, 0, 0) PAVL_CLOSE_
#define PAVL_DEFINE_MULTIMAP(name, K, V, ...)                                                      \
    PAVL_OPEN_ PAVL_DEFINE_MAP_(PAVL_EQUAL_KEYS, name, K, V, __VA_ARGS__, 0, 0) PAVL_CLOSE_
#define PAVL_DEFINE_SET(name, K, ...)                                                              \
    PAVL_OPEN_ PAVL_DEFINE_SET_(name, K, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// (name, K, V, N, compare) and (name, K, N, compare). K is any type but an array, in the order of
// `int compare(const K *a, const K *b)`, which returns a negative number, zero or a positive number
// as a is before, equal to or after b. Its result may be any number but a bool, and in C its
// pointers need not be const.
#define PAVL_DEFINE_MAP_BY(name, K, V, N, ...)                                                     \
    PAVL_OPEN_ PAVL_DEFINE_MAP_BY_(0, name, K, V, N, __VA_ARGS__, 0, 0) PAVL_CLOSE_
#define PAVL_DEFINE_MULTIMAP_BY(name, K, V, N, ...)                                                \
    PAVL_OPEN_ PAVL_DEFINE_MAP_BY_(PAVL_EQUAL_KEYS, name, K, V, N, __VA_ARGS__, 0, 0) PAVL_CLOSE_
#define PAVL_DEFINE_SET_BY(name, K, N, ...)                                                        \
    PAVL_OPEN_ PAVL_DEFINE_SET_BY_(name, K, N, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// For a map that several files use. A header declares it, as (name, K, V, N) or (name, K, N), and
// one file implements it.
#define PAVL_DECLARE_MAP(name, K, V, ...)                                                          \
    PAVL_OPEN_ PAVL_MAP_TYPES_(0, name, K, V, __VA_ARGS__, 0, 0)                                   \
        PAVL_EACH_MAP_CALL_(PAVL_DECLARED_, name) PAVL_CLOSE_
#define PAVL_DECLARE_SET(name, K, ...)                                                             \
    PAVL_OPEN_ PAVL_SET_TYPES_(name, K, __VA_ARGS__, 0, 0)                                         \
        PAVL_EACH_SET_CALL_(PAVL_DECLARED_, name) PAVL_CLOSE_
#define PAVL_IMPLEMENT_MAP(name)                                                                   \
    PAVL_OPEN_ PAVL_NUMBER_KEYS_(name)                                                             \
        PAVL_MAP_FUNCTIONS_(PAVL_SHARED_, name, PAVL_KEY_TYPE_(name)) PAVL_CLOSE_
#define PAVL_IMPLEMENT_SET(name)                                                                   \
    PAVL_OPEN_ PAVL_NUMBER_KEYS_(name)                                                             \
        PAVL_SET_FUNCTIONS_(PAVL_SHARED_, name, PAVL_KEY_TYPE_(name)) PAVL_CLOSE_
#define PAVL_IMPLEMENT_MAP_BY(name, compare)                                                       \
    PAVL_OPEN_ PAVL_KEYS_BY_(name, compare)                                                        \
        PAVL_MAP_FUNCTIONS_(PAVL_SHARED_, name, PAVL_KEY_CUSTOM) PAVL_CLOSE_
#define PAVL_IMPLEMENT_SET_BY(name, compare)                                                       \
    PAVL_OPEN_ PAVL_KEYS_BY_(name, compare)                                                        \
        PAVL_SET_FUNCTIONS_(PAVL_SHARED_, name, PAVL_KEY_CUSTOM) PAVL_CLOSE_

// The handle of the entry whose key or value `pointer` points to, as after name_emplace or
// name_get. It is PAVL_NONE for NULL, or for any address that is not in an entry of this map. O(1).
// The conditional makes the compiler check the type of the map.
#define PAVL_HANDLE_OF(name, map, pointer)                                                         \
    pavl_handle_of_(1 ? (map) : PAVL_CAST_(const name *, PAVL_NULL_), sizeof(name##_slot_),        \
                    name##_capacity_, PAVL_ENGINE_(check, PAVL_WIDTH_OF_(name)), pointer)

// Loops that declare `handle` and give it each entry: in key order, against it, or from `low` up to
// but not including `high`. The body may remove that entry, and must not otherwise insert, remove
// or call name_rekey: an entry that gets a later key would be met again, perhaps for ever. `map` is
// evaluated more than once.
#define PAVL_FOREACH(name, map, handle) PAVL_LOOP_(name##_next, map, handle, name##_first(map))
#define PAVL_FOREACH_REVERSE(name, map, handle)                                                    \
    PAVL_LOOP_(name##_prev, map, handle, name##_last(map))
#define PAVL_FOREACH_RANGE(name, map, low, high, handle)                                           \
    PAVL_LOOP_(name##_next, map, handle, name##_range_(map, low, high, &handle##_end_))
#define PAVL_LOOP_(step, map, handle, first)                                                       \
    for (pavl_handle handle##_end_ = PAVL_NONE, handle = first,                                    \
                     handle##_next_ = step(map, handle);                                           \
         handle != PAVL_NONE && handle != handle##_end_;                                           \
         handle = handle##_next_, handle##_next_ = step(map, handle))

// These order tick counts that wrap. All the keys of a map, and any that is sought in it, must lie
// less than half the counter's range apart; pavl_map_check fails where they do not. So no tick can
// stand for "never".
PAVL_FUNCTION_ int pavl_compare_ticks32(const uint32_t *a, const uint32_t *b) {
    uint32_t ahead = *a - *b;
#if INT_MAX >= INT32_MAX
    return ahead <= INT32_MAX ? PAVL_CAST_(int, ahead) : -1 - PAVL_CAST_(int, ~ahead);
#else
    return ahead <= INT32_MAX ? ahead != 0 : -1;
#endif
}

PAVL_FUNCTION_ int pavl_compare_ticks16(const uint16_t *a, const uint16_t *b) {
    int32_t ahead = PAVL_CAST_(uint16_t, *a - *b);
    return PAVL_CAST_(int, (ahead ^ INT32_C(0x8000)) - INT32_C(0x8000));
}

// This orders keys of the type `const char *` or `char *` as strcmp does. The map holds only the
// pointers.
PAVL_FUNCTION_ int pavl_compare_strings(const char *const *a, const char *const *b) {
    return strcmp(*a, *b);
}

#endif
