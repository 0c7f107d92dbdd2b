//! The engine for indexes, exported for each width of link.
//!
//! `include/pavl/index_engine.h` declares these functions, and is their contract. The headers check
//! each row, so nothing is checked here, except by `check`.

use core::ffi::c_void;
use core::ptr::null_mut;

use crate::ffi::pointer::Out;
use crate::ffi::stats::pavl_shape;
use crate::ffi::status::{PAVL_CORRUPT, PAVL_OK, pavl_status, status};
use crate::stats::{Shape, check_rows};
use crate::storage::{Index, Link, Links, Node, Offset, Pairs, Side, Summaries};
use crate::tree::{insert_row, neighbour, rank, refresh_row, remove_row, select};

type Summarise = unsafe extern "C" fn(records: *mut c_void, top: u32, left: u32, right: u32);

/// The size of each subtree: an `I` for each pair. The sentinel's stays 0.
#[derive(Clone, Copy)]
struct Counts<I>(*mut I);

impl<I: Index> Counts<I> {
    fn field(self, link: Link) -> *mut I {
        self.0.wrapping_byte_add(Node::number_of(link) as usize / 2)
    }

    fn of(self, link: Link) -> u32 {
        // SAFETY: the contract.
        unsafe { self.field(link).read().unsigned() }
    }

    fn above(self, [left, right]: [Link; 2]) -> u32 {
        self.of(left).wrapping_add(self.of(right)).wrapping_add(1)
    }
}

/// The counts, unless they are null, and the program's own summary, if it has one.
struct Extras<I> {
    counts: Counts<I>,
    summarise: Option<Summarise>,
    records: *mut c_void,
}

impl<I: Index> Summaries for Extras<I> {
    fn are_kept(&self) -> bool {
        true
    }

    #[inline(always)]
    fn update(&mut self, top: Node, [left, right]: [Link; 2]) {
        if !self.counts.0.is_null() {
            // SAFETY: the contract.
            unsafe {
                self.counts.field(Some(top)).write(I::narrow(self.counts.above([left, right])))
            }
        }
        if let Some(summarise) = self.summarise {
            let row = Offset::<I>::row_of;
            // SAFETY: the contract.
            unsafe { summarise(self.records, row(Some(top)), row(left), row(right)) }
        }
    }
}

fn check<I: Index>(links: &Pairs<I>, counts: Counts<I>, rows: u32) -> bool {
    let is_ranked = !counts.0.is_null();
    let is_fresh = |node| {
        let children =
            [links.child(node, Side::Left.into()), links.child(node, Side::Right.into())];
        !is_ranked || counts.of(Some(node)) == counts.above(children)
    };
    (!is_ranked || counts.of(None) == 0) && check_rows(links, rows, is_fresh).is_ok()
}

unsafe fn extended<'a, I: Index>(
    [children, parents, counts]: [*mut I; 3],
    summarise: Option<Summarise>,
    records: *mut c_void,
) -> Pairs<'a, I, Extras<I>> {
    // SAFETY: the contract.
    unsafe { Pairs::new(children, parents, Extras { counts: Counts(counts), summarise, records }) }
}

macro_rules! export_updates {
    ($index:ty: $insert:ident, $remove:ident, $insert_with:ident, $remove_with:ident, $refresh:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $insert(
            children: *mut $index,
            parents: *mut $index,
            node: Node,
            place: u32,
        ) {
            // SAFETY: the contract.
            insert_row(&mut unsafe { Pairs::new(children, parents, ()) }, Offset::of(place), node);
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $remove(children: *mut $index, parents: *mut $index, node: Node) {
            // SAFETY: the contract.
            remove_row(&mut unsafe { Pairs::new(children, parents, ()) }, node);
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $insert_with(
            children: *mut $index,
            parents: *mut $index,
            node: Node,
            place: u32,
            counts: *mut $index,
            summarise: Option<Summarise>,
            records: *mut c_void,
        ) {
            // SAFETY: the contract.
            let links = &mut unsafe { extended([children, parents, counts], summarise, records) };
            insert_row(links, Offset::of(place), node);
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $remove_with(
            children: *mut $index,
            parents: *mut $index,
            node: Node,
            counts: *mut $index,
            summarise: Option<Summarise>,
            records: *mut c_void,
        ) {
            // SAFETY: the contract.
            let links = &mut unsafe { extended([children, parents, counts], summarise, records) };
            remove_row(links, node);
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $refresh(
            children: *mut $index,
            parents: *mut $index,
            node: Node,
            summarise: Option<Summarise>,
            records: *mut c_void,
        ) {
            let arrays = [children, parents, null_mut()];
            // SAFETY: the contract.
            let links = &mut unsafe { extended(arrays, summarise, records) };
            refresh_row(links, node);
        }
    };
}

export_updates!(u8: pavl_v1_index_insert8, pavl_v1_index_remove8, pavl_v1_index_insert_with8,
    pavl_v1_index_remove_with8, pavl_v1_index_refresh8);
export_updates!(u16: pavl_v1_index_insert16, pavl_v1_index_remove16, pavl_v1_index_insert_with16,
    pavl_v1_index_remove_with16, pavl_v1_index_refresh16);
export_updates!(u32: pavl_v1_index_insert32, pavl_v1_index_remove32, pavl_v1_index_insert_with32,
    pavl_v1_index_remove_with32, pavl_v1_index_refresh32);

macro_rules! export_reads {
    ($index:ty: $step:ident, $rank:ident, $select:ident, $check:ident, $shape:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $step(
            children: *const $index,
            parents: *const $index,
            node: Node,
            forwards: bool,
        ) -> u32 {
            // SAFETY: the contract.
            let links = &unsafe { Pairs::new(children, parents, ()) };
            Node::number_of(neighbour(links, node, Side::right_if(forwards)))
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $rank(
            children: *const $index,
            parents: *const $index,
            node: Node,
            counts: *mut $index,
        ) -> u32 {
            // SAFETY: the contract.
            let links = &unsafe { Pairs::new(children, parents, ()) };
            rank(links, node, |node| Counts(counts).of(Some(node)))
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $select(
            children: *const $index,
            parents: *const $index,
            position: u32,
            counts: *mut $index,
        ) -> u32 {
            // SAFETY: the contract.
            let links = &unsafe { Pairs::new(children, parents, ()) };
            let size = |node| Counts(counts).of(Some(node));
            Node::number_of(select(links, links.root(), position, size))
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $check(
            children: *const $index,
            parents: *const $index,
            rows: u32,
            counts: *mut $index,
        ) -> pavl_status {
            // SAFETY: the contract.
            let links = &unsafe { Pairs::new(children, parents, ()) };
            if check(links, Counts(counts), rows) { PAVL_OK } else { PAVL_CORRUPT }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $shape(
            children: *const $index,
            parents: *const $index,
            shape_out: *mut pavl_shape,
        ) -> pavl_status {
            status(|| {
                // SAFETY: the contract.
                let links = &unsafe { Pairs::new(children, parents, ()) };
                // SAFETY: the pointer rules.
                let out = unsafe { Out::required(shape_out) }?;
                out.write(pavl_shape::of(&Shape::of(links.root(), links)));
                Ok(())
            })
        }
    };
}

export_reads!(u8: pavl_v1_index_step8, pavl_v1_index_rank8, pavl_v1_index_select8,
    pavl_v1_index_check8, pavl_v1_index_shape8);
export_reads!(u16: pavl_v1_index_step16, pavl_v1_index_rank16, pavl_v1_index_select16,
    pavl_v1_index_check16, pavl_v1_index_shape16);
export_reads!(u32: pavl_v1_index_step32, pavl_v1_index_rank32, pavl_v1_index_select32,
    pavl_v1_index_check32, pavl_v1_index_shape32);
