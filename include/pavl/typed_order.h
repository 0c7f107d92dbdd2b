// How the typed macros compare keys. Each kind of key defines name_equal_, a pavl_meets_fn_.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_ORDER_H
#define PAVL_TYPED_ORDER_H

#include <limits.h>

#include "steps.h"
#include "typed_rules.h"

// Around the body of name_equal_, which has the two keys as the pointers a_ and b_.
// clang-format off
#define PAVL_BEGIN_EQUAL_(name)                                                                    \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored "-Wfloat-equal")                                                      \
    PAVL_CALLBACK_ bool name##_equal_(const void *key_, const void *stored_, bool *after_) {       \
        const name##_key_ *a_ = PAVL_CAST_(const name##_key_ *, key_);                             \
        const name##_key_ *b_ = PAVL_CAST_(const name##_key_ *, stored_);
#define PAVL_END_EQUAL_ } PAVL_DIAGNOSTIC_(pop)
// clang-format on

PAVL_STEP_ int32_t pavl_three_way_(pavl_meets_fn_ meets_, const void *a, const void *b) {
    bool after;
    return meets_(a, b, &after) ? 0 : after ? 1 : -1;
}

// Numbers in their own order.
#define PAVL_NUMBER_KEYS_(name)                                                                    \
    PAVL_REQUIRE_NUMBER_(name, name##_key_)                                                        \
    PAVL_BEGIN_EQUAL_(name)                                                                        \
    if (PAVL_FAST_MATH_ && PAVL_IS_FLOAT_(name##_key_))                                            \
        return pavl_floats_are_equal_(a_, b_, sizeof *a_, after_);                                 \
    *after_ = *a_ > *b_;                                                                           \
    return *a_ == *b_;                                                                             \
    PAVL_END_EQUAL_

#define PAVL_KEY_TYPE_(name)                                                                       \
    PAVL_NUMBER_TYPE_(sizeof(name##_key_), PAVL_IS_FLOAT_(name##_key_),                            \
                      PAVL_IS_SIGNED_(name##_key_))
#define PAVL_FLOAT_SIZE_(name) (PAVL_IS_FLOAT_(name##_key_) ? sizeof(name##_key_) : 0)

// Keys that a comparison takes by value. Its result is an int, and is taken as it is.
#define PAVL_KEYS_ON_(name, compare)                                                               \
    PAVL_BEGIN_EQUAL_(name)                                                                        \
    PAVL_REQUIRE_(name,                                                                            \
                  sizeof(compare(*a_, *b_)) <= sizeof(int) &&                                      \
                      !PAVL_IS_(compare(*a_, *b_), bool) && !PAVL_IS_(compare(*a_, *b_), float),   \
                  compare_must_return_a_negative_zero_or_positive_int)                             \
    PAVL_REQUIRE_(name, !PAVL_IS_NEVER_NEGATIVE_(compare(*a_, *b_)),                               \
                  compare_must_return_a_signed_type)                                               \
    int order_ = PAVL_CAST_(int, compare(*a_, *b_));                                               \
    *after_ = order_ > 0;                                                                          \
    return order_ == 0;                                                                            \
    PAVL_END_EQUAL_

// Whether a number stays positive as an int. A plain char does on Arm and RISC-V.
#define PAVL_IS_NEVER_NEGATIVE_(number)                                                            \
    (PAVL_IS_(number, unsigned char) || PAVL_IS_(number, unsigned short) ||                        \
     (CHAR_MIN == 0 && PAVL_IS_(number, char)))

// Keys that a comparison takes by address.
#define PAVL_KEYS_BY_(name, compare)                                                               \
    PAVL_BEGIN_EQUAL_(name)                                                                        \
    PAVL_ORDER_(name, compare, a_, b_, after_) /* for strcmp, write pavl_compare_strings */        \
    PAVL_END_EQUAL_

// A difference of unsigned numbers wraps where it would be negative. An integer of the size of an
// int is therefore taken as an int. Any other may have wrapped at a width that its type does not
// show, as a difference of two uint32_t does in a size_t. So if it is large, the keys are compared
// the other way round too, and of two positive results the smaller is the true one.
#define PAVL_ORDER_(name, compare, a, b, after)                                                    \
    PAVL_PREPARE_(compare, a)                                                                      \
    PAVL_CALL_(result_, compare, a, b)                                                             \
    PAVL_REQUIRE_(name, !PAVL_IS_(PAVL_RESULT_(compare, a, b), bool),                              \
                  compare_must_return_a_negative_zero_or_positive_int)                             \
    const size_t size_ = sizeof(PAVL_RESULT_(compare, a, b));                                      \
    const bool real_ = PAVL_IS_REAL_(PAVL_RESULT_(compare, a, b));                                 \
    if (!real_ && size_ == sizeof(int)) {                                                          \
        *(after) = PAVL_CAST_(int, result_) > 0;                                                   \
        return PAVL_CAST_(int, result_) == 0;                                                      \
    }                                                                                              \
    *(after) = result_ > 0;                                                                        \
    if (!real_ && result_ >= (size_ > sizeof(int) ? INT_MAX : INT8_MAX)) {                         \
        PAVL_CALL_(reverse_, compare, b, a)                                                        \
        if (reverse_ > 0) *(after) = result_ < reverse_;                                           \
    }                                                                                              \
    return result_ == 0;

// Whether a number is a float. It is not evaluated.
#define PAVL_IS_REAL_(number) ((1 ? 1 : (number)) / 2 > 0)

// PAVL_CALL_ declares `result`, which holds what the comparison returns. PAVL_RESULT_ is an
// expression of the type that it returns.
#if defined(__cplusplus)

#define PAVL_PREPARE_(compare, a)
#define PAVL_CALL_(result, compare, a, b) auto result = compare(a, b);
#define PAVL_RESULT_(compare, a, b) result_

#elif !PAVL_GNU_

// The type of a result has no name here, so an integer is widened, and a float gives its sign.
#define PAVL_PREPARE_(compare, a)
#define PAVL_CALL_(result, compare, a, b)                                                          \
    int64_t result =                                                                               \
        PAVL_IS_REAL_(compare(a, b)) ? pavl_sign_((double)compare(a, b)) : (int64_t)compare(a, b);
#define PAVL_RESULT_(compare, a, b) compare(a, b)
PAVL_STEP_ int pavl_sign_(double real) { return (real > 0) - (real < 0); }

#else

#define PAVL_RESULT_(compare, a, b) result_

// A comparison's pointers need not be const, and it may take a `char *` key as a `const char *`,
// for which C has no conversion. But strcmp and its like would compare the pointers' own bytes. So
// there is a trial call, never made, whose `unsigned char *` is an error only for such a function.
#define PAVL_PREPARE_(compare, a)                                                                  \
    typedef PAVL_ARGUMENT_(compare, a, PAVL_IS_(*a, char *), void *, __typeof__(a)) passed_;       \
    typedef PAVL_ARGUMENT_(compare, a, PAVL_IS_(*a, char *) || PAVL_IS_(*a, const char *),         \
                           unsigned char *, void *) trial_;                                        \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored "-Wincompatible-pointer-types")                                       \
    PAVL_DIAGNOSTIC_(ignored PAVL_LOST_CONST_)                                                     \
    PAVL_DIAGNOSTIC_(ignored "-Wc++-compat")                                                       \
    PAVL_DIAGNOSTIC_(error "-Wpointer-sign")                                                       \
    typedef __typeof__(compare((trial_)1, (trial_)1)) type_;                                       \
    PAVL_DIAGNOSTIC_(pop)

#define PAVL_CALL_(result, compare, a, b)                                                          \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored PAVL_LOST_CONST_)                                                     \
    PAVL_DIAGNOSTIC_(ignored "-Wcast-qual")                                                        \
    PAVL_DIAGNOSTIC_(ignored "-Wc++-compat")                                                       \
    type_ result = compare((passed_)a, (passed_)b);                                                \
    PAVL_DIAGNOSTIC_(pop)

// One of two types of argument. A macro may follow its pointers, so it always gets that of `key`.
#define PAVL_ARGUMENT_(compare, key, condition, then, otherwise)                                   \
    __typeof__(__builtin_choose_expr(PAVL_IS_MACRO_(compare), key,                                 \
                                     __builtin_choose_expr(condition, (then)0, (otherwise)0)))
#define PAVL_IS_MACRO_(f) (__builtin_strcmp(PAVL_QUOTE_(f(a, b)), PAVL_QUOTE_(f) "(a, b)") != 0)

#ifdef __clang__
#define PAVL_LOST_CONST_ "-Wincompatible-pointer-types-discards-qualifiers"
#else
#define PAVL_LOST_CONST_ "-Wdiscarded-qualifiers"
#endif

#endif

#endif
