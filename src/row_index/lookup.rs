//! Finding rows by key, and from one another.

use core::borrow::Borrow;
use core::ops::Bound;

use super::{OrderOn, RowIndex, with_key};
use crate::storage::{Index, Link, Offset, Side, Table};
use crate::tree::{Search, descend, nearest, neighbour, outermost};

impl<O: OrderOn, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// The row that has `key`; of several, the one that was inserted first. O(log n).
    #[inline]
    pub fn find<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
    ) -> Option<usize>
    where
        O::Key: Borrow<Q>,
    {
        self.search(records, key, O::ALLOWS_EQUAL_KEYS.then_some(Side::Left))
            .found
            .map(Self::row_of)
    }

    /// The last row whose key is at most `key`. O(log n).
    pub fn floor<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
    ) -> Option<usize>
    where
        O::Key: Borrow<Q>,
    {
        self.nearest(records, Bound::Included(key), Side::Left).map(Self::row_of)
    }

    /// The first row whose key is at least `key`. O(log n).
    pub fn ceiling<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
    ) -> Option<usize>
    where
        O::Key: Borrow<Q>,
    {
        self.nearest(records, Bound::Included(key), Side::Right).map(Self::row_of)
    }

    /// The last row whose key is less than `key`. O(log n).
    pub fn lower<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
    ) -> Option<usize>
    where
        O::Key: Borrow<Q>,
    {
        self.nearest(records, Bound::Excluded(key), Side::Left).map(Self::row_of)
    }

    /// The first row whose key is greater than `key`. O(log n).
    pub fn higher<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
    ) -> Option<usize>
    where
        O::Key: Borrow<Q>,
    {
        self.nearest(records, Bound::Excluded(key), Side::Right).map(Self::row_of)
    }

    /// Descends to `key`, and past an equal one to the side `tie`.
    #[inline]
    pub(super) fn search<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        key: &Q,
        tie: Option<Side>,
    ) -> Search<Offset<I>>
    where
        O::Key: Borrow<Q>,
    {
        let (links, record) = (self.table.links(), Table::<I, S, N>::items(records.as_ref()));
        descend(links.root(), links.children(), tie, |node| {
            with_key::<O, _>(record(node), |stored| key.cmp(stored.borrow()))
        })
    }

    /// The first node met when going from `bound` towards `side`.
    pub(super) fn nearest<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        bound: Bound<&Q>,
        side: Side,
    ) -> Link
    where
        O::Key: Borrow<Q>,
    {
        let search = |key: &Q, tie| self.search(records, key, Some(tie)).place;
        nearest(&self.table.links(), (bound, side), search, |side| self.end(side))
    }
}

impl<O, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// The row with the least key. O(log n).
    pub fn first(&self) -> Option<usize> {
        self.end(Side::Left).map(Self::row_of)
    }

    /// The row with the greatest key. O(log n).
    pub fn last(&self) -> Option<usize> {
        self.end(Side::Right).map(Self::row_of)
    }

    /// The row after `row`, if that is in the index and not its last. O(log n), and O(1) on average.
    pub fn next(&self, row: usize) -> Option<usize> {
        neighbour(&self.table.links(), self.member(row)?, Side::Right).map(Self::row_of)
    }

    /// The row before `row`, likewise.
    pub fn prev(&self, row: usize) -> Option<usize> {
        neighbour(&self.table.links(), self.member(row)?, Side::Left).map(Self::row_of)
    }

    #[inline]
    pub(super) fn end(&self, side: Side) -> Link {
        let links = &self.table.links();
        Some(outermost(links, links.root()?, side))
    }
}
