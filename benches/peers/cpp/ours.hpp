// pavl's C and C++ interfaces, over its ordinary library.
#ifndef OURS_HPP
#define OURS_HPP

#include <algorithm>
#include <vector>

#include "pavl.hpp"
#include "pavl_typed.h"
#include "standard.hpp"

// Sums a map through its `scan(from, handles, most)` and `value(handle)`.
template <class Scan, class Value>
uint64_t sum_by_scan(pavl_handle from, Scan scan, Value value) {
    uint64_t sum = 0;
    pavl_handle handles[BATCH + 1];
    while (from != PAVL_NONE) {
        size_t count = scan(from, handles, BATCH + 1);
        for (size_t i = 0; i < std::min(count, BATCH); i++) sum += value(handles[i]);
        from = count > BATCH ? handles[BATCH] : PAVL_NONE;
    }
    return sum;
}

template <class K>
struct Untyped {
    // Aligned as docs/performance.md advises, so that no slot of 32 bytes spans two cache lines.
    struct alignas(32) Block {
        char bytes[32];
    };
    std::vector<Block> buffer;
    pavl_map *map = nullptr;
    Untyped(size_t capacity, pavl_policy policy) {
        pavl_config config = pavl_config_default();
        config.key_type = sizeof(K) == 8 ? PAVL_KEY_U64 : PAVL_KEY_BYTES;
        config.key_size = sizeof(K);
        config.value_size = sizeof(uint64_t);
        config.capacity = static_cast<uint32_t>(capacity);
        config.policy = policy;
        buffer.resize(pavl_map_bytes(&config) / sizeof(Block) + 1);
        pavl_map_init(buffer.data(), buffer.size() * sizeof(Block), &config, &map);
    }
    void clear() { pavl_map_clear(map); }
    void relayout() { pavl_map_relayout(map); }
    void insert(const K &key) {
        uint64_t value = value_of(key);
        pavl_map_put(map, &key, &value);
    }
    template <class Call>
    uint64_t answer(Call call) {
        uint64_t value = 0;
        call(&value);
        return value;
    }
    uint64_t get(const K &key) {
        return answer([&](void *out) { pavl_map_get(map, &key, out); });
    }
    uint64_t remove(const K &key) {
        return answer([&](void *out) { pavl_map_remove(map, &key, out); });
    }
    uint64_t pop_first() {
        return answer([&](void *out) { pavl_map_pop_first(map, nullptr, out); });
    }
    uint64_t get_batch(const K *keys, size_t count) {
        uint64_t sum = 0;
        void *values[256];
        for (size_t done = 0, size; done < count; done += size) {
            size = std::min(count - done, std::size(values));
            pavl_map_get_batch(map, keys + done, size, values);
            for (size_t i = 0; i < size; i++) sum += *static_cast<uint64_t *>(values[i]);
        }
        return sum;
    }
    void fill(const K *keys, size_t count) {
        in_batches(keys, count, [&](auto... batch) { pavl_map_put_batch(map, batch..., nullptr); });
    }
    uint64_t scan() {
        return sum_by_scan(
            pavl_map_first(map), [&](auto... run) { return pavl_map_scan(map, run...); },
            [&](pavl_handle at) { return *static_cast<uint64_t *>(pavl_map_value(map, at)); });
    }
    uint64_t sum() {
        uint64_t sum = 0;
        for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at))
            sum += *static_cast<uint64_t *>(pavl_map_value(map, at));
        return sum;
    }
};

template <class K, size_t N>
struct Typed;
template <class K, size_t N>
struct TypedAvl;

inline int compare_wide(const Wide *a, const Wide *b) { return order(*a, *b); }

#define TYPED(Typed, name, K, N)                                                                   \
    template <>                                                                                    \
    struct alignas(32) Typed<K, N> : Plain<Typed<K, N>, K> {                                       \
        name map{};                                                                                \
        Typed(size_t, pavl_policy policy) { name##_init(&map, policy, 0); }                        \
        void clear() { name##_clear(&map); }                                                       \
        void relayout() { pavl_map_relayout(name##_map(&map)); }                                   \
        void insert(const K &key) { name##_put(&map, key, value_of(key)); }                        \
        uint64_t get(const K &key) { return *name##_get(&map, key); }                              \
        uint64_t remove(const K &key) {                                                            \
            uint64_t value = 0;                                                                    \
            name##_remove(&map, key, &value);                                                      \
            return value;                                                                          \
        }                                                                                          \
        uint64_t pop_first() {                                                                     \
            uint64_t value = 0;                                                                    \
            name##_pop_first(&map, nullptr, &value);                                               \
            return value;                                                                          \
        }                                                                                          \
        void fill(const K *keys, size_t count) {                                                   \
            in_batches(keys, count,                                                                \
                       [&](auto... batch) { name##_put_batch(&map, batch..., nullptr); });         \
        }                                                                                          \
        uint64_t scan() {                                                                          \
            return sum_by_scan(                                                                    \
                name##_first(&map), [&](auto... run) { return name##_scan(&map, run...); },        \
                [&](pavl_handle at) { return *name##_value(&map, at); });                          \
        }                                                                                          \
        uint64_t sum() {                                                                           \
            uint64_t sum = 0;                                                                      \
            PAVL_FOREACH(name, &map, at) sum += *name##_value(&map, at);                           \
            return sum;                                                                            \
        }                                                                                          \
    };

#define TYPED_MAPS(Typed, N, options)                                                              \
    PAVL_DEFINE_MAP(Typed##_narrow##N, uint64_t, uint64_t, N, options)                             \
    PAVL_DEFINE_MAP_BY(Typed##_wide##N, Wide, uint64_t, N, compare_wide, options)                  \
    TYPED(Typed, Typed##_narrow##N, uint64_t, N)                                                   \
    TYPED(Typed, Typed##_wide##N, Wide, N)

TYPED_MAPS(Typed, 1000, 0)
TYPED_MAPS(Typed, 60000, 0)
TYPED_MAPS(Typed, 1000000, 0)
TYPED_MAPS(TypedAvl, 1000, PAVL_ALWAYS_AVL)
TYPED_MAPS(TypedAvl, 60000, PAVL_ALWAYS_AVL)
TYPED_MAPS(TypedAvl, 1000000, PAVL_ALWAYS_AVL)

template <class K, size_t N>
struct alignas(32) Cpp : Standard<pavl::avl::map<K, uint64_t, N>> {
    Cpp(size_t capacity, pavl_policy) : Standard<pavl::avl::map<K, uint64_t, N>>(capacity) {
        // The other pools are zeroed when made. This gives the slots their pages too.
        for (uint64_t count = 0; count < capacity; count++) {
            K key{};
            std::memcpy(&key, &count, sizeof count);
            this->insert(key);
        }
        this->clear();
    }
    uint64_t scan() {
        uint64_t sum = 0;
        this->map.for_each([&](auto &entry) { sum += entry.second; });
        return sum;
    }
    void relayout() { pavl_map_relayout(this->map.native_handle()); }
};

#endif
