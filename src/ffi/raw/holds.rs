//! Slots that C++ holds while it runs a constructor or a destructor, which may use the map.
//!
//! `include/pavl/engine.h` is the contract of these functions too.

use super::layout::{OVERHEAD, Width};
use super::map::RawMap;
use super::nodes::Nodes;
use crate::ffi::names::pavl_handle;
use crate::storage::Node;

unsafe fn nodes(map: *mut RawMap, stride: u32, capacity: u32) -> Nodes {
    // SAFETY: the contract.
    unsafe { Nodes::new(map.byte_add(OVERHEAD).cast(), stride, false, Width::of(capacity)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_hold(map: *mut RawMap, stride: u32, capacity: u32) -> pavl_handle {
    // SAFETY: the contract.
    Node::number_of(unsafe { (*map).pool.hold(&mut nodes(map, stride, capacity), capacity) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_hold_all(map: *mut RawMap, stride: u32, capacity: u32) -> pavl_handle {
    // SAFETY: the contract.
    unsafe {
        (*map).tree.clear();
        Node::number_of((*map).pool.hold_all(&mut nodes(map, stride, capacity)))
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_release(map: *mut RawMap, stride: u32, capacity: u32, slot: Node) {
    // SAFETY: the contract.
    unsafe { (*map).pool.release(&mut nodes(map, stride, capacity), slot) }
}
