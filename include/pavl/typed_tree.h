// The part of pavl_typed.h that maps and sets share: the keys, the type and the descent.
//
// A map is made in two halves, its declaration and its functions, and `linkage` goes before each
// function that a program calls. Private names, parameters and locals end in an underscore, so that
// they shadow none of a program's.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_TREE_H
#define PAVL_TYPED_TREE_H

#include "steps.h"
#include "typed_order.h"

#define PAVL_HEAD_(self) (&(self)->start_.head)
#define PAVL_ENTRY_(self, at) ((self)->slots_[(at)-1].entry)
#define PAVL_WIDTH_OF_(name) PAVL_WIDTH_(name##_capacity_)
#define PAVL_LAYOUT_(name) pavl_layout_of_##name##_()
#define PAVL_WITH_(name, option) PAVL_HAS_(name##_options_, option)

// Calls one of the engine's functions for a map.
#define PAVL_READ_(name, function, self, ...)                                                      \
    PAVL_ENGINE_(function, PAVL_WIDTH_OF_(name))                                                   \
    (PAVL_HEAD_(self), sizeof(name##_slot_), __VA_ARGS__)
#define PAVL_CHANGE_(name, function, self, ...)                                                    \
    PAVL_UPDATE_(function, PAVL_WIDTH_OF_(name), name##_options_)                                  \
    (PAVL_HEAD_(self), sizeof(name##_slot_), __VA_ARGS__)

PAVL_NEVER_CALLED_("tickets need the option PAVL_TICKETS") void pavl_needs_PAVL_TICKETS_(void);

// The type, from name_entry_. A debugger reads the options from the size of `options`.
#define PAVL_TYPE_(name, N, flags)                                                                 \
    PAVL_MEASURE_(name##_key_)                                                                     \
    PAVL_MEASURE_(name##_entry_)                                                                   \
    PAVL_REQUIRE_(name, (N) >= 1 && (N) <= INT32_MAX, capacity_must_be_from_1_to_INT32_MAX)        \
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name##_entry_) <= 8, alignment_must_be_at_most_8)            \
    PAVL_REQUIRE_(name, PAVL_COPIES_AS_BYTES_(name##_entry_), types_must_be_trivially_copyable)    \
    PAVL_REQUIRE_(name, !PAVL_HAS_(flags, ~(PAVL_EQUAL_KEYS | PAVL_ALWAYS_AVL | PAVL_TICKETS)),    \
                  options_must_be_of_EQUAL_KEYS_ALWAYS_AVL_and_TICKETS)                            \
    enum { name##_capacity_ = (N), name##_options_ = (flags) };                                    \
    typedef struct {                                                                               \
        unsigned char links[PAVL_LINK_BYTES_(flags, PAVL_WIDTH_(N), sizeof(name##_entry_))];       \
        name##_entry_ entry;                                                                       \
    } name##_slot_;                                                                                \
    typedef struct name {                                                                          \
        union {                                                                                    \
            pavl_v1_head head;                                                                     \
            char options[name##_options_ + 1];                                                     \
        } start_;                                                                                  \
        name##_slot_ slots_[N];                                                                    \
    } name;                                                                                        \
    PAVL_MEASURE_(name)                                                                            \
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name) == PAVL_ALIGNMENT_, map_must_not_be_packed)            \
    PAVL_REQUIRE_(name, sizeof(name) / 2 < SIZE_MAX / 8 && sizeof(name##_entry_) / 32768 < 32768,  \
                  map_must_not_be_so_large)

// The functions that need no comparison, and are no larger than a call.
#define PAVL_ACCESSORS_(name)                                                                      \
    PAVL_FUNCTION_ uint32_t name##_len(const name *self_) {                                        \
        return self_ ? PAVL_HEAD_(self_)->len : 0;                                                 \
    }                                                                                              \
    PAVL_WALK_(name, first, next, true)                                                            \
    PAVL_WALK_(name, last, prev, false)                                                            \
    PAVL_FUNCTION_ uint32_t name##_scan(const name *self_, pavl_handle from_,                      \
                                        pavl_handle *handles_out_, uint32_t most_) {               \
        return self_ && handles_out_ ? PAVL_READ_(name, scan, self_, from_, handles_out_, most_)   \
                                     : 0;                                                          \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_check_(const name *self_, pavl_handle at_) {                     \
        return self_ ? PAVL_READ_(name, check, self_, at_) : PAVL_INVALID_ARGUMENT;                \
    }                                                                                              \
    PAVL_FUNCTION_ const name##_key_ *name##_key(const name *self_, pavl_handle at_) {             \
        return name##_check_(self_, at_) == PAVL_OK ? &PAVL_ENTRY_(self_, at_).key : PAVL_NULL_;   \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_ticket name##_ticket(const name *self_, pavl_handle at_) {                 \
        pavl_ticket ticket_ = {PAVL_NONE, 0};                                                      \
        if (!PAVL_WITH_(name, PAVL_TICKETS)) pavl_needs_PAVL_TICKETS_();                           \
        if (name##_check_(self_, at_) != PAVL_OK) return ticket_;                                  \
        ticket_.handle = at_;                                                                      \
        ticket_.serial = pavl_serial_(&self_->slots_[at_ - 1], PAVL_WIDTH_OF_(name));              \
        return ticket_;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_handle name##_redeem(const name *self_, pavl_ticket ticket_) {             \
        pavl_ticket tenant_ = name##_ticket(self_, ticket_.handle);                                \
        return tenant_.serial == ticket_.serial ? tenant_.handle : PAVL_NONE;                      \
    }

#define PAVL_WALK_(name, start, onwards, forwards)                                                 \
    PAVL_FUNCTION_ pavl_handle name##_##start(const name *self_) {                                 \
        return self_ ? PAVL_HEAD_(self_)->ends[!(forwards)] : PAVL_NONE;                           \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_handle name##_##onwards(const name *self_, pavl_handle at_) {              \
        return self_ ? PAVL_READ_(name, step, self_, at_, forwards) : PAVL_NONE;                   \
    }

#define PAVL_DECLARE_TREE_(linkage, name, N, options)                                              \
    PAVL_TYPE_(name, N, options)                                                                   \
    PAVL_ACCESSORS_(name)                                                                          \
    linkage pavl_map *name##_map(name *);                                                          \
    linkage pavl_status name##_init(name *, pavl_policy, uint64_t);                                \
    linkage pavl_status name##_clear(name *);                                                      \
    linkage bool name##_contains(const name *, name##_key_);                                       \
    linkage pavl_status name##_find(const name *, name##_key_, pavl_handle *);                     \
    linkage pavl_status name##_floor(const name *, name##_key_, pavl_handle *);                    \
    linkage pavl_status name##_lower(const name *, name##_key_, pavl_handle *);                    \
    linkage pavl_status name##_ceiling(const name *, name##_key_, pavl_handle *);                  \
    linkage pavl_status name##_higher(const name *, name##_key_, pavl_handle *);                   \
    linkage pavl_status name##_equal_range(const name *, name##_key_, pavl_handle *,               \
                                           pavl_handle *);                                         \
    linkage pavl_handle name##_range_(const name *, name##_key_, name##_key_, pavl_handle *);      \
    linkage pavl_status name##_rekey(name *, pavl_handle, name##_key_);

// Each kind of key says whether it is a float, and how two compare: name_equal_ also sets whether
// the first is after the second.
#define PAVL_NUMBER_KEYS_(name)                                                                    \
    PAVL_REQUIRE_NUMBER_(name, name##_key_)                                                        \
    PAVL_STEP_ bool name##_floats_(void) { return PAVL_IS_FLOAT_(name##_key_); }                   \
    PAVL_STEP_ bool name##_equal_(const name##_key_ *a_, const name##_key_ *b_, bool *after_) {    \
        if (PAVL_FAST_MATH_ && name##_floats_())                                                   \
            return pavl_floats_are_equal_(a_, b_, sizeof *a_, after_);                             \
        *after_ = *a_ > *b_;                                                                       \
        return *a_ == *b_;                                                                         \
    }

#define PAVL_KEY_TYPE_(name)                                                                       \
    PAVL_NUMBER_TYPE_(sizeof(name##_key_), PAVL_IS_FLOAT_(name##_key_),                            \
                      PAVL_IS_SIGNED_(name##_key_))

#define PAVL_KEYS_BY_(name, compare)                                                               \
    PAVL_STEP_ bool name##_floats_(void) { return false; }                                         \
    PAVL_STEP_ bool name##_equal_(const name##_key_ *a_, const name##_key_ *b_, bool *after_) {    \
        PAVL_ORDER_(name, compare, a_, b_, after_) /* for strcmp, write pavl_compare_strings */    \
    }

#define PAVL_TREE_FUNCTIONS_(linkage, name, key_type, value_size, value_align, value_offset)       \
    PAVL_LIFECYCLE_(linkage, name, key_type, value_size, value_align, value_offset)                \
    PAVL_DESCENT_(name)                                                                            \
    PAVL_SEARCHES_(linkage, name)                                                                  \
    PAVL_UPDATES_(linkage, name)

#define PAVL_LIFECYCLE_(linkage, name, key_type, value_size, value_align, value_offset)            \
    PAVL_FUNCTION_ int32_t name##_compare_(const void *a_, const void *b_, void *context_) {       \
        bool after_;                                                                               \
        (void)context_;                                                                            \
        if (name##_equal_(PAVL_CAST_(const name##_key_ *, a_),                                     \
                          PAVL_CAST_(const name##_key_ *, b_), &after_))                           \
            return 0;                                                                              \
        return after_ ? 1 : -1;                                                                    \
    }                                                                                              \
    PAVL_STEP_ const pavl_v1_layout *pavl_layout_of_##name##_(void) {                              \
        static const pavl_v1_layout layout_ = {0,                                                  \
                                               key_type,                                           \
                                               name##_options_,                                    \
                                               PAVL_ALIGNOF_(name##_key_),                         \
                                               value_align,                                        \
                                               offsetof(name##_slot_, entry),                      \
                                               (value_offset) - sizeof(name##_key_),               \
                                               sizeof(name##_slot_),                               \
                                               sizeof(name##_key_),                                \
                                               value_size,                                         \
                                               name##_capacity_};                                  \
        return &layout_;                                                                           \
    }                                                                                              \
    PAVL_STEP_ void name##_tell_(                                                                  \
        name *self_,                                                                               \
        void (*tell_)(pavl_v1_head *, const pavl_v1_layout *, pavl_compare_fn, void *)) {          \
        bool custom_ = (key_type) == PAVL_KEY_CUSTOM;                                              \
        tell_(PAVL_HEAD_(self_), PAVL_LAYOUT_(name), custom_ ? name##_compare_ : PAVL_NULL_,       \
              PAVL_NULL_);                                                                         \
    }                                                                                              \
    linkage pavl_map *name##_map(name *self_) {                                                    \
        if (self_) name##_tell_(self_, pavl_v1_describe);                                          \
        return PAVL_CAST_(pavl_map *, PAVL_CAST_(void *, self_));                                  \
    }                                                                                              \
    linkage pavl_status name##_init(name *self_, pavl_policy policy_, uint64_t seed_) {            \
        if (!self_) return PAVL_INVALID_ARGUMENT;                                                  \
        pavl_status status_ = pavl_start_(PAVL_HEAD_(self_), &policy_, seed_, name##_options_);    \
        if (status_ == PAVL_OK) name##_tell_(self_, pavl_v1_label);                                \
        return status_;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_clear(name *self_) {                                                \
        return self_ ? pavl_v1_clear(PAVL_HEAD_(self_), PAVL_LAYOUT_(name))                        \
                     : PAVL_INVALID_ARGUMENT;                                                      \
    }

// name_descend_ takes an equal key to compare as `tie_`, and gives the last equal entry that it
// meets. name_locate_ gives the oldest. On a small core each side has a loop of its own, which
// spares a jump at every level.
#define PAVL_DESCENT_(name)                                                                        \
    PAVL_STEP_ pavl_status name##_admit_(const name *self_, const name##_key_ *key_) {             \
        if (!self_ || !key_) return PAVL_INVALID_ARGUMENT;                                         \
        return name##_floats_() && pavl_is_nan_(key_, sizeof *key_) ? PAVL_NAN_KEY : PAVL_OK;      \
    }                                                                                              \
    PAVL_STEP_ name##_slot_ *name##_slot_at_(const name *self_, size_t at_) {                      \
        uintptr_t base_ = pavl_base_(PAVL_HEAD_(self_), sizeof(name##_slot_));                     \
        return PAVL_CAST_(name##_slot_ *, pavl_slot_(base_, sizeof(name##_slot_), at_));           \
    }                                                                                              \
    PAVL_STEP_ pavl_handle name##_descend_(const name *self_, const name##_key_ *key_, int tie_,   \
                                           pavl_v1_place *place_, name##_slot_ **found_slot_) {    \
        size_t at_ = PAVL_CAST_(size_t, PAVL_HEAD_(self_)->root), found_ = PAVL_NONE, parent_;     \
        uintptr_t base_ = pavl_base_(PAVL_HEAD_(self_), sizeof(name##_slot_));                     \
        bool right_;                                                                               \
        *place_ = 0;                                                                               \
        if (!at_) return PAVL_NONE;                                                                \
        for (;;) {                                                                                 \
            name##_slot_ *slot_ =                                                                  \
                PAVL_CAST_(name##_slot_ *, pavl_slot_(base_, sizeof *slot_, at_));                 \
            bool equal_ = name##_equal_(key_, &slot_->entry.key, &right_);                         \
            parent_ = pavl_remember_(at_);                                                         \
            if (!PAVL_DESKTOP_ && right_) {                                                        \
                if ((at_ = pavl_child_(slot_, PAVL_WIDTH_OF_(name), true))) continue;              \
                PAVL_KEEP_APART_(1);                                                               \
                break;                                                                             \
            }                                                                                      \
            if (equal_) {                                                                          \
                if (found_slot_) *found_slot_ = slot_;                                             \
                if (tie_ == 0) return PAVL_CAST_(pavl_handle, at_);                                \
                found_ = at_;                                                                      \
                right_ = tie_ > 0;                                                                 \
            }                                                                                      \
            if (!(at_ = pavl_pick_child_(slot_, PAVL_WIDTH_OF_(name), right_))) break;             \
        }                                                                                          \
        *place_ = PAVL_CAST_(pavl_v1_place, 2 * parent_ + right_);                                 \
        return PAVL_CAST_(pavl_handle, found_);                                                    \
    }                                                                                              \
    PAVL_STEP_ pavl_handle name##_locate_(const name *self_, const name##_key_ *key_,              \
                                          name##_slot_ **slot_) {                                  \
        pavl_v1_place place_;                                                                      \
        return name##_descend_(self_, key_, PAVL_WITH_(name, PAVL_EQUAL_KEYS) ? -1 : 0, &place_,   \
                               slot_);                                                             \
    }                                                                                              \
    PAVL_FUNCTION_ void name##_warm_(const name *self_, const name##_key_ *keys_) {                \
        size_t lanes_[pavl_lanes_], moving_ = PAVL_CAST_(size_t, PAVL_HEAD_(self_)->root);         \
        bool right_;                                                                               \
        name##_equal_(keys_, &PAVL_ENTRY_(self_, name##_last(self_)).key, &right_);                \
        if (right_) return;                                                                        \
        for (size_t lane_ = 0; lane_ < pavl_lanes_; lane_++) lanes_[lane_] = moving_;              \
        while (moving_) {                                                                          \
            moving_ = 0;                                                                           \
            for (size_t lane_ = 0; lane_ < pavl_lanes_; lane_++) {                                 \
                if (!lanes_[lane_]) continue;                                                      \
                const name##_slot_ *slot_ = name##_slot_at_(self_, lanes_[lane_]);                 \
                name##_equal_(&keys_[lane_], &slot_->entry.key, &right_);                          \
                lanes_[lane_] = pavl_pick_child_(slot_, PAVL_WIDTH_OF_(name), right_);             \
                pavl_prefetch_(name##_slot_at_(self_, lanes_[lane_]));                             \
                moving_ |= lanes_[lane_];                                                          \
            }                                                                                      \
        }                                                                                          \
    }

// name_beside_ gives the entry on one side of the place where a key belongs.
#define PAVL_SEARCHES_(linkage, name)                                                              \
    linkage pavl_status name##_find(const name *self_, name##_key_ key_,                           \
                                    pavl_handle *handle_out_) {                                    \
        pavl_status status_ = handle_out_ ? name##_admit_(self_, &key_) : PAVL_INVALID_ARGUMENT;   \
        return status_ == PAVL_OK                                                                  \
                   ? pavl_found_(name##_locate_(self_, &key_, PAVL_NULL_), handle_out_)            \
                   : status_;                                                                      \
    }                                                                                              \
    linkage bool name##_contains(const name *self_, name##_key_ key_) {                            \
        return name##_admit_(self_, &key_) == PAVL_OK && name##_locate_(self_, &key_, PAVL_NULL_); \
    }                                                                                              \
    PAVL_STEP_ pavl_handle name##_beside_(const name *self_, const name##_key_ *key_, int tie_,    \
                                          bool on_right_) {                                        \
        pavl_v1_place place_;                                                                      \
        name##_descend_(self_, key_, tie_, &place_, PAVL_NULL_);                                   \
        if (place_ % 2 != on_right_) return place_ / 2;                                            \
        return PAVL_READ_(name, step, self_, place_ / 2, on_right_);                               \
    }                                                                                              \
    PAVL_NEAREST_(linkage, name, floor, 1, false)                                                  \
    PAVL_NEAREST_(linkage, name, lower, -1, false)                                                 \
    PAVL_NEAREST_(linkage, name, ceiling, -1, true)                                                \
    PAVL_NEAREST_(linkage, name, higher, 1, true)                                                  \
    linkage pavl_status name##_equal_range(const name *self_, name##_key_ key_,                    \
                                           pavl_handle *first_out_, pavl_handle *end_out_) {       \
        if (!first_out_ || !end_out_) return PAVL_INVALID_ARGUMENT;                                \
        pavl_status status_ = name##_admit_(self_, &key_);                                         \
        if (status_ != PAVL_OK) return status_;                                                    \
        *first_out_ = name##_beside_(self_, &key_, -1, true);                                      \
        *end_out_ = name##_beside_(self_, &key_, 1, true);                                         \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    linkage pavl_handle name##_range_(const name *self_, name##_key_ low_, name##_key_ high_,      \
                                      pavl_handle *end_out_) {                                     \
        pavl_handle first_;                                                                        \
        bool has_any_;                                                                             \
        *end_out_ = PAVL_NONE;                                                                     \
        if (name##_ceiling(self_, low_, &first_) != PAVL_OK) return PAVL_NONE;                     \
        if (name##_admit_(self_, &high_) != PAVL_OK) return PAVL_NONE;                             \
        name##_equal_(&high_, &PAVL_ENTRY_(self_, first_).key, &has_any_);                         \
        if (!has_any_) return PAVL_NONE;                                                           \
        name##_ceiling(self_, high_, end_out_);                                                    \
        return first_;                                                                             \
    }

#define PAVL_NEAREST_(linkage, name, function, tie, on_right)                                      \
    linkage pavl_status name##_##function(const name *self_, name##_key_ key_,                     \
                                          pavl_handle *handle_out_) {                              \
        pavl_status status_ = handle_out_ ? name##_admit_(self_, &key_) : PAVL_INVALID_ARGUMENT;   \
        if (status_ != PAVL_OK) return status_;                                                    \
        return pavl_found_(name##_beside_(self_, &key_, tie, on_right), handle_out_);              \
    }

// name_enter_ finds the entry of a key, or makes one that awaits its value. Keys often ascend, so
// it tries the end first. A map that never saw init gets a record of its layout with its first
// entry. name_rekey gets its slot back, since the last one freed is the next taken.
#define PAVL_UPDATES_(linkage, name)                                                               \
    PAVL_STEP_ pavl_handle name##_link_(name *self_, const name##_key_ *key_,                      \
                                        pavl_v1_place place_) {                                    \
        pavl_handle at_ = PAVL_CHANGE_(name, insert, self_, place_, name##_capacity_);             \
        if (!at_) return PAVL_NONE;                                                                \
        PAVL_ENTRY_(self_, at_).key = *key_;                                                       \
        if (name##_floats_()) pavl_unsign_zero_(&PAVL_ENTRY_(self_, at_).key, sizeof *key_);       \
        return at_;                                                                                \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_enter_(name *self_, const name##_key_ *key_, pavl_handle *at_,   \
                                         bool *inserted_) {                                        \
        pavl_status status_ = name##_admit_(self_, key_);                                          \
        if (status_ != PAVL_OK) return status_;                                                    \
        pavl_handle last_ = PAVL_HEAD_(self_)->ends[1];                                            \
        pavl_v1_place place_ = 2 * last_ + 1;                                                      \
        bool appends_ = false;                                                                     \
        if (last_)                                                                                 \
            name##_equal_(key_, &PAVL_ENTRY_(self_, last_).key, &appends_);                        \
        else                                                                                       \
            pavl_v1_record(PAVL_HEAD_(self_), PAVL_LAYOUT_(name));                                 \
        if (!appends_) {                                                                           \
            *at_ = name##_descend_(self_, key_, PAVL_WITH_(name, PAVL_EQUAL_KEYS), &place_,        \
                                   PAVL_NULL_);                                                    \
            *inserted_ = false;                                                                    \
            if (*at_ && !PAVL_WITH_(name, PAVL_EQUAL_KEYS)) return PAVL_OK;                        \
        }                                                                                          \
        *at_ = name##_link_(self_, key_, place_);                                                  \
        *inserted_ = true;                                                                         \
        if (!*at_) return PAVL_FULL;                                                               \
        if (PAVL_WITH_(name, PAVL_TICKETS))                                                        \
            pavl_set_serial_(&self_->slots_[*at_ - 1], PAVL_WIDTH_OF_(name),                       \
                             pavl_arrivals_(PAVL_HEAD_(self_)));                                   \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_drop_(name *self_, pavl_handle at_) {                            \
        PAVL_CHANGE_(name, remove, self_, at_);                                                    \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_rekey(name *self_, pavl_handle at_, name##_key_ key_) {             \
        pavl_v1_place place_;                                                                      \
        pavl_status status_ = name##_check_(self_, at_);                                           \
        if (status_ == PAVL_OK) status_ = name##_admit_(self_, &key_);                             \
        if (status_ != PAVL_OK) return status_;                                                    \
        if (!PAVL_WITH_(name, PAVL_EQUAL_KEYS)) {                                                  \
            pavl_handle owner_ = name##_locate_(self_, &key_, PAVL_NULL_);                         \
            if (owner_ && owner_ != at_) return PAVL_KEY_EXISTS;                                   \
        }                                                                                          \
        name##_drop_(self_, at_);                                                                  \
        name##_descend_(self_, &key_, 1, &place_, PAVL_NULL_);                                     \
        name##_link_(self_, &key_, place_);                                                        \
        return PAVL_OK;                                                                            \
    }

// The body of a put_batch, in which `put` puts the entry at the index done_.
#define PAVL_PUT_EACH_(name, has_arrays, put)                                                      \
    pavl_status status_ =                                                                          \
        self_ && ((has_arrays) || count_ == 0) ? PAVL_OK : PAVL_INVALID_ARGUMENT;                  \
    uint32_t done_ = 0;                                                                            \
    while (status_ == PAVL_OK && done_ < count_) {                                                 \
        if (pavl_outgrows_cache_(PAVL_HEAD_(self_), sizeof(name##_slot_)) &&                       \
            done_ % pavl_lanes_ == 0 && count_ - done_ >= pavl_lanes_)                             \
            name##_warm_(self_, &keys_[done_]);                                                    \
        status_ = put;                                                                             \
        done_ += status_ == PAVL_OK;                                                               \
    }                                                                                              \
    if (done_out_) *done_out_ = done_;                                                             \
    return status_

#endif
