// Indexes: an order over the rows 0 to N - 1 of a program's own array. It is C99 and C++.
//
//     PAVL_DEFINE_INDEX(by_address, struct device, uint32_t, address, 64)
//     static struct device devices[64];
//     static by_address addresses;
//     ...
//     devices[row].address = 0x2a;
//     if (by_address_insert(&addresses, devices, row) != PAVL_OK) ...
//
// An index holds only links, so any number can share one array, and the records need no hook and
// may be const. It is an AVL tree, the same that a map would have. One that is all zeroes, as a
// static one starts, is empty. Assignment copies it, and there is nothing to destroy.
//
// Give every call the same array, or a copy of it. The key of a row is records[row].member, where
// `member` may be a path, as `timer.due` or `config->id` is. Remove a row before its key changes,
// or straight after, and then insert it again. A comparison or a summary must not change the index
// that runs it.
//
// Each macro defines the type `name` and these functions. Those that a program does not call take
// no room. `Records` is `const Record *`, or `Record *` if there is a summary. A row is a uint32_t,
// and a call that has none to give, or is given a bad argument, gives PAVL_NO_ROW.
//
//     pavl_status name_insert(name *, Records, row)    PAVL_BAD_ROW, PAVL_ALREADY_INDEXED,
//                                                      PAVL_NAN_KEY or PAVL_KEY_EXISTS
//     pavl_status name_remove(name *, Records, row)    PAVL_BAD_ROW or PAVL_NOT_INDEXED
//     pavl_status name_refresh(name *, Records, row)   after a change to what the summary reads
//     pavl_status name_clear(name *)                   O(N)
//     uint32_t    name_len(const name *)               O(1)
//     bool        name_has(const name *, row)          O(1)
//
//     row name_find(const name *, const Record *, K)   of equal keys, the first to have come
//                                           and name_floor, name_ceiling, name_lower, name_higher
//     row name_first(const name *)                     and name_last
//     row name_next(const name *, row)                 and name_prev
//     row name_root(const name *)                      for a search of one's own; O(1)
//     row name_left(const name *, row)                 and name_right; O(1)
//
//     uint32_t name_rank(const name *, row)            the number of rows before this one
//     row      name_select(const name *, position)     both need PAVL_RANKED
//
//     pavl_status name_check(const name *, const Record *)   O(N)
//     pavl_status name_shape(const name *, pavl_shape *)     O(N); it uses floating point
//
// A call that fails has changed nothing. Calls cost O(log N) unless they say otherwise. Only
// name_check is safe on an index that something has overwritten. It gives PAVL_CORRUPT for that,
// and for a key that has changed in place and is now out of order. It cannot judge a summary, since
// it does not know which members hold one.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_INDEX_H
#define PAVL_INDEX_H

#include "pavl/typed_index.h"
#include "pavl_typed.h"

// Each macro that takes N may end with options: PAVL_EQUAL_KEYS and PAVL_RANKED, joined by |. Equal
// keys keep the order in which they came. N is a constant. A row takes 4 bytes up to N = 127, 8 up
// to 16,383 and 16 up to 536,870,911, and a quarter more with PAVL_RANKED; there is one spare row.

// (name, Record, K, member, N). K is the member's type: any integer type, float or double.
#define PAVL_DEFINE_INDEX(name, Record, K, member, ...)                                            \
    PAVL_OPEN_ PAVL_INDEX_TYPES_(const, 0, name, Record, K, __VA_ARGS__, 0, 0)                     \
        PAVL_MEMBER_KEY_(name, member, false) PAVL_NUMBER_KEYS_(name)                              \
            PAVL_NO_SUMMARY_(name, PAVL_FLOAT_SIZE_(name))                                         \
                PAVL_EACH_INDEX_CALL_(PAVL_PRIVATE_, name) PAVL_CLOSE_

// (name, Record, K, key_of, N, compare), for every key that is not a number: a string, an array, a
// bit-field, several members. `K key_of(const Record *)` gives a record's key. Keys are passed by
// value to `int compare(K sought, K stored)`, so strcmp serves as it is. Both may come from
// key_of, so that must copy a key out of PROGMEM: strcmp_P will not do.
#define PAVL_DEFINE_INDEX_ON(name, Record, K, key_of, N, ...)                                      \
    PAVL_OPEN_ PAVL_DEFINE_INDEX_ON_(name, Record, K, key_of, N, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// (name, Record, K, member, N, compare), with a comparison as for PAVL_DEFINE_MAP_BY. K is the
// member's type, or `const char *` for an array of char. The comparison gets pointers to K, so for
// an array it gets pointers to pointers, which memcmp would compare as addresses.
#define PAVL_DEFINE_INDEX_BY(name, Record, K, member, N, ...)                                      \
    PAVL_OPEN_ PAVL_DEFINE_INDEX_BY_(name, Record, K, member, N, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// (name, Record, K, member, N, compare, summarise). The index calls
// `void summarise(Record *top, const Record *left, const Record *right)` whenever the subtree under
// `top` has changed, with its children's summaries up to date. A child may be NULL.
#define PAVL_DEFINE_INDEX_WITH(name, Record, K, member, N, compare, ...)                           \
    PAVL_OPEN_ PAVL_DEFINE_INDEX_WITH_(name, Record, K, member, N, compare, __VA_ARGS__, 0, 0)     \
        PAVL_CLOSE_

// For an index that several files use. A header declares it, as (name, Record, K, member, N), and
// one file implements it.
#define PAVL_DECLARE_INDEX(name, Record, K, member, ...)                                           \
    PAVL_OPEN_ PAVL_INDEX_TYPES_(const, 0, name, Record, K, __VA_ARGS__, 0, 0)                     \
        PAVL_MEMBER_KEY_(name, member, true) PAVL_EACH_INDEX_CALL_(PAVL_DECLARED_, name)           \
            PAVL_CLOSE_
#define PAVL_DECLARE_INDEX_WITH(name, Record, K, member, ...)                                      \
    PAVL_OPEN_ PAVL_INDEX_TYPES_(, 1, name, Record, K, __VA_ARGS__, 0, 0)                          \
        PAVL_MEMBER_KEY_(name, member, true) PAVL_EACH_INDEX_CALL_(PAVL_DECLARED_, name)           \
            PAVL_CLOSE_
#define PAVL_IMPLEMENT_INDEX(name)                                                                 \
    PAVL_OPEN_ PAVL_NUMBER_KEYS_(name) PAVL_NO_SUMMARY_(name, PAVL_FLOAT_SIZE_(name))              \
        PAVL_EACH_INDEX_CALL_(PAVL_SHARED_, name) PAVL_CLOSE_
#define PAVL_IMPLEMENT_INDEX_BY(name, compare)                                                     \
    PAVL_OPEN_ PAVL_KEYS_BY_(name, compare) PAVL_NO_SUMMARY_(name, 0)                              \
        PAVL_EACH_INDEX_CALL_(PAVL_SHARED_, name) PAVL_CLOSE_
#define PAVL_IMPLEMENT_INDEX_WITH(name, compare, summarise)                                        \
    PAVL_OPEN_ PAVL_KEYS_BY_(name, compare) PAVL_SUMMARY_(name, summarise)                         \
        PAVL_EACH_INDEX_CALL_(PAVL_SHARED_, name) PAVL_CLOSE_

// Loops that declare `row` and give it each row: in key order, against it, or from `low` up to but
// not including `high`. The body may remove that row, and must not otherwise insert or remove.
// `index` is evaluated more than once.
#define PAVL_FOREACH_ROW(name, index, row)                                                         \
    PAVL_ROW_LOOP_(name##_next, index, row, name##_first(index))
#define PAVL_FOREACH_ROW_REVERSE(name, index, row)                                                 \
    PAVL_ROW_LOOP_(name##_prev, index, row, name##_last(index))
#define PAVL_FOREACH_ROW_RANGE(name, index, records, low, high, row)                               \
    PAVL_ROW_LOOP_(name##_next, index, row, name##_range_(index, records, low, high, &row##_end_))
#define PAVL_ROW_LOOP_(step, index, row, first)                                                    \
    for (uint32_t row##_end_ = PAVL_NO_ROW, row = first, row##_next_ = step(index, row);           \
         row != PAVL_NO_ROW && row != row##_end_;                                                  \
         row = row##_next_, row##_next_ = step(index, row))

#endif
