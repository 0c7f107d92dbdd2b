// Where an entry lies in a map, and the iterator of pavl.hpp.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ITERATOR_HPP
#define PAVL_ITERATOR_HPP

#include "../steps.h"
#include "failure.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

// The slots of a map whose indices have `width` bytes.
template <class Entry>
struct geometry {
    std::uint8_t width;

    template <std::size_t Width>
    static constexpr std::size_t offset = PAVL_PAD_(PAVL_LINK_BYTES_(0, Width, sizeof(Entry)),
                                                    alignof(Entry) - 1);

    // An iterator may know its width only at run time, where a choice costs less than those sums.
    PAVL_INLINED_ constexpr std::size_t entry_offset() const {
        return width == 1 ? offset<1> : width == 2 ? offset<2> : offset<4>;
    }
    PAVL_INLINED_ constexpr std::uint32_t stride() const {
        return static_cast<std::uint32_t>(entry_offset() + sizeof(Entry));
    }

    PAVL_INLINED_ unsigned char *slot(const pavl_v1_head *head, pavl_handle handle) const {
        auto first = reinterpret_cast<std::uintptr_t>(head) + sizeof *head;
        return reinterpret_cast<unsigned char *>(first + std::uintptr_t{handle - 1} * stride());
    }
    PAVL_INLINED_ Entry *entry(const void *slot) const {
        auto address = reinterpret_cast<std::uintptr_t>(slot) + entry_offset();
        return std::launder(reinterpret_cast<Entry *>(address));
    }
    PAVL_INLINED_ pavl_handle step(const pavl_v1_head *head, pavl_handle from,
                                   bool forwards) const {
        if (from == PAVL_NONE && !forwards) return head->ends[1];
        return PAVL_ENGINE_(step, width)(head, stride(), from, forwards);
    }
};

// Its type does not depend on the capacity or the order.
//
// The one that a refused insert gives equals end(), and fails if it is incremented. That is how
// std::inserter, which does not look at it, loses no entry in silence.
template <class Entry>
class iterator {
public:
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = std::remove_const_t<Entry>;
    using difference_type = std::ptrdiff_t;
    using pointer = Entry *;
    using reference = Entry &;

    iterator() = default;
    PAVL_HOT_ iterator(const pavl_v1_head *head, std::uint32_t capacity, pavl_handle handle,
                       pavl_status refusal = PAVL_OK)
        : head_(head), handle_(handle), shape_{static_cast<std::uint8_t>(PAVL_WIDTH_(capacity))},
          refusal_(static_cast<std::uint8_t>(refusal)) {}
    // For a handle that the C functions have given.
    iterator(const pavl_map *map, pavl_handle handle)
        : iterator(reinterpret_cast<const pavl_v1_head *>(map), pavl_map_capacity(map), handle) {}
    template <class Other, class = std::enable_if_t<std::is_same_v<const Other, Entry>>>
    PAVL_HOT_ iterator(const iterator<Other> &other)
        : head_(other.head_), handle_(other.handle_), shape_{other.shape_.width},
          refusal_(other.refusal_) {}

    // The entry's handle, for the C functions; PAVL_NONE at the end.
    PAVL_HOT_ pavl_handle handle() const { return handle_; }

    PAVL_HOT_ reference operator*() const { return *operator->(); }
    PAVL_HOT_ pointer operator->() const { return shape_.entry(shape_.slot(head_, handle_)); }

    PAVL_MAY_FAIL_ PAVL_HOT_ iterator &operator++() {
        if (handle_ == PAVL_NONE) require(refusal_);
        handle_ = shape_.step(head_, handle_, true);
        return *this;
    }
    PAVL_HOT_ iterator &operator--() {
        handle_ = shape_.step(head_, handle_, false);
        refusal_ = PAVL_OK;
        return *this;
    }
    PAVL_MAY_FAIL_ PAVL_HOT_ iterator operator++(int) {
        iterator before = *this;
        ++*this;
        return before;
    }
    PAVL_HOT_ iterator operator--(int) {
        iterator before = *this;
        --*this;
        return before;
    }

    PAVL_HOT_ friend bool operator==(iterator a, iterator b) { return a.handle_ == b.handle_; }
    PAVL_HOT_ friend bool operator!=(iterator a, iterator b) { return a.handle_ != b.handle_; }

private:
    template <class>
    friend class iterator;

    const pavl_v1_head *head_ = nullptr;
    pavl_handle handle_ = PAVL_NONE;
    geometry<Entry> shape_{1};
    std::uint8_t refusal_ = PAVL_OK;
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
