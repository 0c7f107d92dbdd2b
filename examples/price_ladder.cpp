// One side of an order book: the quantity bid at each price, with the best price first.
#include <algorithm>
#include <cstdio>

#include "pavl.hpp"

using Cents = std::int32_t;
using Quantity = std::uint32_t;
using Bids = pavl::avl::map<Cents, Quantity, 256, std::greater<Cents>>;

// Returns false if the price needs a new level and the ladder has no room for one.
static bool bid(Bids &bids, Cents price, Quantity quantity) {
    auto level = bids.try_emplace(price).first;
    if (level == bids.end()) return false;
    level->second += quantity;
    return true;
}

// Sells into the best bids down to `limit`, and returns the quantity left unsold.
static Quantity sell(Bids &bids, Cents limit, Quantity quantity) {
    for (auto level = bids.begin(), end = bids.upper_bound(limit); level != end && quantity > 0;) {
        Quantity traded = std::min(quantity, level->second);
        std::printf("  sold %3u at %d\n", unsigned{traded}, int{level->first});
        quantity -= traded;
        level->second -= traded;
        if (level->second == 0) level = bids.erase(level);
    }
    return quantity;
}

int main() {
    Bids bids;
    bool placed =
        bid(bids, 1000, 50) && bid(bids, 1002, 20) && bid(bids, 998, 80) && bid(bids, 1002, 10);
    Quantity unsold = sell(bids, 1000, 100);
    for (auto [price, quantity] : bids)
        std::printf("  left %3u at %d\n", unsigned{quantity}, int{price});
    return placed && unsold == 20 && bids.size() == 1 ? 0 : 1;
}
