// pavl: an ordered map with no heap. It is an AVL tree that repairs each imbalance with
// probability p. This header is its manual; `make header` generates it from src/ffi.
//
// These rules hold for every function:
//
// - Arguments go map, inputs, outputs. A call that fails writes no output and leaves the entries,
//   the shape and the generator as they were.
// - A pointer is NULL or leads to memory of the stated size. Keys and values are copied, and may
//   lie at any alignment, unless a compare callback needs more.
// - Beside the failures that it names, a call fails with PAVL_INVALID_ARGUMENT for a NULL that it
//   does not allow, PAVL_MISALIGNED for a misaligned map, struct or output, PAVL_CORRUPT for memory
//   that holds no map, and PAVL_NAN_KEY for a key that is NaN.
// - Nothing allocates, recurses, aborts or keeps global state.
// - Calls that take a const map may run at once. Any other call needs the map to itself, which
//   also means that its callbacks must not use that map. A callback must return.
// - Costs use n for the number of entries and h for the tree's height, which is O(log n) under AVL
//   and RELAXED.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
