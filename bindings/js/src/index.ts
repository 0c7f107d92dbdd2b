export type { FieldType } from "./fields.js";
export { SortedMap } from "./map.js";
export type { Compare, Options, SetOptions } from "./options.js";
export type { Key } from "./order.js";
export { AVL, BST, type Policy, RELAXED } from "./policy.js";
export { type SetLike, SortedSet } from "./set.js";
export type { Counters, Shape, TreeNode } from "./statistics.js";
