// pavl's library as C99. It is generated from the Rust source, and is not meant for reading or
// editing; pavl.h is the manual. Compile it with -ffunction-sections -fdata-sections and link with
// --gc-sections, so that a program holds only what it calls.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifdef __cplusplus
#error "pavl.c is C. Compile it as C; its headers serve C++ as well."
#endif

#include <float.h>
#include <limits.h>
#include <stdint.h>

// There is one translation for each width of pointer, with its layouts built in.
#if CHAR_BIT != 8
#error "pavl.c needs bytes of 8 bits."
#elif (defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__) ||                    \
    (defined(__BIG_ENDIAN__) && __BIG_ENDIAN__ + 0) || defined(__ARM_BIG_ENDIAN)
#error "pavl.c is for little-endian cores. For a big-endian one, build the library with Rust."
#elif defined(__AVR__)
#define POINTER_BITS 16
#elif DBL_MANT_DIG != 53
#error "pavl.c needs a double of 8 bytes, except on AVR."
#elif UINT_MAX == 0xffffffff && SIZE_MAX == 0xffffffff && UINTPTR_MAX == SIZE_MAX
#define POINTER_BITS 32
#elif UINT_MAX == 0xffffffff && SIZE_MAX == 0xffffffffffffffff && UINTPTR_MAX == SIZE_MAX
#define POINTER_BITS 64
#else
#error "pavl.c needs an int of 32 bits and pointers of 32 or 64 bits, except on AVR."
#endif

#include <string.h>

#include "pavl/engine.h"
#include "pavl/index_engine.h"

// The sums are in a good order already. GCC would regroup them, and lose a field's offset from its
// load. Before version 12 this pragma also dropped flags of the command line.
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC optimize("no-tree-reassoc")
#endif

// C leaves these two to the compiler.
typedef char signed_numbers_must_wrap_and_shift_in_their_sign
    [(int32_t)UINT32_MAX == -1 && INT32_C(-2) >> 1 == -1 ? 1 : -1];

#if PAVL_GNU_
#define NEVER_INLINE __attribute__((noinline))
#define UNREACHABLE() __builtin_unreachable()
#define TRAP() __builtin_trap()
#define BARRIER(number) __asm__ volatile("" : : "r"(number) : "memory")
#else
#define NEVER_INLINE
#define UNREACHABLE() for (;;)
#define TRAP() for (;;)
#define BARRIER(number) ((void)(number))
#endif
