//! Iterators that move entries out of a map that lives on.

use core::borrow::Borrow;
use core::iter::FusedIterator;
use core::ops::RangeBounds;
use core::{fmt, mem};

use super::iterator::{debug_entries, iterator, pull_one_by_one};
use super::{IterMut, MapBase};
use crate::policy::Balancer;
use crate::storage::{Index, Side, Storage};
use crate::tree::Span;

/// All the entries of a map, from [`MapBase::drain`].
pub struct Drain<'a, K, V, I: Index = u32, S = ()>(IterMut<'a, K, V, I, S>);

/// The entries that a predicate selects, from [`MapBase::extract_if`].
#[must_use = "it removes nothing until it is consumed"]
pub struct ExtractIf<'a, K, V, A: Storage<K, V> + ?Sized, B, F, const MULTI: bool = false> {
    map: &'a mut MapBase<K, V, A, B, MULTI>,
    span: Span,
    select: F,
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Empties the map as [`clear`](Self::clear) does, and yields its entries in key order. Those
    /// not taken are dropped with the iterator. O(n) in all.
    pub fn drain(&mut self) -> Drain<'_, K, V, A::Index, A::Summary> {
        // The map is empty from here on, so an iterator that is leaked leaks only entries.
        let (len, span) = (self.len(), self.tree.span());
        self.tree.clear();
        self.arena.abandon();
        Drain(IterMut { range: self.entries_mut_of(span), len })
    }

    /// Removes and yields the entries in `range` for which `select` is true, in key order. Those
    /// not reached when the iterator is dropped, or when `select` panics, stay in the map.
    ///
    /// As for [`range`](Self::range), `..` does not say which form of key is meant if there are
    /// several. For `String` keys, write `extract_if::<str>(.., select)`.
    ///
    /// To name the iterator's type, use [`extract_with`](Self::extract_with).
    pub fn extract_if<Q: Ord + ?Sized>(
        &mut self,
        range: impl RangeBounds<Q>,
        select: impl FnMut(&K, &mut V) -> bool,
    ) -> ExtractIf<'_, K, V, A, B, impl FnMut(&K, &mut V) -> bool, MULTI>
    where
        K: Borrow<Q>,
        B: Balancer,
    {
        self.extract_by(range, select)
    }

    /// As [`extract_if`](Self::extract_if), with the predicate's type in the iterator's.
    ///
    /// ```
    /// use pavl::{Dial, Map, Slot, map::ExtractIf};
    ///
    /// type Select = fn(&u8, &mut ()) -> bool;
    /// let mut map: Map<u8, (), 4> = [(1, ()), (2, ())].into();
    /// let odd: ExtractIf<u8, (), [Slot<u8, ()>; 4], Dial, Select> =
    ///     map.extract_with(.., |key, ()| key % 2 == 1);
    /// assert!(odd.eq([(1, ())]));
    /// ```
    pub fn extract_with<Q: Ord + ?Sized, F: FnMut(&K, &mut V) -> bool>(
        &mut self,
        range: impl RangeBounds<Q>,
        select: F,
    ) -> ExtractIf<'_, K, V, A, B, F, MULTI>
    where
        K: Borrow<Q>,
        B: Balancer,
    {
        self.extract_by(range, select)
    }

    /// As `extract_if`, for any `F`, so that a set can hold a predicate of its own.
    pub(crate) fn extract_by<Q: Ord + ?Sized, F>(
        &mut self,
        range: impl RangeBounds<Q>,
        select: F,
    ) -> ExtractIf<'_, K, V, A, B, F, MULTI>
    where
        K: Borrow<Q>,
    {
        ExtractIf { span: self.span(range), map: self, select }
    }
}

impl<K, V, I: Index, S> Drain<'_, K, V, I, S> {
    #[expect(unsafe_code, reason = "only the span knows which entries have been moved out")]
    pub(crate) fn pull(&mut self, side: Side) -> Option<(K, V)> {
        let IterMut { range, len } = &mut self.0;
        let node = range.span.take(&range.lender, side)?;
        *len -= 1;
        // SAFETY: a span gives each node once, and `drain` has abandoned the slots.
        Some(unsafe { range.lender.take(node) })
    }

    pull_one_by_one!();

    fn bounds(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    pub(crate) fn ascends(&self) -> bool {
        self.0.ascends()
    }

    pub(crate) fn remaining(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.remaining()
    }
}

iterator!([K, V, I: Index, S] Drain<'_, K, V, I, S>, (K, V), ExactSizeIterator);
debug_entries!([K, V, I: Index, S] Drain<'_, K, V, I, S>);

/// If a destructor panics, the others still run.
impl<K, V, I: Index, S> Drop for Drain<'_, K, V, I, S> {
    fn drop(&mut self) {
        if mem::needs_drop::<(K, V)>() && self.len() > 0 {
            let mut rest = Drain(mem::take(&mut self.0));
            rest.by_ref().for_each(drop);
        }
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, F, const MULTI: bool> ExtractIf<'_, K, V, A, B, F, MULTI> {
    pub(crate) fn next_by(&mut self, ask: impl Fn(&mut F, &K, &mut V) -> bool) -> Option<(K, V)>
    where
        B: Balancer,
    {
        // The span is away while the predicate runs, so that a panic in it ends the iterator.
        let mut span = mem::take(&mut self.span);
        loop {
            let node = span.take(self.map.slots(), Side::Left)?;
            if self.map.edit(node, |key, value| ask(&mut self.select, key, value)) {
                self.span = span;
                return Some(self.map.detach(node));
            }
        }
    }

    /// The entry that the predicate will see next.
    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        self.map.entries_of(self.span).next()
    }

    pub(crate) fn bounds(&self) -> (usize, Option<usize>) {
        (0, Some(self.map.len()))
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B: Balancer, F: FnMut(&K, &mut V) -> bool, const MULTI: bool>
    Iterator for ExtractIf<'_, K, V, A, B, F, MULTI>
{
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.next_by(|select, key, value| select(key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.bounds()
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B: Balancer, F: FnMut(&K, &mut V) -> bool, const MULTI: bool>
    FusedIterator for ExtractIf<'_, K, V, A, B, F, MULTI>
{
}

impl<K: fmt::Debug, V: fmt::Debug, A: Storage<K, V> + ?Sized, B, F, const MULTI: bool> fmt::Debug
    for ExtractIf<'_, K, V, A, B, F, MULTI>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("peek", &self.peek()).finish_non_exhaustive()
    }
}
