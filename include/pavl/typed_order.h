// How a typed map calls a program's comparison, and what it asks of it.
//
// PAVL_ORDER_(name, compare, a, b, after) is the body of a function. It returns whether the keys
// that a and b point to are equal, and sets *after to whether the first is after the second.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_ORDER_H
#define PAVL_TYPED_ORDER_H

#include <limits.h>

#include "typed_rules.h"

// A difference of unsigned numbers wraps where it would be negative. An integer of the size of an
// int is therefore taken as an int. Any other may have wrapped at a width that its type does not
// show, as a difference of two uint32_t does in a size_t. So if it is large, the keys are compared
// the other way round too, and of two positive results the smaller is the true one.
#define PAVL_ORDER_(name, compare, a, b, after)                                                    \
    PAVL_PREPARE_(compare, a)                                                                      \
    PAVL_CALL_(result_, compare, a, b)                                                             \
    PAVL_REQUIRE_(name, !PAVL_IS_BOOL_(PAVL_RESULT_(compare, a, b)),                               \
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

extern "C++" {
template <class T>
struct pavl_is_bool_ {
    static const bool value = false;
};
template <>
struct pavl_is_bool_<bool> {
    static const bool value = true;
};
}
#define PAVL_IS_BOOL_(number) pavl_is_bool_<decltype(number)>::value
#define PAVL_PREPARE_(compare, a)
#define PAVL_CALL_(result, compare, a, b) auto result = compare(a, b);
#define PAVL_RESULT_(compare, a, b) result_

#elif !PAVL_GNU_

#if __STDC_VERSION__ >= 201112L || defined(__TINYC__)
#define PAVL_IS_BOOL_(number) _Generic(number, bool : true, default : false)
#else
#define PAVL_IS_BOOL_(number) false
#endif

// The type of a result has no name here, so an integer is widened, and a float gives its sign.
#define PAVL_PREPARE_(compare, a)
#define PAVL_CALL_(result, compare, a, b)                                                          \
    int64_t result =                                                                               \
        PAVL_IS_REAL_(compare(a, b)) ? pavl_sign_((double)compare(a, b)) : (int64_t)compare(a, b);
#define PAVL_RESULT_(compare, a, b) compare(a, b)
PAVL_STEP_ int pavl_sign_(double real) { return (real > 0) - (real < 0); }

#else

#define PAVL_IS_BOOL_(number) PAVL_IS_(number, bool)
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
    PAVL_DIAGNOSTIC_(error "-Wpointer-sign")                                                       \
    typedef __typeof__(compare((trial_)1, (trial_)1)) type_;                                       \
    PAVL_DIAGNOSTIC_(pop)

#define PAVL_CALL_(result, compare, a, b)                                                          \
    PAVL_DIAGNOSTIC_(push)                                                                         \
    PAVL_DIAGNOSTIC_(ignored PAVL_LOST_CONST_)                                                     \
    PAVL_DIAGNOSTIC_(ignored "-Wcast-qual")                                                        \
    type_ result = compare((passed_)a, (passed_)b);                                                \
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
