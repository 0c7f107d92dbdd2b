//! The links of an index, which has no entries of its own: two arrays of pairs, a pair to each row.
//!
//! The first array holds the children, and the second the place and the balance. A link is the byte
//! offset of a pair, and a place is that of one child.
//!
//! Row r has pair r + 1. Pair 0 is a sentinel: its right child is the root, its left child holds the
//! length, and it takes the writes that would go to a missing child. No subtree hangs at offset 0, so
//! that place marks a row that is not in the index, and all zeroes are an empty index.

use core::marker::PhantomData;

use super::offset::{Half, Offset};
use crate::storage::node::{Link, Links, LinksMut, Node, Placement, Side, Summaries};
use crate::storage::processor::opaque;
use crate::storage::width::Index;

/// A view of the two arrays, with the summaries `S`.
pub(crate) struct Pairs<'a, I, S = ()> {
    children: *mut I,
    parents: *mut I,
    summaries: S,
    borrow: PhantomData<&'a [I]>,
}

impl<I: Index, S> Pairs<'_, I, S> {
    /// # Safety
    ///
    /// The pointers lead to the arrays of one index, which nothing else changes while the view lives.
    /// Unless they can be written, the view is never borrowed mutably.
    #[inline]
    pub(crate) unsafe fn new(children: *const I, parents: *const I, summaries: S) -> Self {
        let (children, parents) = (children.cast_mut(), parents.cast_mut());
        Pairs { children, parents, summaries, borrow: PhantomData }
    }

    #[inline]
    fn load(array: *const I, at: Offset<I>) -> I {
        // SAFETY: links and places are offsets within the arrays, and multiples of an `I`.
        unsafe { array.byte_add(at.0 as usize).read() }
    }

    #[inline]
    fn store(array: *mut I, at: Offset<I>, bits: u32) {
        // SAFETY: as in `load`, and only a view that is borrowed mutably stores.
        unsafe { array.byte_add(at.0 as usize).write(I::narrow(bits)) }
    }

    /// One half of a node's pair. It is added, so that the compiler can make that part of an address.
    #[inline]
    fn half(node: Node, side: Half<I>) -> Offset<I> {
        Offset::of(node.number() + side.0)
    }

    /// [`Links::child`] for a descent, with the start of each side's children at hand.
    #[inline]
    pub(crate) fn children(&self) -> impl Fn(Node, Side) -> Link {
        let rights = opaque(self.children.wrapping_add(1).cast_const());
        move |node, side| {
            let first = if side == Side::Left { self.children } else { rights };
            Node::from_number(Self::load(first, Offset::of(node.number())).unsigned())
        }
    }

    #[inline]
    pub(crate) fn root(&self) -> Link {
        Node::from_number(Self::load(self.children, Offset::ROOT).unsigned())
    }

    #[inline]
    pub(crate) fn len(&self) -> u32 {
        Self::load(self.children, Offset::LEN).unsigned()
    }

    #[inline]
    pub(crate) fn set_len(&mut self, len: u32) {
        Self::store(self.children, Offset::LEN, len);
    }

    /// Whether a row's node is in the index.
    #[inline]
    pub(crate) fn has(&self, node: Node) -> bool {
        self.place(node) != Offset::ABSENT
    }

    /// Whether a link that may be damaged leads to one of `rows` rows, and that is in the index.
    pub(crate) fn has_among(&self, rows: u32, node: Node) -> bool {
        let pair = Offset::<I>::PAIR;
        node.number().is_multiple_of(pair) && node.number() / pair <= rows && self.has(node)
    }

    /// How many of `rows` rows say that they are in the index.
    pub(crate) fn members(&self, rows: u32) -> u32 {
        (0..rows).filter_map(Offset::<I>::node_of).map(|node| u32::from(self.has(node))).sum()
    }

    /// Marks a node that has been unlinked as not in the index.
    #[inline]
    pub(crate) fn release(&mut self, node: Node) {
        Self::store(self.parents, Self::half(node, Half::LEFT), Offset::<I>::ABSENT.0);
    }

    /// Hangs a subtree at any place, writing the link in both directions.
    #[inline]
    pub(crate) fn hang(&mut self, place: Offset<I>, top: Link) {
        Self::store(self.children, place, Node::number_of(top));
        Self::store(self.parents, Offset::of(Node::number_of(top)), place.0);
    }
}

impl<I: Index, S> Links<Offset<I>> for Pairs<'_, I, S> {
    #[inline]
    fn child(&self, node: Node, side: Half<I>) -> Link {
        Node::from_number(Self::load(self.children, Self::half(node, side)).unsigned())
    }

    #[inline]
    fn place(&self, node: Node) -> Offset<I> {
        Offset::of(Self::load(self.parents, Self::half(node, Half::LEFT)).unsigned())
    }

    #[inline]
    fn balance(&self, node: Node) -> i32 {
        Self::load(self.parents, Self::half(node, Half::RIGHT)).signed()
    }

    #[inline]
    fn promised_child(&self, node: Node, side: Half<I>) -> Link {
        // SAFETY: an index's balances are true. Only the retrace writes them, and no code of a
        // program's runs between a change to the links and the end of that retrace.
        Some(unsafe { self.child(node, side).unwrap_unchecked() })
    }
}

impl<I: Index, S: Summaries> LinksMut<Offset<I>> for Pairs<'_, I, S> {
    #[inline]
    fn set_child(&mut self, node: Node, side: Half<I>, child: Link) {
        Self::store(self.children, Self::half(node, side), Node::number_of(child));
    }

    #[inline]
    fn set_place(&mut self, node: Node, place: Offset<I>) {
        Self::store(self.parents, Self::half(node, Half::LEFT), place.0);
    }

    #[inline]
    fn set_balance(&mut self, node: Node, balance: i32) {
        Self::store(self.parents, Self::half(node, Half::RIGHT), balance.cast_unsigned());
    }

    #[inline]
    fn has_summaries(&self) -> bool {
        self.summaries.are_kept()
    }

    #[inline]
    fn summarise(&mut self, node: Node) {
        let children = [self.child(node, Half::LEFT), self.child(node, Half::RIGHT)];
        self.summaries.update(node, children);
    }

    #[inline]
    fn adopt(&mut self, parent: Node, side: Half<I>, child: Link) {
        self.hang(Self::half(parent, side), child);
    }
}
