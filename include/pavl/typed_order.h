// How a typed map calls a program's comparison, and what it asks of it.
//
// PAVL_ORDER_(name, compare, a, b, after) is the body of a function. It returns whether the keys
// that a and b point to are equal, and sets *after to whether the first is after the second.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_ORDER_H
#define PAVL_TYPED_ORDER_H

#include "typed_rules.h"

#if PAVL_GNU_

// An integer of 32 bits counts as signed, as the difference of two tick counts must. Any other
// result must be able to be negative, which a bool is not.
#define PAVL_ORDER_(name, compare, a, b, after)                                                    \
    PAVL_CALL_(name, result_, compare, a, b)                                                       \
    PAVL_REQUIRE_(name, sizeof result_ == 4 || PAVL_MAY_BE_NEGATIVE_(__typeof__(result_)),         \
                  compare_must_return_a_negative_zero_or_positive_int)                             \
    if (sizeof result_ > 4 || PAVL_KIND_(__typeof__(result_)) == pavl_float_kind_) {               \
        *(after) = result_ > 0;                                                                    \
        return result_ == 0;                                                                       \
    }                                                                                              \
    *(after) = PAVL_CAST_(int32_t, result_) > 0;                                                   \
    return PAVL_CAST_(int32_t, result_) == 0;

#else

// The type of a result has no name here. A conditional has that type, and makes no call.
#define PAVL_ORDER_(name, compare, a, b, after)                                                    \
    PAVL_REQUIRE_(name, sizeof(compare(a, b)) > 1,                                                 \
                  compare_must_return_a_negative_zero_or_positive_int)                             \
    int64_t result_;                                                                               \
    if ((1 ? 1 : compare(a, b)) / 2 > 0) {                                                         \
        double real_ = compare(a, b);                                                              \
        result_ = (real_ > 0) - (real_ < 0);                                                       \
    } else {                                                                                       \
        result_ = PAVL_CAST_(int64_t, compare(a, b));                                              \
        if (sizeof(compare(a, b)) <= 4) result_ = PAVL_CAST_(int32_t, result_);                    \
    }                                                                                              \
    *(after) = result_ > 0;                                                                        \
    return result_ == 0;

#endif

// PAVL_CALL_ declares `result`, which holds what the comparison returns.
#if defined(__cplusplus)

#define PAVL_MAY_BE_NEGATIVE_(type) PAVL_IS_SIGNED_(type)
#define PAVL_CALL_(name, result, compare, a, b) auto result = compare(a, b);

#elif PAVL_GNU_

// A constant expression may hold no float.
#define PAVL_MAY_BE_NEGATIVE_(type)                                                                \
    __builtin_choose_expr(PAVL_KIND_(type) == pavl_float_kind_, true, PAVL_IS_SIGNED_(type))

// A comparison's pointers need not be const, and it may take a `char *` key as a `const char *`,
// for which C has no conversion. But strcmp and its like would compare the pointers' own bytes. So
// there is a trial call, never made, whose `unsigned char *` is an error only for such a function.
#define PAVL_CALL_(name, result, compare, a, b)                                                    \
    typedef PAVL_ARGUMENT_(compare, a, PAVL_IS_(*a, char *), void *, __typeof__(a)) real_;         \
    typedef PAVL_ARGUMENT_(compare, a, PAVL_IS_(*a, char *) || PAVL_IS_(*a, const char *),         \
                           unsigned char *, void *) trial_;                                        \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored "-Wincompatible-pointer-types")                                       \
    PAVL_DIAGNOSTIC_(ignored PAVL_LOST_CONST_)                                                     \
    PAVL_DIAGNOSTIC_(error "-Wpointer-sign")                                                       \
    typedef __typeof__(compare((trial_)1, (trial_)1)) type_;                                       \
    PAVL_DIAGNOSTIC_(pop)                                                                          \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored PAVL_LOST_CONST_)                                                     \
    PAVL_DIAGNOSTIC_(ignored "-Wcast-qual")                                                        \
    type_ result = compare((real_)a, (real_)b);                                                    \
    PAVL_DIAGNOSTIC_(pop)

// One of two types of argument. A macro may follow its pointers, so it always gets that of `key`.
#define PAVL_ARGUMENT_(compare, key, condition, then, otherwise)                                   \
    __typeof__(__builtin_choose_expr(PAVL_IS_MACRO_(compare), key,                                 \
                                     __builtin_choose_expr(condition, (then)0, (otherwise)0)))
#define PAVL_IS_MACRO_(f) (sizeof PAVL_EXPANDED_(f(a, b)) != sizeof PAVL_EXPANDED_(f) "(a, b)")
#define PAVL_IS_(value, type) __builtin_types_compatible_p(__typeof__(value), type)
#define PAVL_DIAGNOSTIC_(words) _Pragma(PAVL_EXPANDED_(GCC diagnostic words))
#define PAVL_EXPANDED_(...) PAVL_QUOTED_(__VA_ARGS__)
#define PAVL_QUOTED_(...) #__VA_ARGS__

#ifdef __clang__
#define PAVL_LOST_CONST_ "-Wincompatible-pointer-types-discards-qualifiers"
#else
#define PAVL_LOST_CONST_ "-Wdiscarded-qualifiers"
#endif

#endif

#endif
