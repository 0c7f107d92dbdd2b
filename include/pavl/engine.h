// What pavl_typed.h and pavl.hpp know of the library. Programs do not use this header themselves.
//
// They do have it compiled in, so every later library keeps what it states, which is little: a few
// words of a map's head, where the slots lie, and that a slot starts with its two children. A
// change to any of that needs new names in place of pavl_v1_, so that a header and a library that
// disagree do not link.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ENGINE_H
#define PAVL_ENGINE_H

#include "../pavl.h"
#include "compiler.h"

#ifdef __cplusplus
extern "C" {
#endif

// A program may have packing in force around its includes. GCC would warn of the pragma under
// -fpack-struct, which is usual on AVR and harmless there. Elsewhere the macros refuse packing.
PAVL_DIAGNOSTIC_(push)
PAVL_DIAGNOSTIC_(ignored "-Wpragmas")
#pragma pack(push, 8)

// The start of a map. Its slots follow, and the first has handle 1. All zeroes are an empty map
// with the default policy.
typedef struct PAVL_ALIGNED_ pavl_v1_head {
    pavl_handle root, ends[2];
    uint32_t len;
    uint32_t opaque[5];
    // Their sum rises with each entry that leaves. In a map without tickets it also rises with each
    // call that rearranges the others.
    uint32_t departures[2];
    uint32_t more_opaque;
    // This type aligns the head where the compiler has no attribute for it.
    uint64_t wide_opaque[14];
} pavl_v1_head;

// What the functions of pavl.h need to know of a typed map. A slot is four indices, a 32-bit serial
// if the map has tickets, any padding, and then a struct of key and value that ends where the slot
// does.
typedef struct pavl_v1_layout {
    uint16_t zero;
    uint8_t key_type, flags, key_align, value_align, key_offset, gap_after_key;
    uint32_t stride, key_size, value_size, capacity;
} pavl_v1_layout;

#pragma pack(pop)
PAVL_DIAGNOSTIC_(pop)

// Both lie as the library has them.
typedef char
    pavl_v1_head_is_laid_out_[sizeof(pavl_v1_head) == PAVL_HEAD_BYTES_ &&
                                      offsetof(pavl_v1_head, root) == PAVL_ROOT_AT_ &&
                                      offsetof(pavl_v1_head, ends) == PAVL_ENDS_AT_ &&
                                      offsetof(pavl_v1_head, len) == PAVL_LEN_AT_ &&
                                      offsetof(pavl_v1_head, departures) == PAVL_DEPARTURES_AT_
                                  ? 1
                                  : -1];
typedef char
    pavl_v1_layout_is_laid_out_[sizeof(pavl_v1_layout) == PAVL_LAYOUT_BYTES_ &&
                                        offsetof(pavl_v1_layout, key_type) == PAVL_KEY_TYPE_AT_ &&
                                        offsetof(pavl_v1_layout, stride) == PAVL_STRIDE_AT_
                                    ? 1
                                    : -1];

// Where a descent has ended: twice the handle of the last entry that it passed, plus 1 if it went
// right from there.
typedef uint32_t pavl_v1_place;

// Each makes an empty map with no layout, or fails as pavl_map_init does. The first has no flags.
pavl_status pavl_v1_start(pavl_v1_head *head, const pavl_policy *policy, uint64_t seed);
pavl_status pavl_v1_start_with(pavl_v1_head *head, const pavl_policy *policy, uint64_t seed,
                               uint32_t flags);
// Gives a map its layout. The functions below need none.
void pavl_v1_label(pavl_v1_head *head, const pavl_v1_layout *layout, pavl_compare_fn compare,
                   void *context);
// The same, but it only reads a map that is up to date, and marks as corrupt one whose slots were
// filled under another layout.
void pavl_v1_describe(pavl_v1_head *head, const pavl_v1_layout *layout, pavl_compare_fn compare,
                      void *context);
// Notes how the slots are filled, in a map that has no layout, for pavl_v1_describe to compare.
void pavl_v1_record(pavl_v1_head *head, const pavl_v1_layout *layout);
// pavl_map_clear, for a map that need not have been described.
pavl_status pavl_v1_clear(pavl_v1_head *head, const pavl_v1_layout *layout);
// pavl_map_check, but it reads no key, and so calls no comparison.
pavl_status pavl_v1_check_structure(const pavl_map *map);
// The handle that the next insert will give, or PAVL_NONE if the map is full.
pavl_handle pavl_v1_next_slot(const pavl_v1_head *head, uint32_t capacity);

// A slot that is held is neither in the tree nor free, and its left link is the holder's to use.
// Its third index is twice its handle plus 1.
//
// - hold takes the slot that the next insert would, or gives PAVL_NONE.
// - hold_all empties the tree, and gives the first of a list of its slots, in key order, through
//   their left links.
// - release frees a held slot, which the next insert then takes.
pavl_handle pavl_v1_hold(pavl_v1_head *head, uint32_t stride, uint32_t capacity);
pavl_handle pavl_v1_hold_all(pavl_v1_head *head, uint32_t stride, uint32_t capacity);
void pavl_v1_release(pavl_v1_head *head, uint32_t stride, uint32_t capacity, pavl_handle slot);

// The engine, for each width of index. It never touches a key, a value or a serial.
//
// - insert links a new entry at a vacant place, or counts a refusal and gives PAVL_NONE.
// - remove needs a valid handle. Its slot is the next that an insert takes.
// - avl_insert and avl_remove are the same, for a map that is always AVL.
// - check says why a handle is not valid.
// - step is pavl_map_next or pavl_map_prev; scan and read_ahead are their pavl_map_ namesakes.
#define PAVL_DECLARE_ENGINE_(bits)                                                                 \
    pavl_handle pavl_v1_insert##bits(pavl_v1_head *, uint32_t, pavl_v1_place, uint32_t);           \
    pavl_handle pavl_v1_avl_insert##bits(pavl_v1_head *, uint32_t, pavl_v1_place, uint32_t);       \
    void pavl_v1_remove##bits(pavl_v1_head *, uint32_t, pavl_handle);                              \
    void pavl_v1_avl_remove##bits(pavl_v1_head *, uint32_t, pavl_handle);                          \
    PAVL_PURE_ pavl_status pavl_v1_check##bits(const pavl_v1_head *, uint32_t, pavl_handle);       \
    PAVL_PURE_ pavl_handle pavl_v1_step##bits(const pavl_v1_head *, uint32_t, pavl_handle, bool);  \
    uint32_t pavl_v1_scan##bits(const pavl_v1_head *, uint32_t, pavl_handle, pavl_handle *,        \
                                uint32_t);                                                         \
    uint32_t pavl_v1_read_ahead##bits(const pavl_v1_head *, uint32_t, pavl_read_ahead *,           \
                                      pavl_handle *, uint32_t);
PAVL_DECLARE_ENGINE_(8)
PAVL_DECLARE_ENGINE_(16)
PAVL_DECLARE_ENGINE_(32)

#ifdef __cplusplus
}
#endif

// One of those functions, for indices of so many bytes. Its arguments begin with the head and the
// stride. The choice is a constant expression, so that even -O0 links no other.
#define PAVL_ENGINE_(function, width)                                                              \
    ((width) == 1   ? pavl_v1_##function##8                                                        \
     : (width) == 2 ? pavl_v1_##function##16                                                       \
                    : pavl_v1_##function##32)
#define PAVL_UPDATE_(function, width, flags)                                                       \
    (PAVL_HAS_(flags, PAVL_ALWAYS_AVL) ? PAVL_ENGINE_(avl_##function, width)                       \
                                       : PAVL_ENGINE_(function, width))

// The bytes that a slot reserves before its entry, so that the next slot's links are aligned.
#define PAVL_LINK_BYTES_(flags, width, entry_size)                                                 \
    (PAVL_PAD_(PAVL_LINKS_(flags, width) + (entry_size), PAVL_LINKS_MASK_(flags, width)) -         \
     (entry_size))

// The key type of a number in ascending order.
#define PAVL_NUMBER_TYPE_(size, is_float, is_signed)                                               \
    ((size) != 4 && (size) != 8 ? PAVL_KEY_CUSTOM                                                  \
                                : PAVL_KEY_U32 + ((is_float)    ? 4u + (size) / 8                  \
                                                  : (is_signed) ? 1u + (size) / 8 * 2              \
                                                                : (size) / 8 * 2))

#endif
