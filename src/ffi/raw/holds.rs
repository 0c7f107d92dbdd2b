//! Slots that C++ holds while it runs a constructor or a destructor, which may use the map.
//!
//! `include/pavl/engine.h` is the contract of these functions too.

use super::layout::Width;
use super::map::RawMap;
use super::nodes::Nodes;
use crate::ffi::head::PAVL_HEAD_BYTES_;
use crate::ffi::names::pavl_handle;
use crate::storage::{LinksMut, Node, Pool, Side};
use crate::tree::neighbour;

unsafe fn nodes(map: *mut RawMap, stride: u32, capacity: u32) -> Nodes {
    // SAFETY: the contract.
    unsafe { Nodes::new(map.byte_add(PAVL_HEAD_BYTES_).cast(), stride, false, Width::of(capacity)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_hold(map: *mut RawMap, stride: u32, capacity: u32) -> pavl_handle {
    // SAFETY: the contract.
    Node::number_of(unsafe { (*map).pool.hold(&mut nodes(map, stride, capacity), capacity) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_hold_all(map: *mut RawMap, stride: u32, capacity: u32) -> pavl_handle {
    // SAFETY: the contract.
    let (tree, mut nodes) = unsafe { (&mut (*map).tree, nodes(map, stride, capacity)) };
    // A walk backwards needs no left link of a node that it has left, but it does need the places.
    let (mut at, mut list) = (tree.end(Side::Right), None);
    while let Some(node) = at {
        at = neighbour(&nodes, node, Side::Left);
        nodes.set_child(node, Side::Left, list.replace(node));
    }
    Pool::hold_list(&mut nodes, list);
    tree.clear();
    Node::number_of(list)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_release(map: *mut RawMap, stride: u32, capacity: u32, slot: Node) {
    // SAFETY: the contract.
    unsafe { (*map).pool.release(&mut nodes(map, stride, capacity), slot) }
}
