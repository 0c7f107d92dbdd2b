// An arena with an order: the descent, and the searches that stand on it.
//
// A comparison may change the container that runs it. A search then starts again. For a comparison
// that the compiler can see into, that test costs nothing.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_SEARCH_HPP
#define PAVL_SEARCH_HPP

#include "arena.hpp"
#include "order.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

// What a search for a new key has found: an entry that has it, or else the place for one.
struct spot {
    pavl_handle found;
    pavl_v1_place place;
};

template <class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags>
class searcher {
public:
    using kind = entry_kind<Key, Value>;
    using arena_type = arena<kind, Capacity, Compare, Flags>;
    static constexpr bool multi = PAVL_HAS_(Flags, PAVL_EQUAL_KEYS);
    using rules = ordering<Key, Compare, multi>;

    constexpr explicit searcher(const Compare &order) : entries(order) {}

    template <class Sought>
    pavl_handle lower_bound(const Sought &key) const {
        if (!rules::admits(key)) return PAVL_NONE;
        return steadily([&] { return descend<pavl_tie_left_>(key).found; });
    }
    template <class Sought>
    pavl_handle upper_bound(const Sought &key) const {
        if (!rules::admits(key)) return PAVL_NONE;
        return steadily([&] { return descend<pavl_tie_right_>(key).found; });
    }
    template <class Sought>
    std::pair<pavl_handle, pavl_handle> equal_range(const Sought &key) const {
        if constexpr (rules::template wraps<Sought>)
            if (find(key)) return equal_range(static_cast<Key>(key));
        return steadily([&] { return std::pair{lower_bound(key), upper_bound(key)}; });
    }
    template <class Sought>
    PAVL_INLINED_ pavl_handle find(const Sought &key) const {
        if (!rules::admits(key)) return PAVL_NONE;
        if constexpr (rules::template wraps<Sought>)
            return rules::may_match(key) ? find(static_cast<Key>(key)) : PAVL_NONE;
        else
            return steadily([&]() PAVL_INLINED_ { return search(key).found; });
    }

    // `hint` is the entry before which the key probably belongs. Keys often ascend, so that is the
    // end unless a program says otherwise.
    PAVL_INLINED_ spot locate(pavl_handle hint, const Key &key) const {
        return steadily(
            [&]() PAVL_INLINED_ { return try_hint(std::exchange(hint, PAVL_NONE), key); });
    }

    // The vacant place just before an entry, or after the last. Of two neighbours, exactly one has
    // no child on the side of the other.
    PAVL_INLINED_ pavl_v1_place place_between(pavl_handle before, pavl_handle after) const {
        if (after && !pavl_child_(entries.slot(after), arena_type::width, false)) return 2 * after;
        return before ? 2 * before + 1 : 0;
    }

    // Brings the paths to some numbers into the cache, unless they start after the last entry.
    void warm(const Key (&keys)[pavl_lanes_]) const {
        pavl_warm_(&entries.head, &slots_of<meets_number>, keys, sizeof(Key));
    }

    PAVL_INLINED_ const Key &key_at(pavl_handle at) const { return kind::key(entries[at]); }

    arena_type entries;

private:
    template <pavl_meets_fn_ Meets, std::size_t Offset = arena_type::shape.entry_offset()>
    static constexpr pavl_slots_ slots_of{arena_type::stride, arena_type::width, Offset,
                                          relayed<Meets>};

    // No comparison of numbers can change the tree, so they need no more than C's descent.
    PAVL_INLINED_LATE_ static bool meets_number(const void *key, const void *stored, bool *right) {
        const Compare order{};
        return rules::template meets<pavl_tie_stop_>(order, *static_cast<const Key *>(key),
                                                     *static_cast<const Key *>(stored), *right);
    }

    // Runs a search until the tree has stood still for the whole of it.
    template <class Search>
    PAVL_INLINED_ auto steadily(Search search) const {
        for (;;) {
            std::uint32_t version = entries.version();
            auto result = search();
            if (entries.version() == version) return result;
        }
    }

    // Finds the place for a key, and the entry after that. It gives up if the tree changes.
    template <int Tie, class Sought>
    PAVL_INLINED_ spot descend(const Sought &key) const {
        std::uint32_t version = entries.version();
        std::uintptr_t none = pavl_base_(entries.slot(1), arena_type::stride), after = none;
        auto meets = [&](const void *slot, bool &right) PAVL_INLINED_ {
            const Key &stored = kind::key(*arena_type::shape.entry(slot));
            rules::template meets<Tie>(entries.order, key, stored, right);
            if (entries.version() != version) return right = false, true;
            // If going left, `after = at`. GCC would make a branch of two choices on one condition.
            auto at = reinterpret_cast<std::uintptr_t>(slot);
            if (PAVL_DESKTOP_ || !right) after ^= (after ^ at) & (std::uintptr_t{right} - 1);
            return false;
        };
        constexpr auto &each = slots_of<through<decltype(meets)>::meets, 0>;
        pavl_v1_place place;
        if (pavl_descend_(&entries.head, &each, &meets, pavl_tie_stop_, &place, nullptr)) return {};
        // A difference of pointers needs no division, which a small core may lack.
        using slot_at = char(*)[arena_type::stride];
        auto handle = reinterpret_cast<slot_at>(after) - reinterpret_cast<slot_at>(none);
        return {static_cast<pavl_handle>(handle), place};
    }

    // Finds the oldest entry with `key`.
    template <class Sought>
    PAVL_INLINED_ spot search(const Sought &key) const {
        if constexpr (rules::template stops_at<Sought>) {
            pavl_v1_place place;
            pavl_handle found = pavl_descend_(&entries.head, &slots_of<meets_number>, &key,
                                              pavl_tie_stop_, &place, nullptr);
            return {found, place};
        } else {
            spot end = descend<pavl_tie_left_>(key);
            if (end.found && rules::before(entries.order, key, key_at(end.found)))
                end.found = PAVL_NONE;
            return end;
        }
    }

    PAVL_INLINED_ spot try_hint(pavl_handle after, const Key &key) const {
        pavl_handle before = entries.step(after, false);
        std::uint32_t version = entries.version();
        bool too_late = before && !rules::in_order(entries.order, key_at(before), key);
        if (entries.version() != version) return {PAVL_NONE, 0};
        bool too_early = !too_late && after && !rules::in_order(entries.order, key, key_at(after));
        if (!too_late && !too_early) return {PAVL_NONE, place_between(before, after)};
        if constexpr (multi)
            return {
                PAVL_NONE,
                (too_late ? descend<pavl_tie_right_>(key) : descend<pavl_tie_left_>(key)).place};
        else
            return search(key);
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
