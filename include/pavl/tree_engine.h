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

// The library reads a link as one word, so a hook and a head stay aligned under `#pragma pack`.
#ifdef __AVR__
#define PAVL_HOOK_ALIGNMENT_ 1
#else
#define PAVL_HOOK_ALIGNMENT_ sizeof(void *)
#endif
#if PAVL_GNU_
#define PAVL_HOOK_ALIGNED_ __attribute__((__aligned__(PAVL_HOOK_ALIGNMENT_)))
#else
#define PAVL_HOOK_ALIGNED_
#endif

// A side is the offset of that child in a hook. The root has no parent, and is on the right.
typedef struct PAVL_HOOK_ALIGNED_ pavl_hook {
    struct pavl_hook *parent_, *left_, *right_;
    // The side on which it hangs, or 0 if it is in no tree. The rest then means nothing.
    unsigned char side_;
    // The side that is taller, or 0 if neither is.
    unsigned char lean_;
} pavl_hook;

enum { pavl_on_left_ = offsetof(pavl_hook, left_), pavl_on_right_ = offsetof(pavl_hook, right_) };

typedef struct PAVL_HOOK_ALIGNED_ pavl_tree {
    pavl_hook *root_;
} pavl_tree;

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
