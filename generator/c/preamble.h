// pavl's library as C99. It is generated from the Rust source, and is not meant for reading or
// editing; pavl.h is the manual. Compile it with -ffunction-sections -fdata-sections and link with
// --gc-sections, so that a program holds only what it calls.
//
// GCC optimises this file even at -O0, unless PAVL_UNOPTIMISED is defined. If PAVL_CODE_SECTION is
// a string such as ".ramfunc", each function goes in a section whose name starts with it, and each
// constant among the variables.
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
#include "pavl/tree_engine.h"

#if PAVL_GCC_
// Unoptimised, each of the IR's values has a place of its own on the stack.
#if !defined(__OPTIMIZE__) && !defined(PAVL_UNOPTIMISED)
#pragma GCC optimize("Os")
#endif
// The sums are in a good order already. GCC would regroup them, and lose a field's offset from its
// load. Before version 12 this pragma also dropped flags of the command line.
#if __GNUC__ >= 12
#pragma GCC optimize("no-tree-reassoc")
// So are the jumps. Even at -Os, GCC would copy whole blocks to shorten them.
#ifdef __OPTIMIZE_SIZE__
#pragma GCC optimize("no-expensive-optimizations")
#endif
#endif
// The tables that GCC makes of a switch would lie in flash.
#ifdef PAVL_CODE_SECTION
#pragma GCC optimize("no-jump-tables", "no-tree-switch-conversion")
#endif
#endif

// C leaves these two to the compiler.
typedef char signed_numbers_must_wrap_and_shift_in_their_sign
    [(int32_t)UINT32_MAX == -1 && INT32_C(-2) >> 1 == -1 ? 1 : -1];

// A step is inlined even at -O0, where the pragma above does not bring GCC to inline any other.
#if PAVL_GNU_
#define STEP static inline __attribute__((unused, always_inline))
#define FUNCTION(result, name) static __attribute__((unused)) PAVL_PLACED_(name) result name
#define NEVER_INLINE __attribute__((noinline))
#define UNREACHABLE() __builtin_unreachable()
#define TRAP() __builtin_trap()
#define BARRIER(number) __asm__ volatile("" : : "r"(number) : "memory")
#else
#define STEP static inline
#define FUNCTION(result, name) static inline result name
#define NEVER_INLINE
#define UNREACHABLE() for (;;)
#define TRAP() for (;;)
#define BARRIER(number) ((void)(number))
#endif
