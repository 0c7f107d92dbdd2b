//! Places and sides in an index. Each is a byte offset, so nothing is multiplied to follow one.

use core::marker::PhantomData;
use core::ops::Not;

use crate::storage::node::{Direction, Link, Node, Placement, Side};

/// A place in an index.
#[derive(Clone, Copy)]
pub(crate) struct Offset<I>(pub(crate) u32, PhantomData<I>);

impl<I> Offset<I> {
    const CHILD: u32 = size_of::<I>() as u32;
    pub(super) const PAIR: u32 = 2 * Self::CHILD;
    pub(super) const LEN: Self = Offset::of(0);
    pub(super) const ABSENT: Self = Offset::of(0);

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

impl<I> PartialEq for Offset<I> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<I: Copy> Placement for Offset<I> {
    type Node = Node;
    type Side = Half<I>;

    const ROOT: Self = Offset::of(Self::CHILD);

    #[inline]
    fn under(parent: Node, side: Half<I>) -> Self {
        Offset::of(parent.number() | side.0)
    }

    #[inline]
    fn parent(self) -> Link {
        Node::from_number(self.0 & !Self::CHILD)
    }

    #[inline]
    fn side(self) -> Half<I> {
        Half::of(self.0 & Self::CHILD)
    }
}

/// A side, as the offset of that half of a pair.
#[derive(Clone, Copy)]
pub(crate) struct Half<I>(pub(super) u32, PhantomData<I>);

impl<I> Half<I> {
    pub(super) const LEFT: Self = Half::of(0);
    pub(super) const RIGHT: Self = Half::of(Offset::<I>::CHILD);

    const fn of(bytes: u32) -> Self {
        Half(bytes, PhantomData)
    }
}

impl<I> PartialEq for Half<I> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<I: Copy> Direction for Half<I> {
    #[inline]
    fn lean(self) -> i32 {
        (2 * self.0 / Self::RIGHT.0).cast_signed() - 1
    }
}

impl<I> Not for Half<I> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Half::of(self.0 ^ Self::RIGHT.0)
    }
}

impl<I> From<Side> for Half<I> {
    #[inline]
    fn from(side: Side) -> Self {
        Half::of(side as u32 * Self::RIGHT.0)
    }
}

impl<I> From<Half<I>> for Side {
    #[inline]
    fn from(half: Half<I>) -> Side {
        Side::right_if(half == Half::RIGHT)
    }
}
