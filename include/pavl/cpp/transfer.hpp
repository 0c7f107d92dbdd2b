// Copying, moving and swapping all the entries of an arena. It goes slot for slot, so that shape
// and handles carry over.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TRANSFER_HPP
#define PAVL_TRANSFER_HPP

#include "arena.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {
namespace transfer {

// While it lives, an arena whose entries are not all whole seems empty, and a constructor or a
// destructor that tries to change it fails. `clear` cannot throw, so it leaves a mark, and the
// transfer fails in its place.
template <class Arena>
class transit {
public:
    PAVL_MAY_FAIL_ explicit transit(Arena &arena) : arena_(arena), whole_(arena.head) {
        if (arena.held || arena.state != motion::at_rest) fail(PAVL_IN_USE);
        arena.state = motion::in_transit;
        arena.head.root = arena.head.ends[0] = arena.head.ends[1] = arena.head.len = 0;
    }
    transit(const transit &) = delete;
    ~transit() {
        arena_.head = whole_;
        arena_.state = motion::at_rest;
    }

private:
    Arena &arena_;
    pavl_v1_head whole_;
};

template <class Arena>
PAVL_MAY_FAIL_ void require_uncleared(const Arena &a, const Arena &b) {
    if constexpr (!Arena::kind::copies_as_bytes)
        if (a.state == motion::cleared_in_transit || b.state == motion::cleared_in_transit)
            fail(PAVL_IN_USE);
}

// Makes the slots of an empty arena like the source's, but not its head. If a constructor throws,
// or changes the source, they are still empty.
template <class Arena, class Take>
PAVL_MAY_FAIL_ void fill_slots(Arena &target, const Arena &source, Take take) {
    transit filling(target);
    std::uint32_t version = source.version();
    pavl_handle at = 1, last = PAVL_NONE;
    rollback guard([&] {
        for (; last; last = target.next_held(last)) target.destroy(last);
    });
    for (; source.has_touched(at); at++) {
        if (!source.has_entry(at)) continue;
        target.construct(at, take(source[at]));
        target.set_next_held(at, std::exchange(last, at));
        if (source.version() != version) fail(PAVL_IN_USE);
    }
    transfer::require_uncleared(target, source);
    guard.done = true;
    while (--at) std::memcpy(target.slot(at), source.slot(at), 4 * Arena::width);
}

// Exchanges the slots of two arenas, but not their heads. If a constructor throws, every entry of
// both is destroyed, and the caller must forget them.
template <class Arena>
PAVL_MAY_FAIL_ void exchange_slots(Arena &a, Arena &b) {
    using kind = typename Arena::kind;
    pavl_handle at = 1;
    bool in_a = false, in_b = false;
    // The slots before `at` hold what the other's links say, and those after it what their own say.
    auto destroy_all = [&](Arena &one, const Arena &other, bool in_one) {
        for (pavl_handle each = 1; each <= at || one.has_touched(each); each++)
            if (each == at ? in_one : (each < at ? other : one).has_entry(each)) one.destroy(each);
    };
    rollback guard([&] {
        destroy_all(a, b, in_a);
        destroy_all(b, a, in_b);
    });
    auto move = [&](Arena &from, bool &in_from, Arena &to, bool &in_to) {
        to.construct(at, kind::moved(from[at]));
        in_to = true;
        from.destroy(at);
        in_from = false;
    };
    for (; a.has_touched(at) || b.has_touched(at); at++) {
        in_a = a.has_entry(at);
        in_b = b.has_entry(at);
        if (in_a && in_b) {
            typename Arena::entry spare(kind::moved(a[at]));
            a.destroy(at);
            in_a = false;
            move(b, in_b, a, in_a);
            b.construct(at, kind::moved(spare));
        } else if (in_a) {
            move(a, in_a, b, in_b);
        } else if (in_b) {
            move(b, in_b, a, in_a);
        }
    }
    in_a = in_b = false;
    transfer::require_uncleared(a, b);
    guard.done = true;
    while (--at) std::swap_ranges(a.slot(at), a.slot(at) + 4 * Arena::width, b.slot(at));
}

} // namespace transfer
} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
