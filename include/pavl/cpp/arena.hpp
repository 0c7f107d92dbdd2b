// The memory of a container, and the lifetime of each entry in it. It compares no keys.
//
// A constructor or a destructor may use the container that runs it. So it runs in a slot that is
// held: one that is neither in the tree nor free.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ARENA_HPP
#define PAVL_ARENA_HPP

#include "entry.hpp"
#include "iterator.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

// Goes before the head, so that the slots after it are aligned.
template <std::size_t Bytes>
struct padding {
    unsigned char unused[Bytes] = {};
};
template <>
struct padding<0> {};

// The entries from `first` to `last`, or to the end if that is PAVL_NONE, which a loop has yet to
// reach. It is empty if `first` is PAVL_NONE. Those of nested loops form a list.
struct stretch {
    pavl_handle first, last;
    stretch *outer;

    // Leaves out an entry that is about to be unlinked.
    template <class Arena>
    void drop(const Arena &entries, pavl_handle at) {
        if (at == first)
            first = at == last ? PAVL_NONE : entries.step(at, true);
        else if (at == last)
            last = entries.step(at, false);
    }
};

// Whether all the entries are being copied, moved or swapped; see transfer.hpp.
enum class motion : std::uint8_t { at_rest, in_transit, cleared_in_transit };

template <class Kind, std::size_t Capacity, class Compare, unsigned Flags>
class arena : padding<PAVL_PAD_(sizeof(pavl_v1_head), alignof(typename Kind::stored) - 1) -
                      sizeof(pavl_v1_head)> {
    static_assert(Capacity >= 1 && Capacity <= INT32_MAX,
                  "the capacity must be from 1 to 2^31 - 1");
    static_assert(sizeof(typename Kind::stored) >> 29 == 0, "an entry must be below 512 MiB");

public:
    using kind = Kind;
    using entry = typename Kind::stored;
    static constexpr std::size_t width = PAVL_WIDTH_(Capacity);
    static constexpr geometry<entry> shape{width};
    static constexpr std::uint32_t stride = shape.stride();
    static constexpr bool has_destructor = !std::is_trivially_destructible_v<entry>;

    // An empty map is all zeroes, and no slot is touched.
    constexpr explicit arena(const Compare &compare) : head{}, none_{}, order(compare) {}
    arena(const arena &) = delete;

    PAVL_INLINED_ unsigned char *slot(pavl_handle at) const { return shape.slot(&head, at); }
    PAVL_INLINED_ entry &operator[](pavl_handle at) const { return *shape.entry(slot(at)); }
    PAVL_INLINED_ pavl_handle step(pavl_handle from, bool forwards) const {
        if (from == PAVL_NONE && !forwards) return head.ends[1];
        return PAVL_ENGINE_(step, width)(&head, stride, from, forwards);
    }
    std::uint32_t read_ahead(pavl_read_ahead &rest, pavl_handle *out, std::uint32_t room) const {
        return PAVL_ENGINE_(read_ahead, width)(&head, stride, &rest, out, room);
    }
    bool has_entry(pavl_handle at) const { return check(at) == PAVL_OK; }
    bool has_touched(pavl_handle at) const { return check(at) != PAVL_BAD_HANDLE; }
    bool has_room() const { return pavl_v1_next_slot(&head, Capacity) != PAVL_NONE; }
    PAVL_MAY_FAIL_ PAVL_INLINED_ void require_at_rest() const {
        if constexpr (!Kind::copies_as_bytes)
            if (state != motion::at_rest) fail(PAVL_IN_USE);
    }

    // It differs after any change to the tree.
    PAVL_INLINED_ std::uint32_t version() const {
        return pavl_arrivals_(&head) + pavl_departures_(&head);
    }

    template <class... Arguments>
    PAVL_INLINED_ void construct(pavl_handle at, Arguments &&...arguments) {
        void *room = slot(at) + shape.entry_offset();
        ::new (room) entry(std::forward<Arguments>(arguments)...);
    }
    void destroy(pavl_handle at) { (*this)[at].~entry(); }

    // The engine counts an insert into a full map as a refusal, and gives PAVL_NONE.
    PAVL_MAY_FAIL_ PAVL_INLINED_ pavl_handle link(pavl_v1_place place) {
        require_at_rest();
        return PAVL_UPDATE_(insert, width, Flags)(&head, stride, place, Capacity);
    }
    PAVL_INLINED_ void unlink(pavl_handle at) {
        require_at_rest();
        if constexpr (has_destructor)
            for (stretch *each = stretches; each; each = each->outer) each->drop(*this, at);
        PAVL_UPDATE_(remove, width, Flags)(&head, stride, at);
    }

    PAVL_MAY_FAIL_ pavl_handle hold() {
        require_at_rest();
        pavl_handle at = pavl_v1_hold(&head, stride, Capacity);
        held += at != PAVL_NONE;
        return at;
    }
    void release(pavl_handle at) {
        pavl_v1_release(&head, stride, Capacity, at);
        held--;
    }
    // Empties the tree, and gives a list of its entries in key order.
    pavl_handle hold_all() {
        if constexpr (has_destructor)
            for (stretch *each = stretches; each; each = each->outer) *each = {0, 0, each->outer};
        held += head.len;
        return pavl_v1_hold_all(&head, stride, Capacity);
    }

    // Held slots form lists through their left links.
    void set_next_held(pavl_handle at, pavl_handle next) {
        auto narrow = static_cast<index>(next);
        std::memcpy(slot(at), &narrow, sizeof narrow);
    }
    pavl_handle next_held(pavl_handle at) const { return index_of(at, 0); }
    // Frees the slots that were held in the arena of which this is a copy.
    void release_copied_holds() {
        for (pavl_handle at = 1; has_touched(at); at++)
            if (index_of(at, 2) == 2 * at + 1) pavl_v1_release(&head, stride, Capacity, at);
    }
    void destroy_list(pavl_handle at) {
        while (at) {
            pavl_handle next = next_held(at);
            destroy(at);
            release(at);
            at = next;
        }
    }

    // It is mutable so that a constant-initialised map can get its layout late.
    mutable pavl_v1_head head;

private:
    using index = std::conditional_t<width == 1, std::uint8_t,
                                     std::conditional_t<width == 2, std::uint16_t, pavl_handle>>;

    pavl_handle index_of(pavl_handle at, std::size_t which) const {
        index value;
        std::memcpy(&value, slot(at) + which * width, width);
        return value;
    }
    pavl_status check(pavl_handle at) const {
        return PAVL_ENGINE_(check, width)(&head, stride, at);
    }

    union {
        char none_;
        // It tells a debugger the type of the entries.
        entry *kind_of_entry_;
        alignas(entry) unsigned char bytes_[Capacity * stride];
    };

public:
    std::uint32_t held = 0;
    motion state = motion::at_rest;
    mutable bool has_layout = false;
    // Only a destructor can upset a loop that erases, so other entries spare the pointer's room.
    std::conditional_t<has_destructor, stretch *, padding<0>> stretches{};
    // Here it takes what would be padding. As in std, its call need not be const.
    mutable Compare order;
};

// A held slot. Unless it is handed over, it is released, and its entry destroyed if it has one.
template <class Arena>
struct holding {
    Arena &entries;
    pavl_handle at;
    bool has_entry;

    // A free slot, or PAVL_NONE if there is none.
    explicit holding(Arena &arena) : entries(arena), at(arena.hold()), has_entry(false) {}
    // An entry, which leaves the tree.
    holding(Arena &arena, pavl_handle leaving) : entries(arena), at(leaving), has_entry(true) {
        entries.unlink(at);
        entries.hold();
    }
    holding(const holding &) = delete;
    ~holding() {
        if (at && has_entry) entries.destroy(at);
        if (at) entries.release(at);
    }

    template <class... Arguments>
    void construct(Arguments &&...arguments) {
        entries.construct(at, std::forward<Arguments>(arguments)...);
        has_entry = true;
    }
    pavl_handle hand_over() { return std::exchange(at, PAVL_NONE); }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
