// How pavl.hpp reports what a return value cannot, and cleans up after a program's own exceptions.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_FAILURE_HPP
#define PAVL_FAILURE_HPP

#include <cstdlib>
#ifdef __cpp_exceptions
#include <stdexcept>
#endif

#include "../pavl.h"

namespace pavl::detail {

inline void require(pavl_status status) {
    if (status == PAVL_OK) return;
#ifdef __cpp_exceptions
    if (status == PAVL_NOT_FOUND) throw std::out_of_range(pavl_status_str(status));
    if (status == PAVL_FULL) throw std::length_error(pavl_status_str(status));
    throw std::invalid_argument(pavl_status_str(status));
#else
    std::abort();
#endif
}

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

} // namespace pavl::detail

#endif
