// pavl::row_index under strict warnings. Each case under REFUSED must fail, with the words that
// follow it.
#include "pavl/row_index.hpp"

struct sensor {
    std::uint16_t id;
    std::uint32_t address;
    float level;
    char name[8];
};

struct descending {
    bool operator()(std::uint16_t a, std::uint16_t b) const { return a > b; }
};

pavl::row_index<sensor, &sensor::id, 8, 0, descending> by_id;
pavl::row_index<sensor, &sensor::address, 200, PAVL_RANKED> by_address;
pavl::row_index<sensor, &sensor::level, 20000, PAVL_EQUAL_KEYS> by_level;

// A literal need not have the key's type.
std::size_t use(const sensor *sensors) {
    return by_id.count(sensors, 3) + *by_address.find(sensors, 3) + by_level.count(sensors, 3) +
           by_level.count(sensors, 3.0L);
}

// Whatever converts to a pointer to the records serves, if they lie as far apart.
struct named : sensor {};
struct pool {
    operator sensor *();
};
struct calibrated : sensor {
    float gain;
};
extern calibrated larger[8];

bool use(named (&same_size)[8], pool &owner) {
    return by_id.check(same_size) == by_id.insert(owner, 0) && by_id.erase(NULL, 0) == PAVL_OK;
}

#if REFUSED == 1 // needs a Compare of its own
pavl::row_index<sensor, &sensor::name, 8> by_name;
#elif REFUSED == 2 // Key must be a function
struct [[gnu::packed]] frame {
    char kind;
    std::uint32_t address;
};
pavl::row_index<frame, &frame::address, 8> frames;
#elif REFUSED == 3 // needs the option PAVL_RANKED
std::uint32_t unranked = by_id.rank(0);
#elif REFUSED == 4 // not the index's records
pavl_status inserted = by_id.insert(larger, 1);
#elif REFUSED == 5 // not the index's records
bool found = by_id.contains(&larger[0], 1);
#endif
