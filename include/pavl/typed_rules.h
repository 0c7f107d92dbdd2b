// What a typed map asks of its types. A rule that is broken is a compile error that spells it out.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TYPED_RULES_H
#define PAVL_TYPED_RULES_H

#include "engine.h"

#ifdef __cplusplus
#define PAVL_REQUIRE_(name, holds, rule) static_assert(holds, #rule);
#define PAVL_ALIGNOF_(type) alignof(type)
#define PAVL_MEASURE_(type)
#define PAVL_COPIES_AS_BYTES_(type) __is_trivially_copyable(type)
#else
#define PAVL_REQUIRE_(name, holds, rule) typedef char PAVL_UNUSED_ name##_##rule[(holds) ? 1 : -1];
#define PAVL_ALIGNOF_(type) offsetof(struct type##padded_, member)
#define PAVL_MEASURE_(type)                                                                        \
    struct type##padded_ {                                                                         \
        char before;                                                                               \
        type member;                                                                               \
    };
#define PAVL_COPIES_AS_BYTES_(type) true
#endif

#define PAVL_WITH_(name, option) PAVL_HAS_(name##_options_, option)

// Whether two types are the same but for const and volatile, and whether a value has a type.
#if defined(__cplusplus)
extern "C++" {
template <class First_, class Second_>
struct pavl_is_same_ {
    static const bool value = false;
};
template <class First_>
struct pavl_is_same_<First_, First_> {
    static const bool value = true;
};
}
#define PAVL_SAME_TYPE_(a, b) (pavl_is_same_<const volatile a, const volatile b>::value)
#define PAVL_IS_(number, type) PAVL_SAME_TYPE_(decltype(number), type)
#elif PAVL_GNU_
#define PAVL_SAME_TYPE_(a, b) __builtin_types_compatible_p(a, b)
#define PAVL_IS_(value, type) PAVL_SAME_TYPE_(__typeof__(value), type)
#elif __STDC_VERSION__ >= 201112L || defined(__TINYC__)
#define PAVL_IS_(value, type) _Generic(value, type : true, default : false)
#else
#define PAVL_IS_(value, type) false
#endif

// A constant of a key's type. C++ would warn of a cast to a const one.
#ifdef __cplusplus
extern "C++" {
template <class Number_>
Number_ pavl_without_const_(const volatile Number_ *);
}
#define PAVL_AS_(type, number)                                                                     \
    static_cast<decltype(pavl_without_const_(static_cast<type *>(nullptr)))>(number)
#else
#define PAVL_AS_(type, number) ((type)(number))
#endif

// tcc does not take a comparison of floats for a constant.
#ifdef __TINYC__
#define PAVL_IS_FLOAT_(type) ((int)((type)1 / 2 * 2))
#define PAVL_IS_SIGNED_(type) ((int)((type)-1 / 2) == 0)
#else
#define PAVL_IS_FLOAT_(type) (PAVL_AS_(type, 1) / 2 > 0)
#define PAVL_IS_SIGNED_(type) (PAVL_AS_(type, -1) < 1)
#endif

#if PAVL_GNU_

// An expression of a type, which is never evaluated, and GCC's numbers for its kind. Outside a
// sizeof, GCC would warn that a float is promoted.
#define PAVL_ANY_(type) (*PAVL_CAST_(type *, PAVL_NULL_))
#define PAVL_KIND_(type) (sizeof(char[__builtin_classify_type(PAVL_ANY_(type)) + 1]) - 1)
enum { pavl_pointer_kind_ = 5, pavl_float_kind_ = 8 };

#ifdef __cplusplus
extern "C++" {
template <class Type_>
struct pavl_is_array_ {
    static const bool value = false;
};
template <class Type_, size_t Count_>
struct pavl_is_array_<Type_[Count_]> {
    static const bool value = true;
};
}
#define PAVL_IS_ARRAY_(type) pavl_is_array_<type>::value
// A class may act as a number.
#define PAVL_IS_NUMBER_(type) (PAVL_KIND_(type) != pavl_pointer_kind_)
#else
// An array differs in type from its value, which is a pointer. Under Clang an atomic differs too.
#define PAVL_VALUE_TYPE_(type) __typeof__((void)0, PAVL_ANY_(type))
#define PAVL_IS_ARRAY_(type)                                                                       \
    (!__builtin_types_compatible_p(type, PAVL_VALUE_TYPE_(type)) && !PAVL_IS_ATOMIC_(type))
#ifdef __clang__
#define PAVL_IS_ATOMIC_(type)                                                                      \
    __extension__ __builtin_types_compatible_p(type, _Atomic(PAVL_VALUE_TYPE_(type)))
#else
#define PAVL_IS_ATOMIC_(type) false
#endif
#define PAVL_IS_NUMBER_(type)                                                                      \
    (PAVL_KIND_(type) < pavl_pointer_kind_ || PAVL_KIND_(type) == pavl_float_kind_)
#endif

#define PAVL_MEMBER_TYPE_(name, member, type)                                                      \
    typedef __typeof__(type) name##_##member##_;                                                   \
    PAVL_REQUIRE_(name, !PAVL_IS_ARRAY_(name##_##member##_),                                       \
                  member##_is_an_array_so_wrap_it_in_a_struct)

#define PAVL_REQUIRE_NUMBER_(name, type)                                                           \
    PAVL_REQUIRE_(name, PAVL_IS_NUMBER_(type),                                                     \
                  key_is_no_number_so_use_a_BY_macro_and_a_comparison)                             \
    PAVL_REQUIRE_(name,                                                                            \
                  PAVL_KIND_(type) != pavl_float_kind_ || sizeof(type) == 4 || sizeof(type) == 8,  \
                  floating_key_must_have_4_or_8_bytes)

#else

#define PAVL_MEMBER_TYPE_(name, member, type) typedef type name##_##member##_;
#define PAVL_REQUIRE_NUMBER_(name, type)

#endif

#endif
