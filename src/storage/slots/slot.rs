//! A node as Rust lays it out, and access to its fields.

use core::fmt;
use core::mem::{MaybeUninit, offset_of};

use super::pool::Pool;
use crate::storage::node::{Link, Links, LinksMut, Movable, Node, Place, Side};
use crate::storage::processor::prefetch;
use crate::storage::width::Index;
use crate::summary::{Summary, Tickets};

/// Room for one entry. A slice of these is the arena of a [`SliceMap`](crate::SliceMap).
#[repr(transparent)]
pub struct Slot<K, V, I = u32, S = ()>(MaybeUninit<Body<K, V, I, S>>);

/// `links` is initialised in every touched slot; the rest only in an occupied one.
pub(super) struct Body<K, V, I, S> {
    pub(super) links: StoredLinks<I>,
    pub(super) key: K,
    pub(super) value: V,
    pub(super) summary: S,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct StoredLinks<I> {
    children: [I; 2],
    place: I,
    balance: I,
}

impl<I: Index> StoredLinks<I> {
    #[inline]
    pub(super) fn child(&self, side: Side) -> Link {
        Node::from_number(self.children[side as usize].unsigned())
    }

    #[inline]
    pub(super) fn place(&self) -> Place {
        Place(self.place.unsigned())
    }

    #[inline]
    pub(super) fn balance(&self) -> i32 {
        self.balance.signed()
    }
}

impl<K, V, I, S> Slot<K, V, I, S> {
    /// An empty slot. Making one writes no memory.
    pub const fn new() -> Self {
        Slot(MaybeUninit::uninit())
    }

    #[inline]
    pub(super) fn body(slots: &[Self], node: Node) -> *const Body<K, V, I, S> {
        debug_assert!(node.handle().index() < slots.len());
        slots.as_ptr().wrapping_sub(1).wrapping_add(node.number() as usize).cast()
    }

    #[inline]
    pub(super) fn prefetch(first: *const Self, link: Link) {
        let slot = first.wrapping_sub(1).wrapping_add(Node::number_of(link) as usize);
        prefetch(slot.cast::<u8>().wrapping_add(offset_of!(Body<K, V, I, S>, links)));
    }

    pub(crate) fn first_children(slots: &[Self]) -> *const [I; 2] {
        slots.as_ptr().wrapping_byte_add(offset_of!(Body<K, V, I, S>, links.children)).cast()
    }

    #[inline]
    pub(super) fn body_mut(slots: &mut [Self], node: Node) -> *mut Body<K, V, I, S> {
        debug_assert!(node.handle().index() < slots.len());
        slots.as_mut_ptr().wrapping_sub(1).wrapping_add(node.number() as usize).cast()
    }
}

impl<K, V, I: Index, S> Slot<K, V, I, S> {
    #[inline]
    fn links(slots: &[Self], node: Node) -> &StoredLinks<I> {
        // SAFETY: a node's slot is in bounds and touched, so its links are initialised.
        unsafe { &(*Slot::body(slots, node)).links }
    }

    #[inline]
    pub(crate) fn entry(slots: &[Self], node: Node) -> (&K, &V) {
        debug_assert!(!Pool::is_vacant(slots, node));
        // SAFETY: a node's slot is in bounds and occupied, so all of it is initialised.
        let body = unsafe { &*Slot::body(slots, node) };
        (&body.key, &body.value)
    }

    #[inline]
    pub(crate) fn entry_mut(slots: &mut [Self], node: Node) -> (&K, &mut V) {
        debug_assert!(!Pool::is_vacant(slots, node));
        // SAFETY: as in `entry`.
        let body = unsafe { &mut *Slot::body_mut(slots, node) };
        (&body.key, &mut body.value)
    }

    #[inline]
    pub(crate) fn summary(slots: &[Self], node: Node) -> &S {
        debug_assert!(!Pool::is_vacant(slots, node));
        // SAFETY: as in `entry`.
        unsafe { &(*Slot::body(slots, node)).summary }
    }

    /// What a node's summary should be, given its children's.
    #[inline]
    pub(crate) fn fresh_summary(slots: &[Self], node: Node) -> S
    where
        S: Summary<K, V>,
    {
        let (key, value) = Slot::entry(slots, node);
        let of = |side| slots.child(node, side).map(|child| Slot::summary(slots, child));
        let serial = S::ticket_serial(Slot::summary(slots, node));
        S::with_ticket_serial(S::summarise(key, value, of(Side::Left), of(Side::Right)), serial)
    }
}

impl<K, V, I, S> Default for Slot<K, V, I, S> {
    fn default() -> Self {
        Slot::new()
    }
}

impl<K, V, I, S> fmt::Debug for Slot<K, V, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slot").finish_non_exhaustive()
    }
}

impl<K, V, I: Index, S> Links for [Slot<K, V, I, S>] {
    #[inline]
    fn child(&self, node: Node, side: Side) -> Link {
        Slot::links(self, node).child(side)
    }

    #[inline]
    fn place(&self, node: Node) -> Place {
        Slot::links(self, node).place()
    }

    #[inline]
    fn balance(&self, node: Node) -> i32 {
        Slot::links(self, node).balance()
    }

    #[inline]
    fn prefetch(&self, link: Link) {
        Slot::prefetch(self.as_ptr(), link);
    }
}

impl<K, V, I: Index, S: Summary<K, V>> LinksMut for [Slot<K, V, I, S>] {
    #[inline]
    fn set_child(&mut self, node: Node, side: Side, child: Link) {
        let child = I::narrow(Node::number_of(child));
        // SAFETY: the slot is in bounds, and writing an integer reads and drops nothing.
        unsafe { (*Slot::body_mut(self, node)).links.children[side as usize] = child }
    }

    #[inline]
    fn set_place(&mut self, node: Node, place: Place) {
        // SAFETY: as in `set_child`.
        unsafe { (*Slot::body_mut(self, node)).links.place = I::narrow(place.0) }
    }

    #[inline]
    fn set_balance(&mut self, node: Node, balance: i32) {
        // SAFETY: as in `set_child`.
        unsafe { (*Slot::body_mut(self, node)).links.balance = I::narrow(balance.cast_unsigned()) }
    }

    #[inline]
    fn has_summaries(&self) -> bool {
        size_of::<S>() > if S::HAS_TICKETS { size_of::<Tickets>() } else { 0 }
    }

    #[inline]
    fn summarise(&mut self, node: Node) {
        if self.has_summaries() {
            let summary = Slot::fresh_summary(self, node);
            // SAFETY: the slot is in bounds, and a summary is `Copy`, so nothing is dropped.
            unsafe { (*Slot::body_mut(self, node)).summary = summary }
        }
    }
}

impl<K, V, I: Index, S: Summary<K, V>> Movable for [Slot<K, V, I, S>] {
    fn swap_slots(&mut self, a: Node, b: Node) {
        self.swap(a.handle().index(), b.handle().index());
    }
}
