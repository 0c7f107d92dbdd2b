// The two intrusive trees, each with a preallocated pool.
#ifndef INTRUSIVE_HPP
#define INTRUSIVE_HPP

#include <boost/intrusive/avl_set.hpp>
#include <bsd/sys/tree.h>

#include <utility>
#include <vector>

#include "standard.hpp"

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

#endif
