// One program from two builds of this file, with a release's headers and with today's. Both work on
// the same containers.
#include <string>

#include "pavl.hpp"

struct record {
    int key;
};
inline const record records[] = {{30}, {10}, {20}};
inline pavl::row_index<record, &record::key, 3> by_key;
inline pavl::map<int, std::string, 8, std::greater<>> names;

bool with_a_release(std::uint32_t row);
bool with_today(std::uint32_t row);

bool FUNCTION(std::uint32_t row) {
    names[records[row].key] = std::string(40, 'x');
    auto copy = names;
    copy.erase(copy.begin());
    copy.clear();
    return by_key.insert(records, row) == PAVL_OK && by_key.check(records) == PAVL_OK &&
           by_key.contains(records, 30) && by_key.size() == row + 1 && names.check() == PAVL_OK &&
           names.size() == row + 1 && names.begin()->first == 30;
}

#ifdef HAS_MAIN
int main() { return with_a_release(0) && with_today(1) && with_a_release(2) ? 0 : 1; }
#endif
