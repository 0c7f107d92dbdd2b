// An arena with an order: the descent, inserts, copies, and the map as the C functions see it.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TREE_HPP
#define PAVL_TREE_HPP

#include <functional>
#include <memory>

#include "arena.hpp"
#include "entry.hpp"

namespace pavl::detail {

// What a search for a new key has found: an entry that has it, or else the place for one.
struct spot {
    pavl_handle found;
    pavl_v1_place place;
};

struct outcome {
    pavl_handle handle;
    bool inserted;
    pavl_status status;
};

template <class K, class V, std::size_t N, class Compare, bool Multi>
class tree {
    using kind = entry_kind<K, V>;
    using entry = typename kind::stored;

    template <template <class> class Order>
    static constexpr bool numbers_by = std::is_arithmetic_v<K> &&
                                       (std::is_same_v<Compare, Order<K>> ||
                                        std::is_same_v<Compare, Order<void>>);
    static constexpr bool numbers = numbers_by<std::less> || numbers_by<std::greater>;
    static constexpr std::uint32_t key_type =
        numbers_by<std::less>
            ? PAVL_NUMBER_TYPE_(sizeof(K), std::is_floating_point_v<K>, std::is_signed_v<K>)
            : PAVL_KEY_CUSTOM;
    static constexpr bool moves_safely =
        std::is_nothrow_move_constructible_v<typename kind::detached>;

public:
    // Whether the C functions may read, write and move entries as bytes.
    static constexpr bool is_native = alignof(entry) <= 8 && std::is_trivially_copyable_v<K> &&
                                      (std::is_void_v<V> || std::is_trivially_copyable_v<V>);

    // It stays all zeroes, so that a global one is constant-initialised. Its first insert describes
    // it.
    constexpr explicit tree(const Compare &order) : compare(order) {}
    tree(const Compare &order, const pavl_policy &policy, std::uint64_t seed) : compare(order) {
        require(pavl_v1_start(&entries.head, &policy, seed));
        describe();
    }

    tree(const tree &other) : compare(other.compare) { copy_entries(other); }
    tree(tree &&other) noexcept(moves_safely &&std::is_nothrow_copy_constructible_v<Compare>)
        : compare(other.compare) {
        move_entries(other);
    }
    tree &operator=(const tree &other) {
        if (this != &other) clear(), compare = other.compare, copy_entries(other);
        return *this;
    }
    tree &
    operator=(tree &&other) noexcept(moves_safely &&std::is_nothrow_copy_assignable_v<Compare>) {
        if (this != &other) clear(), compare = other.compare, move_entries(other);
        return *this;
    }
    void swap(tree &other) noexcept(moves_safely &&std::is_nothrow_swappable_v<Compare>) {
        if (this == &other) return;
        using std::swap;
        swap(compare, other.compare);
        describe(), other.describe();
        rollback guard([&] { forget(), other.forget(); });
        entries.exchange(other.entries);
        guard.done = true;
        adopt_head(), other.adopt_head();
    }

    void clear() noexcept { entries.destroy_all(), forget(); }

    // NaN has no place in the order of numbers.
    template <class Q>
    static bool admits([[maybe_unused]] const Q &key) {
        if constexpr (!numbers || !std::is_floating_point_v<K> || !std::is_floating_point_v<Q>) {
            return true;
        } else if constexpr (sizeof(Q) == 4 || sizeof(Q) == 8) {
            Q copy = key;
            return pavl_admit_float_(&copy, sizeof copy);
        } else {
            return key == key;
        }
    }

    template <class Q>
    pavl_handle lower_bound(const Q &key) const {
        return admits(key) ? descend_before(key).after : PAVL_NONE;
    }
    template <class Q>
    pavl_handle upper_bound(const Q &key) const {
        return admits(key) ? descend_after(key).after : PAVL_NONE;
    }
    template <class Q>
    pavl_handle find(const Q &key) const {
        return admits(key) ? search(key).found : PAVL_NONE;
    }

    // Inserts an entry made of the arguments, unless `key`, which it will have, is taken. `hint`
    // is null, or the entry before which it probably belongs.
    template <class... Arguments>
    outcome insert(const pavl_handle *hint, const K &key, Arguments &&...arguments) {
        if (!admits(key)) return {PAVL_NONE, false, PAVL_NAN_KEY};
        spot where = locate(hint, key);
        if (where.found) return {where.found, false, PAVL_OK};
        pavl_handle at = entries.next_slot();
        if (!at) return refuse();
        entries.construct(at, std::forward<Arguments>(arguments)...);
        return link(at, where.place);
    }

    // As `insert`, for arguments that may show their key only once the entry is made.
    template <class... Arguments>
    outcome emplace(const pavl_handle *hint, Arguments &&...arguments) {
        if constexpr (shows_key<kind, void(Arguments && ...)>) {
            return insert(hint, kind::key(arguments...), std::forward<Arguments>(arguments)...);
        } else {
            pavl_handle at = entries.next_slot();
            if (!at)
                return Multi ? refuse() : find_or_refuse(std::forward<Arguments>(arguments)...);
            entries.construct(at, std::forward<Arguments>(arguments)...);
            rollback guard([&] { entries.destroy(at); });
            if (!admits(key_at(at))) return {PAVL_NONE, false, PAVL_NAN_KEY};
            spot where = locate(hint, key_at(at));
            if (where.found) return {where.found, false, PAVL_OK};
            guard.done = true;
            return link(at, where.place);
        }
    }

    pavl_map *c_map() const {
        describe();
        return reinterpret_cast<pavl_map *>(&entries.head);
    }

    // Calls a C function that only reads. Unlike `c_map`, it writes to no map, even a global that
    // has never been used.
    template <class Function, class... Outputs>
    pavl_status inspect(Function function, Outputs *...outputs) const {
        if (described_) return function(c_map(), outputs...);
        pavl_v1_head blank{};
        describe(blank);
        return function(reinterpret_cast<pavl_map *>(&blank), outputs...);
    }

    arena<kind, N> entries;
    // As in std, the call need not be const.
    mutable Compare compare;

private:
    static constexpr geometry<entry> shape = slots<kind, N>::shape;

    // Where a descent has ended, and the entry after that place; or else the one that stopped it.
    struct gap {
        pavl_handle after;
        pavl_v1_place place;
    };

    const K &key_at(pavl_handle at) const { return kind::key(entries[at]); }

    // `stops` is given a key, and sets whether to go right of it unless it returns true.
    template <class Stops>
    gap descend(Stops stops) const {
        std::size_t after = PAVL_NONE, parent = PAVL_NONE, at = entries.head.root;
        if (!at) return {PAVL_NONE, 0};
        bool right = false;
        std::uintptr_t base = pavl_base_(entries.slot(1), shape.stride());
        do {
            const void *slot = pavl_slot_(base, shape.stride(), at);
            if (stops(kind::key(*shape.entry(slot)), right))
                return {static_cast<pavl_handle>(at), 0};
            // If going left, `after = at`. GCC would make a branch of two choices on one condition.
            after ^= (after ^ at) & (std::size_t{right} - 1), parent = at;
            at = pavl_pick_child_(slot, shape.width(), right);
        } while (at);
        return {static_cast<pavl_handle>(after), static_cast<pavl_v1_place>(2 * parent + right)};
    }
    template <class Q>
    gap descend_before(const Q &key) const {
        return descend([&](const K &stored, bool &right) {
            return right = static_cast<bool>(compare(stored, key)), false;
        });
    }
    template <class Q>
    gap descend_after(const Q &key) const {
        return descend(
            [&](const K &stored, bool &right) { return right = !compare(key, stored), false; });
    }

    // Finds the oldest entry with `key`. Numbers can be tested for equality on the way down.
    template <class Q>
    spot search(const Q &key) const {
        if constexpr (numbers && !Multi && std::is_same_v<Q, K>) {
            bool stopped = false;
            gap end = descend([&](const K &stored, bool &right) {
                return right = compare(stored, key), stopped = std::equal_to<K>()(stored, key);
            });
            return {stopped ? end.after : PAVL_NONE, end.place};
        } else {
            gap end = descend_before(key);
            return {end.after && !compare(key, key_at(end.after)) ? end.after : PAVL_NONE,
                    end.place};
        }
    }

    // Keys often ascend, so with no hint it tries the end.
    spot locate(const pavl_handle *hint, const K &key) const {
        pavl_handle after = hint ? *hint : PAVL_NONE, before = entries.step(after, false);
        auto in_order = [&](const K &a, const K &b) {
            return Multi ? !compare(b, a) : static_cast<bool>(compare(a, b));
        };
        if (before && !in_order(key_at(before), key))
            return Multi ? spot{PAVL_NONE, descend_after(key).place} : search(key);
        if (after && !in_order(key, key_at(after)))
            return Multi ? spot{PAVL_NONE, descend_before(key).place} : search(key);
        // Of two neighbours, exactly one has no child on the side of the other.
        bool under_after = after && !pavl_child_(entries.slot(after), shape.width(), false);
        return {PAVL_NONE, under_after ? 2 * after : before ? 2 * before + 1 : 0};
    }

    outcome link(pavl_handle at, pavl_v1_place place) {
        if constexpr (key_type == PAVL_KEY_F32 || key_type == PAVL_KEY_F64)
            pavl_admit_float_(&const_cast<K &>(key_at(at)), sizeof(K));
        if (place == 0) describe();
        entries.link(place);
        return {at, true, PAVL_OK};
    }
    outcome refuse() { return entries.refuse(), outcome{PAVL_NONE, false, PAVL_FULL}; }
    template <class... Arguments>
    outcome find_or_refuse(Arguments &&...arguments) {
        const entry made(std::forward<Arguments>(arguments)...);
        if (!admits(kind::key(made))) return {PAVL_NONE, false, PAVL_NAN_KEY};
        pavl_handle found = search(kind::key(made)).found;
        return found ? outcome{found, false, PAVL_OK} : refuse();
    }

    void forget() noexcept { pavl_map_clear(c_map()); }
    void copy_entries(const tree &other) {
        entries.fill_from(other.entries,
                          [](const entry &theirs) -> const entry & { return theirs; });
        adopt_head();
    }
    void move_entries(tree &other) {
        rollback in_any_case([&] { other.clear(); });
        entries.fill_from(other.entries, kind::moved);
        adopt_head();
    }

    // An entry that is not native is described as one key that fills its slot.
    static constexpr std::size_t key_offset = is_native ? shape.entry_offset() : 4 * shape.width();
    static constexpr bool has_callback = !is_native || key_type == PAVL_KEY_CUSTOM;

    static std::int32_t three_way(const void *a, const void *b, void *order) noexcept {
        auto key = [](const void *start) -> const K & {
            return kind::key(*shape.entry(static_cast<const unsigned char *>(start) - key_offset));
        };
        // A key that a C function was given need not lie in an entry.
        const K &first = is_native ? *static_cast<const K *>(a) : key(a);
        const K &second = is_native ? *static_cast<const K *>(b) : key(b);
        Compare &before = *static_cast<Compare *>(order);
        return before(first, second) ? -1 : before(second, first) ? 1 : 0;
    }

    static constexpr pavl_v1_layout layout() {
        pavl_v1_layout result{};
        result.key_type = has_callback ? PAVL_KEY_CUSTOM : key_type;
        result.flags = Multi ? PAVL_EQUAL_KEYS : 0;
        result.key_offset = key_offset;
        result.stride = shape.stride();
        result.capacity = N;
        if constexpr (is_native) {
            result.key_align = alignof(K), result.key_size = sizeof(K);
            result.value_align = std::is_void_v<V> ? 0 : kind::value_align;
            result.value_size = kind::value_size;
            result.gap_after_key = PAVL_PAD_(sizeof(K), kind::value_align - 1) - sizeof(K);
        } else {
            result.key_align = shape.width(), result.key_size = shape.stride() - key_offset;
        }
        return result;
    }

    void describe(pavl_v1_head &head) const {
        static constexpr pavl_v1_layout ours = layout();
        pavl_v1_describe(&head, &ours, has_callback ? three_way : nullptr, std::addressof(compare));
    }
    void describe() const {
        if (!described_) describe(entries.head), described_ = true;
    }
    // A head that came from another map has that one's comparator, or no layout at all.
    void adopt_head() {
        described_ = false;
        pavl_map *map = c_map();
        if (has_callback) pavl_map_set_compare(map, three_way, std::addressof(compare));
    }

    mutable bool described_ = false;
};

} // namespace pavl::detail

#endif
