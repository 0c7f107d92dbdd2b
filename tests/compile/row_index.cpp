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
union overlay {
    operator sensor *();
};
struct anything {
    template <class Type>
    operator Type() const;
};
struct calibrated : sensor {
    float gain;
};
extern calibrated larger[8];

bool use(named (&same_size)[8], pool &owner, overlay &bytes) {
    return by_id.insert(same_size, 0) == by_id.insert(owner, 0) &&
           by_id.erase(NULL, 0) == by_id.erase({}, 0) &&
           by_id.find(bytes, 1) == by_id.find(anything(), 1);
}

// A program may take the address of a method.
using ids = decltype(by_id);
auto inserter = &ids::insert;
pavl_status (ids::*updates[])(const sensor *, std::uint32_t) = {&ids::insert, &ids::erase};
auto refresh = &ids::refresh;
auto check = &ids::check;
auto contains = &ids::contains<std::uint16_t>;

// A program may turn optimisation off for the one function that it debugs.
#ifndef __clang__
__attribute__((optimize("O0"))) std::uint32_t debugged(const sensor *sensors) {
    return *by_id.find(sensors, 3) + *by_address.find(sensors, 3u);
}
#endif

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
#elif REFUSED == 4 // NOT_THE_RECORDS
pavl_status erased = by_id.erase(larger, 1);
#elif REFUSED == 5 // NOT_THE_RECORDS
bool found = by_id.contains(&larger[0], 1);
#endif
