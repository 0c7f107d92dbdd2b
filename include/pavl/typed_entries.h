// The part of pavl_typed.h in which maps and sets differ: the functions that take or give values.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_ENTRIES_H
#define PAVL_TYPED_ENTRIES_H

#include "typed_tree.h"

// The arguments after `options` are those that stand in for it where a program leaves it out.
#define PAVL_DECLARE_MAP_(linkage, implied, name, K, V, N, options, ...)                           \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    PAVL_MEMBER_TYPE_(name, value, V)                                                              \
    PAVL_MEASURE_(name##_value_)                                                                   \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
        name##_value_ value;                                                                       \
    } name##_entry_;                                                                               \
    PAVL_DECLARE_TREE_(linkage, name, N, (implied) | (options))                                    \
    PAVL_FUNCTION_ name##_value_ *name##_value(name *self_, pavl_handle at_) {                     \
        return name##_check_(self_, at_) == PAVL_OK ? &PAVL_ENTRY_(self_, at_).value : PAVL_NULL_; \
    }                                                                                              \
    PAVL_FUNCTION_ const name##_value_ *name##_value_const(const name *self_, pavl_handle at_) {   \
        return name##_check_(self_, at_) == PAVL_OK ? &PAVL_ENTRY_(self_, at_).value : PAVL_NULL_; \
    }                                                                                              \
    linkage name##_value_ *name##_get(name *, name##_key_);                                        \
    linkage const name##_value_ *name##_get_const(const name *, name##_key_);                      \
    linkage pavl_status name##_put(name *, name##_key_, name##_value_);                            \
    linkage pavl_status name##_put_batch(name *, const name##_key_ *, const name##_value_ *,       \
                                         uint32_t, uint32_t *);                                    \
    linkage pavl_status name##_insert(name *, name##_key_, name##_value_, pavl_handle *, bool *);  \
    linkage pavl_status name##_emplace(name *, const name##_key_ *, name##_value_ **, bool *);     \
    linkage pavl_status name##_remove(name *, name##_key_, name##_value_ *);                       \
    linkage pavl_status name##_remove_at(name *, pavl_handle, name##_value_ *);                    \
    linkage pavl_status name##_pop_first(name *, name##_key_ *, name##_value_ *);                  \
    linkage pavl_status name##_pop_last(name *, name##_key_ *, name##_value_ *);

#define PAVL_MAP_FUNCTIONS_(linkage, name, key_type)                                               \
    PAVL_TREE_FUNCTIONS_(linkage, name, key_type, sizeof(name##_value_),                           \
                         PAVL_ALIGNOF_(name##_value_), offsetof(name##_entry_, value))             \
    PAVL_STEP_ name##_value_ *name##_get_(const name *self_, const name##_key_ *key_) {            \
        if (name##_admit_(self_, key_) != PAVL_OK) return PAVL_NULL_;                              \
        name##_slot_ *slot_ = PAVL_NULL_;                                                          \
        return name##_locate_(self_, key_, &slot_) ? &slot_->entry.value : PAVL_NULL_;             \
    }                                                                                              \
    linkage name##_value_ *name##_get(name *self_, name##_key_ key_) {                             \
        return name##_get_(self_, &key_);                                                          \
    }                                                                                              \
    linkage const name##_value_ *name##_get_const(const name *self_, name##_key_ key_) {           \
        return name##_get_(self_, &key_);                                                          \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_put_(name *self_, const name##_key_ *key_,                       \
                                       const name##_value_ *value_) {                              \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ == PAVL_OK) PAVL_ENTRY_(self_, at_).value = *value_;                           \
        return status_;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_put(name *self_, name##_key_ key_, name##_value_ value_) {          \
        return name##_put_(self_, &key_, &value_);                                                 \
    }                                                                                              \
    linkage pavl_status name##_put_batch(name *self_, const name##_key_ *keys_,                    \
                                         const name##_value_ *values_, uint32_t count_,            \
                                         uint32_t *done_out_) {                                    \
        PAVL_PUT_EACH_(name, (keys_ && values_),                                                   \
                       name##_put_(self_, &keys_[done_], &values_[done_]));                        \
    }                                                                                              \
    linkage pavl_status name##_insert(name *self_, name##_key_ key_, name##_value_ value_,         \
                                      pavl_handle *handle_out_, bool *inserted_out_) {             \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, &key_, &at_, &inserted_);                       \
        if (status_ != PAVL_OK) return status_;                                                    \
        if (inserted_) PAVL_ENTRY_(self_, at_).value = value_;                                     \
        if (handle_out_) *handle_out_ = at_;                                                       \
        if (inserted_out_) *inserted_out_ = inserted_;                                             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_emplace(name *self_, const name##_key_ *key_,                       \
                                       name##_value_ **value_out_, bool *inserted_out_) {          \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ != PAVL_OK) return status_;                                                    \
        name##_entry_ *entry_ = &PAVL_ENTRY_(self_, at_);                                          \
        if (inserted_) pavl_zero_(entry_, offsetof(name##_entry_, value), sizeof entry_->value);   \
        if (value_out_) *value_out_ = &entry_->value;                                              \
        if (inserted_out_) *inserted_out_ = inserted_;                                             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_take_(name *self_, pavl_handle at_, name##_key_ *key_out_,       \
                                        name##_value_ *value_out_) {                               \
        if (!at_) return self_ ? PAVL_NOT_FOUND : PAVL_INVALID_ARGUMENT;                           \
        if (key_out_) *key_out_ = PAVL_ENTRY_(self_, at_).key;                                     \
        if (value_out_) *value_out_ = PAVL_ENTRY_(self_, at_).value;                               \
        return name##_drop_(self_, at_);                                                           \
    }                                                                                              \
    linkage pavl_status name##_remove(name *self_, name##_key_ key_, name##_value_ *value_out_) {  \
        pavl_status status_ = name##_admit_(self_, &key_);                                         \
        if (status_ != PAVL_OK) return status_;                                                    \
        return name##_take_(self_, name##_locate_(self_, &key_, PAVL_NULL_), PAVL_NULL_,           \
                            value_out_);                                                           \
    }                                                                                              \
    linkage pavl_status name##_remove_at(name *self_, pavl_handle at_,                             \
                                         name##_value_ *value_out_) {                              \
        pavl_status status_ = name##_check_(self_, at_);                                           \
        return status_ == PAVL_OK ? name##_take_(self_, at_, PAVL_NULL_, value_out_) : status_;    \
    }                                                                                              \
    linkage pavl_status name##_pop_first(name *self_, name##_key_ *key_out_,                       \
                                         name##_value_ *value_out_) {                              \
        return name##_take_(self_, name##_first(self_), key_out_, value_out_);                     \
    }                                                                                              \
    linkage pavl_status name##_pop_last(name *self_, name##_key_ *key_out_,                        \
                                        name##_value_ *value_out_) {                               \
        return name##_take_(self_, name##_last(self_), key_out_, value_out_);                      \
    }

#define PAVL_DECLARE_SET_(linkage, name, K, N, options, ...)                                       \
    PAVL_MEMBER_TYPE_(name, key, K)                                                                \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
    } name##_entry_;                                                                               \
    PAVL_DECLARE_TREE_(linkage, name, N, options)                                                  \
    linkage pavl_status name##_put(name *, name##_key_);                                           \
    linkage pavl_status name##_put_batch(name *, const name##_key_ *, uint32_t, uint32_t *);       \
    linkage pavl_status name##_insert(name *, name##_key_, pavl_handle *, bool *);                 \
    linkage pavl_status name##_emplace(name *, const name##_key_ *, bool *);                       \
    linkage pavl_status name##_remove(name *, name##_key_);                                        \
    linkage pavl_status name##_remove_at(name *, pavl_handle);                                     \
    linkage pavl_status name##_pop_first(name *, name##_key_ *);                                   \
    linkage pavl_status name##_pop_last(name *, name##_key_ *);

#define PAVL_SET_FUNCTIONS_(linkage, name, key_type)                                               \
    PAVL_TREE_FUNCTIONS_(linkage, name, key_type, 0, 0, sizeof(name##_key_))                       \
    PAVL_FUNCTION_ pavl_status name##_add_(name *self_, const name##_key_ *key_,                   \
                                           pavl_handle *handle_out_, bool *inserted_out_) {        \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ != PAVL_OK) return status_;                                                    \
        if (handle_out_) *handle_out_ = at_;                                                       \
        if (inserted_out_) *inserted_out_ = inserted_;                                             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    linkage pavl_status name##_put(name *self_, name##_key_ key_) {                                \
        return name##_add_(self_, &key_, PAVL_NULL_, PAVL_NULL_);                                  \
    }                                                                                              \
    linkage pavl_status name##_put_batch(name *self_, const name##_key_ *keys_, uint32_t count_,   \
                                         uint32_t *done_out_) {                                    \
        PAVL_PUT_EACH_(name, keys_, name##_add_(self_, &keys_[done_], PAVL_NULL_, PAVL_NULL_));    \
    }                                                                                              \
    linkage pavl_status name##_insert(name *self_, name##_key_ key_, pavl_handle *handle_out_,     \
                                      bool *inserted_out_) {                                       \
        return name##_add_(self_, &key_, handle_out_, inserted_out_);                              \
    }                                                                                              \
    linkage pavl_status name##_emplace(name *self_, const name##_key_ *key_,                       \
                                       bool *inserted_out_) {                                      \
        return name##_add_(self_, key_, PAVL_NULL_, inserted_out_);                                \
    }                                                                                              \
    PAVL_STEP_ pavl_status name##_take_(name *self_, pavl_handle at_, name##_key_ *key_out_) {     \
        if (!at_) return self_ ? PAVL_NOT_FOUND : PAVL_INVALID_ARGUMENT;                           \
        if (key_out_) *key_out_ = PAVL_ENTRY_(self_, at_).key;                                     \
        return name##_drop_(self_, at_);                                                           \
    }                                                                                              \
    linkage pavl_status name##_remove(name *self_, name##_key_ key_) {                             \
        pavl_status status_ = name##_admit_(self_, &key_);                                         \
        if (status_ != PAVL_OK) return status_;                                                    \
        return name##_take_(self_, name##_locate_(self_, &key_, PAVL_NULL_), PAVL_NULL_);          \
    }                                                                                              \
    linkage pavl_status name##_remove_at(name *self_, pavl_handle at_) {                           \
        pavl_status status_ = name##_check_(self_, at_);                                           \
        return status_ == PAVL_OK ? name##_drop_(self_, at_) : status_;                            \
    }                                                                                              \
    linkage pavl_status name##_pop_first(name *self_, name##_key_ *key_out_) {                     \
        return name##_take_(self_, name##_first(self_), key_out_);                                 \
    }                                                                                              \
    linkage pavl_status name##_pop_last(name *self_, name##_key_ *key_out_) {                      \
        return name##_take_(self_, name##_last(self_), key_out_);                                  \
    }

// A declaration and its functions in one, private to a file.
#define PAVL_DEFINE_MAP_(implied, name, ...)                                                       \
    PAVL_DECLARE_MAP_(PAVL_FUNCTION_, implied, name, __VA_ARGS__)                                  \
    PAVL_NUMBER_KEYS_(name)                                                                        \
    PAVL_MAP_FUNCTIONS_(PAVL_FUNCTION_, name, PAVL_KEY_TYPE_(name))
#define PAVL_DEFINE_MAP_BY_(implied, name, K, V, N, compare, ...)                                  \
    PAVL_DECLARE_MAP_(PAVL_FUNCTION_, implied, name, K, V, N, __VA_ARGS__)                         \
    PAVL_KEYS_BY_(name, compare)                                                                   \
    PAVL_MAP_FUNCTIONS_(PAVL_FUNCTION_, name, PAVL_KEY_CUSTOM)
#define PAVL_DEFINE_SET_(name, ...)                                                                \
    PAVL_DECLARE_SET_(PAVL_FUNCTION_, name, __VA_ARGS__)                                           \
    PAVL_NUMBER_KEYS_(name)                                                                        \
    PAVL_SET_FUNCTIONS_(PAVL_FUNCTION_, name, PAVL_KEY_TYPE_(name))
#define PAVL_DEFINE_SET_BY_(name, K, N, compare, ...)                                              \
    PAVL_DECLARE_SET_(PAVL_FUNCTION_, name, K, N, __VA_ARGS__)                                     \
    PAVL_KEYS_BY_(name, compare)                                                                   \
    PAVL_SET_FUNCTIONS_(PAVL_FUNCTION_, name, PAVL_KEY_CUSTOM)

#endif
