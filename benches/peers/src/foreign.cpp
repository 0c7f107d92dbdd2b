// The C and C++ contenders. Rust hands over a whole phase at a time, so each loop is compiled here,
// with the peer's comparison inlined. pavl is called through its ordinary C library.
#include <absl/container/btree_map.h>
#include <boost/intrusive/avl_set.hpp>
#include <bsd/sys/tree.h>

#include <cstring>
#include <map>
#include <vector>

#include "pavl.h"

namespace {

using std::size_t;
using std::uint64_t;

struct Wide {
    unsigned char bytes[32];
    friend bool operator<(const Wide &a, const Wide &b) {
        return std::memcmp(&a, &b, sizeof a) < 0;
    }
};

int order(uint64_t a, uint64_t b) { return a < b ? -1 : a > b; }
int order(const Wide &a, const Wide &b) { return std::memcmp(&a, &b, sizeof a); }

template <class K>
uint64_t value_of(const K &key) {
    uint64_t value;
    std::memcpy(&value, &key, sizeof value);
    return value;
}

// A peer with no batched lookup or relayout does without.
template <class Self, class K>
struct Plain {
    uint64_t get_batch(const K *keys, size_t count) {
        uint64_t sum = 0;
        for (size_t i = 0; i < count; i++) sum += static_cast<Self *>(this)->get(keys[i]);
        return sum;
    }
    void relayout() {}
};

template <class Map, class K = typename Map::key_type>
struct Standard : Plain<Standard<Map>, K> {
    Map map;
    explicit Standard(size_t) {}
    void clear() { map.clear(); }
    void insert(const K &key) { map.try_emplace(key, value_of(key)); }
    uint64_t get(const K &key) { return map.find(key)->second; }
    uint64_t remove(const K &key) { return take(map.find(key)); }
    uint64_t pop_first() { return take(map.begin()); }
    uint64_t take(typename Map::iterator at) {
        uint64_t value = at->second;
        map.erase(at);
        return value;
    }
    uint64_t sum() {
        uint64_t sum = 0;
        for (auto &entry : map) sum += entry.second;
        return sum;
    }
};

// Preallocated nodes, with the free list threaded through their values.
template <class Node>
struct Pool {
    std::vector<Node> nodes;
    size_t used = 0;
    Node *free = nullptr;
    explicit Pool(size_t capacity) : nodes(capacity) {}
    void clear() { used = 0, free = nullptr; }
    template <class K>
    Node *make(const K &key) {
        Node *node =
            free ? std::exchange(free, reinterpret_cast<Node *>(free->value)) : &nodes[used++];
        node->key = key;
        node->value = value_of(key);
        return node;
    }
    uint64_t release(Node *node) {
        return std::exchange(node->value, reinterpret_cast<uint64_t>(std::exchange(free, node)));
    }
};

template <class K>
struct Boost : Plain<Boost<K>, K> {
    using Hook = boost::intrusive::avl_set_base_hook<
        boost::intrusive::link_mode<boost::intrusive::normal_link>>;
    struct Node : Hook {
        K key;
        uint64_t value;
    };
    struct KeyOf {
        using type = K;
        const K &operator()(const Node &node) const { return node.key; }
    };
    using Set = boost::intrusive::avl_set<Node, boost::intrusive::key_of_value<KeyOf>>;
    Pool<Node> pool;
    Set set;
    explicit Boost(size_t capacity) : pool(capacity) {}
    void clear() { set.clear(), pool.clear(); }
    void insert(const K &key) { set.insert(*pool.make(key)); }
    uint64_t get(const K &key) { return set.find(key)->value; }
    uint64_t remove(const K &key) { return take(set.find(key)); }
    uint64_t pop_first() { return take(set.begin()); }
    uint64_t take(typename Set::iterator at) {
        set.erase(at);
        return pool.release(&*at);
    }
    uint64_t sum() {
        uint64_t sum = 0;
        for (Node &node : set) sum += node.value;
        return sum;
    }
};

template <class K>
struct Bsd : Plain<Bsd<K>, K> {
    struct Node {
        RB_ENTRY(Node) links;
        K key;
        uint64_t value;
    };
    static int compare(const Node *a, const Node *b) { return order(a->key, b->key); }
    RB_HEAD(Tree, Node) tree{};
    RB_GENERATE_INTERNAL(Tree, Node, links, compare, static)
    Pool<Node> pool;
    explicit Bsd(size_t capacity) : pool(capacity) {}
    void clear() { tree = {}, pool.clear(); }
    void insert(const K &key) { RB_INSERT(Tree, &tree, pool.make(key)); }
    Node *find(const K &key) {
        Node sought;
        sought.key = key;
        return RB_FIND(Tree, &tree, &sought);
    }
    uint64_t get(const K &key) { return find(key)->value; }
    uint64_t remove(const K &key) { return pool.release(RB_REMOVE(Tree, &tree, find(key))); }
    uint64_t pop_first() { return pool.release(RB_REMOVE(Tree, &tree, RB_MIN(Tree, &tree))); }
    uint64_t sum() {
        uint64_t sum = 0;
        for (Node *node = RB_MIN(Tree, &tree); node; node = RB_NEXT(Tree, &tree, node))
            sum += node->value;
        return sum;
    }
};

template <class K>
struct Pavl {
    // Aligned as docs/performance.md advises, so that no slot of 32 bytes spans two cache lines.
    struct alignas(32) Block {
        char bytes[32];
    };
    std::vector<Block> buffer;
    pavl_map *map = nullptr;
    Pavl(size_t capacity, pavl_policy policy) {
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
    uint64_t sum() {
        uint64_t sum = 0;
        for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at))
            sum += *static_cast<uint64_t *>(pavl_map_value(map, at));
        return sum;
    }
};

// These two are numbered as in contender.rs and foreign.rs.
enum class Phase : uint32_t {
    clear,
    insert,
    lookup,
    batch,
    iterate,
    remove,
    timers,
    churn,
    relayout
};
enum class Peer : uint32_t { pavl, std_map, abseil, boost, bsd };

struct Contender {
    virtual ~Contender() = default;
    virtual uint64_t run(Phase phase, const void *keys, size_t count) = 0;
};

template <class Map, class K>
struct Driven final : Contender {
    Map map;
    template <class... Arguments>
    explicit Driven(Arguments... arguments) : map(arguments...) {}

    uint64_t run(Phase phase, const void *untyped, size_t count) override {
        const K *keys = static_cast<const K *>(untyped), *end = keys + count;
        uint64_t sum = 0;
        switch (phase) {
        case Phase::clear:
            map.clear();
            break;
        case Phase::relayout:
            map.relayout();
            break;
        case Phase::batch:
            return map.get_batch(keys, count);
        case Phase::iterate:
            return map.sum();
        case Phase::insert:
            for (; keys < end; keys++) map.insert(*keys);
            break;
        case Phase::lookup:
            for (; keys < end; keys++) sum += map.get(*keys);
            break;
        case Phase::remove:
            for (; keys < end; keys++) sum += map.remove(*keys);
            break;
        case Phase::timers:
            for (; keys < end; keys++) sum += map.pop_first(), map.insert(*keys);
            break;
        case Phase::churn:
            for (; keys < end; keys += 2) sum += map.remove(keys[0]), map.insert(keys[1]);
        }
        return sum;
    }
};

template <class K>
Contender *make(Peer peer, size_t capacity, pavl_policy policy) {
    switch (peer) {
    case Peer::pavl:
        return new Driven<Pavl<K>, K>(capacity, policy);
    case Peer::std_map:
        return new Driven<Standard<std::map<K, uint64_t>>, K>(capacity);
    case Peer::abseil:
        return new Driven<Standard<absl::btree_map<K, uint64_t>>, K>(capacity);
    case Peer::boost:
        return new Driven<Boost<K>, K>(capacity);
    default:
        return new Driven<Bsd<K>, K>(capacity);
    }
}

} // namespace

extern "C" void *foreign_new(uint32_t peer, size_t key_size, size_t capacity, uint32_t p,
                             uint32_t max_skew) {
    return (key_size == 8 ? make<uint64_t> : make<Wide>)(Peer{peer}, capacity, {p, max_skew, 0, 0});
}

extern "C" uint64_t foreign_run(void *contender, uint32_t phase, const void *keys, size_t count) {
    return static_cast<Contender *>(contender)->run(Phase{phase}, keys, count);
}

extern "C" void foreign_delete(void *contender) { delete static_cast<Contender *>(contender); }
