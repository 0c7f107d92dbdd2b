export type { FieldType } from "./fields.js";
export { type Key, type Options, SortedMap, type TreeNode } from "./map.js";
export { AVL, BST, type Counters, type Policy, RELAXED, type Shape } from "./structs.js";
