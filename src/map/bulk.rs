//! Calls that add, remove or move many entries.

use core::borrow::Borrow;
use core::convert::Infallible;
use core::ops::{Bound, RangeBounds};

use super::{BuildError, CapacityError, MapBase};
use crate::policy::Balancer;
use crate::storage::{Node, OwnedStorage, Side, Slot, Storage};
use crate::tree::Span;

impl<K, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Keeps the entries for which `keep` is true, asking in key order. O(n), plus O(h) for each
    /// removal, or for each entry if there are summaries.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut span = self.tree.span();
        while let Some(node) = span.take(self.slots(), Side::Left) {
            if !self.edit(node, &mut keep) {
                self.detach(node);
            }
        }
    }

    /// As [`build_sorted`](Self::build_sorted), for entries that are in an order of the caller's own,
    /// as [`search_by`](Self::search_by) searches. Keys need no `Ord`. O(n).
    pub fn build_as_given(
        &mut self,
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Result<(), BuildError<(K, V)>> {
        let outcome = self.build(entries, |_, _| true);
        self.has_own_order = true;
        outcome
    }

    fn build(
        &mut self,
        entries: impl IntoIterator<Item = (K, V)>,
        in_order: impl Fn(&K, &K) -> bool,
    ) -> Result<(), BuildError<(K, V)>> {
        if !self.is_empty() {
            return Err(BuildError::NotEmpty);
        }
        let (mut tree, serial) = (self.tree.clone(), self.next_serial());
        let mut outcome = Ok(());
        let Ok(()) = self.fill::<Infallible>(|arena| {
            let mut last = None;
            outcome = entries.into_iter().try_for_each(|(key, value)| {
                if last.is_some_and(|last| !in_order(Slot::entry(arena.slots(), last).0, &key)) {
                    return Err(BuildError::Unsorted((key, value)));
                }
                last = Some(arena.store(key, value, serial).map_err(BuildError::Full)?);
                Ok(())
            });
            tree.link_sorted(arena.slots_mut(), Node::number_of(last));
            Ok(tree)
        });
        outcome
    }

    /// Removes the entries whose keys lie in `range`, and returns their number. O(h) for each.
    pub fn remove_range<Q: Ord + ?Sized>(&mut self, range: impl RangeBounds<Q>) -> usize
    where
        K: Borrow<Q>,
    {
        self.extract_if(range, |_, _| true).count()
    }
}

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool>
    MapBase<K, V, A, B, MULTI>
{
    /// Inserts each entry in turn, and hands back the first that does not fit.
    ///
    /// On a desktop processor, a large map of integer keys and plain values takes them in batches,
    /// which is faster and builds the same tree.
    pub fn try_extend(&mut self, entries: impl IntoIterator<Item = (K, V)>) -> Result<(), (K, V)> {
        let mut entries = entries.into_iter();
        while !self.gains_by_batches() || self.put_batch(&mut entries) {
            let Some((key, value)) = entries.next() else { break };
            self.put(key, value)?;
        }
        Ok(())
    }

    /// Fills an empty map from entries in ascending key order, as a tree of the least height. O(n).
    ///
    /// It stops at the first entry that is out of order or does not fit, and hands that one back;
    /// the map then holds the entries before it.
    pub fn build_sorted(
        &mut self,
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Result<(), BuildError<(K, V)>> {
        self.build(entries, |a, b| if MULTI { a.cmp(b).is_le() } else { a.cmp(b).is_lt() })
    }

    /// Moves every entry of `other` here, as if by `insert`; or none, if they would not all fit.
    /// O(h) for each.
    pub fn append<A2: Storage<K, V> + ?Sized, B2: Balancer>(
        &mut self,
        other: &mut MapBase<K, V, A2, B2, MULTI>,
    ) -> Result<(), CapacityError> {
        other.move_span(other.tree.span(), self)
    }

    /// Moves the entries from `key` on into `other`; or none, if they would not all fit. O(h) for each.
    pub fn split_off_into<Q: Ord + ?Sized, A2: Storage<K, V> + ?Sized, B2: Balancer>(
        &mut self,
        key: &Q,
        other: &mut MapBase<K, V, A2, B2, MULTI>,
    ) -> Result<(), CapacityError>
    where
        K: Borrow<Q>,
    {
        self.move_span(self.span::<Q>((Bound::Included(key), Bound::Unbounded)), other)
    }

    /// Moves the entries from `key` on into a new map of the same type, with a copy of this one's
    /// dial. Only a heap map can fail. O(h) for each.
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Result<Self, CapacityError>
    where
        K: Borrow<Q>,
        A: OwnedStorage<K, V>,
        B: Clone,
    {
        let mut other = Self::with_dial(self.dial.clone());
        self.split_off_into(key, &mut other).map(|()| other)
    }

    fn move_span<A2: Storage<K, V> + ?Sized, B2: Balancer>(
        &mut self,
        mut span: Span,
        target: &mut MapBase<K, V, A2, B2, MULTI>,
    ) -> Result<(), CapacityError> {
        let is_new = |&node: &Node| MULTI || !target.contains_key(self.key_of(node));
        target.try_reserve(span.nodes(self.slots()).filter(is_new).count())?;
        while let Some(node) = span.take(self.slots(), Side::Left) {
            let (key, value) = self.detach(node);
            // Only an inconsistent `Ord` can make this fail.
            target.put(key, value).map_err(|_| CapacityError::NO_ROOM)?;
        }
        Ok(())
    }
}
