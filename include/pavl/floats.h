// Floating-point keys. They are read as bits, since -ffast-math would remove a test for NaN.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_FLOATS_H
#define PAVL_FLOATS_H

#include <string.h>

#include "../pavl.h"
#include "compiler.h"

// The bits of a float or a double, at the top of 64. Any other size gives 0, so a key that is no
// float passes 0 as its size.
PAVL_STEP_ uint64_t pavl_float_bits_(const void *key, size_t size) {
    uint32_t narrow = 0;
    uint64_t wide = 0;
    if (size == sizeof narrow) PAVL_MEMCPY_(&narrow, key, sizeof narrow);
    if (size == sizeof wide) PAVL_MEMCPY_(&wide, key, sizeof wide);
    return wide | PAVL_CAST_(uint64_t, narrow) << 32;
}

PAVL_STEP_ bool pavl_is_nan_(const void *key, size_t size) {
    uint64_t infinity = size == 4 ? UINT64_C(0xff) << 56 : UINT64_C(0x7ff) << 53;
    return size != 0 && pavl_float_bits_(key, size) << 1 > infinity;
}

// Turns -0.0 into 0.0.
PAVL_STEP_ void pavl_unsign_zero_(void *key, size_t size) {
    if (size != 0 && pavl_float_bits_(key, size) == UINT64_C(1) << 63) memset(key, 0, size);
}

// Also sets whether the first is after the second. With -ffast-math the processor's own comparison
// takes every subnormal for zero.
PAVL_STEP_ bool pavl_floats_are_equal_(const void *a, const void *b, size_t size, bool *after) {
    uint64_t first = pavl_float_bits_(a, size), second = pavl_float_bits_(b, size);
    bool equal = first == second || (first | second) << 1 == 0;
    *after = !equal && ((first | second) >> 63 ? first < second : first > second);
    return equal;
}

#endif
