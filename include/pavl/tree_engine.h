// What pavl_tree.h knows of the library. Programs do not use this header themselves, but they have
// it compiled in, so every later library keeps what it states.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TREE_ENGINE_H
#define PAVL_TREE_ENGINE_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

// As in engine.h.
PAVL_DIAGNOSTIC_(push)
PAVL_DIAGNOSTIC_(ignored "-Wpragmas")
#pragma pack(push, 8)

typedef struct pavl_hook {
    struct pavl_hook *parent_, *left_, *right_;
    // The side on which it hangs, or 0 if it is in no tree. The rest then means nothing.
    unsigned char side_;
    // The side that is taller, or 0 if neither is.
    unsigned char lean_;
} pavl_hook;

typedef struct pavl_tree {
    pavl_hook *root_;
} pavl_tree;

// A place in a tree: a parent, or none for the root, and a side. All zeroes are no place.
typedef struct pavl_spot {
    pavl_hook *parent_;
    size_t side_;
} pavl_spot;

#pragma pack(pop)
PAVL_DIAGNOSTIC_(pop)

// A side is the offset of that child in a hook. The root has no parent, and is on the right.
enum { pavl_on_left_ = sizeof(pavl_hook *), pavl_on_right_ = 2 * sizeof(pavl_hook *) };

// Recomputes the summary of the record that has this hook.
typedef void (*pavl_v1_summarise_hook_fn)(pavl_hook *);

// The engine. It never touches a key, and only `has` and `check` check anything.
//
// - insert needs a hook that is in no tree, and a parent and a side that are vacant.
// - replace needs a hook that is in the tree and one that is in none. It keeps no summary.
// - remove, refresh and step need a hook that is in the tree. step gives its neighbour on a side.
// - check verifies all but the order of the keys.
void pavl_v1_tree_insert(pavl_tree *, pavl_hook *, pavl_hook *, size_t);
void pavl_v1_tree_insert_with(pavl_tree *, pavl_hook *, pavl_hook *, size_t,
                              pavl_v1_summarise_hook_fn);
void pavl_v1_tree_remove(pavl_tree *, pavl_hook *);
void pavl_v1_tree_remove_with(pavl_tree *, pavl_hook *, pavl_v1_summarise_hook_fn);
void pavl_v1_tree_replace(pavl_tree *, pavl_hook *, pavl_hook *);
void pavl_v1_tree_refresh(pavl_hook *, pavl_v1_summarise_hook_fn);
PAVL_PURE_ pavl_hook *pavl_v1_tree_step(const pavl_hook *, size_t);
PAVL_PURE_ bool pavl_v1_tree_has(const pavl_tree *, const pavl_hook *);
PAVL_PURE_ pavl_status pavl_v1_tree_check(const pavl_tree *);
PAVL_NEEDS_DOUBLE_ pavl_status pavl_v1_tree_shape(const pavl_tree *, pavl_shape *);

#ifdef __cplusplus
}
#endif

#endif
