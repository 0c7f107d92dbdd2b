// How an index or a tree of hooks gets the key of a record: from a member, or from a function.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_RECORD_KEYS_H
#define PAVL_RECORD_KEYS_H

#include "typed_order.h"

// A key is compared where it lies if the member has its type and its alignment. Otherwise it is
// copied first, which lets a record be packed, a member be volatile, and an array of char be a
// `const char *` key. The member's own __alignof__ would not do, since it overlooks the packing
// around an inner struct or an array.
#if PAVL_GNU_
#define PAVL_SERVES_AS_(member, type)                                                              \
    (PAVL_SAME_TYPE_(__typeof__(member), type) || PAVL_KIND_(type) == pavl_pointer_kind_)
#define PAVL_LIES_AS_(record, member, offset, type)                                                \
    (PAVL_SAME_TYPE_(__typeof__(__typeof__((record)->member) *), __typeof__(const type *)) &&      \
     __extension__ __alignof__(*(record)) >= __alignof__(type) &&                                  \
     (offset) % __alignof__(type) == 0)
#else
#define PAVL_SERVES_AS_(member, type) true
#define PAVL_LIES_AS_(record, member, offset, type) false
#endif

// Two functions tell a record's key. One gives how far from the record it lies, or SIZE_MAX if it
// must be copied. The other gives the copy, in a struct, since the type may be const. A number need
// not stay where it is, and its copy spares a descent a load at every level.
#define PAVL_MEMBER_KEY_(name, member, may_stay)                                                   \
    PAVL_REQUIRE_(name,                                                                            \
                  PAVL_SERVES_AS_(PAVL_CAST_(name##_record_ *, PAVL_NULL_)->member, name##_key_),  \
                  key_must_have_the_type_of_the_member)                                            \
    PAVL_STEP_ size_t pavl_key_offset_of_##name##_(const name##_record_ *record_) {                \
        size_t offset_ = PAVL_BITS_(uintptr_t, &record_->member) - PAVL_BITS_(uintptr_t, record_); \
        return may_stay && PAVL_LIES_AS_(record_, member, offset_, name##_key_) ? offset_          \
                                                                                : SIZE_MAX;        \
    }                                                                                              \
    PAVL_KEY_COPY_(name, record_->member)

#define PAVL_COMPUTED_KEY_(name, key_of)                                                           \
    PAVL_STEP_ size_t pavl_key_offset_of_##name##_(const name##_record_ *record_) {                \
        return (void)record_, SIZE_MAX;                                                            \
    }                                                                                              \
    PAVL_KEY_COPY_(name, key_of(record_))

#define PAVL_KEY_COPY_(name, expression)                                                           \
    typedef struct {                                                                               \
        name##_key_ key;                                                                           \
    } pavl_copy_of_##name##_;                                                                      \
    PAVL_STEP_ pavl_copy_of_##name##_ name##_key_of_(const name##_record_ *record_) {              \
        name##_key_ key_ = expression;                                                             \
        pavl_copy_of_##name##_ copy_ = {key_};                                                     \
        return copy_;                                                                              \
    }

// The address of the key of record_, which lasts until the end of the statement.
#define PAVL_KEY_OF_(name)                                                                         \
    (pavl_key_offset_of_##name##_(record_) != SIZE_MAX                                             \
         ? PAVL_CAST_(const name##_key_ *,                                                         \
                      pavl_past_(record_, pavl_key_offset_of_##name##_(record_)))                  \
         : PAVL_TEMPORARY_(name##_key_, name##_key_of_(record_).key))

#endif
