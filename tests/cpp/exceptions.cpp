// What pavl::map throws, when built with exceptions.
#include <cmath>

#include "../c/check.h"
#include "pavl.hpp"

template <class Exception, class Call>
static bool throws(Call call) {
    try {
        call();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

static void refusals_that_have_no_return_value_throw() {
    pavl::map<double, int, 1> map{{1.0, 1}};
    CHECK(throws<std::out_of_range>([&] { map.at(2.0); }));
    CHECK(throws<std::length_error>([&] { map[2.0]; }));
    CHECK(throws<std::length_error>([&] { map.insert({{1.0, 5}, {2.0, 6}}); }));
    CHECK(throws<std::invalid_argument>([&] { map[NAN]; }));
    CHECK(throws<std::invalid_argument>(
        [] { pavl::map<int, int, 1>{pavl_policy_fixed(UINT32_MAX)}; }));
    CHECK(throws<std::length_error>([&] { *std::inserter(map, map.end()) = {2.0, 6}; }));
    CHECK(map.size() == 1 && map.at(1.0) == 1 && map.find(NAN) == map.end());
}

int main() { RUN(refusals_that_have_no_return_value_throw); }
