// The C and C++ contenders. Rust hands over a whole phase at a time, so each loop is compiled here,
// with the contender's comparison inlined.
#include <absl/container/btree_map.h>

#include <map>

#include "indexes.hpp"
#include "intrusive.hpp"
#include "ours.hpp"
#include "trees.hpp"

namespace {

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
    relayout,
    scan,
    fill
};
enum class Peer : uint32_t {
    untyped,
    typed_avl,
    typed,
    cpp,
    index,
    tree,
    std_map,
    abseil,
    boost,
    bsd
};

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
        case Phase::scan:
            return map.scan();
        case Phase::fill:
            map.fill(keys, count);
            break;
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

// A map whose capacity is part of its type.
template <template <class, size_t> class Map, class K>
Contender *make_sized(size_t capacity, pavl_policy policy) {
    if (capacity <= 1000) return new Driven<Map<K, 1000>, K>(capacity, policy);
    if (capacity <= 60000) return new Driven<Map<K, 60000>, K>(capacity, policy);
    return new Driven<Map<K, 1000000>, K>(capacity, policy);
}

template <class K>
Contender *make(Peer peer, size_t capacity, pavl_policy policy) {
    switch (peer) {
    case Peer::untyped:
        return new Driven<Untyped<K>, K>(capacity, policy);
    case Peer::typed_avl:
        return make_sized<TypedAvl, K>(capacity, policy);
    case Peer::typed:
        return make_sized<Typed, K>(capacity, policy);
    case Peer::cpp:
        return make_sized<Cpp, K>(capacity, policy);
    case Peer::index:
        return make_sized<Indexed, K>(capacity, policy);
    case Peer::tree:
        return new Driven<Hooked<K>, K>(capacity);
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
