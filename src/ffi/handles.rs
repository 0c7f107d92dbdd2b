//! Walking a map, and reaching entries by handle.

use core::ffi::c_void;
use core::ptr;

use super::names::{PAVL_NONE, pavl_handle, pavl_map};
use super::pointer::{Out, checked};
use super::raw::RawMap;
use super::status::{pavl_status, status};
use crate::storage::{Link, Links, Node, Side};

/// An entry's place in the tree, for drawing it or searching it in one's own way.
#[repr(C)]
pub struct pavl_node {
    /// The left child, or `PAVL_NONE`.
    pub left: pavl_handle,
    /// The right child, or `PAVL_NONE`.
    pub right: pavl_handle,
    /// The parent, or `PAVL_NONE` at the root.
    pub parent: pavl_handle,
    /// The right subtree's height minus the left one's.
    pub balance: i32,
    /// Zeroes, kept for later releases.
    pub reserved: [u32; 4],
}

unsafe fn handle_from(map: *const pavl_map, find: impl FnOnce(&RawMap) -> Link) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { RawMap::open(map) }.map(find).map_or(PAVL_NONE, Node::number_of)
}

/// The entry with the least key; `PAVL_NONE` for an empty or bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_first(map: *const pavl_map) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { handle_from(map, |map| map.tree.end(Side::Left)) }
}

/// The entry with the greatest key; `PAVL_NONE` for an empty or bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_last(map: *const pavl_map) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { handle_from(map, |map| map.tree.end(Side::Right)) }
}

/// The entry after this one; `PAVL_NONE` at the end or for a bad handle. O(h), and O(1) on average
/// over a walk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_next(map: *const pavl_map, handle: pavl_handle) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { handle_from(map, |map| map.step(handle, Side::Right)) }
}

/// The entry before this one, as `pavl_map_next`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_prev(map: *const pavl_map, handle: pavl_handle) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { handle_from(map, |map| map.step(handle, Side::Left)) }
}

/// Writes the handles from `from` on, in key order, and returns how many: `most`, unless the map
/// ends first, and 0 for a bad map, handle or output. On a desktop processor it is several times as
/// fast as a walk, given room for some hundreds. O(h + most).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_scan(
    map: *const pavl_map,
    from: pavl_handle,
    handles_out: *mut pavl_handle,
    most: u32,
) -> u32 {
    // SAFETY: the pointer rules, for an index below `most`.
    let write = |at, node: Node| unsafe { handles_out.add(at as usize).write(node.number()) };
    // SAFETY: the pointer rules.
    checked(handles_out)
        .and(unsafe { RawMap::open(map) })
        .map_or(0, |map| map.scan(from, most, write))
}

/// The key of an entry, in the map and aligned for its type; NULL for a bad handle. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_key(map: *const pavl_map, handle: pavl_handle) -> *const c_void {
    // SAFETY: the pointer rules.
    let key = unsafe { RawMap::open(map) }.and_then(|map| Ok(map.key(map.resolve(handle)?)));
    key.unwrap_or(ptr::null_mut()).cast()
}

/// The value of an entry, in the map and aligned for its type, to read or change; NULL for a bad
/// handle. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_value(map: *const pavl_map, handle: pavl_handle) -> *mut c_void {
    // SAFETY: the pointer rules.
    let value = unsafe { RawMap::open(map) }.and_then(|map| Ok(map.value(map.resolve(handle)?)));
    value.unwrap_or(ptr::null_mut()).cast()
}

/// The entry at the root of the tree; `PAVL_NONE` for an empty or bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_root(map: *const pavl_map) -> pavl_handle {
    // SAFETY: the pointer rules.
    unsafe { handle_from(map, |map| map.tree.root) }
}

/// The links of an entry. With `node_out` NULL it only checks the handle. O(1).
///
/// Fails with `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_node(
    map: *const pavl_map,
    handle: pavl_handle,
    node_out: *mut pavl_node,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::optional(node_out)?) };
        let (node, nodes) = (map.resolve(handle)?, &map.nodes());
        let [left, right] = Side::BOTH.map(|side| Node::number_of(nodes.child(node, side)));
        let parent = Node::number_of(nodes.parent(node));
        out.write(pavl_node {
            left,
            right,
            parent,
            balance: nodes.balance(node),
            reserved: [0; 4],
        });
        Ok(())
    })
}
