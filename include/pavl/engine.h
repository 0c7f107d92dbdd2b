// What pavl_typed.h and pavl.hpp know of the library. Programs do not use this header themselves.
//
// They do have it compiled in, so every later library keeps what it states, which is little: the
// first four words of a map, where the slots lie, and that a slot starts with its two children. A
// change to any of that needs new names in place of pavl_v1_, so that a header and a library that
// disagree do not link.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ENGINE_H
#define PAVL_ENGINE_H

#include <string.h>

#include "../pavl.h"

// GCC would merge the like functions of two maps, and then warn that one overruns the other.
#if defined(__GNUC__) && !defined(__clang__)
#define PAVL_FUNCTION_ static inline __attribute__((unused, flatten, no_icf))
#elif defined(__clang__)
#define PAVL_FUNCTION_ static inline __attribute__((unused, flatten))
#else
#define PAVL_FUNCTION_ static inline
#endif

#ifdef __GNUC__
#define PAVL_ALIGNED_ __attribute__((aligned(8)))
#define PAVL_ALIASES_ __attribute__((may_alias))
#define PAVL_PURE_ __attribute__((pure))
#else
#define PAVL_ALIGNED_
#define PAVL_ALIASES_
#define PAVL_PURE_
#endif

#ifdef __cplusplus
#define PAVL_NULL_ nullptr
#define PAVL_BITS_(type, value) reinterpret_cast<type>(value)
extern "C" {
#else
#define PAVL_NULL_ NULL
#define PAVL_BITS_(type, value) ((type)(value))
#endif

// The start of a map. Its slots follow, and the first has handle 1. All zeroes are an empty map
// with the default policy.
typedef struct PAVL_ALIGNED_ pavl_v1_head {
    pavl_handle root, ends[2];
    uint32_t len;
    uint64_t opaque[18];
} pavl_v1_head;

// What the functions of pavl.h need to know of a typed map. A slot is four indices, any padding,
// and then a struct of key and value that ends where the slot does.
typedef struct pavl_v1_layout {
    uint16_t zero;
    uint8_t key_type, flags, key_align, value_align, key_offset, gap_after_key;
    uint32_t stride, key_size, value_size, capacity;
} pavl_v1_layout;

// Where a descent has ended: twice the handle of the last entry that it passed, plus 1 if it went
// right from there.
typedef uint32_t pavl_v1_place;

// Makes an empty map with no layout, unless the policy is bad.
pavl_status pavl_v1_start(pavl_v1_head *head, const pavl_policy *policy, uint64_t seed);
// Gives a map its layout, unless it has one. The functions below need none.
void pavl_v1_describe(pavl_v1_head *head, const pavl_v1_layout *layout, pavl_compare_fn compare,
                      void *context);
// The handle that the next insert will give, or PAVL_NONE if the map is full.
pavl_handle pavl_v1_next_slot(const pavl_v1_head *head, uint32_t capacity);

// The engine, for each width of index. It never touches a key or a value.
//
// - insert links a new entry at a vacant place, or counts a refusal and gives PAVL_NONE.
// - remove needs a valid handle.
// - check says why a handle is not valid.
// - step is pavl_map_next or pavl_map_prev.
#define PAVL_DECLARE_ENGINE_(bits)                                                                 \
    pavl_handle pavl_v1_insert##bits(pavl_v1_head *, uint32_t, pavl_v1_place, uint32_t);           \
    void pavl_v1_remove##bits(pavl_v1_head *, uint32_t, pavl_handle);                              \
    PAVL_PURE_ pavl_status pavl_v1_check##bits(const pavl_v1_head *, uint32_t, pavl_handle);       \
    PAVL_PURE_ pavl_handle pavl_v1_step##bits(const pavl_v1_head *, uint32_t, pavl_handle, bool);
PAVL_DECLARE_ENGINE_(8)
PAVL_DECLARE_ENGINE_(16)
PAVL_DECLARE_ENGINE_(32)

#ifdef __cplusplus
}
#endif

// One of those functions, for a map of n entries. Its arguments begin with the head and the stride.
#define PAVL_ENGINE_(function, n)                                                                  \
    (PAVL_WIDTH_(n) == 1   ? pavl_v1_##function##8                                                 \
     : PAVL_WIDTH_(n) == 2 ? pavl_v1_##function##16                                                \
                           : pavl_v1_##function##32)

// The bytes that a slot reserves before its entry, so that the next slot's indices are aligned.
#define PAVL_LINK_BYTES_(n, entry_size)                                                            \
    (PAVL_PAD_(4 * PAVL_WIDTH_(n) + (entry_size), PAVL_WIDTH_(n) - 1) - (entry_size))

// The key type of a number in ascending order.
#define PAVL_NUMBER_TYPE_(size, is_float, is_signed)                                               \
    ((size) != 4 && (size) != 8 ? PAVL_KEY_CUSTOM                                                  \
                                : PAVL_KEY_U32 + ((is_float)    ? 4u + (size) / 8                  \
                                                  : (is_signed) ? 1u + (size) / 8 * 2              \
                                                                : (size) / 8 * 2))

typedef uint16_t PAVL_ALIASES_ pavl_index16_;
typedef uint32_t PAVL_ALIASES_ pavl_index32_;

// Where a slot 0 would lie. Hiding how it came about keeps the subtraction out of a descent's loop.
PAVL_FUNCTION_ uintptr_t pavl_base_(const void *slots, size_t stride) {
    uintptr_t base = PAVL_BITS_(uintptr_t, slots) - stride;
#ifdef __GNUC__
    __asm__("" : "+r"(base));
#endif
    return base;
}

PAVL_FUNCTION_ const void *pavl_slot_(uintptr_t base, size_t stride, size_t handle) {
    return PAVL_BITS_(const void *, base + handle * stride);
}

PAVL_FUNCTION_ size_t pavl_child_(const void *slot, size_t width, bool right) {
    if (width == 1) return PAVL_CAST_(const unsigned char *, slot)[right];
    if (width == 2) return PAVL_CAST_(const pavl_index16_ *, slot)[right];
    return PAVL_CAST_(const pavl_index32_ *, slot)[right];
}

// One step of a descent. A desktop core would mispredict a branch on keys half the time, so there
// both children are loaded while the keys are compared, and a conditional move picks one. The empty
// assembly keeps the compiler from making that one load, which would wait for the comparison,
// and the casts keep GCC's -O3 from making a branch of it.
PAVL_FUNCTION_ size_t pavl_pick_child_(const void *slot, size_t width, bool right) {
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__aarch64__))
    size_t on_left = pavl_child_(slot, width, false), on_right = pavl_child_(slot, width, true);
    __asm__("" : "+r"(on_left), "+r"(on_right));
    return right ? PAVL_CAST_(uint32_t, on_right) : PAVL_CAST_(uint32_t, on_left);
#else
    return right ? pavl_child_(slot, width, true) : pavl_child_(slot, width, false);
#endif
}

// Says whether a float or a double can be a key, and turns -0.0 into 0.0. It reads the bits, since
// -ffast-math would remove a test for NaN.
PAVL_FUNCTION_ bool pavl_admit_float_(void *key, size_t size) {
    uint32_t narrow;
    uint64_t wide;
    if (size == sizeof narrow) {
        memcpy(&narrow, key, sizeof narrow);
        if (narrow << 1 == 0) memset(key, 0, sizeof narrow);
        return narrow << 1 <= UINT32_C(0xff) << 24;
    }
    memcpy(&wide, key, sizeof wide);
    if (wide << 1 == 0) memset(key, 0, sizeof wide);
    return wide << 1 <= UINT64_C(0x7ff) << 53;
}

#endif
