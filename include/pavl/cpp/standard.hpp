// All that the C++ headers take from the standard library.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_STANDARD_HPP
#define PAVL_STANDARD_HPP

// A kit's macros that would break those headers step aside. A file's first header of libstdc++
// removes `min` and `max` for good, which a program may count on, so one comes before that.
#include <cstddef>
#pragma push_macro("abs")
#pragma push_macro("max")
#pragma push_macro("min")
#undef abs
#undef max
#undef min

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#ifdef __cpp_exceptions
#include <stdexcept>
#endif
#ifdef __cpp_impl_three_way_comparison
#include <compare>
#endif

#pragma pop_macro("abs")
#pragma pop_macro("max")
#pragma pop_macro("min")

#endif
