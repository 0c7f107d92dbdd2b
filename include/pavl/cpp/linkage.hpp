// The names that the linker sees, and what is inlined into a program's own functions.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_LINKAGE_HPP
#define PAVL_LINKAGE_HPP

#include "../compiler.h"
#include "standard.hpp"

// The inline namespace of all C++ code. Its tag is in the names of a program's own variables, so
// both stay as they are, and so do the members of each class. The linker keeps one copy of each
// inline function, from any release, so one whose contract changes needs another name.
// `using namespace pavl` shows a program the namespace's name too, so it has pavl's prefix.
//
// A call with a container among its arguments looks for functions in `detail`. So the private ones
// lie in namespaces within it.
#ifdef __GNUC__
#define PAVL_ABI_ pavl_abi_4 __attribute__((abi_tag("pavl4")))
#else
#define PAVL_ABI_ pavl_abi_4
#endif

// Marks a small or hot function that a program calls. Firmware is built with -Os, where little is
// inlined unasked. On these processors a caller may have a `target` of its own, as with
// "general-regs-only". GCC refuses to force code into it, and Clang's would then lack the FPU. So
// there it only asks, with a keyword that Clang heeds.
#if defined(__i386__) || defined(__x86_64__) || defined(__aarch64__) || defined(__powerpc__) ||    \
    defined(__s390__)
#define PAVL_HOT_ inline
#else
#define PAVL_HOT_ PAVL_INLINED_
#endif

#endif
