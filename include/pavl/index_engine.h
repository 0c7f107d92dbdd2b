// What pavl_index.h and pavl::row_index know of the library. Programs do not use this header
// themselves, but they have it compiled in, so every later library keeps what it states.
//
// An index of N rows is two arrays of N + 1 pairs of links: `children`, and `parents`, which holds
// each row's place and balance. A ranked one then has `counts`, the sizes of N + 1 subtrees. Row r
// has pair r + 1. A node is the byte offset of a pair, or 0 for none, and a place is the offset of
// one child. The left child of pair 0 holds the length, and its right child is the root. The place
// of a row that is not in the index is 0.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_INDEX_ENGINE_H
#define PAVL_INDEX_ENGINE_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

// No row of an index.
#define PAVL_NO_ROW UINT32_MAX

// Recomputes the summary of the row `top`. A child that is missing is PAVL_NO_ROW.
typedef void (*pavl_v1_summarise_fn)(void *records, uint32_t top, uint32_t left, uint32_t right);

// The engine, for each width of link. It never touches a key, and only `check` checks anything.
//
// - insert needs a node that is not in the index and a vacant place; the others, a node that is in.
// - insert_with and remove_with also keep the counts and the summaries, unless those are NULL.
// - step gives the next node or the previous one, and select the node at a position.
// - check verifies all but the order of the keys, whatever the bytes are.
#define PAVL_DECLARE_INDEX_ENGINE_(bits)                                                           \
    void pavl_v1_index_insert##bits(void *children, void *parents, uint32_t node, uint32_t place); \
    void pavl_v1_index_remove##bits(void *children, void *parents, uint32_t node);                 \
    void pavl_v1_index_insert_with##bits(void *children, void *parents, uint32_t node,             \
                                         uint32_t place, void *counts, pavl_v1_summarise_fn,       \
                                         void *records);                                           \
    void pavl_v1_index_remove_with##bits(void *children, void *parents, uint32_t node,             \
                                         void *counts, pavl_v1_summarise_fn, void *records);       \
    void pavl_v1_index_refresh##bits(void *children, void *parents, uint32_t node,                 \
                                     pavl_v1_summarise_fn, void *records);                         \
    PAVL_PURE_ uint32_t pavl_v1_index_step##bits(const void *children, const void *parents,        \
                                                 uint32_t node, bool forwards);                    \
    PAVL_PURE_ uint32_t pavl_v1_index_rank##bits(const void *children, const void *parents,        \
                                                 uint32_t node, const void *counts);               \
    PAVL_PURE_ uint32_t pavl_v1_index_select##bits(const void *children, const void *parents,      \
                                                   uint32_t position, const void *counts);         \
    PAVL_PURE_ pavl_status pavl_v1_index_check##bits(const void *children, const void *parents,    \
                                                     uint32_t rows, const void *counts);           \
    PAVL_NEEDS_DOUBLE_ pavl_status pavl_v1_index_shape##bits(                                      \
        const void *children, const void *parents, pavl_shape *shape_out);
PAVL_DECLARE_INDEX_ENGINE_(8)
PAVL_DECLARE_INDEX_ENGINE_(16)
PAVL_DECLARE_INDEX_ENGINE_(32)

#ifdef __cplusplus
}
#endif

// The bytes in a link, in an array of pairs, and in the whole of an index of so many rows.
#define PAVL_ROW_WIDTH_(rows) (PAVL_SIZE_(1) << (((rows) > 127) + ((rows) > 16383)))
#define PAVL_PAIRS_BYTES_(rows) (2 * PAVL_ROW_WIDTH_(rows) * (PAVL_SIZE_(rows) + 1))
#define PAVL_INDEX_BYTES_(rows, options)                                                           \
    PAVL_PAD_(PAVL_PAIRS_BYTES_(rows) / 2 * (4u + PAVL_HAS_(options, PAVL_RANKED)), 3)
// Offsets must fit 32 bits, and the whole index must fit half the address space.
#define PAVL_ROWS_FIT_(rows)                                                                       \
    ((rows) >= 1 && (rows) <= 536870911 && (rows) < SIZE_MAX / 10 / PAVL_ROW_WIDTH_(rows))

// The members of the union that holds an index. A debugger reads N from the size of the last.
#define PAVL_INDEX_MEMBERS_(N, options)                                                            \
    uint32_t words[PAVL_INDEX_BYTES_(N, options) / 4];                                             \
    uint16_t halves[PAVL_INDEX_BYTES_(N, options) / 2];                                            \
    unsigned char rows[N];

#endif
