// Where an entry lies in a map, and the iterator of pavl.hpp.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ITERATOR_HPP
#define PAVL_ITERATOR_HPP

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <new>
#include <type_traits>
#include <utility>

#include "engine.h"

namespace pavl::detail {

// The slots of a map with room for `capacity` entries.
template <class Entry>
struct geometry {
    std::uint32_t capacity;

    constexpr std::size_t width() const { return PAVL_WIDTH_(capacity); }
    constexpr std::size_t entry_offset() const {
        return PAVL_PAD_(PAVL_LINK_BYTES_(capacity, sizeof(Entry)), alignof(Entry) - 1);
    }
    constexpr std::uint32_t stride() const {
        return static_cast<std::uint32_t>(entry_offset() + sizeof(Entry));
    }

    unsigned char *slot(const pavl_v1_head *head, pavl_handle handle) const {
        auto first = reinterpret_cast<std::uintptr_t>(head) + sizeof *head;
        return reinterpret_cast<unsigned char *>(first + std::size_t{handle - 1} * stride());
    }
    Entry *entry(const void *slot) const {
        auto address = reinterpret_cast<std::uintptr_t>(slot) + entry_offset();
        return std::launder(reinterpret_cast<Entry *>(address));
    }
    pavl_handle step(const pavl_v1_head *head, pavl_handle from, bool forwards) const {
        if (from == PAVL_NONE && !forwards) return head->ends[1];
        return PAVL_ENGINE_(step, capacity)(head, stride(), from, forwards);
    }
};

// Its type does not depend on the capacity or the order.
template <class Entry>
class iterator {
public:
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = std::remove_const_t<Entry>;
    using difference_type = std::ptrdiff_t;
    using pointer = Entry *;
    using reference = Entry &;

    iterator() = default;
    iterator(const pavl_v1_head *head, std::uint32_t capacity, pavl_handle handle)
        : head_(head), slots_{capacity}, handle_(handle) {}
    // For a handle that the C functions have given.
    iterator(const pavl_map *map, pavl_handle handle)
        : iterator(reinterpret_cast<const pavl_v1_head *>(map), pavl_map_capacity(map), handle) {}
    template <class Other, class = std::enable_if_t<std::is_same_v<const Other, Entry>>>
    iterator(const iterator<Other> &other)
        : iterator(other.head_, other.slots_.capacity, other.handle_) {}

    // The entry's handle, for the C functions; PAVL_NONE at the end.
    pavl_handle handle() const { return handle_; }

    reference operator*() const { return *operator->(); }
    pointer operator->() const { return slots_.entry(slots_.slot(head_, handle_)); }

    iterator &operator++() { return handle_ = slots_.step(head_, handle_, true), *this; }
    iterator &operator--() { return handle_ = slots_.step(head_, handle_, false), *this; }
    iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
    iterator operator--(int) { return std::exchange(*this, std::prev(*this)); }

    friend bool operator==(iterator a, iterator b) { return a.handle_ == b.handle_; }
    friend bool operator!=(iterator a, iterator b) { return a.handle_ != b.handle_; }

private:
    template <class>
    friend class iterator;

    const pavl_v1_head *head_ = nullptr;
    geometry<Entry> slots_{0};
    pavl_handle handle_ = PAVL_NONE;
};

} // namespace pavl::detail

#endif
