// pavl::row_index beside std::multimap, and under the standard algorithms.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

struct person {
    unsigned age;
    std::string name;
    unsigned weight, total;

    std::size_t letters() const { return name.size(); }
};

void add_weights(person *top, const person *left, const person *right) {
    top->total = top->weight + (left ? left->total : 0) + (right ? right->total : 0);
}

std::pair<unsigned, std::string_view> age_and_name(const person &it) { return {it.age, it.name}; }

template <auto Key, std::size_t N, unsigned Options, class Compare = std::less<>>
void answers_as_a_multimap() {
    using index_type = pavl::row_index<person, Key, N, Options | PAVL_RANKED, Compare, add_weights>;
    static index_type index;
    std::vector<person> array(N);
    person *people = array.data();
    std::multimap<typename index_type::key_type, std::uint32_t, Compare> model;
    auto same = [&](auto ours, auto theirs) {
        return *ours == (theirs == model.end() ? PAVL_NO_ROW : theirs->second);
    };
    std::uint32_t state = XORSHIFT_START;
    for (int step = 0; step < 1500; step++) {
        std::uint32_t row = N - 1 - xorshift(&state) % 50;
        person fresh{xorshift(&state) % 40, std::to_string(xorshift(&state) % 40), state % 9, 0};
        auto at =
            std::find_if(model.begin(), model.end(), [&](auto &it) { return it.second == row; });
        CHECK(index.has(row) == (at != model.end()) && same(index.iterator_to(row), at));
        if (at == model.end()) {
            CHECK(index.erase(people, row) == PAVL_NOT_INDEXED);
            people[row] = fresh;
            bool fits = Options & PAVL_EQUAL_KEYS || !model.count(std::invoke(Key, fresh));
            CHECK(index.insert(people, row) == (fits ? PAVL_OK : PAVL_KEY_EXISTS));
            if (fits) model.emplace(std::invoke(Key, people[row]), row);
        } else if (step % 2) {
            CHECK(same(index.erase(people, index.iterator_to(row)), model.erase(at)));
        } else {
            auto position = static_cast<std::size_t>(std::distance(model.begin(), at));
            CHECK(index.rank(row) == position && index.select(position) == row);
            CHECK(index.insert(people, row) == PAVL_ALREADY_INDEXED);
            people[row].weight++;
            OK(index.refresh(people, row));
        }
        const auto &key = std::invoke(Key, fresh);
        CHECK(same(index.lower_bound(people, key), model.lower_bound(key)));
        CHECK(same(index.upper_bound(people, key), model.upper_bound(key)));
        CHECK(
            same(index.find(people, key), model.count(key) ? model.lower_bound(key) : model.end()));
        CHECK(index.count(people, key) == model.count(key) && index.size() == model.size());
        auto is_row = [](std::uint32_t ours, auto &theirs) { return ours == theirs.second; };
        CHECK(std::equal(index.begin(), index.end(), model.begin(), model.end(), is_row));
        CHECK(std::equal(index.rbegin(), index.rend(), model.rbegin(), model.rend(), is_row));
        unsigned total = 0;
        for (const person &it : index.over(people)) total += it.weight;
        CHECK(index.empty() || people[index.root()].total == total);
        if (step % 50 == 0) OK(index.check(people));
    }
}

void an_index_answers_as_a_multimap() {
    answers_as_a_multimap<&person::age, 127, 0>();
    answers_as_a_multimap<&person::age, 128, PAVL_EQUAL_KEYS, std::greater<>>();
    answers_as_a_multimap<&person::name, 50, 0>();
    answers_as_a_multimap<&person::letters, 60, PAVL_EQUAL_KEYS>();
    answers_as_a_multimap<age_and_name, 16384, 0>();
}

void the_standard_algorithms_take_rows_and_records() {
    std::array<person, 4> people{
        {{40, "d", 1, 0}, {10, "a", 2, 0}, {30, "c", 3, 0}, {20, "b", 4, 0}}};
    pavl::row_index<person, &person::age, 4> by_age;
    pavl::row_index<person, &person::name, 4> by_name;
    for (std::uint32_t row = 0; row < 4; row++) {
        OK(by_age.insert(people.data(), row));
        OK(by_name.insert(people.data(), row));
    }
    CHECK((std::vector(by_age.begin(), by_age.end()) == std::vector<std::uint32_t>{1, 3, 2, 0}));
    CHECK(*std::prev(by_age.end()) == 0 && *by_name.find(people.data(), "c") == 2);
    CHECK(*by_age.find(people.data(), 30) == 2 && !by_age.contains(people.data(), 30.5));
    CHECK(*by_age.lower_bound(people.data(), 20.5) == 2 && by_age.shape().height == 3);

    auto all = by_age.over(people.data());
    auto adult = std::partition_point(all.begin(), all.end(), [](auto &it) { return it.age < 18; });
    CHECK(adult->name == "b" && adult.row() == 3 && all.rbegin()->name == "d");
    auto some = by_age.over(people.data(), by_age.iterator_to(3), by_age.iterator_to(0));
    std::for_each(some.begin(), some.end(), [](person &it) { it.weight = 0; });
    auto add = [](unsigned sum, const person &it) { return sum + it.weight; };
    CHECK(std::accumulate(all.begin(), all.end(), 0u, add) == 3);

    auto copy = by_age;
    by_age.clear();
    CHECK(by_age.begin() == by_age.end() && copy.size() == 4);
    people[1].age = 25;
    CHECK(copy.check(people.data()) == PAVL_CORRUPT);
}

struct reading {
    double level;
};

void bad_rows_and_nan_are_refused() {
    const reading readings[] = {{std::nan("")}, {1}};
    pavl::row_index<reading, &reading::level, 2> index;
    CHECK(index.insert(readings, 0) == PAVL_NAN_KEY && index.insert(readings, 2) == PAVL_BAD_ROW);
    pavl::row_index<reading, &reading::level, 2, 0, std::less<const double>> by_const;
    CHECK(by_const.insert(readings, 0) == PAVL_NAN_KEY);
    OK(index.insert(readings, 1));
    CHECK(index.erase(readings, PAVL_NO_ROW) == PAVL_BAD_ROW);
    CHECK(index.erase(readings, index.end()) == index.end() && index.size() == 1);
    CHECK(!index.contains(readings, std::nan("")) && index.count(readings, std::nan("")) == 0);
}

struct sensor {
    int offset;
    volatile unsigned hits;
    char name[6];
};

struct by_text {
    bool operator()(const char *a, const char *b) const { return std::string_view(a) < b; }
};

void keys_and_arguments_of_awkward_types_are_found() {
    const sensor sensors[] = {{-2, 7, "pear"}, {-1, 9, "apple"}, {5, 8, "fig"}};
    pavl::row_index<sensor, &sensor::offset, 3> by_offset;
    pavl::row_index<sensor, &sensor::hits, 3> by_hits;
    pavl::row_index<sensor, &sensor::name, 3, 0, by_text> by_name;
    for (std::uint32_t row = 0; row < 3; row++) {
        OK(by_offset.insert(sensors, row));
        OK(by_hits.insert(sensors, row));
        OK(by_name.insert(sensors, row));
    }
    CHECK(*by_offset.find(sensors, 5u) == 2 && *by_offset.lower_bound(sensors, sizeof(char)) == 2);
    CHECK(*by_hits.find(sensors, 9) == 1);
    CHECK(*by_name.begin() == 1 && *by_name.find(sensors, "fig") == 2);
}

} // namespace

int main() {
    RUN(an_index_answers_as_a_multimap);
    RUN(the_standard_algorithms_take_rows_and_records);
    RUN(bad_rows_and_nan_are_refused);
    RUN(keys_and_arguments_of_awkward_types_are_found);
}
