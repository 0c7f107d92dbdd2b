//! Unions, intersections and differences. Each is one merge in O(n + m), in key order.

use core::cmp::Ordering;
use core::iter;

use super::SetBase;
use crate::storage::Storage;

impl<K: Ord, A: Storage<K, ()>, B> SetBase<K, A, B> {
    /// The keys in either set.
    pub fn union<'a, A2: Storage<K, ()>, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> impl Iterator<Item = &'a K> {
        self.merge(other).filter_map(|(ours, theirs)| ours.or(theirs))
    }

    /// The keys in both sets.
    pub fn intersection<'a, A2: Storage<K, ()>, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> impl Iterator<Item = &'a K> {
        self.merge(other).filter_map(|(ours, theirs)| theirs.and(ours))
    }

    /// The keys in this set and not in `other`.
    pub fn difference<'a, A2: Storage<K, ()>, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> impl Iterator<Item = &'a K> {
        self.merge(other).filter_map(|(ours, theirs)| ours.filter(|_| theirs.is_none()))
    }

    /// The keys in exactly one of the sets.
    pub fn symmetric_difference<'a, A2: Storage<K, ()>, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> impl Iterator<Item = &'a K> {
        self.merge(other).filter_map(|(ours, theirs)| ours.xor(theirs))
    }

    /// Whether the sets share no key.
    pub fn is_disjoint<A2: Storage<K, ()>, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether `other` has every key of this set.
    pub fn is_subset<A2: Storage<K, ()>, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        self.difference(other).next().is_none()
    }

    /// Whether this set has every key of `other`.
    pub fn is_superset<A2: Storage<K, ()>, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        other.is_subset(self)
    }

    /// Each key once, as this set and `other` hold it.
    fn merge<'a, A2: Storage<K, ()>, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> impl Iterator<Item = (Option<&'a K>, Option<&'a K>)> {
        let (mut ours, mut theirs) = (self.iter().peekable(), other.iter().peekable());
        iter::from_fn(move || {
            let order = match (ours.peek(), theirs.peek()) {
                (None, None) => return None,
                (Some(a), Some(b)) => a.cmp(b),
                _ => Ordering::Equal,
            };
            Some((ours.next_if(|_| order.is_le()), theirs.next_if(|_| order.is_ge())))
        })
    }
}
