// What pavl.h must refuse on AVR, where a double has 4 bytes and the library's has 8.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_AVR_H
#define PAVL_AVR_H

#include "../pavl.h"
#include "compiler.h"

#undef PAVL_KEY_F64
#define PAVL_KEY_F64 PAVL_KEY_F64_needs_a_double_of_8_bytes_which_AVR_lacks

PAVL_EXTERN_ PAVL_NEEDS_DOUBLE_ pavl_status pavl_map_shape(const pavl_map *, pavl_shape *);
PAVL_EXTERN_ PAVL_NEEDS_DOUBLE_ pavl_status pavl_model_rotations(uint32_t, double *);
PAVL_EXTERN_ PAVL_NEEDS_DOUBLE_ pavl_status pavl_model_probability(double, uint32_t *);

#endif
