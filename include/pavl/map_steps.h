// The calls of pavl_typed.h, for a map or a set of any type. `map` is the program's pointer, which
// may be NULL.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_MAP_STEPS_H
#define PAVL_MAP_STEPS_H

#include "steps.h"

// Assigns a key or a value by its own type.
typedef void (*pavl_assign_fn_)(void *to, const void *from);

// All that the steps know of a type of map. It holds the engine for one width of link, so that even
// without optimisation no other is linked.
typedef struct {
    pavl_slots_ geometry;
    const pavl_v1_layout *layout;
    // The size of a key that is a float, or else 0.
    size_t float_size;
    pavl_compare_fn compare;
    // A set has no assign_value.
    pavl_assign_fn_ assign_key, assign_value;
    pavl_handle (*insert_)(pavl_v1_head *, uint32_t, pavl_v1_place, uint32_t);
    void (*remove_)(pavl_v1_head *, uint32_t, pavl_handle);
    pavl_handle (*step_)(const pavl_v1_head *, uint32_t, pavl_handle, bool);
} pavl_map_kind_;

// A pointer as one to another type, whichever of const, volatile and restrict either has.
#define PAVL_RETYPE_(Type, pointer) PAVL_BITS_(Type *, PAVL_BITS_(uintptr_t, pointer))

PAVL_STEP_ pavl_v1_head *pavl_head_(const void *map) { return PAVL_RETYPE_(pavl_v1_head, map); }

PAVL_STEP_ void *pavl_key_(const void *map, const pavl_map_kind_ *kind, pavl_handle at) {
    void *slot = pavl_slot_(pavl_head_(map), kind->geometry.stride, PAVL_SIZE_(at));
    return pavl_past_(slot, kind->geometry.key_offset);
}

PAVL_STEP_ void *pavl_value_beside_(void *key, const pavl_v1_layout *layout) {
    return PAVL_CAST_(char *, key) + layout->key_size + layout->gap_after_key;
}

PAVL_STEP_ bool pavl_keeps_equal_(const pavl_map_kind_ *kind) {
    return PAVL_HAS_(kind->layout->flags, PAVL_EQUAL_KEYS);
}

PAVL_STEP_ pavl_status pavl_admit_(const void *map, const pavl_map_kind_ *kind, const void *key) {
    if (!map || !key) return PAVL_INVALID_ARGUMENT;
    return pavl_is_nan_(key, kind->float_size) ? PAVL_NAN_KEY : PAVL_OK;
}

// Starting and emptying

PAVL_STEP_ pavl_map *pavl_describe_(void *map, const pavl_map_kind_ *kind) {
    if (map) pavl_v1_describe(pavl_head_(map), kind->layout, kind->compare, PAVL_NULL_);
    return PAVL_CAST_(pavl_map *, map);
}

PAVL_STEP_ pavl_status pavl_init_(void *map, const pavl_map_kind_ *kind, const pavl_policy *policy,
                                  uint64_t seed) {
    if (!map) return PAVL_INVALID_ARGUMENT;
    pavl_status status = pavl_start_(pavl_head_(map), policy, seed, kind->layout->flags);
    if (status == PAVL_OK) pavl_v1_label(pavl_head_(map), kind->layout, kind->compare, PAVL_NULL_);
    return status;
}

PAVL_STEP_ pavl_status pavl_clear_(void *map, const pavl_map_kind_ *kind) {
    return map ? pavl_v1_clear(pavl_head_(map), kind->layout) : PAVL_INVALID_ARGUMENT;
}

// Searches

// The oldest entry with a key that has been admitted.
PAVL_STEP_ pavl_handle pavl_locate_(const void *map, const pavl_map_kind_ *kind, const void *key,
                                    void **slot_out) {
    pavl_v1_place place;
    int tie = pavl_keeps_equal_(kind) ? pavl_tie_left_ : pavl_tie_stop_;
    return pavl_descend_(pavl_head_(map), &kind->geometry, key, tie, &place, slot_out);
}

PAVL_STEP_ bool pavl_contains_(const void *map, const pavl_map_kind_ *kind, const void *key) {
    return pavl_admit_(map, kind, key) == PAVL_OK && pavl_locate_(map, kind, key, PAVL_NULL_);
}

PAVL_STEP_ void *pavl_get_(const void *map, const pavl_map_kind_ *kind, const void *key) {
    void *slot = PAVL_NULL_;
    if (pavl_admit_(map, kind, key) != PAVL_OK || !pavl_locate_(map, kind, key, &slot))
        return PAVL_NULL_;
    return pavl_value_beside_(PAVL_CAST_(char *, slot) + kind->geometry.key_offset, kind->layout);
}

PAVL_STEP_ pavl_status pavl_found_(pavl_handle found, pavl_handle *handle_out) {
    if (found == PAVL_NONE) return PAVL_NOT_FOUND;
    *handle_out = found;
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_find_(const void *map, const pavl_map_kind_ *kind, const void *key,
                                  pavl_handle *handle_out) {
    pavl_status status = handle_out ? pavl_admit_(map, kind, key) : PAVL_INVALID_ARGUMENT;
    if (status != PAVL_OK) return status;
    return pavl_found_(pavl_locate_(map, kind, key, PAVL_NULL_), handle_out);
}

// The entry on one side of the place where a key belongs.
PAVL_STEP_ pavl_handle pavl_beside_(const void *map, const pavl_map_kind_ *kind, const void *key,
                                    int tie, bool on_right) {
    pavl_v1_place place;
    pavl_descend_(pavl_head_(map), &kind->geometry, key, tie, &place, PAVL_NULL_);
    if (place % 2 != on_right) return place / 2;
    return kind->step_(pavl_head_(map), kind->layout->stride, place / 2, on_right);
}

PAVL_STEP_ pavl_status pavl_nearest_(const void *map, const pavl_map_kind_ *kind, const void *key,
                                     int tie, bool on_right, pavl_handle *handle_out) {
    pavl_status status = handle_out ? pavl_admit_(map, kind, key) : PAVL_INVALID_ARGUMENT;
    if (status != PAVL_OK) return status;
    return pavl_found_(pavl_beside_(map, kind, key, tie, on_right), handle_out);
}

PAVL_STEP_ pavl_status pavl_equal_range_(const void *map, const pavl_map_kind_ *kind,
                                         const void *key, pavl_handle *first_out,
                                         pavl_handle *end_out) {
    pavl_status status = first_out && end_out ? pavl_admit_(map, kind, key) : PAVL_INVALID_ARGUMENT;
    if (status != PAVL_OK) return status;
    *first_out = pavl_beside_(map, kind, key, pavl_tie_left_, true);
    *end_out = pavl_beside_(map, kind, key, pavl_tie_right_, true);
    return PAVL_OK;
}

// Gives the first entry of the keys from `low` up to `high`, and sets the one after the last.
PAVL_STEP_ pavl_handle pavl_range_(const void *map, const pavl_map_kind_ *kind, const void *low,
                                   const void *high, pavl_handle *end_out) {
    bool has_any;
    *end_out = PAVL_NONE;
    if (pavl_admit_(map, kind, low) != PAVL_OK) return PAVL_NONE;
    pavl_handle first = pavl_beside_(map, kind, low, pavl_tie_left_, true);
    if (!first || pavl_is_nan_(high, kind->float_size)) return PAVL_NONE;
    kind->geometry.meets_(high, pavl_key_(map, kind, first), &has_any);
    if (!has_any) return PAVL_NONE;
    *end_out = pavl_beside_(map, kind, high, pavl_tie_left_, true);
    return first;
}

// Tickets and handles

// It follows a slot's four links, and is the number of entries that had ever come, with this one.
PAVL_STEP_ pavl_index32_ *pavl_serial_(const void *slot, size_t width) {
    return PAVL_CAST_(pavl_index32_ *, pavl_past_(slot, 4 * width));
}

// The slot within which an address lies, or PAVL_NONE.
PAVL_STEP_ pavl_handle pavl_handle_of_(const void *map, uint32_t stride, uint32_t capacity,
                                       pavl_status (*check_)(const pavl_v1_head *, uint32_t,
                                                             pavl_handle),
                                       const volatile void *address) {
    uintptr_t first = PAVL_BITS_(uintptr_t, map) + sizeof(pavl_v1_head);
    uintptr_t index = (PAVL_BITS_(uintptr_t, address) - first) / PAVL_SIZE_(stride);
    if (!map || index >= capacity) return PAVL_NONE;
    pavl_handle handle = PAVL_CAST_(pavl_handle, index) + 1;
    return check_(pavl_head_(map), stride, handle) == PAVL_OK ? handle : PAVL_NONE;
}

// `validity` is what the engine's check has said of the handle.
PAVL_STEP_ pavl_ticket pavl_ticket_(const void *map, size_t stride, size_t width, pavl_handle at,
                                    pavl_status validity) {
    pavl_ticket ticket = {PAVL_NONE, 0};
    if (validity != PAVL_OK) return ticket;
    ticket.handle = at;
    ticket.serial = *pavl_serial_(pavl_slot_(pavl_head_(map), stride, PAVL_SIZE_(at)), width);
    return ticket;
}

PAVL_STEP_ pavl_handle pavl_redeem_(pavl_ticket ticket, pavl_ticket tenant) {
    return tenant.serial == ticket.serial ? tenant.handle : PAVL_NONE;
}

// Inserts

// Makes an entry with this key at a vacant place, unless the map is full.
PAVL_STEP_ pavl_handle pavl_link_(void *map, const pavl_map_kind_ *kind, const void *key,
                                  pavl_v1_place place) {
    const pavl_v1_layout *layout = kind->layout;
    pavl_handle at = kind->insert_(pavl_head_(map), layout->stride, place, layout->capacity);
    if (!at) return PAVL_NONE;
    kind->assign_key(pavl_key_(map, kind, at), key);
    pavl_unsign_zero_(pavl_key_(map, kind, at), kind->float_size);
    return at;
}

// Finds the entry of a key, or makes one that awaits its value. Keys often ascend, so it tries the
// end first. A map that never saw init gets a record of its layout with its first entry.
PAVL_STEP_ pavl_status pavl_enter_(void *map, const pavl_map_kind_ *kind, const void *key,
                                   pavl_handle *at, bool *inserted) {
    pavl_status status = pavl_admit_(map, kind, key);
    if (status != PAVL_OK) return status;
    pavl_v1_head *head = pavl_head_(map);
    pavl_handle last = head->ends[1];
    pavl_v1_place place = 2 * last + 1;
    bool appends = false;
    if (last)
        kind->geometry.meets_(key, pavl_key_(map, kind, last), &appends);
    else
        pavl_v1_record(head, kind->layout);
    if (!appends) {
        int tie = pavl_keeps_equal_(kind) ? pavl_tie_right_ : pavl_tie_stop_;
        *at = pavl_descend_(head, &kind->geometry, key, tie, &place, PAVL_NULL_);
        *inserted = false;
        if (*at && tie == pavl_tie_stop_) return PAVL_OK;
    }
    *at = pavl_link_(map, kind, key, place);
    *inserted = true;
    if (!*at) return PAVL_FULL;
    if (PAVL_HAS_(kind->layout->flags, PAVL_TICKETS))
        *pavl_serial_(pavl_slot_(head, kind->geometry.stride, PAVL_SIZE_(*at)),
                      kind->geometry.width) = pavl_arrivals_(head);
    return PAVL_OK;
}

PAVL_STEP_ void pavl_assign_value_(void *map, const pavl_map_kind_ *kind, pavl_handle at,
                                   const void *value) {
    if (kind->layout->value_size != 0)
        kind->assign_value(pavl_value_beside_(pavl_key_(map, kind, at), kind->layout), value);
}

PAVL_STEP_ pavl_status pavl_put_(void *map, const pavl_map_kind_ *kind, const void *key,
                                 const void *value) {
    pavl_handle at;
    bool inserted;
    pavl_status status = pavl_enter_(map, kind, key, &at, &inserted);
    if (status == PAVL_OK) pavl_assign_value_(map, kind, at, value);
    return status;
}

// A set passes its keys as its values too.
PAVL_STEP_ pavl_status pavl_put_batch_(void *map, const pavl_map_kind_ *kind, const void *keys,
                                       const void *values, uint32_t count, uint32_t *done_out) {
    pavl_status status = map && ((keys && values) || count == 0) ? PAVL_OK : PAVL_INVALID_ARGUMENT;
    size_t key_size = PAVL_SIZE_(kind->layout->key_size);
    uint32_t done = 0;
    for (; status == PAVL_OK && done < count; done += status == PAVL_OK) {
        if (pavl_outgrows_cache_(pavl_head_(map), kind->geometry.stride) &&
            done % pavl_lanes_ == 0 && count - done >= pavl_lanes_)
            pavl_warm_(pavl_head_(map), &kind->geometry, keys, key_size);
        status = pavl_put_(map, kind, keys, values);
        keys = pavl_past_(keys, key_size);
        values = pavl_past_(values, PAVL_SIZE_(kind->layout->value_size));
    }
    if (done_out) *done_out = done;
    return status;
}

PAVL_STEP_ pavl_status pavl_insert_(void *map, const pavl_map_kind_ *kind, const void *key,
                                    const void *value, pavl_handle *handle_out,
                                    bool *inserted_out) {
    pavl_handle at;
    bool inserted;
    pavl_status status = pavl_enter_(map, kind, key, &at, &inserted);
    if (status != PAVL_OK) return status;
    if (inserted) pavl_assign_value_(map, kind, at, value);
    if (handle_out) *handle_out = at;
    if (inserted_out) *inserted_out = inserted;
    return PAVL_OK;
}

// `value_out` leads to a pointer of the value's own type, so it is written as bytes.
PAVL_STEP_ pavl_status pavl_emplace_(void *map, const pavl_map_kind_ *kind, const void *key,
                                     void *value_out, bool *inserted_out) {
    pavl_handle at;
    bool inserted;
    pavl_status status = pavl_enter_(map, kind, key, &at, &inserted);
    if (status != PAVL_OK) return status;
    void *value = pavl_value_beside_(pavl_key_(map, kind, at), kind->layout);
    if (inserted) pavl_zero_(value, PAVL_SIZE_(kind->layout->value_size));
    if (value_out) PAVL_MEMCPY_(value_out, &value, sizeof value);
    if (inserted_out) *inserted_out = inserted;
    return PAVL_OK;
}

// Removals

// Removes an entry, or fails if `at` is PAVL_NONE.
PAVL_STEP_ pavl_status pavl_take_(void *map, const pavl_map_kind_ *kind, pavl_handle at,
                                  void *key_out, void *value_out) {
    if (!at) return map ? PAVL_NOT_FOUND : PAVL_INVALID_ARGUMENT;
    if (key_out) kind->assign_key(key_out, pavl_key_(map, kind, at));
    if (value_out)
        kind->assign_value(value_out, pavl_value_beside_(pavl_key_(map, kind, at), kind->layout));
    kind->remove_(pavl_head_(map), kind->layout->stride, at);
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_remove_(void *map, const pavl_map_kind_ *kind, const void *key,
                                    void *value_out) {
    pavl_status status = pavl_admit_(map, kind, key);
    if (status != PAVL_OK) return status;
    return pavl_take_(map, kind, pavl_locate_(map, kind, key, PAVL_NULL_), PAVL_NULL_, value_out);
}

PAVL_STEP_ pavl_status pavl_remove_at_(void *map, const pavl_map_kind_ *kind, pavl_handle at,
                                       pavl_status validity, void *value_out) {
    return validity == PAVL_OK ? pavl_take_(map, kind, at, PAVL_NULL_, value_out) : validity;
}

// The entry gets its slot back, since the last one freed is the next taken.
PAVL_STEP_ pavl_status pavl_rekey_(void *map, const pavl_map_kind_ *kind, pavl_handle at,
                                   pavl_status validity, const void *key) {
    pavl_v1_place place;
    pavl_status status = validity == PAVL_OK ? pavl_admit_(map, kind, key) : validity;
    if (status != PAVL_OK) return status;
    if (!pavl_keeps_equal_(kind)) {
        pavl_handle owner = pavl_locate_(map, kind, key, PAVL_NULL_);
        if (owner && owner != at) return PAVL_KEY_EXISTS;
    }
    kind->remove_(pavl_head_(map), kind->layout->stride, at);
    pavl_descend_(pavl_head_(map), &kind->geometry, key, pavl_tie_right_, &place, PAVL_NULL_);
    pavl_link_(map, kind, key, place);
    return PAVL_OK;
}

#endif
