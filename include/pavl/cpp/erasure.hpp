// Erasing entries. Each is destroyed before the next is looked at, as in std, and its destructor
// may erase or insert others.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ERASURE_HPP
#define PAVL_ERASURE_HPP

#include "arena.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {
namespace erasure {

// While it lives, the arena keeps it up to date, if destructors could otherwise upset it.
template <class Arena>
class tracked : public stretch {
public:
    PAVL_INLINED_ tracked(Arena &arena, pavl_handle from, pavl_handle to = PAVL_NONE)
        : stretch{from, to, nullptr}, arena_(arena) {
        if constexpr (Arena::has_destructor) {
            // GCC 12 misses that the destructor takes this address back, and warns that it dangles.
            stretch *self = this;
            PAVL_OPAQUE_(self);
            outer = std::exchange(arena_.stretches, self);
        }
    }
    tracked(const tracked &) = delete;
    PAVL_INLINED_ ~tracked() {
        if constexpr (Arena::has_destructor) arena_.stretches = outer;
    }

private:
    Arena &arena_;
};

template <class Arena>
PAVL_INLINED_ inline void erase_entry(Arena &entries, pavl_handle at) {
    if constexpr (Arena::has_destructor)
        holding<Arena> leaving(entries, at);
    else
        entries.unlink(at);
}

// Returns the entry that came next, or the nearest after that one which is left.
template <class Arena>
PAVL_INLINED_ inline pavl_handle erase_and_step(Arena &entries, pavl_handle at) {
    tracked<Arena> rest(entries, entries.step(at, true));
    erasure::erase_entry(entries, at);
    return rest.first;
}

// Erases from `first` up to `end`. What a destructor inserts after the last of those stays.
template <class Arena>
std::size_t erase_between(Arena &entries, pavl_handle first, pavl_handle end) {
    if (first == end) return 0;
    tracked<Arena> rest(entries, first, entries.step(end, false));
    std::size_t count = 0;
    for (; rest.first; count++) {
        pavl_handle at = rest.first;
        rest.drop(entries, at);
        erasure::erase_entry(entries, at);
    }
    return count;
}

template <class Arena, class Predicate>
PAVL_MAY_FAIL_ std::size_t erase_each(Arena &entries, Predicate goes) {
    std::size_t count = 0;
    for (pavl_handle at = entries.head.ends[0]; at;) {
        std::uint32_t version = entries.version();
        bool leaves = goes(at);
        if (entries.version() != version && !entries.has_entry(at)) fail(PAVL_IN_USE);
        at = leaves ? erasure::erase_and_step(entries, at) : entries.step(at, true);
        count += leaves;
    }
    return count;
}

} // namespace erasure
} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
