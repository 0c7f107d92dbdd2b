// All of an index that needs to know no type, for C and C++.
//
// Each function takes the index as `links`, and its number of rows. That is a constant, so once
// they are inlined only one width of link is left.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_INDEX_STEPS_H
#define PAVL_INDEX_STEPS_H

#include "index_engine.h"
#include "steps.h"

// Calls the library's function for the width of these links, on their two arrays.
#define PAVL_INDEX_ENGINE_(function, links, rows, ...)                                             \
    PAVL_ENGINE_(index_##function, PAVL_ROW_WIDTH_(rows))                                          \
    (links, pavl_parents_(links, rows), __VA_ARGS__)

// GCC would copy a program's code onto the paths on which a row is PAVL_NO_ROW or out of range, and
// then warn that the copy overruns the records. This hides from it which paths those are.
PAVL_STEP_ uint32_t pavl_veiled_(uint32_t row) {
#ifndef __clang__
    PAVL_OPAQUE_(row);
#endif
    return row;
}

PAVL_STEP_ size_t pavl_node_of_(uint32_t rows, uint32_t row) {
    return PAVL_SIZE_(row + 1) * 2 * PAVL_ROW_WIDTH_(rows);
}

// No node gives PAVL_NO_ROW.
PAVL_STEP_ uint32_t pavl_row_of_(uint32_t rows, size_t node) {
    return pavl_veiled_(PAVL_CAST_(uint32_t, node / 2 / PAVL_ROW_WIDTH_(rows)) - 1);
}

PAVL_STEP_ void *pavl_past_(const void *links, size_t bytes) {
    return PAVL_BITS_(void *, PAVL_BITS_(uintptr_t, links) + bytes);
}

PAVL_STEP_ void *pavl_parents_(const void *links, uint32_t rows) {
    return pavl_past_(links, PAVL_PAIRS_BYTES_(rows));
}

PAVL_STEP_ void *pavl_counts_(const void *links, uint32_t rows, bool ranked) {
    return ranked ? pavl_past_(links, 2 * PAVL_PAIRS_BYTES_(rows)) : PAVL_NULL_;
}

PAVL_STEP_ size_t pavl_link_at_(const void *array, uint32_t rows, size_t offset) {
    return pavl_child_(pavl_past_(array, offset), PAVL_ROW_WIDTH_(rows), false);
}

PAVL_STEP_ size_t pavl_index_root_(const void *links, uint32_t rows) {
    return links ? pavl_link_at_(links, rows, PAVL_ROW_WIDTH_(rows)) : 0;
}

PAVL_STEP_ uint32_t pavl_index_len_(const void *links, uint32_t rows) {
    return links ? PAVL_CAST_(uint32_t, pavl_link_at_(links, rows, 0)) : 0;
}

// PAVL_OK if a row is in the index, or else why it is not.
PAVL_STEP_ pavl_status pavl_index_member_(const void *links, uint32_t rows, uint32_t row) {
    if (!links) return PAVL_INVALID_ARGUMENT;
    if (row >= pavl_veiled_(rows)) return PAVL_BAD_ROW;
    size_t place = pavl_link_at_(pavl_parents_(links, rows), rows, pavl_node_of_(rows, row));
    return place ? PAVL_OK : PAVL_NOT_INDEXED;
}

// PAVL_OK if a row may be inserted, as far as that does not depend on its key.
PAVL_STEP_ pavl_status pavl_index_admits_(const void *links, uint32_t rows, const void *records,
                                          uint32_t row) {
    if (!records) return PAVL_INVALID_ARGUMENT;
    pavl_status status = pavl_index_member_(links, rows, row);
    if (status == PAVL_OK) return PAVL_ALREADY_INDEXED;
    return status == PAVL_NOT_INDEXED ? PAVL_OK : status;
}

PAVL_STEP_ uint32_t pavl_index_child_(const void *links, uint32_t rows, uint32_t row, bool right) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_veiled_(PAVL_NO_ROW);
    size_t place = pavl_node_of_(rows, row) + right * PAVL_ROW_WIDTH_(rows);
    return pavl_row_of_(rows, pavl_link_at_(links, rows, place));
}

PAVL_STEP_ uint32_t pavl_index_end_(const void *links, uint32_t rows, bool last) {
    size_t end = 0;
    for (size_t at = pavl_index_root_(links, rows); at;
         at = pavl_link_at_(links, rows, at + last * PAVL_ROW_WIDTH_(rows)))
        end = at;
    return pavl_row_of_(rows, end);
}

PAVL_STEP_ uint32_t pavl_neighbour_(const void *links, uint32_t rows, size_t node, bool forwards) {
    return pavl_row_of_(rows, PAVL_SIZE_(PAVL_INDEX_ENGINE_(step, links, rows,
                                                            PAVL_CAST_(uint32_t, node), forwards)));
}

PAVL_STEP_ uint32_t pavl_index_step_(const void *links, uint32_t rows, uint32_t row,
                                     bool forwards) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_veiled_(PAVL_NO_ROW);
    return pavl_neighbour_(links, rows, pavl_node_of_(rows, row), forwards);
}

// The nearest row on one side of a vacant place.
PAVL_STEP_ uint32_t pavl_index_beside_(const void *links, uint32_t rows, size_t place,
                                       bool on_right) {
    size_t parent = place & ~PAVL_ROW_WIDTH_(rows);
    if (parent && (place != parent) == on_right)
        return pavl_neighbour_(links, rows, parent, on_right);
    return pavl_row_of_(rows, parent);
}

PAVL_STEP_ uint32_t pavl_index_rank_(const void *links, uint32_t rows, uint32_t row) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_veiled_(PAVL_NO_ROW);
    return PAVL_INDEX_ENGINE_(rank, links, rows, PAVL_CAST_(uint32_t, pavl_node_of_(rows, row)),
                              pavl_counts_(links, rows, true));
}

PAVL_STEP_ uint32_t pavl_index_select_(const void *links, uint32_t rows, uint32_t position) {
    if (!links) return pavl_veiled_(PAVL_NO_ROW);
    return pavl_row_of_(rows, PAVL_SIZE_(PAVL_INDEX_ENGINE_(select, links, rows, position,
                                                            pavl_counts_(links, rows, true))));
}

PAVL_STEP_ pavl_status pavl_index_check_(const void *links, uint32_t rows, bool ranked,
                                         const void *records) {
    if (!links || !records) return PAVL_INVALID_ARGUMENT;
    return PAVL_INDEX_ENGINE_(check, links, rows, rows, pavl_counts_(links, rows, ranked));
}

PAVL_STEP_ pavl_status pavl_index_shape_(const void *links, uint32_t rows, pavl_shape *shape_out) {
    if (!links) return PAVL_INVALID_ARGUMENT;
    return PAVL_INDEX_ENGINE_(shape, links, rows, shape_out);
}

// What an index keeps up to date beside its links. `summarise` may be NULL.
typedef struct {
    bool ranked;
    pavl_v1_summarise_fn summarise;
    const void *records;
} pavl_upkeep_;

// Links a row that has been admitted at a vacant place.
PAVL_STEP_ void pavl_index_link_(void *links, uint32_t rows, pavl_upkeep_ upkeep, uint32_t row,
                                 size_t vacant) {
    uint32_t node = PAVL_CAST_(uint32_t, pavl_node_of_(rows, row));
    uint32_t place = PAVL_CAST_(uint32_t, vacant);
    if (!upkeep.ranked && !upkeep.summarise)
        PAVL_INDEX_ENGINE_(insert, links, rows, node, place);
    else
        PAVL_INDEX_ENGINE_(insert_with, links, rows, node, place,
                           pavl_counts_(links, rows, upkeep.ranked), upkeep.summarise,
                           pavl_past_(upkeep.records, 0));
}

// Only a summary needs the records.
PAVL_STEP_ pavl_status pavl_index_holds_(const void *links, uint32_t rows, pavl_upkeep_ upkeep,
                                         uint32_t row) {
    if (upkeep.summarise && !upkeep.records) return PAVL_INVALID_ARGUMENT;
    return pavl_index_member_(links, rows, row);
}

PAVL_STEP_ pavl_status pavl_index_remove_(void *links, uint32_t rows, pavl_upkeep_ upkeep,
                                          uint32_t row) {
    pavl_status status = pavl_index_holds_(links, rows, upkeep, row);
    if (status != PAVL_OK) return status;
    uint32_t node = PAVL_CAST_(uint32_t, pavl_node_of_(rows, row));
    if (!upkeep.ranked && !upkeep.summarise)
        PAVL_INDEX_ENGINE_(remove, links, rows, node);
    else
        PAVL_INDEX_ENGINE_(remove_with, links, rows, node, pavl_counts_(links, rows, upkeep.ranked),
                           upkeep.summarise, pavl_past_(upkeep.records, 0));
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_index_refresh_(void *links, uint32_t rows, pavl_upkeep_ upkeep,
                                           uint32_t row) {
    pavl_status status = pavl_index_holds_(links, rows, upkeep, row);
    if (status != PAVL_OK || !upkeep.summarise) return status;
    PAVL_INDEX_ENGINE_(refresh, links, rows, PAVL_CAST_(uint32_t, pavl_node_of_(rows, row)),
                       upkeep.summarise, pavl_past_(upkeep.records, 0));
    return PAVL_OK;
}

// Where a record for the sentinel would lie. Hiding how it came about keeps the subtraction out of
// a descent's loop.
PAVL_STEP_ uintptr_t pavl_records_base_(const void *records, size_t size) {
    uintptr_t base = PAVL_BITS_(uintptr_t, records) - size;
    PAVL_OPAQUE_(base);
    return base;
}

// A node's record. For most sizes of record that takes one shift or multiplication.
PAVL_STEP_ const void *pavl_record_(uintptr_t base, size_t size, uint32_t rows, size_t node) {
    size_t pair = 2 * PAVL_ROW_WIDTH_(rows);
    return PAVL_BITS_(const void *,
                      base + (size % pair == 0 ? node * (size / pair) : node / pair * size));
}

PAVL_STEP_ const void *pavl_record_in_row_(const void *records, size_t size, uint32_t rows,
                                           uint32_t row) {
    return pavl_record_(pavl_records_base_(records, size), size, rows, pavl_node_of_(rows, row));
}

// A descent hides where two of its addresses came from, which spares it an addition or a copy at
// every level.
PAVL_STEP_ const void *pavl_hidden_(const void *address) {
    PAVL_OPAQUE_(address);
    return address;
}

// The body of a descent, which is all that needs the types. `is_equal` is an expression that
// compares the sought key with that of the node `at_`, and sets `right_` if the sought one is after
// it. At an equal key the descent stops if `tie` is 0, and else goes on to that side. It gives the
// last equal node that it has met, and unless it has stopped, sets `place` to the vacant one where
// it ends. On a small core each side has a loop of its own, which spares a jump at every level.
#define PAVL_DESCEND_ROWS_(links, rows, is_equal, tie, place)                                      \
    size_t width_ = PAVL_ROW_WIDTH_(rows), at_ = pavl_index_root_(links, rows), found_ = 0;        \
    const void *rights_ = pavl_hidden_(pavl_past_(links, width_)), *child_ = rights_;              \
    bool right_;                                                                                   \
    if (at_)                                                                                       \
        for (;;) {                                                                                 \
            bool equal_ = is_equal;                                                                \
            if (!PAVL_DESKTOP_ && right_) {                                                        \
                child_ = pavl_past_(rights_, at_);                                                 \
                if ((at_ = pavl_child_(child_, width_, false))) continue;                          \
                PAVL_KEEP_APART_(1);                                                               \
                break;                                                                             \
            }                                                                                      \
            if (equal_) {                                                                          \
                found_ = at_;                                                                      \
                if ((tie) == 0) break;                                                             \
                right_ = (tie) > 0;                                                                \
            }                                                                                      \
            child_ = pavl_past_(links, at_ + right_ * width_);                                     \
            if ((at_ = pavl_pick_child_(pavl_past_(links, at_), width_, right_))) continue;        \
            PAVL_KEEP_APART_(2);                                                                   \
            break;                                                                                 \
        }                                                                                          \
    place = PAVL_BITS_(uintptr_t, pavl_hidden_(child_)) - PAVL_BITS_(uintptr_t, links);            \
    return found_;

#endif
