// The steps of typed maps and C++ containers that need to know no type.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_STEPS_H
#define PAVL_STEPS_H

#include <string.h>

#include "engine.h"

typedef uint16_t PAVL_ALIASES_ pavl_index16_;
typedef uint32_t PAVL_ALIASES_ pavl_index32_;

// Only two flags bear on a start, and a map without them links less.
PAVL_STEP_ pavl_status pavl_start_(pavl_v1_head *head, const pavl_policy *policy, uint64_t seed,
                                   uint32_t flags) {
    if (!PAVL_HAS_(flags, PAVL_ALWAYS_AVL | PAVL_TICKETS)) return pavl_v1_start(head, policy, seed);
    return pavl_v1_start_with(head, policy, seed, flags);
}

// Where a slot 0 would lie. Hiding how it came about keeps the subtraction out of a descent's loop.
PAVL_STEP_ uintptr_t pavl_base_(const pavl_v1_head *head, size_t stride) {
    uintptr_t base = PAVL_BITS_(uintptr_t, head) + sizeof *head - stride;
    PAVL_OPAQUE_(base);
    return base;
}

// On a small core, hiding this one keeps GCC from computing it twice.
PAVL_STEP_ void *pavl_slot_(uintptr_t base, size_t stride, size_t handle) {
    uintptr_t slot = base + handle * stride;
    if (!PAVL_DESKTOP_) PAVL_OPAQUE_(slot);
    return PAVL_BITS_(void *, slot);
}

// A descent's copy of the handle that it is at. GCC would make the copy at the end of the loop, and
// jump back from there.
PAVL_STEP_ size_t pavl_remember_(size_t handle) {
    if (!PAVL_DESKTOP_) PAVL_OPAQUE_(handle);
    return handle;
}

PAVL_STEP_ size_t pavl_child_(const void *slot, size_t width, bool right) {
    if (width == 1) return PAVL_CAST_(const unsigned char *, slot)[right];
    if (width == 2) return PAVL_CAST_(const pavl_index16_ *, slot)[right];
    return PAVL_CAST_(size_t, PAVL_CAST_(const pavl_index32_ *, slot)[right]);
}

// One step of a descent. A desktop core would mispredict a branch on keys half the time, so there
// both children are loaded while the keys are compared, and a conditional move picks one. The empty
// assembly keeps the compiler from making that one load, which would wait for the comparison,
// and the casts keep GCC's -O3 from making a branch of it.
PAVL_STEP_ size_t pavl_pick_child_(const void *slot, size_t width, bool right) {
#if PAVL_DESKTOP_
    size_t on_left = pavl_child_(slot, width, false), on_right = pavl_child_(slot, width, true);
    __asm__("" : "+r"(on_left), "+r"(on_right));
    return right ? PAVL_CAST_(uint32_t, on_right) : PAVL_CAST_(uint32_t, on_left);
#else
    return right ? pavl_child_(slot, width, true) : pavl_child_(slot, width, false);
#endif
}

// A batch of inserts first runs its descents in step, so that their cache misses overlap. That pays
// only in a map that has outgrown the cache.
enum { pavl_lanes_ = 16 };

PAVL_STEP_ bool pavl_outgrows_cache_(const pavl_v1_head *head, size_t stride) {
    return PAVL_DESKTOP_ && head->len * stride >= UINT32_C(1) << 21;
}

// Nothing uses what those descents find, so the assembly keeps them.
PAVL_STEP_ void pavl_prefetch_(const void *slot) {
#if PAVL_DESKTOP_
    __builtin_prefetch(slot);
    __asm__ volatile("" : : "r"(slot));
#else
    (void)slot;
#endif
}

PAVL_STEP_ uint32_t pavl_departures_(const pavl_v1_head *head) {
    return head->departures[0] + head->departures[1];
}

// An entry's serial is the number of entries that had ever come, with it.
PAVL_STEP_ uint32_t pavl_arrivals_(const pavl_v1_head *head) {
    return pavl_departures_(head) + head->len;
}

PAVL_STEP_ uint32_t pavl_serial_(const void *slot, size_t width) {
    return PAVL_CAST_(const pavl_index32_ *, slot)[width];
}

PAVL_STEP_ void pavl_set_serial_(void *slot, size_t width, uint32_t serial) {
    PAVL_CAST_(pavl_index32_ *, slot)[width] = serial;
}

// The bits of a float or a double, at the top of 64. They are read as bits, since -ffast-math would
// remove a test for NaN.
PAVL_STEP_ uint64_t pavl_float_bits_(const void *key, size_t size) {
    uint32_t narrow = 0;
    uint64_t wide = 0;
    if (size == sizeof narrow) memcpy(&narrow, key, sizeof narrow);
    if (size == sizeof wide) memcpy(&wide, key, sizeof wide);
    return wide | PAVL_CAST_(uint64_t, narrow) << 32;
}

PAVL_STEP_ uint64_t pavl_magnitude_(const void *key, size_t size) {
    return pavl_float_bits_(key, size) << 1;
}

// Orders two floats by their bits, and sets whether the first is after the second. With -ffast-math
// the processor's own comparison takes every subnormal for zero.
PAVL_STEP_ bool pavl_floats_are_equal_(const void *a, const void *b, size_t size, bool *after) {
    uint64_t first = pavl_float_bits_(a, size), second = pavl_float_bits_(b, size);
    bool equal = first == second || (first | second) << 1 == 0;
    *after = !equal && ((first | second) >> 63 ? first < second : first > second);
    return equal;
}

PAVL_STEP_ bool pavl_is_nan_(const void *key, size_t size) {
    return pavl_magnitude_(key, size) > (size == 4 ? UINT64_C(0xff) << 56 : UINT64_C(0x7ff) << 53);
}

PAVL_STEP_ void pavl_zero_(void *start, size_t offset, size_t size) {
    memset(PAVL_CAST_(char *, start) + offset, 0, size);
}

// Turns -0.0 into 0.0.
PAVL_STEP_ void pavl_unsign_zero_(void *key, size_t size) {
    if (pavl_magnitude_(key, size) == 0) pavl_zero_(key, 0, size);
}

// The entry within which an address lies, in slots of this stride; PAVL_NONE if there is none.
PAVL_STEP_ pavl_handle pavl_handle_of_(const void *map, uint32_t stride, uint32_t capacity,
                                       const volatile void *address) {
    const pavl_v1_head *head = PAVL_CAST_(const pavl_v1_head *, map);
    uintptr_t index =
        (PAVL_BITS_(uintptr_t, address) - PAVL_BITS_(uintptr_t, head) - sizeof *head) /
        PAVL_SIZE_(stride);
    if (!head || index >= capacity) return PAVL_NONE;
    pavl_handle handle = PAVL_CAST_(pavl_handle, index) + 1;
    return PAVL_ENGINE_(check, PAVL_WIDTH_(capacity))(head, stride, handle) == PAVL_OK ? handle
                                                                                       : PAVL_NONE;
}

PAVL_STEP_ pavl_status pavl_found_(pavl_handle found, pavl_handle *handle_out) {
    if (found == PAVL_NONE) return PAVL_NOT_FOUND;
    *handle_out = found;
    return PAVL_OK;
}

#endif
