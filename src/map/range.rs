//! Iterators over the entries between two keys.

use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Bound, RangeBounds};

use super::MapBase;
use crate::storage::{Index, Lender, Side, Slot, Storage};
use crate::summary::IgnoresValues;
use crate::tree::Span;

/// The entries in a range of keys, from [`MapBase::range`].
pub struct Range<'a, K, V, I = u32, S = ()> {
    pub(super) slots: &'a [Slot<K, V, I, S>],
    pub(super) span: Span,
}

/// The entries in a range of keys with their values to change, from [`MapBase::range_mut`].
pub struct RangeMut<'a, K, V, I = u32, S = ()> {
    pub(super) lender: Lender<'a, K, V, I, S>,
    pub(super) span: Span,
}

impl<K, V, A: Storage<K, V>, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The entries whose keys lie in `range`, in order. O(h + k) for k entries.
    ///
    /// A range that ends before it starts is empty, where std panics.
    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(
        &self,
        range: R,
    ) -> Range<'_, K, V, A::Index, A::Summary>
    where
        K: Borrow<Q>,
    {
        Range { slots: self.slots(), span: self.span(range) }
    }

    /// As [`range`](Self::range), with the values to change.
    pub fn range_mut<Q: Ord + ?Sized, R: RangeBounds<Q>>(
        &mut self,
        range: R,
    ) -> RangeMut<'_, K, V, A::Index, A::Summary>
    where
        K: Borrow<Q>,
        A::Summary: IgnoresValues,
    {
        RangeMut { span: self.span(range), lender: Lender::new(self.arena.slots_mut()) }
    }

    pub(super) fn span<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Span
    where
        K: Borrow<Q>,
    {
        let first = self.nearest(range.start_bound(), Side::Right).filter(|&first| {
            let order = |end: &Q| self.key_of(first).borrow().cmp(end);
            match range.end_bound() {
                Bound::Included(end) => order(end).is_le(),
                Bound::Excluded(end) => order(end).is_lt(),
                Bound::Unbounded => true,
            }
        });
        Span::new(first, self.nearest(range.end_bound(), Side::Left))
    }
}

impl<'a, K, V, I: Index, S> Iterator for Range<'a, K, V, I, S> {
    type Item = (&'a K, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(Slot::entry(self.slots, self.span.take(self.slots, Side::Left)?))
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<K, V, I: Index, S> DoubleEndedIterator for Range<'_, K, V, I, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(Slot::entry(self.slots, self.span.take(self.slots, Side::Right)?))
    }
}

impl<K, V, I: Index, S> FusedIterator for Range<'_, K, V, I, S> {}

impl<K, V, I, S> Clone for Range<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        Range { ..*self }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, I: Index, S> fmt::Debug for Range<'_, K, V, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, K, V, I: Index, S> Iterator for RangeMut<'a, K, V, I, S> {
    type Item = (&'a K, &'a mut V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.lender.lend(self.span.take(&self.lender, Side::Left)?))
    }
}

impl<K, V, I: Index, S> DoubleEndedIterator for RangeMut<'_, K, V, I, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.lender.lend(self.span.take(&self.lender, Side::Right)?))
    }
}

impl<K, V, I: Index, S> FusedIterator for RangeMut<'_, K, V, I, S> {}

impl<K, V, I, S> fmt::Debug for RangeMut<'_, K, V, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RangeMut").finish_non_exhaustive()
    }
}
