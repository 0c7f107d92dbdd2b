// The part of pavl_typed.h that maps and sets share: the keys, the type and the descent.
//
// Parameters and locals end in an underscore, so that they shadow none of a program's names.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_TREE_H
#define PAVL_TYPED_TREE_H

#include "engine.h"

#ifdef __cplusplus
#define PAVL_REQUIRE_(name, holds, rule) static_assert(holds, #rule);
#define PAVL_ALIGNOF_(type) alignof(type)
#define PAVL_MEASURE_(type)
#define PAVL_COPIES_AS_BYTES_(type) __is_trivially_copyable(type)
#else
#define PAVL_REQUIRE_(name, holds, rule) typedef char name##_##rule[(holds) ? 1 : -1];
#define PAVL_ALIGNOF_(type) offsetof(struct type##padded_, member)
#define PAVL_MEASURE_(type)                                                                        \
    struct type##padded_ {                                                                         \
        char before;                                                                               \
        type member;                                                                               \
    };
#define PAVL_COPIES_AS_BYTES_(type) true
#endif

// Each kind of key defines name_key_, its key type for pavl.h, its order, and which keys it admits.
#define PAVL_IS_FLOAT_(K) (PAVL_CAST_(K, 1) / 2 > 0)
#define PAVL_NUMBER_KEYS_(name, K)                                                                 \
    typedef K name##_key_;                                                                         \
    PAVL_FUNCTION_ uint8_t name##_key_type_(void) {                                                \
        return PAVL_NUMBER_TYPE_(sizeof(K), PAVL_IS_FLOAT_(K), PAVL_CAST_(K, -1) < 1);             \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_equal_(const name##_key_ *a_, const name##_key_ *b_,                \
                                      bool *after_) {                                              \
        return *after_ = *a_ > *b_, *a_ == *b_;                                                    \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_admit_(name##_key_ *key_) {                                         \
        return !PAVL_IS_FLOAT_(K) || pavl_admit_float_(key_, sizeof *key_);                        \
    }

#define PAVL_KEYS_BY_(name, K, compare)                                                            \
    typedef K name##_key_;                                                                         \
    PAVL_FUNCTION_ uint8_t name##_key_type_(void) { return PAVL_KEY_CUSTOM; }                      \
    PAVL_FUNCTION_ bool name##_equal_(const name##_key_ *a_, const name##_key_ *b_,                \
                                      bool *after_) {                                              \
        int order_ = compare(a_, b_);                                                              \
        return *after_ = order_ > 0, order_ == 0;                                                  \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_admit_(name##_key_ *key_) { return (void)key_, true; }

// The type, from name_entry_, and the functions that make and walk it.
#define PAVL_TREE_(name, N, flags, value_size, value_align, value_offset)                          \
    PAVL_MEASURE_(name##_key_)                                                                     \
    PAVL_MEASURE_(name##_entry_)                                                                   \
    PAVL_REQUIRE_(name, (N) >= 1 && (N) <= INT32_MAX, capacity_must_be_from_1_to_INT32_MAX)        \
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name##_entry_) <= 8, alignment_must_be_at_most_8)            \
    PAVL_REQUIRE_(name, PAVL_COPIES_AS_BYTES_(name##_entry_), types_must_be_trivially_copyable)    \
    typedef struct {                                                                               \
        unsigned char links[PAVL_LINK_BYTES_(N, sizeof(name##_entry_))];                           \
        name##_entry_ entry;                                                                       \
    } name##_slot_;                                                                                \
    typedef struct name {                                                                          \
        pavl_v1_head head_;                                                                        \
        name##_slot_ slots_[N];                                                                    \
    } name;                                                                                        \
    PAVL_MEASURE_(name)                                                                            \
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name) == 8, map_must_not_be_packed)                          \
    PAVL_REQUIRE_(name, sizeof(name) / 2 < SIZE_MAX / 8 && sizeof(name##_entry_) >> 30 == 0,       \
                  map_must_not_be_so_large)                                                        \
                                                                                                   \
    PAVL_FUNCTION_ int32_t name##_compare_(const void *a_, const void *b_, void *context_) {       \
        (void)context_;                                                                            \
        bool after_, equal_ = name##_equal_(PAVL_CAST_(const name##_key_ *, a_),                   \
                                            PAVL_CAST_(const name##_key_ *, b_), &after_);         \
        return equal_ ? 0 : after_ ? 1 : -1;                                                       \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_map *name##_map(name *self_) {                                             \
        const pavl_v1_layout layout_ = {0,                                                         \
                                        name##_key_type_(),                                        \
                                        flags,                                                     \
                                        PAVL_ALIGNOF_(name##_key_),                                \
                                        value_align,                                               \
                                        offsetof(name##_slot_, entry),                             \
                                        (value_offset) - sizeof(name##_key_),                      \
                                        sizeof(name##_slot_),                                      \
                                        sizeof(name##_key_),                                       \
                                        value_size,                                                \
                                        N};                                                        \
        bool custom_ = name##_key_type_() == PAVL_KEY_CUSTOM;                                      \
        if (self_)                                                                                 \
            pavl_v1_describe(&self_->head_, &layout_, custom_ ? name##_compare_ : PAVL_NULL_,      \
                             PAVL_NULL_);                                                          \
        return PAVL_CAST_(pavl_map *, PAVL_CAST_(void *, self_));                                  \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_init(name *self_, pavl_policy policy_, uint64_t seed_) {     \
        if (!self_) return PAVL_INVALID_ARGUMENT;                                                  \
        pavl_status status_ = pavl_v1_start(&self_->head_, &policy_, seed_);                       \
        if (status_ == PAVL_OK) name##_map(self_);                                                 \
        return status_;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_clear(name *self_) {                                         \
        return pavl_map_clear(name##_map(self_));                                                  \
    }                                                                                              \
    PAVL_FUNCTION_ uint32_t name##_len(const name *self_) { return self_ ? self_->head_.len : 0; } \
    PAVL_FUNCTION_ pavl_status name##_check_(const name *self_, pavl_handle at_) {                 \
        if (!self_) return PAVL_INVALID_ARGUMENT;                                                  \
        return PAVL_ENGINE_(check, N)(&self_->head_, sizeof(name##_slot_), at_);                   \
    }                                                                                              \
    PAVL_FUNCTION_ const name##_key_ *name##_key(const name *self_, pavl_handle at_) {             \
        if (name##_check_(self_, at_) != PAVL_OK) return PAVL_NULL_;                               \
        return &self_->slots_[at_ - 1].entry.key;                                                  \
    }                                                                                              \
    PAVL_WALK_(name, N, first, next, true)                                                         \
    PAVL_WALK_(name, N, last, prev, false)                                                         \
    PAVL_DESCENT_(name, N, flags)

#define PAVL_WALK_(name, N, start, onwards, forwards)                                              \
    PAVL_FUNCTION_ pavl_handle name##_##start(const name *self_) {                                 \
        return self_ ? self_->head_.ends[!(forwards)] : PAVL_NONE;                                 \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_handle name##_##onwards(const name *self_, pavl_handle at_) {              \
        if (!self_) return PAVL_NONE;                                                              \
        return PAVL_ENGINE_(step, N)(&self_->head_, sizeof(name##_slot_), at_, forwards);          \
    }

// name_descend_ takes an equal key to compare as `tie_`, and gives the last equal entry that it
// meets. The rest are the searches and updates that stand on it.
#define PAVL_DESCENT_(name, N, flags)                                                              \
    PAVL_FUNCTION_ pavl_handle name##_descend_(const name *self_, const name##_key_ *key_,         \
                                               int tie_, pavl_v1_place *place_) {                  \
        size_t found_ = PAVL_NONE, parent_ = PAVL_NONE;                                            \
        bool right_ = false;                                                                       \
        size_t at_ = self_->head_.root;                                                            \
        uintptr_t base_ = pavl_base_(self_->slots_, sizeof(name##_slot_));                         \
        if (at_) do {                                                                              \
                const name##_slot_ *slot_ =                                                        \
                    PAVL_CAST_(const name##_slot_ *, pavl_slot_(base_, sizeof *slot_, at_));       \
                if (name##_equal_(key_, &slot_->entry.key, &right_)) {                             \
                    found_ = at_, right_ = tie_ > 0;                                               \
                    if (tie_ == 0) break;                                                          \
                }                                                                                  \
                parent_ = at_;                                                                     \
                at_ = pavl_pick_child_(slot_, PAVL_WIDTH_(N), right_);                             \
            } while (at_);                                                                         \
        *place_ = PAVL_CAST_(pavl_v1_place, 2 * parent_ + right_);                                 \
        return PAVL_CAST_(pavl_handle, found_);                                                    \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_find(const name *self_, name##_key_ key_,                    \
                                           pavl_handle *handle_out_) {                             \
        if (!self_ || !handle_out_) return PAVL_INVALID_ARGUMENT;                                  \
        if (!name##_admit_(&key_)) return PAVL_NAN_KEY;                                            \
        pavl_v1_place place_;                                                                      \
        pavl_handle at_ = name##_descend_(self_, &key_, (flags) ? -1 : 0, &place_);                \
        return at_ ? (*handle_out_ = at_, PAVL_OK) : PAVL_NOT_FOUND;                               \
    }                                                                                              \
    PAVL_FUNCTION_ bool name##_contains(const name *self_, name##_key_ key_) {                     \
        pavl_handle at_;                                                                           \
        return name##_find(self_, key_, &at_) == PAVL_OK;                                          \
    }                                                                                              \
    PAVL_NEAREST_(name, floor, 1, false, prev)                                                     \
    PAVL_NEAREST_(name, lower, -1, false, prev)                                                    \
    PAVL_NEAREST_(name, ceiling, -1, true, next)                                                   \
    PAVL_NEAREST_(name, higher, 1, true, next)                                                     \
                                                                                                   \
    /* Finds the entry of a key, or makes one that awaits its value. Keys often ascend. */         \
    PAVL_FUNCTION_ pavl_status name##_enter_(name *self_, name##_key_ key_, pavl_handle *at_,      \
                                             bool *inserted_) {                                    \
        if (!self_) return PAVL_INVALID_ARGUMENT;                                                  \
        if (!name##_admit_(&key_)) return PAVL_NAN_KEY;                                            \
        pavl_handle last_ = self_->head_.ends[1];                                                  \
        pavl_v1_place place_ = 2 * last_ + 1;                                                      \
        bool appends_ = false;                                                                     \
        if (last_) name##_equal_(&key_, &self_->slots_[last_ - 1].entry.key, &appends_);           \
        if (!appends_) {                                                                           \
            *at_ = name##_descend_(self_, &key_, (flags) ? 1 : 0, &place_);                        \
            if (*at_ && !(flags)) return *inserted_ = false, PAVL_OK;                              \
        }                                                                                          \
        *at_ = PAVL_ENGINE_(insert, N)(&self_->head_, sizeof(name##_slot_), place_, N);            \
        if (!*at_) return PAVL_FULL;                                                               \
        self_->slots_[*at_ - 1].entry.key = key_;                                                  \
        return *inserted_ = true, PAVL_OK;                                                         \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_drop_(name *self_, pavl_handle at_) {                        \
        PAVL_ENGINE_(remove, N)(&self_->head_, sizeof(name##_slot_), at_);                         \
        return PAVL_OK;                                                                            \
    }

// The entry on one side of the place where a key belongs.
#define PAVL_NEAREST_(name, function, tie, on_right, onwards)                                      \
    PAVL_FUNCTION_ pavl_status name##_##function(const name *self_, name##_key_ key_,              \
                                                 pavl_handle *handle_out_) {                       \
        if (!self_ || !handle_out_) return PAVL_INVALID_ARGUMENT;                                  \
        if (!name##_admit_(&key_)) return PAVL_NAN_KEY;                                            \
        pavl_v1_place place_;                                                                      \
        name##_descend_(self_, &key_, tie, &place_);                                               \
        pavl_handle at_ = place_ / 2;                                                              \
        if (place_ % 2 == (on_right)) at_ = name##_##onwards(self_, at_);                          \
        return at_ ? (*handle_out_ = at_, PAVL_OK) : PAVL_NOT_FOUND;                               \
    }

#endif
