// The iterators of pavl::row_index, and a range of them.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ROW_ITERATOR_HPP
#define PAVL_ROW_ITERATOR_HPP

#include "../index_steps.h"
#include "linkage.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

// It gives the numbers of rows if Record is void, and else their records. Only the removal of its
// own row makes it invalid.
template <std::uint32_t Rows, class Record = void>
class row_iterator {
    static constexpr bool gives_rows = std::is_void_v<Record>;

public:
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = std::conditional_t<gives_rows, std::uint32_t, std::remove_cv_t<Record>>;
    using difference_type = std::ptrdiff_t;
    using pointer = Record *;
    using reference =
        std::conditional_t<gives_rows, std::uint32_t, std::add_lvalue_reference_t<Record>>;

    row_iterator() = default;
    PAVL_INLINED_ row_iterator(const void *links, std::uint32_t row, Record *records = nullptr)
        : links_(links), records_(records), row_(row) {}

    // PAVL_NO_ROW at the end.
    PAVL_INLINED_ std::uint32_t row() const { return row_; }

    PAVL_INLINED_ reference operator*() const {
        if constexpr (gives_rows)
            return row_;
        else
            return records_[row_];
    }
    PAVL_INLINED_ pointer operator->() const { return std::addressof(**this); }

    PAVL_INLINED_ row_iterator &operator++() {
        row_ = pavl_index_step_(links_, Rows, PAVL_INDEX_ENGINE_(step, Rows), row_, true);
        return *this;
    }
    PAVL_INLINED_ row_iterator &operator--() {
        row_ = row_ == PAVL_NO_ROW
                   ? pavl_index_end_(links_, Rows, true)
                   : pavl_index_step_(links_, Rows, PAVL_INDEX_ENGINE_(step, Rows), row_, false);
        return *this;
    }
    PAVL_INLINED_ row_iterator operator++(int) {
        row_iterator before = *this;
        ++*this;
        return before;
    }
    PAVL_INLINED_ row_iterator operator--(int) {
        row_iterator before = *this;
        --*this;
        return before;
    }

    PAVL_INLINED_ friend bool operator==(row_iterator a, row_iterator b) {
        return a.row_ == b.row_;
    }
    PAVL_INLINED_ friend bool operator!=(row_iterator a, row_iterator b) {
        return a.row_ != b.row_;
    }

private:
    const void *links_ = nullptr;
    Record *records_ = nullptr;
    std::uint32_t row_ = PAVL_NO_ROW;
};

// The records of the rows from one up to but not including another.
template <std::uint32_t Rows, class Record>
class record_range {
public:
    using iterator = row_iterator<Rows, Record>;
    using reverse_iterator = std::reverse_iterator<iterator>;

    record_range(iterator first, iterator past) : first_(first), past_(past) {}

    iterator begin() const { return first_; }
    iterator end() const { return past_; }
    reverse_iterator rbegin() const { return reverse_iterator(past_); }
    reverse_iterator rend() const { return reverse_iterator(first_); }
    bool empty() const { return first_ == past_; }

private:
    iterator first_, past_;
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
