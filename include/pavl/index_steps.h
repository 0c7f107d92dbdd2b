// The calls of an index, for records of any type, in C and C++. `links` is the index.
//
// A step that calls the engine is given the function for its width of link, so that even without
// optimisation no other width is linked.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_INDEX_STEPS_H
#define PAVL_INDEX_STEPS_H

#include "index_engine.h"
#include "steps.h"

#define PAVL_INDEX_ENGINE_(function, rows) PAVL_ENGINE_(index_##function, PAVL_ROW_WIDTH_(rows))

typedef uint32_t (*pavl_step_fn_)(const void *, const void *, uint32_t, bool);
typedef uint32_t (*pavl_count_fn_)(const void *, const void *, uint32_t, const void *);
typedef pavl_status (*pavl_check_fn_)(const void *, const void *, uint32_t, const void *);
typedef void (*pavl_refresh_fn_)(void *, void *, uint32_t, pavl_v1_summarise_fn, void *);

// Links

PAVL_STEP_ size_t pavl_row_width_(uint32_t rows) { return PAVL_ROW_WIDTH_(rows); }

PAVL_STEP_ size_t pavl_node_of_(uint32_t rows, uint32_t row) {
    return PAVL_SIZE_(row + 1) * (2 * pavl_row_width_(rows));
}

// No node gives PAVL_NO_ROW. GCC would copy a program's code onto the paths on which a row is that,
// or is out of range, and then warn that the copy overruns the records. The barriers here and in
// pavl_index_member_ hide which paths those are.
PAVL_STEP_ uint32_t pavl_row_of_(uint32_t rows, size_t node) {
    uint32_t row = PAVL_CAST_(uint32_t, node / 2 / pavl_row_width_(rows)) - 1;
    if (PAVL_GCC_) PAVL_OPAQUE_(row);
    return row;
}

PAVL_STEP_ uint32_t pavl_no_row_(void) { return pavl_row_of_(1, 0); }

PAVL_STEP_ void *pavl_parents_(const void *links, uint32_t rows) {
    return pavl_past_(links, pavl_node_of_(rows, rows));
}

PAVL_STEP_ void *pavl_counts_(const void *links, uint32_t rows, bool ranked) {
    return ranked ? pavl_past_(links, 2 * pavl_node_of_(rows, rows)) : PAVL_NULL_;
}

PAVL_STEP_ size_t pavl_link_at_(const void *array, uint32_t rows, size_t offset) {
    return pavl_child_(pavl_past_(array, offset), pavl_row_width_(rows), false);
}

PAVL_STEP_ size_t pavl_index_root_(const void *links, uint32_t rows) {
    return links ? pavl_link_at_(links, rows, pavl_row_width_(rows)) : 0;
}

PAVL_STEP_ uint32_t pavl_index_len_(const void *links, uint32_t rows) {
    return links ? PAVL_CAST_(uint32_t, pavl_link_at_(links, rows, 0)) : 0;
}

PAVL_STEP_ pavl_status pavl_index_clear_(void *links, size_t size) {
    if (!links) return PAVL_INVALID_ARGUMENT;
    pavl_zero_(links, size);
    return PAVL_OK;
}

// PAVL_OK if a row is in the index, or else why it is not.
PAVL_STEP_ pavl_status pavl_index_member_(const void *links, uint32_t rows, uint32_t row) {
    uint32_t limit = rows;
    if (!links) return PAVL_INVALID_ARGUMENT;
    if (PAVL_GCC_) PAVL_OPAQUE_(limit);
    if (row >= limit) return PAVL_BAD_ROW;
    size_t place = pavl_link_at_(pavl_parents_(links, rows), rows, pavl_node_of_(rows, row));
    return place ? PAVL_OK : PAVL_NOT_INDEXED;
}

PAVL_STEP_ uint32_t pavl_index_child_(const void *links, uint32_t rows, uint32_t row, bool right) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_no_row_();
    size_t place = pavl_node_of_(rows, row) + right * pavl_row_width_(rows);
    return pavl_row_of_(rows, pavl_link_at_(links, rows, place));
}

PAVL_STEP_ uint32_t pavl_index_end_(const void *links, uint32_t rows, bool last) {
    size_t end = 0;
    for (size_t at = pavl_index_root_(links, rows); at;
         at = pavl_link_at_(links, rows, at + last * pavl_row_width_(rows)))
        end = at;
    return pavl_row_of_(rows, end);
}

PAVL_STEP_ uint32_t pavl_neighbour_(const void *links, uint32_t rows, pavl_step_fn_ step_,
                                    size_t node, bool forwards) {
    uint32_t next = step_(links, pavl_parents_(links, rows), PAVL_CAST_(uint32_t, node), forwards);
    return pavl_row_of_(rows, PAVL_SIZE_(next));
}

PAVL_STEP_ uint32_t pavl_index_step_(const void *links, uint32_t rows, pavl_step_fn_ step_,
                                     uint32_t row, bool forwards) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_no_row_();
    return pavl_neighbour_(links, rows, step_, pavl_node_of_(rows, row), forwards);
}

PAVL_STEP_ uint32_t pavl_index_rank_(const void *links, uint32_t rows, pavl_count_fn_ rank_of,
                                     uint32_t row) {
    if (pavl_index_member_(links, rows, row) != PAVL_OK) return pavl_no_row_();
    return rank_of(links, pavl_parents_(links, rows),
                   PAVL_CAST_(uint32_t, pavl_node_of_(rows, row)), pavl_counts_(links, rows, true));
}

PAVL_STEP_ uint32_t pavl_index_select_(const void *links, uint32_t rows, pavl_count_fn_ node_at,
                                       uint32_t position) {
    if (!links) return pavl_no_row_();
    uint32_t node =
        node_at(links, pavl_parents_(links, rows), position, pavl_counts_(links, rows, true));
    return pavl_row_of_(rows, PAVL_SIZE_(node));
}

// Records

// All that the steps know of a type of index. `meets_` is given a key and a record. Only an index
// with ranks or a summary has the engine's functions that keep those, and it has no others.
typedef struct {
    uint32_t rows;
    bool keeps_equal, ranked, summarised;
    // The second is the size of a key that is a float, or else 0.
    size_t record_size, float_size;
    pavl_meets_fn_ meets_;
    pavl_v1_summarise_fn summarise;
    pavl_step_fn_ step_;
    void (*insert_)(void *, void *, uint32_t, uint32_t);
    void (*remove_)(void *, void *, uint32_t);
    void (*insert_with_)(void *, void *, uint32_t, uint32_t, void *, pavl_v1_summarise_fn, void *);
    void (*remove_with_)(void *, void *, uint32_t, void *, pavl_v1_summarise_fn, void *);
} pavl_index_kind_;

#define PAVL_INDEX_KIND_(rows, options, record_size, float_size, meets, summarised, summarise)     \
    {                                                                                              \
        rows, PAVL_HAS_(options, PAVL_EQUAL_KEYS), PAVL_HAS_(options, PAVL_RANKED),                \
            (summarised) != 0, record_size, float_size, meets, summarise,                          \
            PAVL_INDEX_ENGINE_(step, rows),                                                        \
            PAVL_INDEX_UPDATES_(rows, PAVL_HAS_(options, PAVL_RANKED) || (summarised) != 0)        \
    }
#define PAVL_INDEX_UPDATES_(rows, with)                                                            \
    (with) ? PAVL_NULL_ : PAVL_INDEX_ENGINE_(insert, rows),                                        \
        (with) ? PAVL_NULL_ : PAVL_INDEX_ENGINE_(remove, rows),                                    \
        (with) ? PAVL_INDEX_ENGINE_(insert_with, rows) : PAVL_NULL_,                               \
        (with) ? PAVL_INDEX_ENGINE_(remove_with, rows) : PAVL_NULL_

// A node's record, from the base of the records. For most sizes that takes one shift or
// multiplication.
PAVL_STEP_ const void *pavl_record_(const pavl_index_kind_ *kind, uintptr_t base, size_t node) {
    size_t pair = 2 * pavl_row_width_(kind->rows), size = kind->record_size;
    return PAVL_BITS_(const void *,
                      base + (size % pair == 0 ? node * (size / pair) : node / pair * size));
}

PAVL_STEP_ const void *pavl_record_in_row_(const pavl_index_kind_ *kind, const void *records,
                                           uint32_t row) {
    return pavl_record_(kind, pavl_base_(records, kind->record_size),
                        pavl_node_of_(kind->rows, row));
}

// Gives the last equal node that it meets. Unless it stops there, it sets `place_out` to the vacant
// place where it ends. It starts with a step to the right, from the sentinel. On a small core the
// branch on the keys then closes the loop of each further such step, and the barriers spare an
// addition and a copy.
PAVL_STEP_ size_t pavl_index_descend_(const void *links, const pavl_index_kind_ *kind,
                                      const void *records, const void *key, int tie,
                                      size_t *place_out) {
    uintptr_t base = pavl_base_(records, kind->record_size);
    size_t width = pavl_row_width_(kind->rows), at = 0, found = 0;
    const void *rights = pavl_past_(links, width), *child;
    bool equal, right;
    *place_out = 0;
    if (!links) return 0;
    PAVL_OPAQUE_(rights);
#ifdef __riscv
    // There a step needs an addition, which a load of the root does not.
    if ((at = pavl_index_root_(links, kind->rows))) goto next_level_;
#endif
    while ((at = pavl_child_(child = pavl_past_(rights, at), width, false))) {
    next_level_:
        equal = kind->meets_(key, pavl_record_(kind, base, at), &right);
        if (!PAVL_DESKTOP_ && right) continue;
        if (equal) {
            if (tie == pavl_tie_stop_) return at;
            found = at;
            right = tie == pavl_tie_right_;
        }
        child = pavl_past_(links, at + right * width);
        if ((at = pavl_pick_child_(pavl_past_(links, at), width, right))) goto next_level_;
        PAVL_KEEP_APART_(2);
        break;
    }
    PAVL_OPAQUE_(child);
    *place_out = PAVL_BITS_(uintptr_t, child) - PAVL_BITS_(uintptr_t, links);
    return found;
}

PAVL_STEP_ uint32_t pavl_index_find_(const void *links, const pavl_index_kind_ *kind,
                                     const void *records, const void *key) {
    size_t place;
    int tie = kind->keeps_equal ? pavl_tie_left_ : pavl_tie_stop_;
    if (!records || pavl_is_nan_(key, kind->float_size)) return pavl_no_row_();
    return pavl_row_of_(kind->rows, pavl_index_descend_(links, kind, records, key, tie, &place));
}

// The nearest row on one side of a vacant place.
PAVL_STEP_ uint32_t pavl_index_beside_(const void *links, const pavl_index_kind_ *kind,
                                       size_t place, bool on_right) {
    size_t parent = place & ~pavl_row_width_(kind->rows);
    if (parent && (place != parent) == on_right)
        return pavl_neighbour_(links, kind->rows, kind->step_, parent, on_right);
    return pavl_row_of_(kind->rows, parent);
}

PAVL_STEP_ uint32_t pavl_index_nearest_(const void *links, const pavl_index_kind_ *kind,
                                        const void *records, const void *key, int tie,
                                        bool on_right) {
    size_t place;
    if (!records || pavl_is_nan_(key, kind->float_size)) return pavl_no_row_();
    pavl_index_descend_(links, kind, records, key, tie, &place);
    return pavl_index_beside_(links, kind, place, on_right);
}

// The row, if its key is before `high`.
PAVL_STEP_ uint32_t pavl_index_before_(const pavl_index_kind_ *kind, const void *records,
                                       uint32_t row, const void *high) {
    bool is_before;
    if (row == PAVL_NO_ROW || pavl_is_nan_(high, kind->float_size)) return PAVL_NO_ROW;
    kind->meets_(high, pavl_record_in_row_(kind, records, row), &is_before);
    return is_before ? row : PAVL_NO_ROW;
}

// Updates

// PAVL_OK if a row may be inserted, as far as that does not depend on its key.
PAVL_STEP_ pavl_status pavl_index_admits_(const void *links, uint32_t rows, const void *records,
                                          uint32_t row) {
    if (!records) return PAVL_INVALID_ARGUMENT;
    pavl_status status = pavl_index_member_(links, rows, row);
    if (status == PAVL_OK) return PAVL_ALREADY_INDEXED;
    return status == PAVL_NOT_INDEXED ? PAVL_OK : status;
}

// Only a summary is given the records.
PAVL_STEP_ void *pavl_summarised_(const pavl_index_kind_ *kind, const void *records) {
    return kind->summarised ? pavl_past_(records, 0) : PAVL_NULL_;
}

// Links a row that has been admitted at a vacant place.
PAVL_STEP_ void pavl_index_link_(void *links, const pavl_index_kind_ *kind, const void *records,
                                 uint32_t row, size_t place) {
    uint32_t node = PAVL_CAST_(uint32_t, pavl_node_of_(kind->rows, row));
    void *parents = pavl_parents_(links, kind->rows);
    if (!kind->ranked && !kind->summarised)
        kind->insert_(links, parents, node, PAVL_CAST_(uint32_t, place));
    else
        kind->insert_with_(links, parents, node, PAVL_CAST_(uint32_t, place),
                           pavl_counts_(links, kind->rows, kind->ranked), kind->summarise,
                           pavl_summarised_(kind, records));
}

// Inserts a row that has been admitted, and has this key.
PAVL_STEP_ pavl_status pavl_index_insert_(void *links, const pavl_index_kind_ *kind,
                                          const void *records, uint32_t row, const void *key) {
    size_t place;
    int tie = kind->keeps_equal ? pavl_tie_right_ : pavl_tie_stop_;
    if (pavl_is_nan_(key, kind->float_size)) return PAVL_NAN_KEY;
    if (pavl_index_descend_(links, kind, records, key, tie, &place) && !kind->keeps_equal)
        return PAVL_KEY_EXISTS;
    pavl_index_link_(links, kind, records, row, place);
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_index_holds_(const void *links, const pavl_index_kind_ *kind,
                                         const void *records, uint32_t row) {
    if (kind->summarised && !records) return PAVL_INVALID_ARGUMENT;
    return pavl_index_member_(links, kind->rows, row);
}

PAVL_STEP_ pavl_status pavl_index_remove_(void *links, const pavl_index_kind_ *kind,
                                          const void *records, uint32_t row) {
    pavl_status status = pavl_index_holds_(links, kind, records, row);
    if (status != PAVL_OK) return status;
    uint32_t node = PAVL_CAST_(uint32_t, pavl_node_of_(kind->rows, row));
    void *parents = pavl_parents_(links, kind->rows);
    if (!kind->ranked && !kind->summarised)
        kind->remove_(links, parents, node);
    else
        kind->remove_with_(links, parents, node, pavl_counts_(links, kind->rows, kind->ranked),
                           kind->summarise, pavl_summarised_(kind, records));
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_index_refresh_(void *links, const pavl_index_kind_ *kind,
                                           pavl_refresh_fn_ refresh_, const void *records,
                                           uint32_t row) {
    pavl_status status = pavl_index_holds_(links, kind, records, row);
    if (status != PAVL_OK || !kind->summarised) return status;
    refresh_(links, pavl_parents_(links, kind->rows),
             PAVL_CAST_(uint32_t, pavl_node_of_(kind->rows, row)), kind->summarise,
             pavl_summarised_(kind, records));
    return PAVL_OK;
}

// The check

// All but the order of the keys.
PAVL_STEP_ pavl_status pavl_index_check_links_(const void *links, const pavl_index_kind_ *kind,
                                               pavl_check_fn_ check_links, const void *records) {
    if (!links || !records) return PAVL_INVALID_ARGUMENT;
    return check_links(links, pavl_parents_(links, kind->rows), kind->rows,
                       pavl_counts_(links, kind->rows, kind->ranked));
}

PAVL_STEP_ bool pavl_index_may_follow_(const pavl_index_kind_ *kind, const void *key,
                                       const void *record) {
    bool after, equal = kind->meets_(key, record, &after);
    return after || (equal && kind->keeps_equal);
}

// Whether a key is in order after the record `before`, which is NULL for the first. It is held
// against the first too, since ticks that wrap can ascend all the way round.
PAVL_STEP_ bool pavl_index_follows_(const pavl_index_kind_ *kind, const void *key,
                                    const void *before, const void *first) {
    if (pavl_is_nan_(key, kind->float_size)) return false;
    return !before ||
           (pavl_index_may_follow_(kind, key, before) && pavl_index_may_follow_(kind, key, first));
}

// `follows_` is pavl_index_follows_, but takes a record in place of a key.
PAVL_STEP_ pavl_status pavl_index_check_(const void *links, const pavl_index_kind_ *kind,
                                         pavl_check_fn_ check_links,
                                         bool (*follows_)(const void *, const void *, const void *),
                                         const void *records) {
    pavl_status status = pavl_index_check_links_(links, kind, check_links, records);
    if (status != PAVL_OK) return status;
    const void *first = PAVL_NULL_, *before = PAVL_NULL_;
    for (uint32_t row = pavl_index_end_(links, kind->rows, false); row != PAVL_NO_ROW;
         row = pavl_index_step_(links, kind->rows, kind->step_, row, true)) {
        const void *record = pavl_record_in_row_(kind, records, row);
        if (!follows_(record, before, first)) return PAVL_CORRUPT;
        if (!first) first = record;
        before = record;
    }
    return PAVL_OK;
}

#endif
