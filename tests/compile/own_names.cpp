// A program's functions have the names of private ones in pavl.hpp, and each call means its own.
#include "pavl.hpp"

using table = pavl::map<int, int, 4>;
struct ours {};

// The `...` loses to any function that is found by its arguments.
#define IS_FREE(name, ...)                                                                         \
    ours name(...);                                                                                \
    static_assert(std::is_same_v<decltype(name(__VA_ARGS__)), ours>)

extern table entries;
struct status : table {
    operator pavl_status() const;
};

IS_FREE(erase_entry, entries, 1);
IS_FREE(erase_and_step, entries, 1);
IS_FREE(erase_between, entries, 1, 3);
IS_FREE(erase_each, entries, 1);
IS_FREE(points_into, entries, entries.begin(), entries.end());
IS_FREE(insert_each, entries, entries.begin(), entries.end());
IS_FREE(require_uncleared, entries, entries);
IS_FREE(fill_slots, entries, entries, 1);
IS_FREE(exchange_slots, entries, entries);
IS_FREE(fail, status());
IS_FREE(require, status());
