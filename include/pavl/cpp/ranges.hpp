// The loops of a container over many entries. Each calls a program's code, which may change it.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_RANGES_HPP
#define PAVL_RANGES_HPP

#include "arena.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {
namespace loops {

template <class Input>
constexpr bool is_forward =
    std::is_base_of_v<std::forward_iterator_tag,
                      typename std::iterator_traits<Input>::iterator_category>;

// Whether a range can be seen to start within an object.
template <class Object, class Input>
bool points_into(const Object &object, Input first, Input last) {
    if constexpr (is_forward<Input> && std::is_reference_v<decltype(*first)>) {
        if (!(first != last)) return false;
        auto &&start = *first;
        auto address = [](auto &thing) {
            return reinterpret_cast<std::uintptr_t>(std::addressof(thing));
        };
        return address(start) - address(object) < sizeof object;
    }
    return false;
}

template <class Entry, class Arena, class Visit>
PAVL_MAY_FAIL_ void visit_each(const Arena &entries, pavl_handle at, pavl_handle end,
                               Visit &visit) {
    constexpr std::uint32_t room = PAVL_DESKTOP_ ? 1024 : 4;
    pavl_handle handles[room];
    pavl_read_ahead rest{at, end, 0, false};
    while (rest.next != end && entries.read_ahead(rest, handles, room)) {
        std::uint32_t count = rest.run, version = entries.version();
        for (std::uint32_t index = 0; index < count && entries.version() == version; index++)
            visit(static_cast<Entry &>(entries[at = handles[index]]));
        if (entries.version() == version) continue;
        if (!entries.has_entry(at)) fail(PAVL_IN_USE);
        rest = {entries.step(at, true), end, 0, false};
    }
}

// Where looking ahead in the range cannot be seen, it warms the cache for sixteen inserts at a
// time.
template <class Tree, class Input>
PAVL_MAY_FAIL_ void insert_each(Tree &tree, Input first, Input last) {
    using kind = typename Tree::kind;
    using item = decltype(*first);
    for ([[maybe_unused]] std::size_t done = 0; first != last; ++first) {
        if constexpr (PAVL_DESKTOP_ && Tree::rules::numbers && is_forward<Input> &&
                      std::is_lvalue_reference_v<item> && shows_key<kind, void(item)>) {
            if (done++ % pavl_lanes_ == 0 &&
                pavl_outgrows_cache_(&tree.entries.head, tree.entries.stride)) {
                plain<decltype(kind::key(*first))> keys[pavl_lanes_] = {};
                Input ahead = first;
                for (std::size_t lane = 0; lane < pavl_lanes_ && ahead != last; ++ahead)
                    keys[lane++] = kind::key(*ahead);
                tree.warm(keys);
            }
        }
        require(tree.emplace(PAVL_NONE, *first).status);
    }
}

} // namespace loops
} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
