//! The iterator over an index's rows.

use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use super::{OrderOn, RowIndex, with_key};
use crate::storage::{Index, Side, Table};
use crate::tree::{Span, within};

/// Rows in key order, from [`RowIndex::iter`] or [`RowIndex::range`]. It does not borrow the records.
#[derive(Clone)]
pub struct Rows<'a, const N: usize, I = u32, S: Copy = ()> {
    table: &'a Table<I, S, N>,
    span: Span,
}

impl<O, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// The rows in key order. O(n) in all.
    pub fn iter(&self) -> Rows<'_, N, I, S> {
        Rows { table: &self.table, span: self.span() }
    }

    pub(super) fn span(&self) -> Span {
        Span::new(self.end(Side::Left), self.end(Side::Right))
    }
}

impl<O: OrderOn, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// The rows whose keys lie in `range`, in order. A range that ends before it starts is empty.
    /// O(log n) to start.
    pub fn range<Q: Ord + ?Sized>(
        &self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        range: impl RangeBounds<Q>,
    ) -> Rows<'_, N, I, S>
    where
        O::Key: Borrow<Q>,
    {
        let order = |node, end: &Q| {
            with_key::<O, _>(&records.as_ref()[Self::row_of(node)], |key| key.borrow().cmp(end))
        };
        let span = within(range, |bound, side| self.nearest(records, bound, side), order);
        Rows { table: &self.table, span }
    }
}

impl<'a, O, const N: usize, I: Index, S: Copy> IntoIterator for &'a RowIndex<O, N, I, S> {
    type Item = usize;
    type IntoIter = Rows<'a, N, I, S>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const N: usize, I: Index, S: Copy> Iterator for Rows<'_, N, I, S> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.span.take(&self.table.links(), Side::Left).map(Table::<I, S, N>::row_of)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.table.links().len() as usize))
    }
}

impl<const N: usize, I: Index, S: Copy> DoubleEndedIterator for Rows<'_, N, I, S> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.span.take(&self.table.links(), Side::Right).map(Table::<I, S, N>::row_of)
    }
}

impl<const N: usize, I: Index, S: Copy> FusedIterator for Rows<'_, N, I, S> {}

impl<const N: usize, I: Index, S: Copy> fmt::Debug for Rows<'_, N, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
