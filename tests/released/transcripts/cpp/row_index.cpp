// Every member of pavl::row_index.
#include <cmath>

#include "pavl.hpp"
#include "transcript.hpp"

struct record {
    short id;
    float level;
    int weight, total;
};

static int halved(const record &r) { return r.id / 2; }

static void add_up(record *top, const record *left, const record *right) {
    top->total = top->weight + (left ? left->total : 0) + (right ? right->total : 0);
}

template <class Range, class Read>
static std::string list(Range first, Range last, Read read) {
    std::string text;
    for (; first != last; ++first) text += std::to_string(read(*first)) + ' ';
    return text;
}

template <class Index, bool Ranked>
static void walk(const char *name) {
    begin(name);
    TYPE(Index), TYPE(typename Index::key_type), TYPE(typename Index::value_type);
    TYPE(typename Index::iterator), TYPE(typename Index::records_type), SAY(Index::max_size());
    static record table[200];
    Index index{typename Index::key_compare()};
    auto itself = [](std::uint32_t row) { return row; };
    auto total = [](const record &r) { return r.id + 100 * r.total; };
    for (int round = 0; round < 800; round++) {
        record *records = below(40) ? table : nullptr;
        std::uint32_t row = below(40) ? below(42) : PAVL_NO_ROW;
        short id = below(40) - 8;
        typename Index::key_type key = id;
        // clang-format off
        switch (below(12)) {
        case 0: SAY(index.erase(records, row)); break;
        case 1: SAY(index.erase(records, index.iterator_to(row)).row()); break;
        case 2:
            if (row == 0) index.clear();
            if (records && row < 42) table[row].weight = round;
            SAY(index.refresh(records, row));
            break;
        case 3:
            SAY(index.size()), SAY(index.empty()), SAY(index.has(row)), SAY(index.check(records));
            SAY(*index.find(records, key)), SAY(index.contains(records, key));
            SAY(*index.lower_bound(records, key)), SAY(*index.upper_bound(records, key));
            SAY(*index.equal_range(records, key).second), SAY(index.count(records, key));
            SAY(*index.lower_bound(records, id + 0.5)), SAY(*index.find(records, long{id}));
            SAY(index.root()), SAY(index.left(row)), SAY(index.right(row));
            SAY(index.shape().hash), SAY(index.key_comp()(key, 3));
            if constexpr (Ranked) SAY(index.rank(row)), SAY(index.select(row));
            break;
        case 4: {
            auto all = index.over(table), rest = index.over(table, index.iterator_to(row), index.end());
            SAY(list(index.cbegin(), index.cend(), itself)), SAY(rest.empty());
            SAY(list(index.rbegin(), index.rend(), itself));
            SAY(list(all.begin(), all.end(), total)), SAY(list(rest.rbegin(), rest.rend(), total));
            break;
        }
        default:
            if (row < 42 && !index.has(row)) table[row] = {id, id == 1 ? NAN : id / 2.0f, round, 0};
            SAY(index.insert(records, row));
        }
        // clang-format on
    }
}

int main() {
    constexpr unsigned both = PAVL_RANKED | PAVL_EQUAL_KEYS;
    walk<pavl::row_index<record, &record::id, 40>, false>("by id");
    walk<pavl::row_index<record, &record::level, 200, both, std::greater<>>, true>("by level");
    walk<pavl::row_index<record, halved, 40, 0, std::less<int>, add_up>, false>("with sums");
}
