//! Iterators over the entries between two keys.

use core::borrow::Borrow;
use core::ops::RangeBounds;

use super::MapBase;
use super::iterator::{debug_entries, iterator};
use crate::storage::{Index, Lender, Side, Slot, Storage};
use crate::summary::IgnoresValues;
use crate::tree::{Span, within};

/// The entries in a range of keys, from [`MapBase::range`].
pub struct Range<'a, K, V, I = u32, S = ()> {
    slots: &'a [Slot<K, V, I, S>],
    span: Span,
    ascends: bool,
}

/// The entries in a range of keys with their values to change, from [`MapBase::range_mut`].
pub struct RangeMut<'a, K, V, I = u32, S = ()> {
    pub(super) lender: Lender<'a, K, V, I, S>,
    pub(super) span: Span,
    ascends: bool,
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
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
        self.entries_of(self.span(range))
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
        self.entries_mut_of(self.span(range))
    }

    pub(super) fn entries_of(&self, span: Span) -> Range<'_, K, V, A::Index, A::Summary> {
        Range { slots: self.slots(), span, ascends: self.ascends() }
    }

    pub(super) fn entries_mut_of(
        &mut self,
        span: Span,
    ) -> RangeMut<'_, K, V, A::Index, A::Summary> {
        RangeMut { ascends: self.ascends(), lender: Lender::new(self.arena.slots_mut()), span }
    }

    pub(super) fn span<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Span
    where
        K: Borrow<Q>,
    {
        let order = |node, end: &Q| self.key_of(node).borrow().cmp(end);
        within(range, |bound, side| self.nearest(bound, side), order)
    }
}

impl<'a, K, V, I: Index, S> Range<'a, K, V, I, S> {
    #[inline]
    pub(crate) fn pull(&mut self, side: Side) -> Option<(&'a K, &'a V)> {
        Some(Slot::entry(self.slots, self.span.take(self.slots, side)?))
    }

    #[inline]
    pub(crate) fn pull_all<T>(
        self,
        side: Side,
        state: T,
        visit: impl FnMut(T, (&'a K, &'a V)) -> T,
    ) -> T {
        self.scan((side, 0), state, visit)
    }

    #[inline]
    pub(super) fn scan<T>(
        self,
        start: (Side, usize),
        state: T,
        mut visit: impl FnMut(T, (&'a K, &'a V)) -> T,
    ) -> T {
        self.span.fold(self.slots, start, state, |state, node| {
            visit(state, Slot::entry(self.slots, node))
        })
    }

    fn bounds(&self) -> (usize, Option<usize>) {
        (0, None)
    }

    pub(crate) fn ascends(&self) -> bool {
        self.ascends
    }

    pub(crate) fn remaining(&self) -> Self {
        self.clone()
    }
}

#[expect(unsafe_code, reason = "only the span knows which values are not on loan")]
impl<'a, K, V, I: Index, S> RangeMut<'a, K, V, I, S> {
    #[inline]
    pub(super) fn pull(&mut self, side: Side) -> Option<(&'a K, &'a mut V)> {
        let node = self.span.take(&self.lender, side)?;
        // SAFETY: a span gives each node once.
        Some(unsafe { self.lender.lend(node) })
    }

    #[inline]
    pub(crate) fn pull_all<T>(
        self,
        side: Side,
        state: T,
        visit: impl FnMut(T, (&'a K, &'a mut V)) -> T,
    ) -> T {
        self.scan((side, 0), state, visit)
    }

    #[inline]
    pub(super) fn scan<T>(
        self,
        start: (Side, usize),
        state: T,
        mut visit: impl FnMut(T, (&'a K, &'a mut V)) -> T,
    ) -> T {
        self.span.fold(&self.lender, start, state, |state, node| {
            // SAFETY: a fold gives the nodes that `take` would, and ends the span.
            visit(state, unsafe { self.lender.lend(node) })
        })
    }

    fn bounds(&self) -> (usize, Option<usize>) {
        (0, None)
    }

    pub(super) fn ascends(&self) -> bool {
        self.ascends
    }

    pub(super) fn remaining(&self) -> impl Iterator<Item = (&K, &V)> {
        // SAFETY: these nodes are still in the span, and stay there while it is borrowed.
        self.span.nodes(&self.lender).map(|node| unsafe { self.lender.show(node) })
    }
}

iterator!(['a, K, V, I: Index, S] Range<'a, K, V, I, S>, (&'a K, &'a V));
iterator!(['a, K, V, I: Index, S] RangeMut<'a, K, V, I, S>, (&'a K, &'a mut V));
debug_entries!([K, V, I: Index, S] Range<'_, K, V, I, S>);
debug_entries!([K, V, I: Index, S] RangeMut<'_, K, V, I, S>);

impl<K, V, I, S> Clone for Range<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        Range { ..*self }
    }
}

impl<K, V, I, S> Default for Range<'_, K, V, I, S> {
    fn default() -> Self {
        Range { slots: &[], span: Span::default(), ascends: true }
    }
}

impl<K, V, I, S> Default for RangeMut<'_, K, V, I, S> {
    fn default() -> Self {
        RangeMut { lender: Lender::new(&mut []), span: Span::default(), ascends: true }
    }
}
