//! The slots of a C map, as the tree sees them.

use core::cell::UnsafeCell;
use core::marker::PhantomPinned;
use core::ptr;

use super::{Layout, OVERHEAD};
use crate::storage::{Index, Link, Links, LinksMut, Node, Side};

const PARENT: usize = 2;
const BALANCE: usize = 3;
const COUNT: usize = 4;

/// The layout at the start of a buffer, from whose address the slots are reached. They lie outside
/// this struct, so they are reached through the provenance that opening the map has exposed.
///
/// `WIDTH` and `STRIDE` repeat the layout's as constants, or are 0 to read them at run time; see
/// `specialise.rs`. A constant stride also says that the map is not ranked.
#[repr(C)]
pub(in crate::ffi) struct Nodes<const WIDTH: u8 = 0, const STRIDE: u32 = 0> {
    layout: Layout,
    /// C holds pointers to keys and values, and may pass them back in. This tells the compiler that
    /// a reference to a map is not the only way to its memory.
    aliased: UnsafeCell<PhantomPinned>,
}

impl Nodes {
    /// Valid only once written to the start of a buffer that is large enough for `layout`.
    #[inline(always)]
    pub(in crate::ffi) fn new(layout: Layout) -> Nodes {
        Nodes { layout, aliased: UnsafeCell::new(PhantomPinned) }
    }

    /// Moves `slots` from where they lie now to where a layout for more entries puts them. They
    /// must come last to first, since a slot can only move up.
    ///
    /// # Safety
    ///
    /// The buffer is large enough for `wider`.
    pub(in crate::ffi) unsafe fn widen(
        &mut self,
        wider: Layout,
        slots: impl Iterator<Item = Node>,
    ) {
        let narrower = self.layout;
        for slot in slots {
            self.layout = narrower;
            let fields = [0, 1, PARENT, BALANCE].map(|field| self.load(slot, field));
            let (count, entry) = (narrower.is_ranked().then(|| self.count(slot)), self.key(slot));
            self.layout = wider;
            // SAFETY: both slots hold an entry of this size, and `copy` allows them to overlap.
            unsafe {
                ptr::copy(entry, self.key(slot), wider.value_offset() + wider.value_size as usize)
            };
            for (field, bits) in fields.into_iter().chain(count).enumerate() {
                self.store(slot, field, bits);
            }
        }
        self.layout = wider;
    }
}

impl<const WIDTH: u8, const STRIDE: u32> Nodes<WIDTH, STRIDE> {
    #[inline(always)]
    pub(super) fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline(always)]
    fn width(&self) -> u8 {
        if WIDTH == 0 { self.layout.width } else { WIDTH }
    }

    /// The address `offset` bytes into a node's slot. The node's number comes in last, so that the
    /// rest is worked out once for a whole descent.
    #[inline(always)]
    fn within(&self, node: Node, offset: usize) -> *mut u8 {
        let stride = if STRIDE == 0 { self.layout.stride } else { STRIDE } as usize;
        let before_first = (ptr::from_ref(self).addr() + OVERHEAD + offset).wrapping_sub(stride);
        ptr::with_exposed_provenance_mut::<u8>(before_first)
            .wrapping_add(node.number() as usize * stride)
    }

    #[inline(always)]
    fn slot(&self, node: Node) -> *mut u8 {
        self.within(node, 0)
    }

    #[cfg_attr(all(target_os = "none", not(feature = "capi-fast")), inline(never))]
    pub(in crate::ffi) fn key(&self, node: Node) -> *mut u8 {
        self.within(node, if STRIDE == 0 { self.layout.key_offset } else { 4 * WIDTH }.into())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(in crate::ffi) fn value(&self, node: Node) -> *mut u8 {
        self.key(node).wrapping_add(self.layout.value_offset())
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

    #[inline(always)]
    fn link(&self, node: Node, field: usize) -> Link {
        // At a constant width the mask turns the load into one that extends with zeroes.
        let mask = if WIDTH == 0 { u32::MAX } else { u32::MAX >> (32 - 8 * WIDTH) };
        Node::from_number(self.load(node, field) & mask)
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
        let mut count = 1_u32;
        for side in 0..PARENT {
            if let Some(child) = self.link(node, side) {
                count = count.wrapping_add(self.count(child));
            }
        }
        count
    }
}

impl<const WIDTH: u8, const STRIDE: u32> Links for Nodes<WIDTH, STRIDE> {
    #[inline(always)]
    fn child(&self, node: Node, side: Side) -> Link {
        self.link(node, side as usize)
    }

    #[inline(always)]
    fn parent(&self, node: Node) -> Link {
        self.link(node, PARENT)
    }

    #[inline(always)]
    fn balance(&self, node: Node) -> i32 {
        self.load(node, BALANCE).cast_signed()
    }
}

impl<const WIDTH: u8, const STRIDE: u32> LinksMut for Nodes<WIDTH, STRIDE> {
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
    fn isolate(&mut self, node: Node) {
        // SAFETY: a node's slot is in the buffer, and starts with this many indices.
        unsafe { self.slot(node).write_bytes(0, COUNT * usize::from(self.width())) }
    }

    #[inline(always)]
    fn has_summaries(&self) -> bool {
        STRIDE == 0 && self.layout.is_ranked()
    }

    #[inline]
    fn summarise(&mut self, node: Node) {
        if self.has_summaries() {
            self.store(node, COUNT, self.fresh_count(node));
        }
    }

    fn swap_slots(&mut self, a: Node, b: Node) {
        // SAFETY: two different slots of the buffer do not overlap.
        unsafe { ptr::swap_nonoverlapping(self.slot(a), self.slot(b), self.layout.stride as usize) }
    }
}
