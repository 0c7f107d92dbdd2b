// Trees of hooks: an order over records from any allocator. It is C99 and C++.
//
//     struct timer { pavl_hook hook; uint32_t due; };
//     PAVL_DEFINE_TREE(by_due, struct timer, hook, uint32_t, due)
//     static pavl_tree timers;
//     ...
//     timer->due = 500;
//     if (by_due_insert(&timers, timer) != PAVL_OK) ...
//
// A record has a pavl_hook for each tree that it can be in at once. A hook is four words, and one
// that is all zeroes is in no tree. While it is in one, its record must not move or be freed.
//
// A pavl_tree is the head: one pointer, which is empty when it is zero, and may be moved by
// assignment. It names no record's type. The tree is AVL, the same that a map would have, and it
// never allocates or frees.
//
// Remove a record before its key changes, or straight after, and then insert it again. A key's
// function, a comparison or a summary must not change the tree that runs it. A summary must not
// throw.
//
// Each macro defines these functions, as static inline. Those that a program does not call take no
// room. A call that has no record to give, or is given NULL or NaN, gives NULL.
//
//     pavl_status name_insert(pavl_tree *, Record *)    PAVL_ALREADY_INDEXED if the hook is in any
//                                                       tree, PAVL_NAN_KEY or PAVL_KEY_EXISTS
//     pavl_status name_remove(pavl_tree *, Record *)    PAVL_NOT_INDEXED; it compares nothing
//     pavl_status name_refresh(pavl_tree *, Record *)   after a change to what the summary reads
//
//     Record *name_find(const pavl_tree *, K)           of equal keys, the first to have come
//                                           and name_floor, name_ceiling, name_lower, name_higher
//     Record *name_first(const pavl_tree *)             and name_last
//     Record *name_next(const Record *)                 and name_prev; O(1) on average
//     Record *name_root(const pavl_tree *)              for a search of one's own; O(1)
//     Record *name_left(const Record *)                 and name_right; O(1)
//     bool    name_has(const pavl_tree *, const Record *)   whether it is in this very tree
//
//     pavl_status name_check(const pavl_tree *)                 O(n)
//     pavl_status name_shape(const pavl_tree *, pavl_shape *)   O(n); it uses floating point
//
// To find a key or else insert it, with one descent and room to allocate between:
//
//     Record     *name_seek(const pavl_tree *, K, pavl_spot *)
//     pavl_status name_link(pavl_tree *, pavl_spot, Record *)
//
// name_seek gives what name_find would, and the spot where name_insert would put that key, if it
// would. name_link compares the record with its two neighbours only. It fails as name_insert does,
// but with PAVL_WRONG_PLACE if the spot has been filled or the key does not belong there. A spot
// points to a record, and name_link cannot tell if that has been freed or is now in another tree.
// So after a removal or a replacement, as by an allocator that evicts, call name_insert instead.
//
//     pavl_status name_replace(pavl_tree *, Record *old, Record *fresh)
//
// name_replace puts a record that is in no tree in the place of one with an equal key, and else
// fails, for another key with PAVL_WRONG_PLACE. It is O(1) unless there is a summary.
//
// A call that fails has changed nothing, and NULL gives PAVL_INVALID_ARGUMENT. Calls cost O(log n)
// unless they say otherwise. name_check gives PAVL_CORRUPT for a wrong link or balance, and for a
// key that has changed in place and is now out of order. It cannot judge a summary. It follows
// pointers, so unlike an index's check it is not safe on one that is wild.
//
// TWO MISUSES ARE NOT CAUGHT, since that would take more than O(1), and each can corrupt memory:
//
// - The wrong head. A record is removed or replaced, or a spot is linked, through the head of
//   another tree, or through one that was zeroed while it held records. name_has detects that
//   beforehand, so assert it where you are unsure.
// - A hook that was copied with its record, or never zeroed. It seems to be in a tree, so an insert
//   refuses it, but a removal believes it. Call pavl_hook_init on a new record and on a copy.
//   name_has detects a copy of a record that is still in the tree. name_find and the loops never
//   give such a record, and read no hook but the tree's own, so they are safe on any.
//
// name_check is no guard against them. Either can drop records from a tree and leave what remains
// sound. name_has is then false for those records, though their hooks seem linked.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_TREE_H
#define PAVL_TREE_H

#include "pavl/typed_tree.h"
#include "pavl_typed.h"

// Marks a new or copied hook as in no tree. Zeroing its record does as well. NULL is ignored.
PAVL_FUNCTION_ void pavl_hook_init(pavl_hook *hook) {
    if (!hook) return;
    hook->parent_ = hook->left_ = hook->right_ = PAVL_NULL_;
    hook->side_ = hook->lean_ = 0;
}

// Whether a hook is in any tree. NULL is in none.
PAVL_FUNCTION_ bool pavl_hook_is_linked(const pavl_hook *hook) { return hook && hook->side_; }

// Each macro may end with the option PAVL_EQUAL_KEYS. Equal keys keep the order in which they came.
// `hook` names the record's pavl_hook. In C++ the record must suit offsetof.

// (name, Record, hook, K, member). K is the member's type: any integer type, float or double.
#define PAVL_DEFINE_TREE(name, Record, hook, K, ...)                                               \
    PAVL_OPEN_ PAVL_DEFINE_TREE_(name, Record, hook, K, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// (name, Record, hook, K, key_of, compare), for every other key: a string, an array, a bit-field or
// several members. `K key_of(const Record *)` gives a record's key. `int compare(K, K)` takes keys
// by value, the sought one first, and answers as strcmp does. It alone decides what NaN means.
#define PAVL_DEFINE_TREE_ON(name, Record, hook, K, key_of, ...)                                    \
    PAVL_OPEN_ PAVL_DEFINE_TREE_ON_(name, Record, hook, K, key_of, __VA_ARGS__, 0, 0) PAVL_CLOSE_

// (name, Record, hook, K, key_of, compare, summarise). The tree calls
// `void summarise(Record *top, const Record *left, const Record *right)` whenever the subtree under
// `top` has changed, with its children's summaries up to date. A child may be NULL.
#define PAVL_DEFINE_TREE_WITH(name, Record, hook, K, key_of, compare, ...)                         \
    PAVL_OPEN_ PAVL_DEFINE_TREE_WITH_(name, Record, hook, K, key_of, compare, __VA_ARGS__, 0, 0)   \
        PAVL_CLOSE_

// Loops that declare `record` and point it at each record: in key order, against it, or from `low`
// up to but not including `high`. The body may remove and free that record, and must not otherwise
// insert or remove.
#define PAVL_FOREACH_RECORD(name, tree, record)                                                    \
    PAVL_RECORD_LOOP_(name, name##_next, record, name##_first(tree))
#define PAVL_FOREACH_RECORD_REVERSE(name, tree, record)                                            \
    PAVL_RECORD_LOOP_(name, name##_prev, record, name##_last(tree))
#define PAVL_FOREACH_RECORD_RANGE(name, tree, low, high, record)                                   \
    PAVL_RECORD_LOOP_(name, name##_next, record, name##_range_(tree, low, high, &record##_end_))
#define PAVL_RECORD_LOOP_(name, step, record, first)                                               \
    for (name##_record_ *record##_end_ = PAVL_NULL_, *record = first,                              \
                        *record##_next_ = step(record);                                            \
         record && record != record##_end_;                                                        \
         record = record##_next_, record##_next_ = step(record))

#endif
