// What the headers ask of a compiler beyond C99, and the words in which C and C++ differ.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_COMPILER_H
#define PAVL_COMPILER_H

// Whether GCC's extensions are there. Clang has them even where it poses as another compiler.
#if defined(__GNUC__) || defined(__clang__)
#define PAVL_GNU_ 1
#else
#define PAVL_GNU_ 0
#endif

// GCC would merge the like functions of two maps, and then warn that one overruns the other.
#if defined(__GNUC__) && !defined(__clang__)
#define PAVL_DISTINCT_ __attribute__((no_icf))
#else
#define PAVL_DISTINCT_
#endif

// At -Os a compiler inlines little that it is not told to. PAVL_OPAQUE_ hides where a variable's
// value came from, and PAVL_KEEP_APART_ keeps a branch from being merged with one of another
// number; neither costs an instruction.
#if PAVL_GNU_
#define PAVL_INLINED_ __attribute__((always_inline))
#define PAVL_UNUSED_ __attribute__((unused))
#define PAVL_ALIASES_ __attribute__((may_alias))
#define PAVL_PURE_ __attribute__((pure))
#define PAVL_OPAQUE_(variable) __asm__("" : "+r"(variable))
#define PAVL_KEEP_APART_(number) __asm__ volatile("" : : "i"(number))
#else
#define PAVL_INLINED_
#define PAVL_UNUSED_
#define PAVL_ALIASES_
#define PAVL_PURE_
#define PAVL_OPAQUE_(variable) ((void)0)
#define PAVL_KEEP_APART_(number) ((void)0)
#endif

// Under PAVL_CODE_SECTION, a section for the function `name` alone, which a linker can drop. The
// dot is what the scripts of ESP-IDF and Zephyr look for: `.iram1.*` and `.ramfunc.*`.
#if !defined(PAVL_CODE_SECTION)
#define PAVL_PLACED_(name)
#elif PAVL_GNU_
#define PAVL_PLACED_(name) __attribute__((__section__(PAVL_CODE_SECTION ".pavl." #name)))
#else
#error "PAVL_CODE_SECTION needs the section attribute of GCC or Clang"
#endif

// The alignment of a map. AVR needs none, and its compiler cannot give a local any.
#ifdef __AVR__
#define PAVL_ALIGNMENT_ 1
#else
#define PAVL_ALIGNMENT_ 8
#endif

// It aligns a struct where a uint64_t member does not, as on 32-bit x86. The keyword has this
// spelling because glibc defines the usual one away for tcc.
#if PAVL_GNU_ || defined(__TINYC__)
#define PAVL_ALIGNED_ __attribute((aligned(PAVL_ALIGNMENT_)))
#elif defined(__cplusplus)
#define PAVL_ALIGNED_ alignas(8)
#else
#define PAVL_ALIGNED_
#endif

// A call that is not optimised away fails to compile, or else to link.
#define PAVL_NEVER_CALLED_(reason)
#ifdef __has_attribute
#if __has_attribute(error)
#undef PAVL_NEVER_CALLED_
#define PAVL_NEVER_CALLED_(reason) __attribute__((error(reason)))
#endif
#endif

// It marks a function that the library lacks on AVR.
#ifdef __AVR__
#define PAVL_NEEDS_DOUBLE_ PAVL_NEVER_CALLED_("it needs a double of 8 bytes, which AVR lacks")
#else
#define PAVL_NEEDS_DOUBLE_
#endif

// These go around what a macro defines. Arduino's builder writes a prototype for each function of a
// sketch, above the types that it needs, but leaves those in a namespace alone.
#if defined(ARDUINO) && defined(__cplusplus)
#define PAVL_OPEN_ inline namespace pavl_sketch_ {
#define PAVL_CLOSE_ }
#else
#define PAVL_OPEN_
#define PAVL_CLOSE_
#endif

// A function that a program calls, and a step of one.
#define PAVL_FUNCTION_ static inline PAVL_UNUSED_ PAVL_DISTINCT_
#define PAVL_STEP_ static inline PAVL_UNUSED_ PAVL_INLINED_

// Whether the program is built with -ffast-math or -funsafe-math-optimizations.
#if defined(__FAST_MATH__) || defined(__NO_SIGNED_ZEROS__)
#define PAVL_FAST_MATH_ 1
#else
#define PAVL_FAST_MATH_ 0
#endif

// A desktop has caches to miss and branches to mispredict. It is whatever runs Unix, Windows or
// WebAssembly, unless a build defines PAVL_DESKTOP as 0 or 1. src/storage/processor.rs has the same
// rule. Both ways give the same answers, and that for a desktop needs GCC's extensions.
#if defined(PAVL_DESKTOP)
#define PAVL_DESKTOP_ (PAVL_GNU_ && PAVL_DESKTOP)
#elif defined(__unix__) || defined(__APPLE__) || defined(_WIN32) || defined(__wasm__)
#define PAVL_DESKTOP_ PAVL_GNU_
#else
#define PAVL_DESKTOP_ 0
#endif

#ifdef __cplusplus
#define PAVL_NULL_ nullptr
#define PAVL_BITS_(type, value) reinterpret_cast<type>(value)
#define PAVL_EXTERN_ extern "C"
#else
#define PAVL_NULL_ NULL
#define PAVL_BITS_(type, value) ((type)(value))
#define PAVL_EXTERN_ extern
#endif

#endif
