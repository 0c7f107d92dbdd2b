// A container as the C functions see it.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_NATIVE_HPP
#define PAVL_NATIVE_HPP

#include "search.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags>
class native : public searcher<Key, Value, Capacity, Compare, Flags> {
    using base = searcher<Key, Value, Capacity, Compare, Flags>;

public:
    using base::base;
    using base::entries;
    using typename base::arena_type;
    using typename base::kind;
    using typename base::rules;

    // Whether the C functions may read, write and move entries as bytes.
    static constexpr bool is_native = alignof(typename kind::stored) <= 8 && kind::copies_as_bytes;
    static constexpr std::uint32_t key_type =
        rules::numbers && rules::template is<std::less>
            ? PAVL_NUMBER_TYPE_(sizeof(Key), std::is_floating_point_v<Key>, std::is_signed_v<Key>)
            : PAVL_KEY_CUSTOM;
    static constexpr bool has_callback = !is_native || key_type == PAVL_KEY_CUSTOM;

    pavl_map *c_map() const {
        if (!entries.has_layout) label();
        return reinterpret_cast<pavl_map *>(&entries.head);
    }

    // Calls a C function that only reads. Unlike `c_map`, it writes to no map, even a global that
    // has never been used.
    template <class Function, class... Outputs>
    pavl_status inspect(Function function, Outputs *...outputs) const {
        if (entries.has_layout) return function(c_map(), outputs...);
        pavl_v1_head blank{};
        label_head(blank);
        return function(reinterpret_cast<pavl_map *>(&blank), outputs...);
    }

    // A new map needs this, and so does one whose head has come from another.
    void label() const {
        label_head(entries.head);
        entries.has_layout = true;
    }

private:
    // An entry that is not native is described as one key that fills its slot.
    static constexpr std::size_t key_offset =
        is_native ? arena_type::shape.entry_offset() : 4 * arena_type::width;

    static std::int32_t three_way(const void *a, const void *b, void *order) noexcept {
        auto key = [](const void *start) -> const Key & {
            // A key that a C function was given need not lie in an entry.
            if (is_native) return *static_cast<const Key *>(start);
            const void *slot = static_cast<const unsigned char *>(start) - key_offset;
            return kind::key(*arena_type::shape.entry(slot));
        };
        Compare &before = *static_cast<Compare *>(order);
        return before(key(a), key(b)) ? -1 : before(key(b), key(a)) ? 1 : 0;
    }

    static constexpr pavl_v1_layout layout() {
        pavl_v1_layout result{};
        result.key_type = has_callback ? PAVL_KEY_CUSTOM : key_type;
        result.flags = Flags;
        result.key_offset = key_offset;
        result.stride = arena_type::stride;
        result.capacity = Capacity;
        if constexpr (is_native) {
            result.key_align = alignof(Key);
            result.key_size = sizeof(Key);
            result.value_align = std::is_void_v<Value> ? 0 : kind::value_align;
            result.value_size = kind::value_size;
            result.gap_after_key = PAVL_PAD_(sizeof(Key), kind::value_align - 1) - sizeof(Key);
        } else {
            result.key_align = arena_type::width;
            result.key_size = arena_type::stride - key_offset;
        }
        return result;
    }

    void label_head(pavl_v1_head &head) const {
        static constexpr pavl_v1_layout ours = layout();
        pavl_v1_label(&head, &ours, has_callback ? three_way : nullptr,
                      std::addressof(entries.order));
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
