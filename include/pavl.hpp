// pavl::map, set, multimap and multiset: std's ordered containers, with room for their entries
// inside the object. Their namesakes in pavl::avl are always AVL, and are the ones to declare
// unless you mean to turn the dial. They need C++17, and neither exceptions nor RTTI. They differ
// from std's in these ways:
//
// - A call that returns an iterator returns end() for a key that is refused, because the container
//   is full or the key is NaN. A call that cannot say so (operator[], a list or range of entries,
//   std::inserter), and at() for a missing key, throws. Without exceptions it calls the macro
//   PAVL_ON_FAILURE(status), if the program defines one, and then aborts, or traps on bare metal.
// - Moving, swapping, merging and extracting move the entries one by one, and iterators stay with
//   the object that they came from.
//
// pavl::row_index, which orders an array of the program's own, is in pavl/row_index.hpp.
// docs/cpp.md has the rest.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_HPP
#define PAVL_HPP

#if !defined(__cplusplus) || (__cplusplus < 201703L && !defined(_MSVC_LANG))
#error "pavl.hpp needs C++17. pavl_typed.h has typed maps for C99 and C++11."
#else

// A program's own packing would misalign the links.
#pragma pack(push)
#pragma pack()

#include "pavl/cpp/keyed.hpp"
#include "pavl/row_index.hpp"

// Each class has a default constructor of its own, since `T x{}` would otherwise zero every slot. A
// list of entries gives the types and the capacity, as in `pavl::set primes{2, 3, 5}`.
#define PAVL_MAP_CLASS_(name, parent, flags)                                                       \
    template <class Key, class Value, std::size_t Capacity, class Compare = std::less<Key>>        \
    class name : public detail::parent<name<Key, Value, Capacity, Compare>, Key, Value, Capacity,  \
                                       Compare, flags> {                                           \
        using base = detail::parent<name, Key, Value, Capacity, Compare, flags>;                   \
                                                                                                   \
    public:                                                                                        \
        using mapped_type = Value;                                                                 \
        constexpr name() : base(Compare()) {}                                                      \
        using base::base;                                                                          \
        using base::operator=;                                                                     \
    };                                                                                             \
    template <class Key, class Value, class... More>                                               \
    name(std::pair<Key, Value>, More...)                                                           \
        -> name<std::remove_const_t<Key>, Value, 1 + sizeof...(More)>;

#define PAVL_SET_CLASS_(name, flags)                                                               \
    template <class Key, std::size_t Capacity, class Compare = std::less<Key>>                     \
    class name : public detail::container<name<Key, Capacity, Compare>, Key, void, Capacity,       \
                                          Compare, flags> {                                        \
        using base = detail::container<name, Key, void, Capacity, Compare, flags>;                 \
                                                                                                   \
    public:                                                                                        \
        constexpr name() : base(Compare()) {}                                                      \
        using base::base;                                                                          \
        using base::operator=;                                                                     \
    };                                                                                             \
    template <class Key, class... More>                                                            \
    name(Key, More...) -> name<Key, 1 + sizeof...(More)>;

namespace pavl {
inline namespace PAVL_ABI_ {

// Equal keys keep the order in which they arrived, unless a hint says otherwise.
PAVL_MAP_CLASS_(map, keyed, 0)
PAVL_MAP_CLASS_(multimap, container, PAVL_EQUAL_KEYS)
PAVL_SET_CLASS_(set, 0)
PAVL_SET_CLASS_(multiset, PAVL_EQUAL_KEYS)

template <class Self, class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags,
          class Predicate>
std::size_t erase_if(detail::container<Self, Key, Value, Capacity, Compare, Flags> &entries,
                     Predicate goes) {
    return detail::filter::erase_if(entries, goes);
}

} // namespace PAVL_ABI_

namespace avl {
inline namespace PAVL_ABI_ {

PAVL_MAP_CLASS_(map, keyed, PAVL_ALWAYS_AVL)
PAVL_MAP_CLASS_(multimap, container, PAVL_ALWAYS_AVL | PAVL_EQUAL_KEYS)
PAVL_SET_CLASS_(set, PAVL_ALWAYS_AVL)
PAVL_SET_CLASS_(multiset, PAVL_ALWAYS_AVL | PAVL_EQUAL_KEYS)

} // namespace PAVL_ABI_

using pavl::erase_if;

} // namespace avl
} // namespace pavl

#undef PAVL_MAP_CLASS_
#undef PAVL_SET_CLASS_
#pragma pack(pop)

#endif
#endif
