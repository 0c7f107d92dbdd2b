// How pavl.hpp reports what a return value cannot, and cleans up after a program's own exceptions.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_FAILURE_HPP
#define PAVL_FAILURE_HPP

#include "../engine.h"
#include "linkage.hpp"

// Marks a function that differs without exceptions, since it fails or cleans up after a program's
// constructor. It then has another name to the linker, which would otherwise pick one of the two
// for all the files of a program. A constructor that is inherited loses its mark, so it takes a
// template argument instead.
#if !defined(__cpp_exceptions) && defined(__GNUC__)
#define PAVL_MAY_FAIL_ __attribute__((abi_tag("no_exceptions")))
#define PAVL_THROWS_ false
#else
#define PAVL_MAY_FAIL_
#define PAVL_THROWS_ true
#endif

namespace pavl::detail {
inline namespace PAVL_ABI_ {
namespace failure {

[[noreturn]] PAVL_MAY_FAIL_ inline void fail([[maybe_unused]] pavl_status status) {
#ifdef __cpp_exceptions
    if (status == PAVL_NOT_FOUND) throw std::out_of_range(pavl_status_str(status));
    if (status == PAVL_FULL) throw std::length_error(pavl_status_str(status));
    if (status == PAVL_IN_USE) throw std::logic_error(pavl_status_str(status));
    throw std::invalid_argument(pavl_status_str(status));
#else
#ifdef PAVL_ON_FAILURE
    PAVL_ON_FAILURE(status);
#endif
    // On bare metal `abort` raises a signal, for which newlib links its heap.
#if defined(__unix__) || defined(__APPLE__) || defined(_WIN32) || !defined(__GNUC__)
    std::abort();
#else
    __builtin_trap();
#endif
#endif
}

PAVL_MAY_FAIL_ PAVL_INLINED_ inline void require(pavl_status status) {
    if (status != PAVL_OK) fail(status);
}

} // namespace failure
using namespace failure;

// Runs `undo` at the end of its scope, unless the work is done. It compiles without exceptions.
template <class Undo>
struct rollback {
    Undo undo;
    bool done = false;

    explicit rollback(Undo how) : undo(how) {}
    rollback(const rollback &) = delete;
    ~rollback() {
        if (!done) undo();
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
