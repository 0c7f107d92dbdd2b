// Programs that have only to compile.
#ifdef USE_A_MACRO_NAMED_SELECT
#define select(a, b, c, d, e) lwip_select(a, b, c, d, e)
#include "pavl.hpp"
#endif

#ifdef USE_OWN_FUNCTIONS_THAT_TAKE_A_MAP
#include "pavl.hpp"
using table = pavl::map<int, int, 8>;
void erase_entry(table &, std::uint64_t);
void erase_between(table &, long, long);
void use(table &m) { erase_entry(m, 1u), erase_between(m, 1u, 3u); }
#endif

#ifdef USE_THE_NAMESPACE_BESIDE_OWN_NAMES
#include "pavl.hpp"
using namespace pavl;
int row_index, iterator, node, tree, container, index_of, range, handle;
int sum() { return row_index + iterator + node + tree + container + index_of + range + handle; }
#endif

// USE_CPP17_AS_FIRMWARE_DOES takes -std=c++17 -fno-exceptions -fno-rtti -Wpedantic -Wshadow
#ifdef USE_CPP17_AS_FIRMWARE_DOES
#include "pavl.hpp"
pavl::set primes{2, 3, 5};
pavl::avl::map squares{std::pair{2, 4}, std::pair{3, 9}};
static_assert(primes.capacity() == 3 && std::is_trivially_copyable_v<pavl::map<int, int, 8>>);
#endif
