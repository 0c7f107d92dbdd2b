//! The slots of a C map, as the tree sees them.

use core::ptr;

use super::{HEADER_BYTES, Header, Layout};
use crate::storage::{Index, Link, Links, LinksMut, Node, Side};

const PARENT: usize = 2;
const BALANCE: usize = 3;
const COUNT: usize = 4;

/// A `WIDTH` of 0 reads the width at run time: slower, but one copy of the code serves all three.
#[derive(Clone, Copy)]
pub(in crate::ffi) struct Nodes<const WIDTH: u8 = 0> {
    /// Where slot 0 would be; slots are numbered from 1.
    base: *mut u8,
    stride: u32,
    width: u8,
    key_offset: u8,
    ranked: bool,
}

/// Runs `$body` with `$nodes` at a constant width, unless the build prefers small code.
macro_rules! at_fixed_width {
    ($nodes:pat = $any:expr => $body:expr) => {
        match $any.width() {
            _ if $crate::storage::COMPACT => {
                let $nodes = &mut $any;
                $body
            }
            1 => {
                let $nodes = &mut $any.fixed::<1>();
                $body
            }
            2 => {
                let $nodes = &mut $any.fixed::<2>();
                $body
            }
            _ => {
                let $nodes = &mut $any.fixed::<4>();
                $body
            }
        }
    };
}

pub(super) use at_fixed_width;

impl Nodes {
    /// # Safety
    ///
    /// `buffer` has `layout.bytes()` bytes while the result lives.
    #[inline(always)]
    pub(in crate::ffi) unsafe fn new(buffer: *mut Header, layout: &Layout) -> Nodes {
        let &Layout { stride, width, key_offset, .. } = layout;
        let base = buffer.cast::<u8>().wrapping_add(HEADER_BYTES).wrapping_sub(stride as usize);
        Nodes { base, stride, width, key_offset, ranked: layout.is_ranked() }
    }

    #[inline(always)]
    pub(super) fn fixed<const WIDTH: u8>(&self) -> Nodes<WIDTH> {
        let Nodes { base, stride, width, key_offset, ranked } = *self;
        Nodes { base, stride, width, key_offset, ranked }
    }

    /// Copies a slot from an arena whose indices may be narrower, and which may start at the same
    /// address. The key and value take `entry_bytes`.
    pub(in crate::ffi) fn copy_slot(&mut self, from: &Nodes, slot: Node, entry_bytes: usize) {
        let links = [0, 1, PARENT].map(|field| from.load(slot, field));
        let (balance, count) = (from.balance(slot), from.ranked.then(|| from.count(slot)));
        // SAFETY: both slots hold an entry of this size, and `copy` allows them to overlap.
        unsafe { ptr::copy(from.key(slot), self.key(slot), entry_bytes) };
        for (field, bits) in
            links.into_iter().chain([balance.cast_unsigned()]).chain(count).enumerate()
        {
            self.store(slot, field, bits);
        }
    }
}

impl<const WIDTH: u8> Nodes<WIDTH> {
    #[inline(always)]
    pub(super) fn width(&self) -> u8 {
        if WIDTH == 0 { self.width } else { WIDTH }
    }

    #[inline(always)]
    fn slot(&self, node: Node) -> *mut u8 {
        self.base.wrapping_add(node.number() as usize * self.stride as usize)
    }

    #[inline(always)]
    pub(in crate::ffi) fn key(&self, node: Node) -> *mut u8 {
        self.slot(node).wrapping_add(self.key_offset.into())
    }

    /// A field, sign-extended. That leaves a link as it is, since no width uses its top bit.
    #[inline]
    fn load(&self, node: Node, field: usize) -> u32 {
        let slot = self.slot(node);
        // SAFETY: a node's slot is in the buffer, aligned for its indices, and they are written.
        let signed = unsafe {
            match self.width() {
                1 => slot.add(field).read().signed(),
                2 => slot.cast::<u16>().add(field).read().signed(),
                _ => slot.cast::<u32>().add(field).read().signed(),
            }
        };
        signed.cast_unsigned()
    }

    #[inline]
    fn store(&mut self, node: Node, field: usize, bits: u32) {
        let slot = self.slot(node);
        // SAFETY: a node's slot is in the buffer, and aligned for its indices.
        unsafe {
            match self.width() {
                1 => slot.add(field).write(u8::narrow(bits)),
                2 => slot.cast::<u16>().add(field).write(u16::narrow(bits)),
                _ => slot.cast::<u32>().add(field).write(bits),
            }
        }
    }

    /// The size of a node's subtree, in a ranked map.
    #[inline(always)]
    pub(in crate::ffi) fn count(&self, node: Node) -> u32 {
        self.load(node, COUNT)
    }

    /// What that size should be, given those of the node's children.
    #[inline(always)]
    pub(in crate::ffi) fn fresh_count(&self, node: Node) -> u32 {
        let below = |side| self.child(node, side).map_or(0, |child| self.count(child));
        below(Side::Left).wrapping_add(below(Side::Right)).wrapping_add(1)
    }
}

impl<const WIDTH: u8> Links for Nodes<WIDTH> {
    #[inline(always)]
    fn child(&self, node: Node, side: Side) -> Link {
        Node::from_number(self.load(node, side as usize))
    }

    #[inline(always)]
    fn parent(&self, node: Node) -> Link {
        Node::from_number(self.load(node, PARENT))
    }

    #[inline(always)]
    fn balance(&self, node: Node) -> i32 {
        self.load(node, BALANCE).cast_signed()
    }
}

impl<const WIDTH: u8> LinksMut for Nodes<WIDTH> {
    #[inline(always)]
    fn set_child(&mut self, node: Node, side: Side, child: Link) {
        self.store(node, side as usize, Node::number_of(child));
    }

    #[inline(always)]
    fn set_parent(&mut self, node: Node, parent: Link) {
        self.store(node, PARENT, Node::number_of(parent));
    }

    #[inline(always)]
    fn set_balance(&mut self, node: Node, balance: i32) {
        self.store(node, BALANCE, balance.cast_unsigned());
    }

    #[inline(always)]
    fn has_summaries(&self) -> bool {
        self.ranked
    }

    #[inline]
    fn summarise(&mut self, node: Node) {
        if self.ranked {
            self.store(node, COUNT, self.fresh_count(node));
        }
    }

    fn swap_slots(&mut self, a: Node, b: Node) {
        // SAFETY: two different slots of the buffer do not overlap.
        unsafe { ptr::swap_nonoverlapping(self.slot(a), self.slot(b), self.stride as usize) }
    }
}
