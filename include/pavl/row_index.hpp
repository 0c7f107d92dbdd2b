// pavl::row_index: an order over the rows 0 to Rows - 1 of an array that stays the program's.
//
//     pavl::row_index<device, &device::address, 64> by_address;
//
// It is the index of pavl_index.h, whose rules and statuses hold here too, and reads as a std::set
// of row numbers. It keeps no pointer, so each call that needs the records takes them.
//
// - Key is a pointer to a member, or to a function that gives the key of a record. A packed record
//   needs the function. A member that is an array needs a Compare, which is given pointers.
// - Options is of PAVL_EQUAL_KEYS and PAVL_RANKED.
// - Summarise is a function `void (Record *top, const Record *left, const Record *right)`. It must
//   not throw. A comparison may, and the call has then changed nothing.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ROW_INDEX_HPP
#define PAVL_ROW_INDEX_HPP

// A program's own packing would misalign the links.
#pragma pack(push)
#pragma pack()

#include "cpp/failure.hpp"
#include "cpp/order.hpp"
#include "cpp/row_iterator.hpp"

namespace pavl {
inline namespace PAVL_ABI_ {

template <class Record, auto Key, std::size_t Rows, unsigned Options = 0,
          class Compare = std::less<>, auto Summarise = nullptr>
class row_index {
    static_assert(PAVL_ROWS_FIT_(Rows), "N must be from 1 to 536,870,911, and fit the memory");
    static_assert(!PAVL_HAS_(Options, ~unsigned{PAVL_EQUAL_KEYS | PAVL_RANKED | PAVL_ALWAYS_AVL}),
                  "the options must be of PAVL_EQUAL_KEYS and PAVL_RANKED");

    static constexpr bool multi = PAVL_HAS_(Options, PAVL_EQUAL_KEYS);
    static constexpr bool ranked = PAVL_HAS_(Options, PAVL_RANKED);
    static constexpr bool summarised = !std::is_null_pointer_v<decltype(Summarise)>;

    using member_type =
        std::remove_reference_t<std::invoke_result_t<decltype(Key), const Record &>>;
    static_assert(!std::is_member_object_pointer_v<decltype(Key)> ||
                      alignof(Record) >= alignof(member_type),
                  "Key must be a function, since the member of a packed record may be misaligned");

public:
    using key_type = std::decay_t<member_type>;
    using key_compare = Compare;
    using value_type = std::uint32_t;
    using size_type = std::size_t;
    using difference_type = std::ptrdiff_t;
    using iterator = detail::row_iterator<Rows>;
    using const_iterator = iterator;
    using reverse_iterator = std::reverse_iterator<iterator>;
    using const_reverse_iterator = reverse_iterator;
    // What an update takes.
    using records_type = std::conditional_t<summarised, Record, const Record> *;
    // What a lookup takes.
    template <class Sought>
    using key_argument = typename detail::lookup_by<Compare>::template argument<Sought, key_type>;

    constexpr row_index() = default;
    constexpr explicit row_index(const Compare &order) : order_(order) {}

    [[nodiscard]] pavl_status insert(records_type records, std::uint32_t row) {
        pavl_status status = pavl_index_admits_(&links_, Rows, records, row);
        if (status != PAVL_OK) return status;
        const void *record = pavl_record_in_row_(&kind<>, records, row);
        const auto &stored = key_of(*static_cast<const Record *>(record));
        // A copy of a number stays in a register.
        std::conditional_t<rules::numbers, key_type, decltype(stored)> key = stored;
        if (!rules::admits(key)) return PAVL_NAN_KEY;
        std::size_t place;
        if constexpr (multi)
            descend<pavl_tie_right_>(records, key, place);
        else if (search(records, key, place) != PAVL_NO_ROW)
            return PAVL_KEY_EXISTS;
        pavl_index_link_(&links_, &kind<>, records, row, place);
        return PAVL_OK;
    }
    // It compares nothing, so the row's key may have changed already.
    pavl_status erase(records_type records, std::uint32_t row) {
        return pavl_index_remove_(&links_, &kind<>, records, row);
    }
    // Gives the iterator after `at`. It has no status to return, so a summary without records fails
    // as a container does.
    PAVL_MAY_FAIL_ iterator erase(records_type records, iterator at) {
        std::uint32_t row = *at++;
        if constexpr (summarised)
            if (!records && has(row)) detail::fail(PAVL_INVALID_ARGUMENT);
        erase(records, row);
        return at;
    }
    // After a change to what the summary reads in this row.
    pavl_status refresh(records_type records, std::uint32_t row) {
        return pavl_index_refresh_(&links_, &kind<>, PAVL_INDEX_ENGINE_(refresh, Rows), records,
                                   row);
    }
    void clear() { pavl_zero_(&links_, sizeof links_); }

    size_type size() const { return pavl_index_len_(&links_, Rows); }
    bool empty() const { return size() == 0; }
    static constexpr size_type max_size() { return Rows; }
    bool has(std::uint32_t row) const { return pavl_index_member_(&links_, Rows, row) == PAVL_OK; }
    key_compare key_comp() const { return order_; }

    iterator begin() const { return at(pavl_index_end_(&links_, Rows, false)); }
    PAVL_INLINED_ iterator end() const { return at(PAVL_NO_ROW); }
    iterator cbegin() const { return begin(); }
    iterator cend() const { return end(); }
    reverse_iterator rbegin() const { return reverse_iterator(end()); }
    reverse_iterator rend() const { return reverse_iterator(begin()); }
    // end() if the row is not in the index.
    iterator iterator_to(std::uint32_t row) const { return has(row) ? at(row) : end(); }

    // The records in key order: all of them, or those from `first` up to but not including `past`.
    template <class Element>
    detail::record_range<Rows, Element> over(Element *records, iterator first,
                                             iterator past) const {
        static_assert(std::is_same_v<const Element, const Record>,
                      "these are not the index's records");
        return {{&links_, *first, records}, {&links_, *past, records}};
    }
    template <class Element>
    detail::record_range<Rows, Element> over(Element *records) const {
        return over(records, begin(), end());
    }

    // Of equal keys, `find` gives the first to have come. NaN gives end().
    template <class Sought = key_type>
    PAVL_INLINED_ iterator find(const Record *records, const key_argument<Sought> &key) const {
        return at(locate(records, sought(key)));
    }
    template <class Sought = key_type>
    iterator lower_bound(const Record *records, const key_argument<Sought> &key) const {
        return at(bound<pavl_tie_left_>(records, sought(key)));
    }
    template <class Sought = key_type>
    iterator upper_bound(const Record *records, const key_argument<Sought> &key) const {
        return at(bound<pavl_tie_right_>(records, sought(key)));
    }
    template <class Sought = key_type>
    std::pair<iterator, iterator> equal_range(const Record *records,
                                              const key_argument<Sought> &key) const {
        if constexpr (rules::template wraps<key_argument<Sought>>)
            if (contains(records, key)) return equal_range(records, static_cast<key_type>(key));
        return {lower_bound(records, key), upper_bound(records, key)};
    }
    template <class Sought = key_type>
    bool contains(const Record *records, const key_argument<Sought> &key) const {
        return find(records, key) != end();
    }
    template <class Sought = key_type>
    size_type count(const Record *records, const key_argument<Sought> &key) const {
        size_type rows = 0;
        for (auto [it, past] = equal_range(records, key); it != past && it != end(); ++it) rows++;
        return rows;
    }

    // The number of rows before this one, and the row that has so many before it; or PAVL_NO_ROW.
    std::uint32_t rank(std::uint32_t row) const {
        static_assert(ranked, "rank needs the option PAVL_RANKED");
        return pavl_index_rank_(&links_, Rows, PAVL_INDEX_ENGINE_(rank, Rows), row);
    }
    // The parentheses keep out a macro of this name, such as lwIP's.
    std::uint32_t(select)(size_type position) const {
        static_assert(ranked, "select needs the option PAVL_RANKED");
        if (position >= Rows) return pavl_no_row_();
        return pavl_index_select_(&links_, Rows, PAVL_INDEX_ENGINE_(select, Rows),
                                  static_cast<std::uint32_t>(position));
    }

    // For a search of one's own. Each gives a row, or PAVL_NO_ROW.
    std::uint32_t root() const { return pavl_row_of_(Rows, pavl_index_root_(&links_, Rows)); }
    std::uint32_t left(std::uint32_t row) const {
        return pavl_index_child_(&links_, Rows, row, false);
    }
    std::uint32_t right(std::uint32_t row) const {
        return pavl_index_child_(&links_, Rows, row, true);
    }

    [[nodiscard]] pavl_status check(const Record *records) const {
        pavl_status status =
            pavl_index_check_links_(&links_, &kind<>, PAVL_INDEX_ENGINE_(check, Rows), records);
        if (status != PAVL_OK) return status;
        return rules::check(order_, begin(), end(), [&](std::uint32_t row) -> decltype(auto) {
            return key_of(records[row]);
        });
    }
    pavl_shape shape() const {
        pavl_shape measured;
        PAVL_INDEX_ENGINE_(shape, Rows)(&links_, pavl_parents_(&links_, Rows), &measured);
        return measured;
    }

    // An array of a larger derived type would convert to a pointer, and be read at the wrong
    // places. The first parameter keeps `&row_index::find<Sought>` the address of one function,
    // and `insert` has no such overload, so that `&row_index::insert` stays one too.
#define PAVL_NOT_THE_RECORDS_(name, qualifier)                                                     \
    template <int = 0, class Derived, class Second,                                                \
              std::enable_if_t<(sizeof(Derived) > sizeof(Record)), int> = 0>                       \
    void name(Derived *, const Second &) qualifier = delete;
    PAVL_NOT_THE_RECORDS_(erase, )
    PAVL_NOT_THE_RECORDS_(find, const)
    PAVL_NOT_THE_RECORDS_(lower_bound, const)
    PAVL_NOT_THE_RECORDS_(upper_bound, const)
    PAVL_NOT_THE_RECORDS_(equal_range, const)
    PAVL_NOT_THE_RECORDS_(contains, const)
    PAVL_NOT_THE_RECORDS_(count, const)
#undef PAVL_NOT_THE_RECORDS_

private:
    using rules = detail::ordering<key_type, Compare, multi>;
    static_assert(!rules::by_operator || !std::is_array_v<member_type>,
                  "a key that is an array needs a Compare of its own, or its address would count");

    // A number is sought in the type that it and a key have in a comparison, which is often the
    // key's.
    template <class Sought>
    PAVL_INLINED_ static decltype(auto) sought(const Sought &key) {
        if constexpr (rules::numbers && std::is_arithmetic_v<Sought>)
            return static_cast<std::common_type_t<key_type, Sought>>(key);
        else
            return key;
    }

    PAVL_INLINED_ iterator at(std::uint32_t row) const { return {&links_, row}; }

    PAVL_INLINED_ static decltype(auto) key_of(const Record &record) {
        if constexpr (!std::is_member_object_pointer_v<decltype(Key)>)
            return std::invoke(Key, record);
        else if constexpr (std::is_volatile_v<member_type>)
            return static_cast<key_type>(record.*Key);
        else
            return (record.*Key);
    }

    // Gives the row that stops it, if it may stop, and else the row after the place where it ends.
    template <int Tie, class Sought>
    PAVL_INLINED_ std::uint32_t descend(const Record *records, const Sought &key,
                                        std::size_t &place) const {
        auto meets = [&](const void *at, bool &right) PAVL_INLINED_ {
            const Record &record = *static_cast<const Record *>(at);
            return rules::template meets<Tie>(order_, key, key_of(record), right);
        };
        constexpr auto &ours = kind<detail::relayed<detail::through<decltype(meets)>::meets>>;
        std::size_t node = pavl_index_descend_(&links_, &ours, records, &meets, Tie, &place);
        if constexpr (Tie == pavl_tie_stop_) return pavl_row_of_(Rows, node);
        return pavl_index_beside_(&links_, &ours, place, true);
    }

    // The first row with `key`. If there is none, `place` is where it belongs.
    template <class Sought>
    PAVL_INLINED_ std::uint32_t search(const Record *records, const Sought &key,
                                       std::size_t &place) const {
        constexpr bool stops = rules::template stops_at<Sought>;
        auto row = descend<(stops ? pavl_tie_stop_ : pavl_tie_left_)>(records, key, place);
        if (stops || row == PAVL_NO_ROW) return row;
        return rules::before(order_, key, key_of(records[row])) ? pavl_no_row_() : row;
    }

    template <class Sought>
    PAVL_INLINED_ std::uint32_t locate(const Record *records, const Sought &key) const {
        if (!records || !rules::admits(key)) return pavl_no_row_();
        std::size_t place;
        if constexpr (rules::template wraps<Sought>)
            return rules::may_match(key) ? search(records, static_cast<key_type>(key), place)
                                         : pavl_no_row_();
        else
            return search(records, key, place);
    }
    template <int Tie, class Sought>
    std::uint32_t bound(const Record *records, const Sought &key) const {
        std::size_t place;
        return !records || !rules::admits(key) ? pavl_no_row_() : descend<Tie>(records, key, place);
    }

    // No exception can pass through the library.
    static void summarise(void *first, std::uint32_t top, std::uint32_t left,
                          std::uint32_t right) noexcept {
        Record *records = static_cast<Record *>(first);
        auto child = [records](std::uint32_t row) -> const Record * {
            return row == PAVL_NO_ROW ? nullptr : records + row;
        };
        if constexpr (summarised) Summarise(records + top, child(left), child(right));
    }

    template <pavl_meets_fn_ Meets = nullptr>
    static constexpr pavl_index_kind_ kind = PAVL_INDEX_KIND_(Rows, Options, sizeof(Record), 0,
                                                              Meets, summarised,
                                                              summarised ? summarise : nullptr);

    union {
        PAVL_INDEX_MEMBERS_(Rows, Options)
    } links_{};
    Compare order_{};
};

} // namespace PAVL_ABI_
} // namespace pavl

#pragma pack(pop)

#endif
