// The way down a map, for C and C++, and the small steps that every kind of tree takes.
//
// A step knows no type. It is given sizes and a comparison, which are constants, so once it is
// inlined it is the code that one would write for that one map. Without optimisation it is an
// ordinary function, which all maps share. The name of a pointer that is called ends in an
// underscore, since a kit may have a macro such as remove().
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_STEPS_H
#define PAVL_STEPS_H

#include "engine.h"
#include "floats.h"

// Whether a key is equal to the one that is `stored`. It also sets whether the key is after that.
typedef bool (*pavl_meets_fn_)(const void *key, const void *stored, bool *after);

// What a descent does at an equal key: go on to the left, stop, or go on to the right.
enum { pavl_tie_left_ = -1, pavl_tie_stop_ = 0, pavl_tie_right_ = 1 };

typedef uint16_t PAVL_ALIASES_ pavl_index16_;
typedef uint32_t PAVL_ALIASES_ pavl_index32_;

PAVL_STEP_ void *pavl_past_(const void *start, size_t bytes) {
    return PAVL_BITS_(void *, PAVL_BITS_(uintptr_t, start) + bytes);
}

PAVL_STEP_ void pavl_zero_(void *start, size_t size) { memset(start, 0, size); }

// Where an element would lie before the first. The barrier keeps the subtraction out of a loop.
PAVL_STEP_ uintptr_t pavl_base_(const void *first, size_t stride) {
    uintptr_t base = PAVL_BITS_(uintptr_t, first) - stride;
    PAVL_OPAQUE_(base);
    return base;
}

PAVL_STEP_ size_t pavl_child_(const void *links, size_t width, bool right) {
    if (width == 1) return PAVL_CAST_(const unsigned char *, links)[right];
    if (width == 2) return PAVL_CAST_(const pavl_index16_ *, links)[right];
    return PAVL_CAST_(size_t, PAVL_CAST_(const pavl_index32_ *, links)[right]);
}

// A desktop core would mispredict a branch on keys half the time, so there both children are loaded
// while the keys are compared, and a conditional move picks one. The empty assembly keeps the
// compiler from making that one load, which would wait for the comparison, and the casts keep
// GCC's -O3 from making a branch of it.
PAVL_STEP_ size_t pavl_pick_child_(const void *links, size_t width, bool right) {
#if PAVL_DESKTOP_
    size_t on_left = pavl_child_(links, width, false), on_right = pavl_child_(links, width, true);
    __asm__("" : "+r"(on_left), "+r"(on_right));
    return right ? PAVL_CAST_(uint32_t, on_right) : PAVL_CAST_(uint32_t, on_left);
#else
    return right ? pavl_child_(links, width, true) : pavl_child_(links, width, false);
#endif
}

// Only two flags bear on a start, and a map without them links less.
PAVL_STEP_ pavl_status pavl_start_(pavl_v1_head *head, const pavl_policy *policy, uint64_t seed,
                                   uint32_t flags) {
    if (!PAVL_HAS_(flags, PAVL_ALWAYS_AVL | PAVL_TICKETS)) return pavl_v1_start(head, policy, seed);
    return pavl_v1_start_with(head, policy, seed, flags);
}

PAVL_STEP_ uint32_t pavl_departures_(const pavl_v1_head *head) {
    return head->departures[0] + head->departures[1];
}

// The number of entries that have ever come.
PAVL_STEP_ uint32_t pavl_arrivals_(const pavl_v1_head *head) {
    return pavl_departures_(head) + head->len;
}

// The slots of a map: their size, the bytes in a link, where the key lies, and how keys compare.
typedef struct {
    size_t stride, width, key_offset;
    pavl_meets_fn_ meets_;
} pavl_slots_;

PAVL_STEP_ void *pavl_slot_(const pavl_v1_head *head, size_t stride, size_t handle) {
    return pavl_past_(head, sizeof *head + (handle - 1) * stride);
}

// Gives the last equal entry that it meets, and that entry's slot if `slot_out` is not NULL. Unless
// it stops there, it sets `place_out` to the vacant place where it ends.
//
// On a small core each side has a loop of its own, which spares a jump at every level. There GCC
// would also compute the slot twice, and copy the parent at the end of the loop, but for the
// barriers.
PAVL_STEP_ pavl_handle pavl_descend_(const pavl_v1_head *head, const pavl_slots_ *geometry,
                                     const void *key, int tie, pavl_v1_place *place_out,
                                     void **slot_out) {
    size_t at = PAVL_CAST_(size_t, head->root), found = PAVL_NONE, parent;
    uintptr_t base = pavl_base_(pavl_past_(head, sizeof *head), geometry->stride);
    bool right;
    *place_out = 0;
    if (!at) return PAVL_NONE;
    for (;;) {
        void *slot = PAVL_BITS_(void *, base + at * geometry->stride);
        if (!PAVL_DESKTOP_) PAVL_OPAQUE_(slot);
        bool equal = geometry->meets_(key, pavl_past_(slot, geometry->key_offset), &right);
        parent = at;
        if (!PAVL_DESKTOP_) PAVL_OPAQUE_(parent);
        if (!PAVL_DESKTOP_ && right) {
            if ((at = pavl_child_(slot, geometry->width, true))) continue;
            PAVL_KEEP_APART_(1);
            break;
        }
        if (equal) {
            if (slot_out) *slot_out = slot;
            if (tie == pavl_tie_stop_) return PAVL_CAST_(pavl_handle, at);
            found = at;
            right = tie == pavl_tie_right_;
        }
        if (!(at = pavl_pick_child_(slot, geometry->width, right))) break;
    }
    *place_out = PAVL_CAST_(pavl_v1_place, 2 * parent + right);
    return PAVL_CAST_(pavl_handle, found);
}

// A batch of inserts first runs so many descents in step, so that their cache misses overlap. That
// pays only in a map that has outgrown the cache.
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

// Brings the paths to pavl_lanes_ keys into the cache, unless they start after the last entry.
PAVL_STEP_ void pavl_warm_(const pavl_v1_head *head, const pavl_slots_ *geometry, const void *keys,
                           size_t key_size) {
    size_t lanes[pavl_lanes_], moving = PAVL_CAST_(size_t, head->root);
    const void *last = pavl_slot_(head, geometry->stride, PAVL_SIZE_(head->ends[1]));
    bool right;
    geometry->meets_(keys, pavl_past_(last, geometry->key_offset), &right);
    if (right) return;
    for (size_t lane = 0; lane < pavl_lanes_; lane++) lanes[lane] = moving;
    uintptr_t base = pavl_base_(pavl_past_(head, sizeof *head), geometry->stride);
    while (moving) {
        moving = 0;
        for (size_t lane = 0; lane < pavl_lanes_; lane++) {
            if (!lanes[lane]) continue;
            const void *slot = PAVL_BITS_(void *, base + lanes[lane] * geometry->stride);
            geometry->meets_(pavl_past_(keys, lane * key_size),
                             pavl_past_(slot, geometry->key_offset), &right);
            lanes[lane] = pavl_pick_child_(slot, geometry->width, right);
            pavl_prefetch_(PAVL_BITS_(void *, base + lanes[lane] * geometry->stride));
            moving |= lanes[lane];
        }
    }
}

#endif
