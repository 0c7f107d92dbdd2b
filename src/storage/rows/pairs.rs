//! The links of an index, which has no entries of its own: two arrays of pairs, a pair to each row.
//!
//! The first array holds the children, and the second the place and the balance. A link is the byte
//! offset of a pair, and a place is that of one child, so nothing is multiplied to follow either.
//!
//! Row r has pair r + 1. Pair 0 is a sentinel: its right child is the root, its left child holds the
//! length, and it takes the writes that would go to a missing child. No subtree hangs at offset 0, so
//! that place marks a row that is not in the index, and all zeroes are an empty index.

use core::marker::PhantomData;

use crate::storage::node::{Link, Links, LinksMut, Node, Placement, Side};
use crate::storage::processor::opaque;
use crate::storage::width::Index;

/// A place in an index.
pub(crate) struct Offset<I>(pub(crate) u32, PhantomData<I>);

impl<I> Offset<I> {
    const CHILD: u32 = size_of::<I>() as u32;
    pub(super) const PAIR: u32 = 2 * Self::CHILD;
    const LEN: Self = Offset::of(0);
    const ABSENT: Self = Offset::of(0);

    /// The most rows whose offsets fit an `I`.
    pub(crate) const MAX_ROWS: u32 = (u32::MAX >> (32 - 8 * Self::CHILD)) / Self::PAIR;

    pub(crate) const fn of(bytes: u32) -> Self {
        Offset(bytes, PhantomData)
    }

    /// The node of a row, which is below [`MAX_ROWS`](Self::MAX_ROWS).
    #[inline]
    pub(super) fn node_of(row: u32) -> Link {
        Node::from_number((row + 1) * Self::PAIR)
    }

    /// The row of a node, and `u32::MAX` for none.
    #[inline]
    pub(crate) fn row_of(link: Link) -> u32 {
        (Node::number_of(link) / Self::PAIR).wrapping_sub(1)
    }
}

impl<I> Clone for Offset<I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I> Copy for Offset<I> {}

impl<I> PartialEq for Offset<I> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<I> Placement for Offset<I> {
    type Node = Node;

    const ROOT: Self = Offset::of(Self::CHILD);

    #[inline]
    fn under(parent: Node, side: Side) -> Self {
        Offset::of(parent.number() | (side as u32 * Self::CHILD))
    }

    #[inline]
    fn parent(self) -> Link {
        Node::from_number(self.0 & !Self::CHILD)
    }

    #[inline]
    fn side(self) -> Side {
        Side::right_if(self.0 & Self::CHILD != 0)
    }
}

/// What an index records about each subtree.
pub(crate) trait Summaries {
    fn are_kept(&self) -> bool;
    /// Recomputes the summary of `top` from those of its children.
    fn update(&mut self, top: Node, children: [Link; 2]);
}

impl Summaries for () {
    #[inline]
    fn are_kept(&self) -> bool {
        false
    }

    #[inline]
    fn update(&mut self, _: Node, _: [Link; 2]) {}
}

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
    fn half(node: Node, side: Side) -> Offset<I> {
        Offset::of(node.number() + side as u32 * Offset::<I>::CHILD)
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
        Self::store(self.parents, Self::half(node, Side::Left), Offset::<I>::ABSENT.0);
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
    fn child(&self, node: Node, side: Side) -> Link {
        Node::from_number(Self::load(self.children, Self::half(node, side)).unsigned())
    }

    #[inline]
    fn place(&self, node: Node) -> Offset<I> {
        Offset::of(Self::load(self.parents, Self::half(node, Side::Left)).unsigned())
    }

    #[inline]
    fn balance(&self, node: Node) -> i32 {
        Self::load(self.parents, Self::half(node, Side::Right)).signed()
    }
}

impl<I: Index, S: Summaries> LinksMut<Offset<I>> for Pairs<'_, I, S> {
    #[inline]
    fn set_child(&mut self, node: Node, side: Side, child: Link) {
        Self::store(self.children, Self::half(node, side), Node::number_of(child));
    }

    #[inline]
    fn set_place(&mut self, node: Node, place: Offset<I>) {
        Self::store(self.parents, Self::half(node, Side::Left), place.0);
    }

    #[inline]
    fn set_balance(&mut self, node: Node, balance: i32) {
        Self::store(self.parents, Self::half(node, Side::Right), balance.cast_unsigned());
    }

    #[inline]
    fn has_summaries(&self) -> bool {
        self.summaries.are_kept()
    }

    #[inline]
    fn summarise(&mut self, node: Node) {
        let children = [self.child(node, Side::Left), self.child(node, Side::Right)];
        self.summaries.update(node, children);
    }

    #[inline]
    fn adopt(&mut self, parent: Node, side: Side, child: Link) {
        self.hang(Self::half(parent, side), child);
    }
}
