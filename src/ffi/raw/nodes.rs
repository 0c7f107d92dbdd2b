//! The slots of a C map, as the tree sees them.

use core::marker::PhantomData;
use core::ptr;

use super::layout::Width;
use crate::storage::{DESKTOP, Index, Link, Links, LinksMut, Movable, Node, Place, Side, prefetch};

// A slot's fields, after its two children.
const PLACE: usize = 2;
const BALANCE: usize = 3;
const COUNT: usize = 4;

/// Reads and writes the fields of a slot. For each method, `slot` is aligned for its indices and
/// has that field, which is written before it is read.
pub(in crate::ffi) trait Fields: Copy {
    /// Whether this form of width serves ranked maps.
    const MAY_COUNT: bool;

    unsafe fn unsigned(self, slot: *const u8, field: usize) -> u32;
    unsafe fn signed(self, slot: *const u8, field: usize) -> i32;
    unsafe fn store(self, slot: *mut u8, field: usize, bits: u32);
}

/// A width that is fixed when the code is compiled, for typed maps.
impl<I: Index> Fields for PhantomData<I> {
    const MAY_COUNT: bool = false;

    unsafe fn unsigned(self, slot: *const u8, field: usize) -> u32 {
        // SAFETY: the caller's promise.
        unsafe { slot.cast::<I>().add(field).read().unsigned() }
    }

    unsafe fn signed(self, slot: *const u8, field: usize) -> i32 {
        // SAFETY: the caller's promise.
        unsafe { slot.cast::<I>().add(field).read().signed() }
    }

    unsafe fn store(self, slot: *mut u8, field: usize, bits: u32) {
        // SAFETY: the caller's promise.
        unsafe { slot.cast::<I>().add(field).write(I::narrow(bits)) }
    }
}

macro_rules! at_width {
    ($width:ident.$method:ident $arguments:tt) => {
        // SAFETY: the caller's promise.
        unsafe {
            match $width {
                Width::One => PhantomData::<u8>.$method $arguments,
                Width::Two => PhantomData::<u16>.$method $arguments,
                Width::Four => PhantomData::<u32>.$method $arguments,
            }
        }
    };
}

/// A width that is read at run time, so that one copy of the code serves every untyped map.
impl Fields for Width {
    const MAY_COUNT: bool = true;

    unsafe fn unsigned(self, slot: *const u8, field: usize) -> u32 {
        at_width!(self.unsigned(slot, field))
    }

    unsafe fn signed(self, slot: *const u8, field: usize) -> i32 {
        at_width!(self.signed(slot, field))
    }

    unsafe fn store(self, slot: *mut u8, field: usize, bits: u32) {
        at_width!(self.store(slot, field, bits))
    }
}

/// It borrows nothing, and is used only during the call that made it.
#[derive(Clone, Copy)]
pub(in crate::ffi) struct Nodes<F = Width> {
    /// Where a slot 0 would lie.
    base: *mut u8,
    stride: usize,
    ranked: bool,
    fields: F,
}

impl<F: Fields> Nodes<F> {
    /// # Safety
    ///
    /// `first` leads to the slots of a map that has this stride and width, and is ranked or not.
    pub(super) unsafe fn new(first: *mut u8, stride: u32, ranked: bool, fields: F) -> Self {
        let stride = stride as usize;
        Nodes { base: first.wrapping_sub(stride), stride, ranked, fields }
    }

    /// The address `offset` bytes into a node's slot.
    pub(super) fn within(&self, node: Node, offset: usize) -> *mut u8 {
        self.base.wrapping_add(offset).wrapping_add(node.number() as usize * self.stride)
    }

    fn load(&self, node: Node, field: usize) -> u32 {
        // SAFETY: a node's slot is in the buffer, aligned for its indices, and they are written.
        unsafe { self.fields.unsigned(self.within(node, 0), field) }
    }

    fn store(&mut self, node: Node, field: usize, bits: u32) {
        // SAFETY: a node's slot is in the buffer, and aligned for its indices.
        unsafe { self.fields.store(self.within(node, 0), field, bits) }
    }

    /// The size of a node's subtree, in a ranked map.
    pub(in crate::ffi) fn count(&self, node: Node) -> u32 {
        self.load(node, COUNT)
    }

    /// What that size should be, given those of the node's children.
    pub(in crate::ffi) fn fresh_count(&self, node: Node) -> u32 {
        let of = |side| self.child(node, side).map_or(0, |child| self.count(child));
        of(Side::Left).wrapping_add(of(Side::Right)).wrapping_add(1)
    }

    /// Copies the fields of a slot to where they lie in `wider`, which may overlap them.
    pub(super) fn copy_fields(&self, slot: Node, wider: &mut Self) {
        let count = self.ranked.then(|| self.count(slot));
        let links = [0, 1, PLACE].map(|field| self.load(slot, field));
        let balance = self.balance(slot).cast_unsigned();
        for (field, bits) in links.into_iter().chain([balance]).chain(count).enumerate() {
            wider.store(slot, field, bits);
        }
    }
}

impl Nodes {
    /// The same nodes at a fixed width, which must be their own, in a map that is not ranked.
    pub(super) unsafe fn fixed<I: Index>(self) -> Nodes<PhantomData<I>> {
        Nodes { base: self.base, stride: self.stride, ranked: false, fields: PhantomData }
    }

    /// The width at which to run a copy of the code, where there is room for copies.
    pub(super) fn width_to_fix(self) -> Option<Width> {
        (DESKTOP && !self.ranked).then_some(self.fields)
    }
}

/// Runs `$body` with `$nodes` as the map's nodes, on a desktop at a fixed width.
macro_rules! with_nodes {
    ($map:ident, $nodes:ident => $body:expr) => {{
        use $crate::ffi::raw::layout::Width;
        let any = $map.nodes();
        match any.width_to_fix() {
            Some(Width::One) => with_nodes!(any, u8, $nodes => $body),
            Some(Width::Two) => with_nodes!(any, u16, $nodes => $body),
            Some(Width::Four) => with_nodes!(any, u32, $nodes => $body),
            None => {
                let $nodes = &mut { any };
                $body
            }
        }
    }};
    ($any:ident, $index:ty, $nodes:ident => $body:expr) => {{
        // SAFETY: the arms above choose the nodes' own width.
        let $nodes = &mut unsafe { $any.fixed::<$index>() };
        $body
    }};
}

pub(super) use with_nodes;

impl<F: Fields> Links for Nodes<F> {
    fn child(&self, node: Node, side: Side) -> Link {
        Node::from_number(self.load(node, side as usize))
    }

    fn place(&self, node: Node) -> Place {
        Place(self.load(node, PLACE))
    }

    fn balance(&self, node: Node) -> i32 {
        // SAFETY: as in `load`.
        unsafe { self.fields.signed(self.within(node, 0), BALANCE) }
    }

    fn prefetch(&self, link: Link) {
        prefetch(self.base.wrapping_add(Node::number_of(link) as usize * self.stride));
    }
}

impl<F: Fields> LinksMut for Nodes<F> {
    fn set_child(&mut self, node: Node, side: Side, child: Link) {
        self.store(node, side as usize, Node::number_of(child));
    }

    fn set_place(&mut self, node: Node, place: Place) {
        self.store(node, PLACE, place.0);
    }

    fn set_balance(&mut self, node: Node, balance: i32) {
        self.store(node, BALANCE, balance.cast_unsigned());
    }

    fn has_summaries(&self) -> bool {
        F::MAY_COUNT && self.ranked
    }

    /// On a small core a second way to recount would cost every untyped map 300 bytes of flash.
    fn may_retrace(&self) -> bool {
        DESKTOP || !self.has_summaries()
    }

    fn summarise(&mut self, node: Node) {
        if self.has_summaries() {
            self.store(node, COUNT, self.fresh_count(node));
        }
    }
}

impl<F: Fields> Movable for Nodes<F> {
    fn swap_slots(&mut self, a: Node, b: Node) {
        // SAFETY: two different slots of the buffer do not overlap.
        unsafe { ptr::swap_nonoverlapping(self.within(a, 0), self.within(b, 0), self.stride) }
    }
}
