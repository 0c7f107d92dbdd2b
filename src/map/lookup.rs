//! Finding entries by key.

use core::borrow::Borrow;
use core::ops::Bound;

use super::MapBase;
use crate::storage::{Link, Side, Storage};
use crate::summary::IgnoresValues;
use crate::tree::{LANES, Search, nearest};

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The value of `key`. O(h).
    #[inline]
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(self.get_key_value(key)?.1)
    }

    /// The stored key that equals `key`, and its value. O(h).
    #[inline]
    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_of(self.locate(key)?))
    }

    /// The value of `key`, to change. O(h).
    #[inline]
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
        A::Summary: IgnoresValues,
    {
        let node = self.locate(key)?;
        Some(self.entry_mut_of(node).1)
    }

    /// Whether `key` is in the map. O(h).
    #[inline]
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.locate(key).is_some()
    }

    /// The value of each of `keys`, in turn. Sixteen descents run in step, so that their cache
    /// misses overlap, which on a desktop processor is faster than as many calls to `get`.
    ///
    /// ```
    /// let map: pavl::Map<u32, char, 4> = [(1, 'a'), (3, 'c')].into();
    /// assert!(map.get_batch(&[3, 2, 1]).eq([Some(&'c'), None, Some(&'a')]));
    /// ```
    #[inline]
    pub fn get_batch<'a, Q: Ord>(&'a self, keys: &[Q]) -> impl Iterator<Item = Option<&'a V>>
    where
        K: Borrow<Q>,
    {
        let (groups, rest) = keys.split_at(if MULTI { 0 } else { keys.len() / LANES * LANES });
        let in_step = |group: &[Q; LANES]| {
            self.tree.search_lanes(self.slots(), |lane, node| {
                group[lane].cmp(self.key_of(node).borrow())
            })
        };
        let found = groups
            .as_chunks()
            .0
            .iter()
            .flat_map(in_step)
            .chain(rest.iter().map(|key| self.locate(key)));
        found.map(|node| Some(self.entry_of(node?).1))
    }

    /// The entry with the least key. O(1).
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        Some(self.entry_of(self.tree.end(Side::Left)?))
    }

    /// The entry with the greatest key. O(1).
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        Some(self.entry_of(self.tree.end(Side::Right)?))
    }

    /// The last entry whose key is at most `key`. O(h).
    pub fn floor<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_of(self.nearest(Bound::Included(key), Side::Left)?))
    }

    /// The first entry whose key is at least `key`. O(h).
    pub fn ceiling<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_of(self.nearest(Bound::Included(key), Side::Right)?))
    }

    /// The last entry whose key is less than `key`. O(h).
    pub fn lower<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_of(self.nearest(Bound::Excluded(key), Side::Left)?))
    }

    /// The first entry whose key is greater than `key`. O(h).
    pub fn higher<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_of(self.nearest(Bound::Excluded(key), Side::Right)?))
    }

    /// Descends to `key`, and past an equal one to the side `tie`.
    #[inline]
    fn search<Q: Ord + ?Sized>(&self, key: &Q, tie: Option<Side>) -> Search
    where
        K: Borrow<Q>,
    {
        self.tree.search(self.slots(), tie, |node| key.cmp(self.key_of(node).borrow()))
    }

    /// The oldest node with `key`.
    #[inline]
    pub(super) fn locate<Q: Ord + ?Sized>(&self, key: &Q) -> Link
    where
        K: Borrow<Q>,
    {
        self.search(key, MULTI.then_some(Side::Left)).found
    }

    /// The first node met when going from `bound` towards `side`.
    #[inline]
    pub(super) fn nearest<Q: Ord + ?Sized>(&self, bound: Bound<&Q>, side: Side) -> Link
    where
        K: Borrow<Q>,
    {
        let search = |key: &Q, tie| self.search(key, Some(tie)).place;
        nearest(self.slots(), (bound, side), search, |side| self.tree.end(side))
    }
}
