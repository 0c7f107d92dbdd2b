// What the headers ask of a compiler beyond C99, and the words in which C and C++ differ.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_COMPILER_H
#define PAVL_COMPILER_H

// Whether GCC's extensions are there. Clang has them even where it poses as another compiler, and
// Keil's armcc lacks some where it poses as GCC. A build may define it as 0 for another like that.
#ifndef PAVL_GNU_
#if (defined(__GNUC__) && !defined(__CC_ARM)) || defined(__clang__)
#define PAVL_GNU_ 1
#else
#define PAVL_GNU_ 0
#endif
#endif

// Whether it is GCC itself. That would merge the like functions of two maps, and then warn that one
// overruns the other.
#if PAVL_GNU_ && !defined(__clang__)
#define PAVL_GCC_ 1
#define PAVL_DISTINCT_ __attribute__((__no_icf__))
#else
#define PAVL_GCC_ 0
#define PAVL_DISTINCT_
#endif

#if defined(__GNUC__) || defined(__clang__)
#define PAVL_UNUSED_ __attribute__((__unused__))
#else
#define PAVL_UNUSED_
#endif

// PAVL_OPAQUE_ is the barrier: it hides where a variable's value came from. PAVL_KEEP_APART_ keeps
// a branch from being merged with one of another number. Neither costs an instruction.
#if PAVL_GNU_
#define PAVL_ALIASES_ __attribute__((__may_alias__))
#define PAVL_PURE_ __attribute__((__pure__))
#define PAVL_MEMCPY_ __builtin_memcpy
#define PAVL_OPAQUE_(variable) __asm__("" : "+r"(variable))
#define PAVL_KEEP_APART_(number) __asm__ volatile("" : : "i"(number))
#define PAVL_DIAGNOSTIC_(words) _Pragma(PAVL_QUOTE_(GCC diagnostic words))
#else
#define PAVL_ALIASES_
#define PAVL_PURE_
#define PAVL_MEMCPY_ memcpy
#define PAVL_OPAQUE_(variable) ((void)0)
#define PAVL_KEEP_APART_(number) ((void)0)
#define PAVL_DIAGNOSTIC_(words)
#endif

// Its arguments as a string, once they are expanded.
#define PAVL_QUOTE_(...) PAVL_QUOTE_AS_IT_IS_(__VA_ARGS__)
#define PAVL_QUOTE_AS_IT_IS_(...) #__VA_ARGS__

// At -Os a compiler inlines little that it is not told to. At -O0 nothing should be inlined.
#if PAVL_GNU_ && defined(__OPTIMIZE__)
#define PAVL_INLINED_ __attribute__((__always_inline__))
#else
#define PAVL_INLINED_
#endif

// The same for a function that is called through a constant pointer. GCC's -Og refuses to be told
// of one, and cannot be told from -O2, which needs no telling. A pragma may change the level
// after the include, so __OPTIMIZE_SIZE__, which is 1 or undefined, is read where this is used.
#if PAVL_GCC_
#define PAVL_INLINED_LATE_ PAVL_INLINED_IF_(__OPTIMIZE_SIZE__)
#define PAVL_INLINED_IF_(for_size) PAVL_INLINED_FOR_(for_size)
#define PAVL_INLINED_FOR_(for_size) PAVL_INLINED_FOR_##for_size##_
#define PAVL_INLINED_FOR_1_ PAVL_INLINED_
#define PAVL_INLINED_FOR___OPTIMIZE_SIZE___
#else
#define PAVL_INLINED_LATE_ PAVL_INLINED_
#endif

// Under PAVL_CODE_SECTION, a section for the function `name` alone, which a linker can drop. The
// dot is what the scripts of ESP-IDF and Zephyr look for: `.iram1.*` and `.ramfunc.*`. A constant
// then lies among the variables, since an ESP32 reads no single byte from the RAM that holds code.
#if !defined(PAVL_CODE_SECTION)
#define PAVL_PLACED_(name)
#define PAVL_CONSTANT_ static const
#elif PAVL_GNU_
#define PAVL_PLACED_(name)                                                                         \
    __attribute__((__section__(PAVL_CODE_SECTION ".pavl." PAVL_QUOTE_(name))))
#define PAVL_CONSTANT_                                                                             \
    static const __attribute__((__section__(".data.pavl." PAVL_QUOTE_(__COUNTER__))))
#else
#error "PAVL_CODE_SECTION needs the section attribute of GCC or Clang"
#endif

// The alignment that a map asks for, and the least that the library needs. AVR needs none, and its
// compiler cannot give a local any.
#ifdef __AVR__
#define PAVL_ALIGNMENT_ 1
#define PAVL_LEAST_ALIGNMENT_ 1
#else
#define PAVL_ALIGNMENT_ 8
#define PAVL_LEAST_ALIGNMENT_ sizeof(void *)
#endif

// It aligns a struct where a uint64_t member does not, as on 32-bit x86. The keyword has this
// spelling because glibc defines the usual one away for tcc.
#if PAVL_GNU_ || defined(__TINYC__)
#define PAVL_ALIGNED_ __attribute((__aligned__(PAVL_ALIGNMENT_)))
#elif defined(__cplusplus)
#define PAVL_ALIGNED_ alignas(8)
#else
#define PAVL_ALIGNED_
#endif

// A call that is not optimised away fails to compile, or else to link.
#define PAVL_NEVER_CALLED_(reason)
#ifdef __has_attribute
#if __has_attribute(__error__)
#undef PAVL_NEVER_CALLED_
#define PAVL_NEVER_CALLED_(reason) __attribute__((__error__(reason)))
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

// A function that a program calls, a step of one, and a function that a step is given.
#define PAVL_FUNCTION_ static inline PAVL_UNUSED_ PAVL_DISTINCT_ PAVL_PLACED_(__COUNTER__)
#define PAVL_STEP_ static inline PAVL_UNUSED_ PAVL_INLINED_ PAVL_PLACED_(__COUNTER__)
#define PAVL_CALLBACK_ static inline PAVL_UNUSED_ PAVL_INLINED_LATE_ PAVL_PLACED_(__COUNTER__)

// g++ 12 does not tell the preprocessor of a pragma that asks for -Og. At that level it can inline
// a callback only if the call is direct in an inner function already.
#if PAVL_GCC_ && defined(__cplusplus) && defined(__OPTIMIZE_SIZE__) && __GNUC__ == 12
#define PAVL_RELAYED_(expression) [&]() PAVL_INLINED_ { return expression; }()
#else
#define PAVL_RELAYED_(expression) expression
#endif

// A function of one line: private to a file, declared for several, or defined for several.
#define PAVL_PRIVATE_(Result, function, parameters, expression)                                    \
    PAVL_FUNCTION_ Result function parameters { return PAVL_RELAYED_(expression); }
#define PAVL_DECLARED_(Result, function, parameters, expression)                                   \
    PAVL_EXTERN_ Result function parameters;
#define PAVL_SHARED_(Result, function, parameters, expression)                                     \
    PAVL_DISTINCT_ PAVL_PLACED_(function)                                                          \
    Result function parameters { return PAVL_RELAYED_(expression); }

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

// PAVL_TEMPORARY_ is the address of a copy, which lasts at least until the end of the statement.
#ifdef __cplusplus
#define PAVL_TEMPORARY_(type, value) &static_cast<const type &>(value)
#define PAVL_NULL_ nullptr
#define PAVL_BITS_(type, value) reinterpret_cast<type>(value)
#define PAVL_EXTERN_ extern "C"
#else
#define PAVL_TEMPORARY_(type, value)                                                               \
    (type[1]) { value }
#define PAVL_NULL_ NULL
#define PAVL_BITS_(type, value) ((type)(value))
#define PAVL_EXTERN_ extern
#endif

#endif
