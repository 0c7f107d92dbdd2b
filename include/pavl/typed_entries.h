// The part of pavl_typed.h in which maps and sets differ: the functions that take or give values.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_ENTRIES_H
#define PAVL_TYPED_ENTRIES_H

#include "typed_tree.h"

#define PAVL_MAP_(name, V, N, flags)                                                               \
    typedef V name##_value_;                                                                       \
    PAVL_MEASURE_(name##_value_)                                                                   \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
        name##_value_ value;                                                                       \
    } name##_entry_;                                                                               \
    PAVL_TREE_(name, N, flags, sizeof(name##_value_), PAVL_ALIGNOF_(name##_value_),                \
               offsetof(name##_entry_, value))                                                     \
                                                                                                   \
    PAVL_FUNCTION_ name##_value_ *name##_value(name *self_, pavl_handle at_) {                     \
        if (name##_check_(self_, at_) != PAVL_OK) return PAVL_NULL_;                               \
        return &self_->slots_[at_ - 1].entry.value;                                                \
    }                                                                                              \
    PAVL_FUNCTION_ name##_value_ *name##_get(name *self_, name##_key_ key_) {                      \
        pavl_handle at_;                                                                           \
        if (name##_find(self_, key_, &at_) != PAVL_OK) return PAVL_NULL_;                          \
        return &self_->slots_[at_ - 1].entry.value;                                                \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_put(name *self_, name##_key_ key_, name##_value_ value_) {   \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ == PAVL_OK) self_->slots_[at_ - 1].entry.value = value_;                       \
        return status_;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_insert(name *self_, name##_key_ key_, name##_value_ value_,  \
                                             pavl_handle *handle_out_, bool *inserted_out_) {      \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ != PAVL_OK) return status_;                                                    \
        if (inserted_) self_->slots_[at_ - 1].entry.value = value_;                                \
        if (handle_out_) *handle_out_ = at_;                                                       \
        if (inserted_out_) *inserted_out_ = inserted_;                                             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_take_(name *self_, pavl_handle at_, name##_key_ *key_out_,   \
                                            name##_value_ *value_out_) {                           \
        if (!at_) return self_ ? PAVL_NOT_FOUND : PAVL_INVALID_ARGUMENT;                           \
        if (key_out_) *key_out_ = self_->slots_[at_ - 1].entry.key;                                \
        if (value_out_) *value_out_ = self_->slots_[at_ - 1].entry.value;                          \
        return name##_drop_(self_, at_);                                                           \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_remove(name *self_, name##_key_ key_,                        \
                                             name##_value_ *value_out_) {                          \
        pavl_handle at_;                                                                           \
        pavl_status status_ = name##_find(self_, key_, &at_);                                      \
        return status_ == PAVL_OK ? name##_take_(self_, at_, PAVL_NULL_, value_out_) : status_;    \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_remove_at(name *self_, pavl_handle at_,                      \
                                                name##_value_ *value_out_) {                       \
        pavl_status status_ = name##_check_(self_, at_);                                           \
        return status_ == PAVL_OK ? name##_take_(self_, at_, PAVL_NULL_, value_out_) : status_;    \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_pop_first(name *self_, name##_key_ *key_out_,                \
                                                name##_value_ *value_out_) {                       \
        return name##_take_(self_, name##_first(self_), key_out_, value_out_);                     \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_pop_last(name *self_, name##_key_ *key_out_,                 \
                                               name##_value_ *value_out_) {                        \
        return name##_take_(self_, name##_last(self_), key_out_, value_out_);                      \
    }

#define PAVL_SET_(name, N)                                                                         \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
    } name##_entry_;                                                                               \
    PAVL_TREE_(name, N, 0, 0, 0, sizeof(name##_key_))                                              \
                                                                                                   \
    PAVL_FUNCTION_ pavl_status name##_insert(name *self_, name##_key_ key_,                        \
                                             pavl_handle *handle_out_, bool *inserted_out_) {      \
        pavl_handle at_;                                                                           \
        bool inserted_;                                                                            \
        pavl_status status_ = name##_enter_(self_, key_, &at_, &inserted_);                        \
        if (status_ != PAVL_OK) return status_;                                                    \
        if (handle_out_) *handle_out_ = at_;                                                       \
        if (inserted_out_) *inserted_out_ = inserted_;                                             \
        return PAVL_OK;                                                                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_put(name *self_, name##_key_ key_) {                         \
        return name##_insert(self_, key_, PAVL_NULL_, PAVL_NULL_);                                 \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_take_(name *self_, pavl_handle at_, name##_key_ *key_out_) { \
        if (!at_) return self_ ? PAVL_NOT_FOUND : PAVL_INVALID_ARGUMENT;                           \
        if (key_out_) *key_out_ = self_->slots_[at_ - 1].entry.key;                                \
        return name##_drop_(self_, at_);                                                           \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_remove(name *self_, name##_key_ key_) {                      \
        pavl_handle at_;                                                                           \
        pavl_status status_ = name##_find(self_, key_, &at_);                                      \
        return status_ == PAVL_OK ? name##_drop_(self_, at_) : status_;                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_remove_at(name *self_, pavl_handle at_) {                    \
        pavl_status status_ = name##_check_(self_, at_);                                           \
        return status_ == PAVL_OK ? name##_drop_(self_, at_) : status_;                            \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_pop_first(name *self_, name##_key_ *key_out_) {              \
        return name##_take_(self_, name##_first(self_), key_out_);                                 \
    }                                                                                              \
    PAVL_FUNCTION_ pavl_status name##_pop_last(name *self_, name##_key_ *key_out_) {               \
        return name##_take_(self_, name##_last(self_), key_out_);                                  \
    }

#endif
