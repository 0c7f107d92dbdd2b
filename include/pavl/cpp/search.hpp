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
        return steadily([&] { return descend<tie::left>(key).found; });
    }
    template <class Sought>
    pavl_handle upper_bound(const Sought &key) const {
        if (!rules::admits(key)) return PAVL_NONE;
        return steadily([&] { return descend<tie::right>(key).found; });
    }
    template <class Sought>
    std::pair<pavl_handle, pavl_handle> equal_range(const Sought &key) const {
        return steadily([&] { return std::pair{lower_bound(key), upper_bound(key)}; });
    }
    template <class Sought>
    PAVL_INLINED_ pavl_handle find(const Sought &key) const {
        if (!rules::admits(key)) return PAVL_NONE;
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
        if (compare(key_at(entries.head.ends[1]), keys[0])) return;
        pavl_handle lanes[pavl_lanes_], moving = entries.head.root;
        for (pavl_handle &at : lanes) at = moving;
        while (std::exchange(moving, PAVL_NONE)) {
            for (std::size_t lane = 0; lane < pavl_lanes_; lane++) {
                pavl_handle &at = lanes[lane];
                if (!at) continue;
                bool right = compare(key_at(at), keys[lane]);
                at = static_cast<pavl_handle>(
                    pavl_pick_child_(entries.slot(at), arena_type::width, right));
                pavl_prefetch_(entries.slot(at));
                moving |= at;
            }
        }
    }

    PAVL_INLINED_ const Key &key_at(pavl_handle at) const { return kind::key(entries[at]); }

    arena_type entries;

private:
    // What a descent does at an equal key.
    enum class tie { left, stop, right };

    template <class First, class Second>
    PAVL_INLINED_ bool compare(const First &a, const Second &b) const {
        return rules::before(entries.order, a, b);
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

    // Finds the entry that stops it, or else that after the place where it ends. If the tree
    // changes, it gives up.
    template <tie Tie, class Sought>
    PAVL_INLINED_ spot descend(const Sought &key) const {
        std::size_t after = PAVL_NONE, parent, at = entries.head.root;
        std::uintptr_t base = pavl_base_(entries.slot(1), arena_type::stride);
        std::uint32_t version = entries.version();
        bool right;
        if (!at) return {PAVL_NONE, 0};
        for (;;) {
            auto slot = reinterpret_cast<const void *>(base + at * arena_type::stride);
            if (!PAVL_DESKTOP_) PAVL_OPAQUE_(slot);
            const Key &stored = kind::key(*arena_type::shape.entry(slot));
            if constexpr (Tie == tie::right)
                right = !compare(key, stored);
            else
                right = compare(stored, key);
            if (entries.version() != version) return {PAVL_NONE, 0};
            parent = at;
            if (!PAVL_DESKTOP_) PAVL_OPAQUE_(parent);
            // On a small core each side has a loop of its own, which spares a jump at every level.
            if (!PAVL_DESKTOP_ && right) {
                if ((at = pavl_child_(slot, arena_type::width, true))) continue;
                PAVL_KEEP_APART_(1);
                break;
            }
            if constexpr (Tie == tie::stop) {
                if (std::equal_to<Key>()(stored, key)) return {static_cast<pavl_handle>(at), 0};
            } else {
                // If going left, `after = at`. GCC would make a branch of two choices on one
                // condition.
                after ^= (after ^ at) & (std::size_t{right} - 1);
            }
            if (!(at = pavl_pick_child_(slot, arena_type::width, right))) break;
        }
        return {static_cast<pavl_handle>(after), static_cast<pavl_v1_place>(2 * parent + right)};
    }

    // Finds the oldest entry with `key`.
    template <class Sought>
    PAVL_INLINED_ spot search(const Sought &key) const {
        if constexpr (rules::template stops_at<Sought>) {
            return descend<tie::stop>(key);
        } else {
            spot end = descend<tie::left>(key);
            if (end.found && compare(key, key_at(end.found))) end.found = PAVL_NONE;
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
            return {PAVL_NONE,
                    (too_late ? descend<tie::right>(key) : descend<tie::left>(key)).place};
        else
            return search(key);
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
