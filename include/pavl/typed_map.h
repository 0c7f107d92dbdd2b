// What the macros of pavl_typed.h define: a map's types, and one-line calls of map_steps.h.
//
// A map is made in two halves, its declaration and its functions. Private names and parameters end
// in an underscore, so that they shadow none of a program's.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_MAP_H
#define PAVL_TYPED_MAP_H

#include "map_steps.h"
#include "typed_order.h"

PAVL_NEVER_CALLED_("tickets need the option PAVL_TICKETS") void pavl_needs_PAVL_TICKETS_(void);

#define PAVL_WIDTH_OF_(name) pavl_width_of_##name##_

// Calls one of the engine's functions for the map self_.
#define PAVL_READ_(name, function, ...)                                                            \
    PAVL_ENGINE_(function, PAVL_WIDTH_OF_(name))                                                   \
    (&self_->start_.head, sizeof(name##_slot_), __VA_ARGS__)

// A member of the entry at_, or NULL for a bad handle.
#define PAVL_MEMBER_AT_(name, member)                                                              \
    name##_check_(self_, at_) == PAVL_OK ? &self_->slots_[at_ - 1].entry.member : PAVL_NULL_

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
    enum { PAVL_WIDTH_OF_(name) = PAVL_WIDTH_(N) };                                                \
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
    PAVL_REQUIRE_(name, PAVL_ALIGNOF_(name) >= PAVL_LEAST_ALIGNMENT_, map_must_not_be_packed)      \
    PAVL_REQUIRE_(name, sizeof(name) / 2 < SIZE_MAX / 8 && sizeof(name##_entry_) / 32768 < 32768,  \
                  map_must_not_be_so_large)

// The functions that need no comparison, and are no larger than a call.
#define PAVL_ACCESSORS_(name)                                                                      \
    PAVL_STEP_ pavl_status name##_check_(const name *self_, pavl_handle at_) {                     \
        return self_ ? PAVL_READ_(name, check, at_) : PAVL_INVALID_ARGUMENT;                       \
    }                                                                                              \
    PAVL_PRIVATE_(uint32_t, name##_len, (const name *self_), self_ ? self_->start_.head.len : 0)   \
    PAVL_WALK_(name, first, next, true)                                                            \
    PAVL_WALK_(name, last, prev, false)                                                            \
    PAVL_PRIVATE_(uint32_t, name##_scan,                                                           \
                  (const name *self_, pavl_handle from_, pavl_handle *out_, uint32_t most_),       \
                  self_ &&out_ ? PAVL_READ_(name, scan, from_, out_, most_) : 0)                   \
    PAVL_PRIVATE_(const name##_key_ *, name##_key, (const name *self_, pavl_handle at_),           \
                  PAVL_MEMBER_AT_(name, key))                                                      \
    PAVL_FUNCTION_ pavl_ticket name##_ticket(const name *self_, pavl_handle at_) {                 \
        if (!PAVL_WITH_(name, PAVL_TICKETS)) pavl_needs_PAVL_TICKETS_();                           \
        return pavl_ticket_(self_, sizeof(name##_slot_), PAVL_WIDTH_OF_(name), at_,                \
                            name##_check_(self_, at_));                                            \
    }                                                                                              \
    PAVL_PRIVATE_(pavl_handle, name##_redeem, (const name *self_, pavl_ticket ticket_),            \
                  pavl_redeem_(ticket_, name##_ticket(self_, ticket_.handle)))

#define PAVL_WALK_(name, start, onwards, forwards)                                                 \
    PAVL_PRIVATE_(pavl_handle, name##_##start, (const name *self_),                                \
                  self_ ? self_->start_.head.ends[!(forwards)] : PAVL_NONE)                        \
    PAVL_PRIVATE_(pavl_handle, name##_##onwards, (const name *self_, pavl_handle at_),             \
                  self_ ? PAVL_READ_(name, step, at_, forwards) : PAVL_NONE)

// The arguments after `options` are those that stand in for it where a program leaves it out.
#define PAVL_MAP_TYPES_(implied, name, K, V, N, options, ...)                                      \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    PAVL_MEMBER_TYPE_(name, value, V)                                                              \
    PAVL_MEASURE_(name##_value_)                                                                   \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
        name##_value_ value;                                                                       \
    } name##_entry_;                                                                               \
    PAVL_TYPE_(name, N, (implied) | (options))                                                     \
    PAVL_ACCESSORS_(name)                                                                          \
    PAVL_PRIVATE_(name##_value_ *, name##_value, (name * self_, pavl_handle at_),                  \
                  PAVL_MEMBER_AT_(name, value))                                                    \
    PAVL_PRIVATE_(const name##_value_ *, name##_value_const, (const name *self_, pavl_handle at_), \
                  PAVL_MEMBER_AT_(name, value))

#define PAVL_SET_TYPES_(name, K, N, options, ...)                                                  \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
    } name##_entry_;                                                                               \
    PAVL_TYPE_(name, N, options)                                                                   \
    PAVL_ACCESSORS_(name)

#define PAVL_ASSIGN_(function, Type)                                                               \
    PAVL_CALLBACK_ void function(void *to_, const void *from_) {                                   \
        *PAVL_RETYPE_(Type, to_) = *PAVL_RETYPE_(const Type, from_);                               \
    }

// What the steps know of the map. pavl.h needs a comparison only for keys that it does not know.
#define PAVL_DESCRIBE_(name, key_type, value_size, value_align, value_offset, assign_value)        \
    PAVL_ASSIGN_(pavl_assign_key_of_##name##_, name##_key_)                                        \
    PAVL_PRIVATE_(int32_t, name##_compare_, (const void *a_, const void *b_, void *context_),      \
                  ((void)context_, pavl_three_way_(name##_equal_, a_, b_)))                        \
    PAVL_STEP_ const pavl_map_kind_ *pavl_kind_of_##name##_(void) {                                \
        PAVL_CONSTANT_ pavl_v1_layout layout_ = {0,                                                \
                                                 key_type,                                         \
                                                 name##_options_,                                  \
                                                 PAVL_ALIGNOF_(name##_key_),                       \
                                                 value_align,                                      \
                                                 offsetof(name##_slot_, entry),                    \
                                                 (value_offset) - sizeof(name##_key_),             \
                                                 sizeof(name##_slot_),                             \
                                                 sizeof(name##_key_),                              \
                                                 value_size,                                       \
                                                 name##_capacity_};                                \
        PAVL_CONSTANT_ pavl_map_kind_ kind_ = {                                                    \
            {sizeof(name##_slot_), PAVL_WIDTH_OF_(name), offsetof(name##_slot_, entry),            \
             name##_equal_},                                                                       \
            &layout_,                                                                              \
            (key_type)-PAVL_KEY_F32 < 2u ? sizeof(name##_key_) : 0,                                \
            (key_type) == PAVL_KEY_CUSTOM ? name##_compare_ : PAVL_NULL_,                          \
            pavl_assign_key_of_##name##_,                                                          \
            assign_value,                                                                          \
            PAVL_UPDATE_(insert, PAVL_WIDTH_OF_(name), name##_options_),                           \
            PAVL_UPDATE_(remove, PAVL_WIDTH_OF_(name), name##_options_),                           \
            PAVL_ENGINE_(step, PAVL_WIDTH_OF_(name))};                                             \
        return &kind_;                                                                             \
    }

// The calls, each as call(result, function, parameters, expression).
// clang-format off
#define PAVL_KEY_CALLS_(call, name, K, kind)                                                       \
    call(pavl_map *, name##_map, (name *self_), pavl_describe_(self_, kind))                       \
    call(pavl_status, name##_init, (name *self_, pavl_policy policy_, uint64_t seed_),             \
         pavl_init_(self_, kind, &policy_, seed_))                                                 \
    call(pavl_status, name##_clear, (name *self_), pavl_clear_(self_, kind))                       \
    call(bool, name##_contains, (const name *self_, K key_), pavl_contains_(self_, kind, &key_))   \
    call(pavl_status, name##_find, (const name *self_, K key_, pavl_handle *out_),                 \
         pavl_find_(self_, kind, &key_, out_))                                                     \
    call(pavl_status, name##_floor, (const name *self_, K key_, pavl_handle *out_),                \
         pavl_nearest_(self_, kind, &key_, pavl_tie_right_, false, out_))                          \
    call(pavl_status, name##_lower, (const name *self_, K key_, pavl_handle *out_),                \
         pavl_nearest_(self_, kind, &key_, pavl_tie_left_, false, out_))                           \
    call(pavl_status, name##_ceiling, (const name *self_, K key_, pavl_handle *out_),              \
         pavl_nearest_(self_, kind, &key_, pavl_tie_left_, true, out_))                            \
    call(pavl_status, name##_higher, (const name *self_, K key_, pavl_handle *out_),               \
         pavl_nearest_(self_, kind, &key_, pavl_tie_right_, true, out_))                           \
    call(pavl_status, name##_equal_range,                                                          \
         (const name *self_, K key_, pavl_handle *first_out_, pavl_handle *end_out_),              \
         pavl_equal_range_(self_, kind, &key_, first_out_, end_out_))                              \
    call(pavl_handle, name##_range_, (const name *self_, K low_, K high_, pavl_handle *end_out_),  \
         pavl_range_(self_, kind, &low_, &high_, end_out_))                                        \
    call(pavl_status, name##_rekey, (name *self_, pavl_handle at_, K key_),                        \
         pavl_rekey_(self_, kind, at_, name##_check_(self_, at_), &key_))

#define PAVL_MAP_CALLS_(call, name, K, V, kind)                                                    \
    PAVL_KEY_CALLS_(call, name, K, kind)                                                           \
    call(V *, name##_get, (name *self_, K key_),                                                   \
         PAVL_RETYPE_(V, PAVL_CAST_(char *, pavl_get_(self_, kind, &key_))))                       \
    call(const V *, name##_get_const, (const name *self_, K key_),                                 \
         PAVL_RETYPE_(V, PAVL_CAST_(char *, pavl_get_(self_, kind, &key_))))                       \
    call(pavl_status, name##_put, (name *self_, K key_, V value_),                                 \
         pavl_put_(self_, kind, &key_, PAVL_RETYPE_(void, &value_)))                               \
    call(pavl_status, name##_put_batch,                                                            \
         (name *self_, const K *keys_, const V *values_, uint32_t count_, uint32_t *done_out_),    \
         pavl_put_batch_(self_, kind, keys_, PAVL_RETYPE_(void, values_), count_, done_out_))      \
    call(pavl_status, name##_insert,                                                               \
         (name *self_, K key_, V value_, pavl_handle *handle_out_, bool *inserted_out_),           \
         pavl_insert_(self_, kind, &key_, PAVL_RETYPE_(void, &value_), handle_out_,                \
                      inserted_out_))                                                              \
    call(pavl_status, name##_emplace,                                                              \
         (name *self_, const K *key_, V **value_out_, bool *inserted_out_),                        \
         pavl_emplace_(self_, kind, key_, value_out_, inserted_out_))                              \
    call(pavl_status, name##_remove, (name *self_, K key_, V *value_out_),                         \
         pavl_remove_(self_, kind, &key_, PAVL_RETYPE_(void, value_out_)))                         \
    call(pavl_status, name##_remove_at, (name *self_, pavl_handle at_, V *value_out_),             \
         pavl_remove_at_(self_, kind, at_, name##_check_(self_, at_),                              \
                         PAVL_RETYPE_(void, value_out_)))                                          \
    call(pavl_status, name##_pop_first, (name *self_, K *key_out_, V *value_out_),                 \
         pavl_take_(self_, kind, name##_first(self_), key_out_, PAVL_RETYPE_(void, value_out_)))   \
    call(pavl_status, name##_pop_last, (name *self_, K *key_out_, V *value_out_),                  \
         pavl_take_(self_, kind, name##_last(self_), key_out_, PAVL_RETYPE_(void, value_out_)))

#define PAVL_SET_CALLS_(call, name, K, kind)                                                       \
    PAVL_KEY_CALLS_(call, name, K, kind)                                                           \
    call(pavl_status, name##_put, (name *self_, K key_), pavl_put_(self_, kind, &key_, &key_))     \
    call(pavl_status, name##_put_batch,                                                            \
         (name *self_, const K *keys_, uint32_t count_, uint32_t *done_out_),                      \
         pavl_put_batch_(self_, kind, keys_, keys_, count_, done_out_))                            \
    call(pavl_status, name##_insert,                                                               \
         (name *self_, K key_, pavl_handle *handle_out_, bool *inserted_out_),                     \
         pavl_insert_(self_, kind, &key_, &key_, handle_out_, inserted_out_))                      \
    call(pavl_status, name##_emplace, (name *self_, const K *key_, bool *inserted_out_),           \
         pavl_insert_(self_, kind, key_, key_, PAVL_NULL_, inserted_out_))                         \
    call(pavl_status, name##_remove, (name *self_, K key_),                                        \
         pavl_remove_(self_, kind, &key_, PAVL_NULL_))                                             \
    call(pavl_status, name##_remove_at, (name *self_, pavl_handle at_),                            \
         pavl_remove_at_(self_, kind, at_, name##_check_(self_, at_), PAVL_NULL_))                 \
    call(pavl_status, name##_pop_first, (name *self_, K *key_out_),                                \
         pavl_take_(self_, kind, name##_first(self_), key_out_, PAVL_NULL_))                       \
    call(pavl_status, name##_pop_last, (name *self_, K *key_out_),                                 \
         pavl_take_(self_, kind, name##_last(self_), key_out_, PAVL_NULL_))
// clang-format on

#define PAVL_EACH_MAP_CALL_(call, name)                                                            \
    PAVL_MAP_CALLS_(call, name, name##_key_, name##_value_, pavl_kind_of_##name##_())
#define PAVL_EACH_SET_CALL_(call, name)                                                            \
    PAVL_SET_CALLS_(call, name, name##_key_, pavl_kind_of_##name##_())

// The second half, once name_equal_ is defined.
#define PAVL_MAP_FUNCTIONS_(call, name, key_type)                                                  \
    PAVL_ASSIGN_(pavl_assign_value_of_##name##_, name##_value_)                                    \
    PAVL_DESCRIBE_(name, key_type, sizeof(name##_value_), PAVL_ALIGNOF_(name##_value_),            \
                   offsetof(name##_entry_, value), pavl_assign_value_of_##name##_)                 \
    PAVL_EACH_MAP_CALL_(call, name)
#define PAVL_SET_FUNCTIONS_(call, name, key_type)                                                  \
    PAVL_DESCRIBE_(name, key_type, 0, 0, sizeof(name##_key_), PAVL_NULL_)                          \
    PAVL_EACH_SET_CALL_(call, name)

// Both halves, private to a file.
#define PAVL_DEFINE_MAP_(implied, name, ...)                                                       \
    PAVL_MAP_TYPES_(implied, name, __VA_ARGS__)                                                    \
    PAVL_NUMBER_KEYS_(name) PAVL_MAP_FUNCTIONS_(PAVL_PRIVATE_, name, PAVL_KEY_TYPE_(name))
#define PAVL_DEFINE_MAP_BY_(implied, name, K, V, N, compare, ...)                                  \
    PAVL_MAP_TYPES_(implied, name, K, V, N, __VA_ARGS__)                                           \
    PAVL_KEYS_BY_(name, compare) PAVL_MAP_FUNCTIONS_(PAVL_PRIVATE_, name, PAVL_KEY_CUSTOM)
#define PAVL_DEFINE_SET_(name, ...)                                                                \
    PAVL_SET_TYPES_(name, __VA_ARGS__)                                                             \
    PAVL_NUMBER_KEYS_(name) PAVL_SET_FUNCTIONS_(PAVL_PRIVATE_, name, PAVL_KEY_TYPE_(name))
#define PAVL_DEFINE_SET_BY_(name, K, N, compare, ...)                                              \
    PAVL_SET_TYPES_(name, K, N, __VA_ARGS__)                                                       \
    PAVL_KEYS_BY_(name, compare) PAVL_SET_FUNCTIONS_(PAVL_PRIVATE_, name, PAVL_KEY_CUSTOM)

#endif
