// The changes to a container: inserts, moves of one entry, and copies and moves of them all.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TREE_HPP
#define PAVL_TREE_HPP

#include "native.hpp"
#include "transfer.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

struct outcome {
    pavl_handle handle;
    bool inserted;
    pavl_status status;
};

template <class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags>
class tree : public native<Key, Value, Capacity, Compare, Flags> {
    using base = native<Key, Value, Capacity, Compare, Flags>;
    using entry = typename base::kind::stored;
    using holding = detail::holding<typename base::arena_type>;

    static constexpr bool moves_safely =
        std::is_nothrow_move_constructible_v<typename base::kind::detached>;

public:
    using base::entries;
    using base::key_at;
    using base::label;
    using base::locate;
    using typename base::kind;
    using typename base::rules;

    // It stays all zeroes, so that a global one is constant-initialised. Its first insert labels
    // it.
    constexpr explicit tree(const Compare &order) : base(order) {}
    template <bool = PAVL_THROWS_>
    tree(const Compare &order, const pavl_policy &policy, std::uint64_t seed) : base(order) {
        require(pavl_start_(&entries.head, &policy, seed, Flags));
        label();
    }

    tree(const tree &other) : base(other.entries.order) { copy_entries(other); }
    tree(tree &&other) noexcept(moves_safely &&std::is_nothrow_copy_constructible_v<Compare>)
        : base(other.entries.order) {
        move_entries(other);
    }
    tree &operator=(const tree &other) {
        if (this == &other) return *this;
        clear_for_good();
        entries.order = other.entries.order;
        copy_entries(other);
        return *this;
    }
    tree &
    operator=(tree &&other) noexcept(moves_safely &&std::is_nothrow_copy_assignable_v<Compare>) {
        if (this == &other) return *this;
        clear_for_good();
        entries.order = other.entries.order;
        move_entries(other);
        return *this;
    }
    void swap(tree &other) noexcept(moves_safely &&std::is_nothrow_swappable_v<Compare>) {
        if (this == &other) return;
        rollback guard([&] {
            require(pavl_map_clear(this->c_map()));
            require(pavl_map_clear(other.c_map()));
        });
        guard.done = true;
        {
            transfer::transit ours(entries), theirs(other.entries);
            using std::swap;
            swap(entries.order, other.entries.order);
            guard.done = false;
            transfer::exchange_slots(entries, other.entries);
            guard.done = true;
        }
        std::swap(entries.head, other.entries.head);
        label();
        other.label();
    }

    void clear() noexcept {
        if (!kind::copies_as_bytes && entries.state != motion::at_rest) {
            entries.state = motion::cleared_in_transit;
            return;
        }
        if (!entries.has_destructor && !entries.held && pavl_map_clear(this->c_map()) == PAVL_OK)
            return;
        entries.destroy_list(entries.hold_all());
        // It is empty even if the library refuses to put its free slots back in order.
        if (!entries.held && !entries.head.len) pavl_map_clear(this->c_map());
    }
    // Also clears what the destructors insert.
    PAVL_MAY_FAIL_ void clear_for_good() {
        entries.require_at_rest();
        do clear();
        while (entries.head.len);
    }

    // Inserts an entry made of the arguments, unless `key`, which it will have, is taken.
    template <class... Arguments>
    PAVL_MAY_FAIL_ PAVL_INLINED_ outcome insert(pavl_handle hint, const Key &key,
                                                Arguments &&...arguments) {
        if (!rules::admits(key)) return {PAVL_NONE, false, PAVL_NAN_KEY};
        spot where = locate(hint, key);
        if (where.found) return {where.found, false, PAVL_OK};
        if constexpr (kind::template runs_no_code<Arguments &&...>) {
            pavl_handle at = link(where.place);
            if (!at) return {PAVL_NONE, false, PAVL_FULL};
            entries.construct(at, std::forward<Arguments>(arguments)...);
            return admit(at);
        } else {
            return construct_at(where.place, std::forward<Arguments>(arguments)...);
        }
    }

    // As `insert`, for arguments that may show their key only once the entry is made.
    template <class... Arguments>
    PAVL_MAY_FAIL_ PAVL_INLINED_ outcome emplace(pavl_handle hint, Arguments &&...arguments) {
        if constexpr (shows_key<kind, void(Arguments && ...)>)
            return insert(hint, kind::key(arguments...), std::forward<Arguments>(arguments)...);
        else
            return construct_first(hint, std::forward<Arguments>(arguments)...);
    }

    // Takes an entry out of the tree, lets `take` move from it, and destroys it. If `take` throws,
    // the entry goes back. Returns the entry that came after it, or the first if the tree has
    // changed in another way.
    template <class Take>
    PAVL_MAY_FAIL_ pavl_handle give_up(pavl_handle at, Take take) {
        pavl_handle next = entries.step(at, true);
        std::uint32_t version;
        {
            holding leaving(entries, at);
            version = entries.version();
#ifdef __cpp_exceptions
            try {
                take(kind::lent(entries[at]));
            } catch (...) {
                if (kind::survives_lending) take_back(leaving, next, version);
                throw;
            }
#else
            take(kind::lent(entries[at]));
#endif
        }
        return entries.version() == version ? next : entries.head.ends[0];
    }

    template <class Source>
    PAVL_MAY_FAIL_ void merge(Source &source) {
        for (pavl_handle at = source.entries.head.ends[0]; at;) {
            bool is_new = rules::admits(source.key_at(at));
            spot where = is_new ? locate(PAVL_NONE, source.key_at(at)) : spot{};
            is_new = is_new && !where.found;
            if (is_new && entries.has_room()) {
                holding fresh(entries);
                std::uint32_t version = entries.version();
                at = source.give_up(
                    at, [&](auto &&lent) { fresh.construct(std::forward<decltype(lent)>(lent)); });
                std::uint32_t source_version = source.entries.version();
                if (entries.version() != version) where = locate(PAVL_NONE, key_at(fresh.at));
                if (!adopt(fresh, where).inserted)
                    require(source.emplace(PAVL_NONE, kind::lent(entries[fresh.at])).status);
                if (source.entries.version() != source_version) at = source.entries.head.ends[0];
            } else {
                if (is_new) refuse();
                at = source.entries.step(at, true);
            }
        }
    }

private:
    PAVL_MAY_FAIL_ PAVL_INLINED_ pavl_handle link(pavl_v1_place place) {
        if (place == 0) label();
        return entries.link(place);
    }
    PAVL_INLINED_ outcome admit(pavl_handle at) {
        if constexpr (base::key_type == PAVL_KEY_F32 || base::key_type == PAVL_KEY_F64)
            pavl_unsign_zero_(&const_cast<Key &>(key_at(at)), sizeof(Key));
        return {at, true, PAVL_OK};
    }
    PAVL_MAY_FAIL_ outcome refuse() { return {link(0), false, PAVL_FULL}; }

    // Links an entry that has been made in a held slot, unless its key is taken.
    PAVL_MAY_FAIL_ outcome adopt(holding &made, spot where) {
        if (where.found) return {where.found, false, PAVL_OK};
        entries.release(made.hand_over());
        return admit(link(where.place));
    }

    // The same, but a spare entry is destroyed before the one that has its key is trusted.
    PAVL_MAY_FAIL_ outcome adopt_or_destroy(holding &made, spot where) {
        outcome result = adopt(made, where);
        if (result.inserted) return result;
        entries.destroy(made.at);
        made.has_entry = false;
        return entries.has_entry(result.handle) ? result
                                                : outcome{PAVL_NONE, false, PAVL_NOT_FOUND};
    }

    template <class... Arguments>
    PAVL_MAY_FAIL_ outcome construct_at(pavl_v1_place place, Arguments &&...arguments) {
        holding fresh(entries);
        if (!fresh.at) return refuse();
        std::uint32_t version = entries.version();
        fresh.construct(std::forward<Arguments>(arguments)...);
        if (entries.version() == version) return adopt(fresh, {PAVL_NONE, place});
        return adopt_or_destroy(fresh, locate(PAVL_NONE, key_at(fresh.at)));
    }

    template <class... Arguments>
    PAVL_MAY_FAIL_ outcome construct_first(pavl_handle hint, Arguments &&...arguments) {
        holding fresh(entries);
        if (!fresh.at)
            return base::multi ? refuse() : find_or_refuse(std::forward<Arguments>(arguments)...);
        fresh.construct(std::forward<Arguments>(arguments)...);
        if (!rules::admits(key_at(fresh.at))) return {PAVL_NONE, false, PAVL_NAN_KEY};
        if (hint && !entries.has_entry(hint)) hint = PAVL_NONE;
        return adopt_or_destroy(fresh, locate(hint, key_at(fresh.at)));
    }

    template <class... Arguments>
    PAVL_MAY_FAIL_ outcome find_or_refuse(Arguments &&...arguments) {
        pavl_handle found;
        {
            const entry made(std::forward<Arguments>(arguments)...);
            if (!rules::admits(kind::key(made))) return {PAVL_NONE, false, PAVL_NAN_KEY};
            found = this->find(kind::key(made));
        }
        if (entries.has_entry(found)) return {found, false, PAVL_OK};
        // The entry's own code may have made room, but the arguments are spent.
        return entries.has_room() ? outcome{PAVL_NONE, false, PAVL_FULL} : refuse();
    }

    PAVL_MAY_FAIL_ void take_back(holding &leaving, pavl_handle next, std::uint32_t version) {
        if (entries.version() == version)
            adopt(leaving, {PAVL_NONE, this->place_between(entries.step(next, false), next)});
        else
            adopt(leaving, locate(PAVL_NONE, key_at(leaving.at)));
    }

    PAVL_MAY_FAIL_ void copy_entries(const tree &other) {
        // One that is in transit seems empty, though its slots are not.
        if (!kind::copies_as_bytes && other.entries.state != motion::at_rest) return;
        transfer::fill_slots(entries, other.entries,
                             [](const entry &theirs) -> const entry & { return theirs; });
        adopt_head(other);
        if (other.entries.held) entries.release_copied_holds();
    }
    PAVL_MAY_FAIL_ void move_entries(tree &other) {
        rollback in_any_case([&] { other.clear(); });
        {
            transfer::transit leaving(other.entries);
            transfer::fill_slots(entries, other.entries, kind::moved);
        }
        adopt_head(other);
    }
    void adopt_head(const tree &other) {
        entries.head = other.entries.head;
        label();
    }
};

// A container of trivial entries has no destructor, so a global one registers none.
template <class Tree, bool HasDestructor>
struct owner : Tree {
    using Tree::Tree;
};

template <class Tree>
struct owner<Tree, true> : Tree {
    using Tree::Tree;
    owner(const owner &) = default;
    owner(owner &&) = default;
    owner &operator=(const owner &) = default;
    owner &operator=(owner &&) = default;
    ~owner() {
        while (this->entries.head.len) this->entries.destroy_list(this->entries.hold_all());
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
