// The memory of a container, and the lifetime of each entry in it. It knows nothing of order.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ARENA_HPP
#define PAVL_ARENA_HPP

#include <algorithm>
#include <cstring>

#include "failure.hpp"
#include "iterator.hpp"

namespace pavl::detail {

// Goes before the head, so that the slots after it are aligned.
template <std::size_t Bytes>
struct padding {
    unsigned char unused[Bytes] = {};
};
template <>
struct padding<0> {};

template <class Kind, std::size_t N>
class slots : padding<PAVL_PAD_(sizeof(pavl_v1_head), alignof(typename Kind::stored) - 1) -
                      sizeof(pavl_v1_head)> {
    static_assert(N >= 1 && N <= INT32_MAX, "the capacity must be from 1 to 2^31 - 1");
    static_assert(sizeof(typename Kind::stored) >> 29 == 0, "an entry must be below 512 MiB");

public:
    using entry = typename Kind::stored;
    static constexpr geometry<entry> shape{N};

    // An empty map is all zeroes, and no slot is touched.
    constexpr slots() : head{}, none_{} {}
    slots(const slots &) = delete;

    unsigned char *slot(pavl_handle at) const { return shape.slot(&head, at); }
    entry &operator[](pavl_handle at) const { return *shape.entry(slot(at)); }
    pavl_handle step(pavl_handle from, bool forwards) const {
        return shape.step(&head, from, forwards);
    }

    // An insert constructs its entry in the next slot and then links it, so one that throws has
    // changed nothing.
    pavl_handle next_slot() const { return pavl_v1_next_slot(&head, N); }
    template <class... Arguments>
    void construct(pavl_handle at, Arguments &&...arguments) {
        void *room = slot(at) + shape.entry_offset();
        ::new (room) entry(std::forward<Arguments>(arguments)...);
    }
    void destroy(pavl_handle at) { (*this)[at].~entry(); }
    void link(pavl_v1_place place) { PAVL_ENGINE_(insert, N)(&head, shape.stride(), place, N); }
    // The engine counts an insert into a full map as a refusal.
    void refuse() { link(0); }
    void erase(pavl_handle at) {
        PAVL_ENGINE_(remove, N)(&head, shape.stride(), at);
        destroy(at);
    }

    void destroy_all() {
        if constexpr (!std::is_trivially_destructible_v<entry>)
            for (pavl_handle at = head.ends[0]; at; at = step(at, true)) destroy(at);
    }

    // Makes these empty slots like the source's, slot for slot, so that shape and handles carry
    // over. If a constructor throws, they are still empty.
    template <class Take>
    void fill_from(const slots &source, Take take) {
        pavl_handle at = 1;
        rollback guard([&] {
            while (--at)
                if (source.holds(at)) destroy(at);
        });
        for (; source.has_touched(at); at++)
            if (source.holds(at)) construct(at, take(source[at]));
        guard.done = true;
        while (--at) std::memcpy(slot(at), source.slot(at), link_bytes);
        head = source.head;
    }

    // Slot for slot too. If a constructor throws, every entry of both is destroyed, and the caller
    // must forget them.
    void exchange(slots &other) {
        pavl_handle at = 1;
        bool ours = false, theirs = false;
        rollback guard([&] {
            destroy_half_exchanged(other, at, ours);
            other.destroy_half_exchanged(*this, at, theirs);
        });
        auto move = [&](slots &from, bool &from_holds, slots &to, bool &to_holds) {
            to.construct(at, Kind::moved(from[at])), to_holds = true;
            from.destroy(at), from_holds = false;
        };
        for (; has_touched(at) || other.has_touched(at); at++) {
            ours = holds(at), theirs = other.holds(at);
            if (ours && theirs) {
                entry spare(Kind::moved((*this)[at]));
                destroy(at), ours = false;
                move(other, theirs, *this, ours);
                other.construct(at, Kind::moved(spare));
            } else if (ours) {
                move(*this, ours, other, theirs);
            } else if (theirs) {
                move(other, theirs, *this, ours);
            }
        }
        guard.done = true;
        while (--at) std::swap_ranges(slot(at), slot(at) + link_bytes, other.slot(at));
        std::swap(head, other.head);
    }

    // It is mutable so that a constant-initialised map can get its layout late.
    mutable pavl_v1_head head;

private:
    static constexpr std::size_t link_bytes = 4 * shape.width();

    pavl_status check(pavl_handle at) const {
        return PAVL_ENGINE_(check, N)(&head, shape.stride(), at);
    }
    bool holds(pavl_handle at) const { return check(at) == PAVL_OK; }
    bool has_touched(pavl_handle at) const { return check(at) != PAVL_BAD_HANDLE; }

    // The slots before `stop` hold what the other's links say, and those after it what ours say.
    void destroy_half_exchanged(const slots &other, pavl_handle stop, bool holds_at_stop) {
        for (pavl_handle at = 1; at <= stop || has_touched(at); at++)
            if (at < stop ? other.holds(at) : at == stop ? holds_at_stop : holds(at)) destroy(at);
    }

    union {
        char none_;
        alignas(entry) unsigned char bytes_[N * shape.stride()];
    };
};

// A container of trivial entries has no destructor, so a global one registers none.
template <class Kind, std::size_t N, bool = std::is_trivially_destructible_v<typename Kind::stored>>
struct arena : slots<Kind, N> {
    constexpr arena() {}
};

template <class Kind, std::size_t N>
struct arena<Kind, N, false> : slots<Kind, N> {
    constexpr arena() {}
    ~arena() { this->destroy_all(); }
};

} // namespace pavl::detail

#endif
