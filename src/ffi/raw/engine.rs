//! The engine, exported for each index width, so that a firmware links only the widths it uses.
//!
//! `include/pavl/engine.h` declares these functions for the typed headers, and is their contract.
//! Nothing is checked here but handles: `map` leads to an unranked map of this width and `stride`, or to the
//! zeroes that stand for an empty one.

use core::ffi::c_void;
use core::marker::PhantomData;

use super::layout::{Layout, OVERHEAD};
use super::map::RawMap;
use super::nodes::Nodes;
use crate::ffi::config::pavl_compare_fn;
use crate::ffi::names::{PAVL_NONE, pavl_handle};
use crate::ffi::policy::pavl_policy;
use crate::ffi::status::{pavl_status, status};
use crate::policy::{Dial, Pcg};
use crate::storage::{Index, Node, Place, Side};
use crate::tree::neighbour;

unsafe fn nodes<I: Index>(map: *const RawMap, stride: u32) -> Nodes<PhantomData<I>> {
    // SAFETY: the contract.
    unsafe {
        let first = map.byte_add(OVERHEAD).cast_mut().cast();
        Nodes::new(first, stride, false, PhantomData)
    }
}

/// Apart from `insert` and `remove`, which then need few registers and often end without it.
#[inline(never)]
unsafe fn unwind<I: Index>(map: *mut RawMap, stride: u32, place: Place, change: i32) {
    // SAFETY: the contract.
    unsafe { (*map).tree.unwind(&mut nodes::<I>(map, stride), &mut (*map).dial, place, change) }
}

unsafe fn insert<I: Index>(map: *mut RawMap, stride: u32, place: Place, capacity: u32) -> u32 {
    // SAFETY: the contract.
    let (nodes, RawMap { tree, pool, .. }) = unsafe { (&mut nodes::<I>(map, stride), &mut *map) };
    let Some(node) = pool.take(nodes, capacity) else {
        tree.refuse();
        return PAVL_NONE;
    };
    if let Some(place) = tree.link(nodes, place, node) {
        // SAFETY: the contract.
        unsafe { unwind::<I>(map, stride, place, 1) }
    }
    node.number()
}

unsafe fn remove<I: Index>(map: *mut RawMap, stride: u32, node: Node) {
    // SAFETY: the contract.
    let (nodes, RawMap { tree, pool, .. }) = unsafe { (&mut nodes::<I>(map, stride), &mut *map) };
    let rest = tree.unlink(nodes, node);
    pool.release(nodes, node);
    if let Some(place) = rest {
        // SAFETY: the contract.
        unsafe { unwind::<I>(map, stride, place, -1) }
    }
}

macro_rules! export {
    ($index:ty: $insert:ident, $remove:ident, $check:ident, $step:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $insert(
            map: *mut RawMap,
            stride: u32,
            place: Place,
            capacity: u32,
        ) -> pavl_handle {
            // SAFETY: the contract.
            unsafe { insert::<$index>(map, stride, place, capacity) }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $remove(map: *mut RawMap, stride: u32, node: Node) {
            // SAFETY: the contract.
            unsafe { remove::<$index>(map, stride, node) }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $check(
            map: *const RawMap,
            stride: u32,
            handle: pavl_handle,
        ) -> pavl_status {
            // SAFETY: the contract.
            status(|| unsafe { (*map).resolve_in(&nodes::<$index>(map, stride), handle).map(drop) })
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $step(
            map: *const RawMap,
            stride: u32,
            handle: pavl_handle,
            forwards: bool,
        ) -> pavl_handle {
            // SAFETY: the contract.
            let (nodes, pool) = unsafe { (&nodes::<$index>(map, stride), &(*map).pool) };
            let node = pool.resolve(nodes, handle);
            Node::number_of(node.and_then(|node| neighbour(nodes, node, Side::right_if(forwards))))
        }
    };
}

export!(u8: pavl_v1_insert8, pavl_v1_remove8, pavl_v1_check8, pavl_v1_step8);
export!(u16: pavl_v1_insert16, pavl_v1_remove16, pavl_v1_check16, pavl_v1_step16);
export!(u32: pavl_v1_insert32, pavl_v1_remove32, pavl_v1_check32, pavl_v1_step32);

#[unsafe(no_mangle)]
#[inline(never)]
pub(in crate::ffi) unsafe extern "C" fn pavl_v1_start(
    map: *mut RawMap,
    policy: &pavl_policy,
    seed: u64,
) -> pavl_status {
    // SAFETY: the contract, though what `map` leads to need not be a map yet.
    let start = |policy| unsafe { map.write(RawMap::new(Dial::new(policy, Pcg::new(seed)))) };
    status(|| policy.checked().map(start))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_describe(
    map: *mut RawMap,
    layout: &Layout,
    compare: pavl_compare_fn,
    context: *mut c_void,
) {
    // SAFETY: the contract. A map that has its layout is only read.
    unsafe {
        if !(*map).layout.marks_a_map() {
            ((*map).layout, (*map).compare, (*map).context) = (layout.marked(), compare, context);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn pavl_v1_next_slot(map: &RawMap, capacity: u32) -> pavl_handle {
    Node::number_of(map.pool.next(capacity))
}
