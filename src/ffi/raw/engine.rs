//! The engine, exported for each index width, so that a firmware links only the widths it uses.
//!
//! `include/pavl/engine.h` declares these functions for the typed headers, and is their contract.
//! Nothing is checked here but handles: `map` leads to an unranked map of this width and `stride`, or to the
//! zeroes that stand for an empty one.

use core::marker::PhantomData;

use super::map::RawMap;
use super::nodes::Nodes;
use crate::ffi::head::PAVL_HEAD_BYTES_;
use crate::ffi::names::{PAVL_NONE, pavl_handle};
use crate::ffi::status::{pavl_status, status};
use crate::map::ReadAhead;
use crate::policy::Avl;
use crate::storage::{Index, Node, Place, Side};
use crate::tree::{self, Unbalanced, neighbour, scan_into};

unsafe fn nodes<I: Index>(map: *const RawMap, stride: u32) -> Nodes<PhantomData<I>> {
    // SAFETY: the contract.
    unsafe {
        let first = map.byte_add(PAVL_HEAD_BYTES_).cast_mut().cast();
        Nodes::new(first, stride, false, PhantomData)
    }
}

#[inline(never)]
unsafe fn unwind<I: Index>(map: *mut RawMap, stride: u32, update: Unbalanced<Place>) {
    // SAFETY: the contract.
    let (nodes, RawMap { tree, dial, .. }) = unsafe { (&mut nodes::<I>(map, stride), &mut *map) };
    tree.unwind(nodes, dial, update);
}

unsafe fn insert<I: Index, const ALWAYS_AVL: bool>(
    map: *mut RawMap,
    stride: u32,
    place: Place,
    capacity: u32,
) -> pavl_handle {
    // SAFETY: the contract.
    let (nodes, RawMap { tree, pool, dial, .. }) =
        unsafe { (&mut nodes::<I>(map, stride), &mut *map) };
    let Some(node) = pool.take(nodes, capacity) else {
        tree.refuse();
        return PAVL_NONE;
    };
    let update = if ALWAYS_AVL {
        tree::insert((tree, nodes), &Avl::default(), place, node)
    } else {
        tree::insert((tree, nodes), dial, place, node)
    };
    if let Some(update) = update {
        // SAFETY: the contract.
        unsafe { unwind::<I>(map, stride, update) }
    }
    node.number()
}

unsafe fn remove<I: Index, const ALWAYS_AVL: bool>(map: *mut RawMap, stride: u32, node: Node) {
    // SAFETY: the contract.
    let (nodes, RawMap { tree, pool, dial, .. }) =
        unsafe { (&mut nodes::<I>(map, stride), &mut *map) };
    let free = |nodes: &mut _| pool.release(nodes, node);
    let ((), update) = if ALWAYS_AVL {
        tree::remove((tree, nodes), &Avl::default(), node, free)
    } else {
        tree::remove((tree, nodes), dial, node, free)
    };
    if let Some(update) = update {
        // SAFETY: the contract.
        unsafe { unwind::<I>(map, stride, update) }
    }
}

macro_rules! export_updates {
    ($index:ty, $always_avl:literal: $insert:ident, $remove:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $insert(
            map: *mut RawMap,
            stride: u32,
            place: Place,
            capacity: u32,
        ) -> pavl_handle {
            // SAFETY: the contract.
            unsafe { insert::<$index, $always_avl>(map, stride, place, capacity) }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $remove(map: *mut RawMap, stride: u32, node: Node) {
            // SAFETY: the contract.
            unsafe { remove::<$index, $always_avl>(map, stride, node) }
        }
    };
}

export_updates!(u8, false: pavl_v1_insert8, pavl_v1_remove8);
export_updates!(u16, false: pavl_v1_insert16, pavl_v1_remove16);
export_updates!(u32, false: pavl_v1_insert32, pavl_v1_remove32);
export_updates!(u8, true: pavl_v1_avl_insert8, pavl_v1_avl_remove8);
export_updates!(u16, true: pavl_v1_avl_insert16, pavl_v1_avl_remove16);
export_updates!(u32, true: pavl_v1_avl_insert32, pavl_v1_avl_remove32);

macro_rules! export_walks {
    ($index:ty: $check:ident, $step:ident, $scan:ident, $read_ahead:ident) => {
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

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $scan(
            map: *const RawMap,
            stride: u32,
            from: pavl_handle,
            handles_out: *mut pavl_handle,
            most: u32,
        ) -> u32 {
            // SAFETY: the contract.
            let (nodes, pool) = unsafe { (&nodes::<$index>(map, stride), &(*map).pool) };
            scan_into(nodes, (pool.resolve(nodes, from), Side::Right), most, |at, node| {
                // SAFETY: the contract, for an index below `most`.
                unsafe { handles_out.add(at as usize).write(node.number()) }
            })
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $read_ahead(
            map: *const RawMap,
            stride: u32,
            rest: &mut ReadAhead,
            handles_out: *mut pavl_handle,
            room: u32,
        ) -> u32 {
            // SAFETY: the contract.
            let (nodes, pool) = unsafe { (&nodes::<$index>(map, stride), &(*map).pool) };
            rest.advance(nodes, pool, room, |at, node| {
                // SAFETY: the contract, for an index below `room`.
                unsafe { handles_out.add(at as usize).write(node.number()) }
            })
        }
    };
}

export_walks!(u8: pavl_v1_check8, pavl_v1_step8, pavl_v1_scan8, pavl_v1_read_ahead8);
export_walks!(u16: pavl_v1_check16, pavl_v1_step16, pavl_v1_scan16, pavl_v1_read_ahead16);
export_walks!(u32: pavl_v1_check32, pavl_v1_step32, pavl_v1_scan32, pavl_v1_read_ahead32);

#[unsafe(no_mangle)]
extern "C" fn pavl_v1_next_slot(map: &RawMap, capacity: u32) -> pavl_handle {
    Node::number_of(map.pool.next(capacity))
}
