// All of a tree of hooks that needs to know no type. steps.h says what a step is.
//
// Several steps take a tree's order, as three constants: the comparison, which is given a key and
// a hook; the size of a key if it is a float, and else 0; and whether keys may be equal.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TREE_STEPS_H
#define PAVL_TREE_STEPS_H

#include "steps.h"
#include "tree_engine.h"

// pavl_v1_tree_insert and pavl_v1_tree_remove, or the same with a summary.
typedef void (*pavl_attach_fn_)(pavl_tree *, pavl_hook *, pavl_hook *parent, size_t side);
typedef void (*pavl_detach_fn_)(pavl_tree *, pavl_hook *);

// PAVL_OK if a hook is in a tree, which is taken to be this one, or else why it is not.
PAVL_STEP_ pavl_status pavl_tree_member_(const pavl_tree *tree, const pavl_hook *hook) {
    if (!tree || !hook) return PAVL_INVALID_ARGUMENT;
    return hook->side_ ? PAVL_OK : PAVL_NOT_INDEXED;
}

// PAVL_OK if a hook, which is not NULL, may enter a tree, as far as that needs no comparison.
PAVL_STEP_ pavl_status pavl_tree_admits_(const pavl_tree *tree, const pavl_hook *hook,
                                         const void *key, size_t float_size) {
    if (!tree) return PAVL_INVALID_ARGUMENT;
    if (hook->side_) return PAVL_ALREADY_INDEXED;
    return pavl_is_nan_(key, float_size) ? PAVL_NAN_KEY : PAVL_OK;
}

PAVL_STEP_ pavl_hook *pavl_tree_root_(const pavl_tree *tree) {
    return tree ? tree->root_ : PAVL_NULL_;
}

PAVL_STEP_ pavl_hook *pavl_below_(const pavl_hook *hook, size_t side) {
    return side == pavl_on_left_ ? hook->left_ : hook->right_;
}

PAVL_STEP_ pavl_hook *pavl_tree_child_(const pavl_hook *hook, size_t side) {
    return hook && hook->side_ ? pavl_below_(hook, side) : PAVL_NULL_;
}

PAVL_STEP_ pavl_hook *pavl_tree_end_(const pavl_tree *tree, size_t side) {
    pavl_hook *end = PAVL_NULL_;
    for (pavl_hook *at = pavl_tree_root_(tree); at; at = pavl_below_(at, side)) end = at;
    return end;
}

PAVL_STEP_ pavl_hook *pavl_tree_step_(const pavl_hook *hook, size_t side) {
    return hook && hook->side_ ? pavl_v1_tree_step(hook, side) : PAVL_NULL_;
}

// The nearest hook on one side of a vacant spot.
PAVL_STEP_ pavl_hook *pavl_tree_beside_(const pavl_spot *spot, size_t side) {
    if (spot->parent_ && spot->side_ == side) return pavl_v1_tree_step(spot->parent_, side);
    return spot->parent_;
}

// As pavl_pick_child_, a desktop loads both children before it knows which it needs, and
// the casts keep GCC's -O3 from making a branch of the choice.
PAVL_STEP_ pavl_hook *pavl_pick_hook_(const pavl_hook *hook, bool right) {
#if PAVL_DESKTOP_
    uintptr_t on_left = PAVL_BITS_(uintptr_t, hook->left_);
    uintptr_t on_right = PAVL_BITS_(uintptr_t, hook->right_);
    __asm__("" : "+r"(on_left), "+r"(on_right));
    return right ? PAVL_BITS_(pavl_hook *, on_right) : PAVL_BITS_(pavl_hook *, on_left);
#else
    return right ? hook->right_ : hook->left_;
#endif
}

// Gives the last equal hook that it meets. Unless it stops there, it sets `spot_out` to the vacant
// spot where it ends. On a small core each side has a loop of its own, which spares a jump at every
// level. On a desktop, a tie must not become a branch.
PAVL_STEP_ pavl_hook *pavl_tree_descend_(const pavl_tree *tree, const void *key,
                                         pavl_meets_fn_ meets_, int tie, pavl_spot *spot_out) {
    pavl_hook *at = tree->root_, *parent = PAVL_NULL_, *found = PAVL_NULL_;
    bool right = true;
    if (at)
        for (;;) {
            bool equal = meets_(key, at, &right);
            parent = at;
            if (!PAVL_DESKTOP_ && right) {
                if ((at = at->right_)) continue;
                PAVL_KEEP_APART_(1);
                break;
            }
            if (equal && tie == pavl_tie_stop_) return at;
            if (equal) found = at;
            right |= equal & (tie == pavl_tie_right_);
            if ((at = pavl_pick_hook_(at, right))) continue;
            PAVL_KEEP_APART_(2);
            break;
        }
    spot_out->parent_ = parent;
    spot_out->side_ = right ? pavl_on_right_ : pavl_on_left_;
    return found;
}

// The barrier keeps a compiler from working out every record on the way, and not just the last.
PAVL_STEP_ pavl_hook *pavl_tree_find_(const pavl_tree *tree, const void *key, pavl_meets_fn_ meets_,
                                      size_t float_size, bool equal_keys) {
    pavl_spot spot;
    if (!tree || pavl_is_nan_(key, float_size)) return PAVL_NULL_;
    int tie = equal_keys ? pavl_tie_left_ : pavl_tie_stop_;
    pavl_hook *found = pavl_tree_descend_(tree, key, meets_, tie, &spot);
    PAVL_OPAQUE_(found);
    return found;
}

// The nearest hook on one side of where a key would go, if it went to `tie` of any equal ones.
PAVL_STEP_ pavl_hook *pavl_tree_nearest_(const pavl_tree *tree, const void *key,
                                         pavl_meets_fn_ meets_, size_t float_size, int tie,
                                         size_t side) {
    pavl_spot spot = {PAVL_NULL_, 0};
    if (!tree || pavl_is_nan_(key, float_size)) return PAVL_NULL_;
    pavl_tree_descend_(tree, key, meets_, tie, &spot);
    return pavl_tree_beside_(&spot, side);
}

// Gives `first`, the ceiling of a range's low end, unless the range is empty.
PAVL_STEP_ pavl_hook *pavl_tree_before_(pavl_hook *first, const void *high, pavl_meets_fn_ meets_,
                                        size_t float_size) {
    bool after = false;
    if (first && !pavl_is_nan_(high, float_size)) meets_(high, first, &after);
    return after ? first : PAVL_NULL_;
}

// A new key goes after its equals, so the first of those takes a second descent.
PAVL_STEP_ pavl_hook *pavl_tree_seek_(const pavl_tree *tree, const void *key, pavl_meets_fn_ meets_,
                                      size_t float_size, bool equal_keys, pavl_spot *spot_out) {
    pavl_spot spot = {PAVL_NULL_, 0};
    pavl_hook *found = PAVL_NULL_;
    if (tree && !pavl_is_nan_(key, float_size))
        found = pavl_tree_descend_(tree, key, meets_, equal_keys ? pavl_tie_right_ : pavl_tie_stop_,
                                   &spot);
    if (spot_out) *spot_out = spot;
    return found && equal_keys ? pavl_tree_find_(tree, key, meets_, float_size, true) : found;
}

PAVL_STEP_ pavl_status pavl_tree_insert_(pavl_tree *tree, pavl_hook *hook, const void *key,
                                         pavl_meets_fn_ meets_, size_t float_size, bool equal_keys,
                                         pavl_attach_fn_ attach_) {
    pavl_status status = pavl_tree_admits_(tree, hook, key, float_size);
    if (status != PAVL_OK) return status;
    pavl_spot spot = {PAVL_NULL_, 0};
    int tie = equal_keys ? pavl_tie_right_ : pavl_tie_stop_;
    if (pavl_tree_descend_(tree, key, meets_, tie, &spot) && !equal_keys) return PAVL_KEY_EXISTS;
    attach_(tree, hook, spot.parent_, spot.side_);
    return PAVL_OK;
}

PAVL_STEP_ bool pavl_is_vacant_(const pavl_tree *tree, const pavl_spot *spot) {
    if (!spot->parent_) return spot->side_ == pavl_on_right_ && !tree->root_;
    return spot->parent_->side_ && !pavl_below_(spot->parent_, spot->side_);
}

// Whether a key may come after a hook's.
PAVL_STEP_ bool pavl_tree_follows_(const void *key, const pavl_hook *hook, pavl_meets_fn_ meets_,
                                   bool equal_keys) {
    bool after, equal = meets_(key, hook, &after);
    return after || (equal && equal_keys);
}

// A rotation can empty a spot that has been filled, so the key is held against both its neighbours.
PAVL_STEP_ pavl_status pavl_tree_link_(pavl_tree *tree, const pavl_spot *spot, pavl_hook *hook,
                                       const void *key, pavl_meets_fn_ meets_, size_t float_size,
                                       bool equal_keys, pavl_attach_fn_ attach_) {
    pavl_status status = pavl_tree_admits_(tree, hook, key, float_size);
    if (status != PAVL_OK) return status;
    if (!pavl_is_vacant_(tree, spot)) return PAVL_WRONG_PLACE;
    const pavl_hook *before = pavl_tree_beside_(spot, pavl_on_left_);
    if (before && !pavl_tree_follows_(key, before, meets_, equal_keys)) return PAVL_WRONG_PLACE;
    const pavl_hook *after = pavl_tree_beside_(spot, pavl_on_right_);
    if (after && pavl_tree_follows_(key, after, meets_, true)) return PAVL_WRONG_PLACE;
    attach_(tree, hook, spot->parent_, spot->side_);
    return PAVL_OK;
}

PAVL_STEP_ pavl_status pavl_tree_remove_(pavl_tree *tree, pavl_hook *hook,
                                         pavl_detach_fn_ detach_) {
    pavl_status status = pavl_tree_member_(tree, hook);
    if (status == PAVL_OK) detach_(tree, hook);
    return status;
}

PAVL_STEP_ pavl_status pavl_tree_refresh_(pavl_tree *tree, pavl_hook *hook,
                                          pavl_v1_summarise_hook_fn summarise_) {
    pavl_status status = pavl_tree_member_(tree, hook);
    if (status == PAVL_OK && summarise_) pavl_v1_tree_refresh(hook, summarise_);
    return status;
}

// `key` is that of `hook`, which is to take the place of `leaving`.
PAVL_STEP_ pavl_status pavl_tree_replace_(pavl_tree *tree, pavl_hook *leaving, pavl_hook *hook,
                                          const void *key, pavl_meets_fn_ meets_, size_t float_size,
                                          pavl_v1_summarise_hook_fn summarise_) {
    pavl_status status = pavl_tree_member_(tree, leaving);
    if (status == PAVL_OK) status = pavl_tree_admits_(tree, hook, key, float_size);
    if (status != PAVL_OK) return status;
    bool after;
    if (!meets_(key, leaving, &after)) return PAVL_WRONG_PLACE;
    pavl_v1_tree_replace(tree, leaving, hook);
    return pavl_tree_refresh_(tree, hook, summarise_);
}

// Whether a key may come after the hook `before`, which may be NULL. It is held against the first
// too, since ticks that wrap can ascend all the way round.
PAVL_STEP_ bool pavl_tree_in_order_(const void *key, const pavl_hook *before,
                                    const pavl_hook *first, pavl_meets_fn_ meets_,
                                    size_t float_size, bool equal_keys) {
    if (pavl_is_nan_(key, float_size)) return false;
    return !before || (pavl_tree_follows_(key, before, meets_, equal_keys) &&
                       pavl_tree_follows_(key, first, meets_, equal_keys));
}

// `in_order_` is the step above, for the key of the hook that it is given first.
PAVL_STEP_ pavl_status pavl_tree_check_(const pavl_tree *tree,
                                        bool (*in_order_)(const pavl_hook *, const pavl_hook *,
                                                          const pavl_hook *)) {
    pavl_status status = tree ? pavl_v1_tree_check(tree) : PAVL_INVALID_ARGUMENT;
    if (status != PAVL_OK) return status;
    const pavl_hook *first = pavl_tree_end_(tree, pavl_on_left_), *before = PAVL_NULL_;
    for (const pavl_hook *at = first; at; before = at, at = pavl_v1_tree_step(at, pavl_on_right_))
        if (!in_order_(at, before, first)) return PAVL_CORRUPT;
    return PAVL_OK;
}

#endif
