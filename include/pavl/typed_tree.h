// What the macros of pavl_tree.h define: a tree's types, and one-line calls of tree_steps.h.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_TREE_H
#define PAVL_TYPED_TREE_H

#include "record_keys.h"
#include "tree_steps.h"

// PAVL_ALIGNOF_ would put the record in a struct, which one that ends in a flexible array forbids.
#if PAVL_GNU_
#define PAVL_RECORD_ALIGNMENT_(Record) __alignof__(Record)
#else
#define PAVL_RECORD_ALIGNMENT_(Record) sizeof(Record)
#endif

#define PAVL_TREE_TYPES_(name, Record, hook, K, flags, ...)                                        \
    typedef Record name##_record_;                                                                 \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    PAVL_REQUIRE_(name,                                                                            \
                  PAVL_SERVES_AS_(PAVL_CAST_(name##_record_ *, PAVL_NULL_)->hook, pavl_hook),      \
                  hook_must_be_a_pavl_hook)                                                        \
    PAVL_REQUIRE_(name,                                                                            \
                  (offsetof(name##_record_, hook) | PAVL_RECORD_ALIGNMENT_(name##_record_)) %      \
                          PAVL_LEAST_ALIGNMENT_ ==                                                 \
                      0,                                                                           \
                  record_must_not_be_packed)                                                       \
    PAVL_REQUIRE_(name, !PAVL_HAS_(flags, ~(PAVL_EQUAL_KEYS | PAVL_ALWAYS_AVL)),                   \
                  the_one_option_is_EQUAL_KEYS)                                                    \
    enum { name##_options_ = (flags) };                                                            \
    PAVL_STEP_ name##_record_ *name##_around_(const pavl_hook *hook_) {                            \
        return PAVL_CAST_(name##_record_ *,                                                        \
                          pavl_past_(hook_, 0 - offsetof(name##_record_, hook)));                  \
    }                                                                                              \
    PAVL_STEP_ name##_record_ *name##_record_of_(const pavl_hook *hook_) {                         \
        return hook_ ? name##_around_(hook_) : PAVL_NULL_;                                         \
    }                                                                                              \
    PAVL_STEP_ pavl_hook *name##_hook_of_(const name##_record_ *record_) {                         \
        return record_ ? PAVL_CAST_(pavl_hook *, pavl_past_(&record_->hook, 0)) : PAVL_NULL_;      \
    }

#define PAVL_PLAIN_TREE_(name, float_size)                                                         \
    PAVL_TREE_CALLS_(name, name##_record_, name##_key_, float_size,                                \
                     PAVL_WITH_(name, PAVL_EQUAL_KEYS), pavl_v1_tree_insert, pavl_v1_tree_remove,  \
                     PAVL_NULL_)

#define PAVL_SUMMARISED_TREE_(name, summarise)                                                     \
    PAVL_FUNCTION_ void name##_summarise_(pavl_hook *top_) {                                       \
        summarise(name##_around_(top_), name##_record_of_(top_->left_),                            \
                  name##_record_of_(top_->right_));                                                \
    }                                                                                              \
    PAVL_CALLBACK_ void name##_attach_(pavl_tree *tree_, pavl_hook *hook_, pavl_hook *parent_,     \
                                       size_t side_) {                                             \
        pavl_v1_tree_insert_with(tree_, hook_, parent_, side_, name##_summarise_);                 \
    }                                                                                              \
    PAVL_CALLBACK_ void name##_detach_(pavl_tree *tree_, pavl_hook *hook_) {                       \
        pavl_v1_tree_remove_with(tree_, hook_, name##_summarise_);                                 \
    }                                                                                              \
    PAVL_TREE_CALLS_(name, name##_record_, name##_key_, 0, PAVL_WITH_(name, PAVL_EQUAL_KEYS),      \
                     name##_attach_, name##_detach_, name##_summarise_)

// clang-format off
#define PAVL_TREE_CALLS_(name, Record, K, float_size, equal_keys, attach, detach, summarise) \
    PAVL_CALLBACK_ bool name##_meets_(const void *key_, const void *hook_, bool *after_) { \
        const Record *record_ = name##_around_(PAVL_CAST_(const pavl_hook *, hook_)); \
        return name##_equal_(key_, PAVL_KEY_OF_(name), after_); \
    } \
    PAVL_FUNCTION_ bool name##_in_order_(const pavl_hook *hook_, const pavl_hook *before_, \
                                         const pavl_hook *first_) { \
        const Record *record_ = name##_around_(hook_); \
        return pavl_tree_in_order_(PAVL_KEY_OF_(name), before_, first_, name##_meets_, float_size, \
                                   equal_keys); \
    } \
    PAVL_PRIVATE_(pavl_status, name##_insert, (pavl_tree *tree_, Record *record_), \
        !record_ ? PAVL_INVALID_ARGUMENT \
                 : pavl_tree_insert_(tree_, name##_hook_of_(record_), PAVL_KEY_OF_(name), \
                                     name##_meets_, float_size, equal_keys, attach)) \
    PAVL_PRIVATE_(pavl_status, name##_link, (pavl_tree *tree_, pavl_spot spot_, Record *record_), \
        !record_ ? PAVL_INVALID_ARGUMENT \
                 : pavl_tree_link_(tree_, &spot_, name##_hook_of_(record_), PAVL_KEY_OF_(name), \
                                   name##_meets_, float_size, equal_keys, attach)) \
    PAVL_PRIVATE_(pavl_status, name##_replace, (pavl_tree *tree_, Record *old_, Record *record_), \
        !record_ ? PAVL_INVALID_ARGUMENT \
                 : pavl_tree_replace_(tree_, name##_hook_of_(old_), name##_hook_of_(record_), \
                                      PAVL_KEY_OF_(name), name##_meets_, float_size, summarise)) \
    PAVL_PRIVATE_(pavl_status, name##_remove, (pavl_tree *tree_, Record *record_), \
        pavl_tree_remove_(tree_, name##_hook_of_(record_), detach)) \
    PAVL_PRIVATE_(pavl_status, name##_refresh, (pavl_tree *tree_, Record *record_), \
        pavl_tree_refresh_(tree_, name##_hook_of_(record_), summarise)) \
    PAVL_PRIVATE_(Record *, name##_find, (const pavl_tree *tree_, K key_), \
        name##_record_of_(pavl_tree_find_(tree_, &key_, name##_meets_, float_size, equal_keys))) \
    PAVL_PRIVATE_(Record *, name##_seek, (const pavl_tree *tree_, K key_, pavl_spot *spot_out_), \
        name##_record_of_( \
            pavl_tree_seek_(tree_, &key_, name##_meets_, float_size, equal_keys, spot_out_))) \
    PAVL_TREE_NEAREST_(name, name##_floor, float_size, pavl_tie_right_, pavl_on_left_) \
    PAVL_TREE_NEAREST_(name, name##_lower, float_size, pavl_tie_left_, pavl_on_left_) \
    PAVL_TREE_NEAREST_(name, name##_ceiling, float_size, pavl_tie_left_, pavl_on_right_) \
    PAVL_TREE_NEAREST_(name, name##_higher, float_size, pavl_tie_right_, pavl_on_right_) \
    PAVL_FUNCTION_ Record *name##_range_(const pavl_tree *tree_, K low_, K high_, \
                                         Record **end_out_) { \
        *end_out_ = name##_ceiling(tree_, high_); \
        return name##_record_of_(pavl_tree_before_(name##_hook_of_(name##_ceiling(tree_, low_)), \
                                                   &high_, name##_meets_, float_size)); \
    } \
    PAVL_TREE_SIDE_(name, name##_first, name##_prev, name##_left, pavl_on_left_) \
    PAVL_TREE_SIDE_(name, name##_last, name##_next, name##_right, pavl_on_right_) \
    PAVL_PRIVATE_(Record *, name##_root, (const pavl_tree *tree_), \
        name##_record_of_(pavl_tree_root_(tree_))) \
    PAVL_PRIVATE_(bool, name##_has, (const pavl_tree *tree_, const Record *record_), \
        tree_ && record_ && pavl_v1_tree_has(tree_, name##_hook_of_(record_))) \
    PAVL_PRIVATE_(pavl_status, name##_check, (const pavl_tree *tree_), \
        pavl_tree_check_(tree_, name##_in_order_)) \
    PAVL_PRIVATE_(pavl_status, name##_shape, (const pavl_tree *tree_, pavl_shape *shape_out_), \
        tree_ ? pavl_v1_tree_shape(tree_, shape_out_) : PAVL_INVALID_ARGUMENT)

#define PAVL_TREE_NEAREST_(name, function, float_size, tie, side) \
    PAVL_PRIVATE_(name##_record_ *, function, (const pavl_tree *tree_, name##_key_ key_), \
        name##_record_of_(pavl_tree_nearest_(tree_, &key_, name##_meets_, float_size, tie, side)))

#define PAVL_TREE_SIDE_(name, end, onwards, child, side) \
    PAVL_PRIVATE_(name##_record_ *, end, (const pavl_tree *tree_), \
        name##_record_of_(pavl_tree_end_(tree_, side))) \
    PAVL_PRIVATE_(name##_record_ *, onwards, (const name##_record_ *record_), \
        name##_record_of_(pavl_tree_step_(name##_hook_of_(record_), side))) \
    PAVL_PRIVATE_(name##_record_ *, child, (const name##_record_ *record_), \
        name##_record_of_(pavl_tree_child_(name##_hook_of_(record_), side)))
// clang-format on

#define PAVL_DEFINE_TREE_(name, Record, hook, K, member, ...)                                      \
    PAVL_TREE_TYPES_(name, Record, hook, K, __VA_ARGS__)                                           \
    PAVL_MEMBER_KEY_(name, member, true)                                                           \
    PAVL_NUMBER_KEYS_(name) PAVL_PLAIN_TREE_(name, PAVL_FLOAT_SIZE_(name))

#define PAVL_DEFINE_TREE_ON_(name, Record, hook, K, key_of, compare, ...)                          \
    PAVL_TREE_TYPES_(name, Record, hook, K, __VA_ARGS__)                                           \
    PAVL_COMPUTED_KEY_(name, key_of) PAVL_KEYS_ON_(name, compare) PAVL_PLAIN_TREE_(name, 0)

#define PAVL_DEFINE_TREE_WITH_(name, Record, hook, K, key_of, compare, summarise, ...)             \
    PAVL_TREE_TYPES_(name, Record, hook, K, __VA_ARGS__)                                           \
    PAVL_COMPUTED_KEY_(name, key_of)                                                               \
    PAVL_KEYS_ON_(name, compare) PAVL_SUMMARISED_TREE_(name, summarise)

#endif
