//! The standard traits. Comparison and hashing see the entries only, never the shape.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::hash::{Hash, Hasher};
use core::{fmt, ops};

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{OwnedStorage, Storage};

impl<K, V, A: OwnedStorage<K, V>, B: Default, const MULTI: bool> Default
    for MapBase<K, V, A, B, MULTI>
{
    fn default() -> Self {
        Self::with_dial(B::default())
    }
}

/// A clone has the same shape, handles, counters and generator. `clone_from` copies in place, so
/// a big map need not pass through the stack.
impl<K: Clone, V: Clone, A: OwnedStorage<K, V>, B: Clone, const MULTI: bool> Clone
    for MapBase<K, V, A, B, MULTI>
{
    fn clone(&self) -> Self {
        let mut clone = Self::with_dial(self.dial.clone());
        clone.clone_from(self);
        clone
    }

    fn clone_from(&mut self, source: &Self) {
        self.dial.clone_from(&source.dial);
        let Ok(()) = self.fill::<Infallible>(|arena| {
            arena.copy_from(&source.arena);
            Ok(source.tree.clone())
        });
        self.has_own_order = source.has_own_order;
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Storage<K, V> + ?Sized, B, const MULTI: bool> fmt::Debug
    for MapBase<K, V, A, B, MULTI>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<
    K: PartialEq,
    V: PartialEq,
    A: Storage<K, V> + ?Sized,
    B,
    A2: Storage<K, V> + ?Sized,
    B2,
    const MULTI: bool,
> PartialEq<MapBase<K, V, A2, B2, MULTI>> for MapBase<K, V, A, B, MULTI>
{
    fn eq(&self, other: &MapBase<K, V, A2, B2, MULTI>) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq, A: Storage<K, V> + ?Sized, B, const MULTI: bool> Eq
    for MapBase<K, V, A, B, MULTI>
{
}

impl<K: PartialOrd, V: PartialOrd, A: Storage<K, V> + ?Sized, B, const MULTI: bool> PartialOrd
    for MapBase<K, V, A, B, MULTI>
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<K: Ord, V: Ord, A: Storage<K, V> + ?Sized, B, const MULTI: bool> Ord
    for MapBase<K, V, A, B, MULTI>
{
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<K: Hash, V: Hash, A: Storage<K, V> + ?Sized, B, const MULTI: bool> Hash
    for MapBase<K, V, A, B, MULTI>
{
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|entry| entry.hash(state));
    }
}

/// Panics if the key is missing.
impl<K: Borrow<Q>, V, Q: Ord + ?Sized, A: Storage<K, V> + ?Sized, B, const MULTI: bool>
    ops::Index<&Q> for MapBase<K, V, A, B, MULTI>
{
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

/// Panics if the entries do not fit; [`MapBase::try_extend`] does not.
impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool> Extend<(K, V)>
    for MapBase<K, V, A, B, MULTI>
{
    fn extend<T: IntoIterator<Item = (K, V)>>(&mut self, entries: T) {
        assert!(self.try_extend(entries).is_ok(), "the map is full");
    }
}

/// Panics if the entries do not fit.
impl<'a, K: Ord + Copy, V: Copy, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool>
    Extend<(&'a K, &'a V)> for MapBase<K, V, A, B, MULTI>
{
    fn extend<T: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: T) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}

/// Panics if the entries do not fit.
impl<K: Ord, V, A: OwnedStorage<K, V>, B: Balancer + Default, const MULTI: bool>
    FromIterator<(K, V)> for MapBase<K, V, A, B, MULTI>
{
    fn from_iter<T: IntoIterator<Item = (K, V)>>(entries: T) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

/// Panics if the entries do not fit.
impl<K: Ord, V, A: OwnedStorage<K, V>, B: Balancer + Default, const MULTI: bool, const M: usize>
    From<[(K, V); M]> for MapBase<K, V, A, B, MULTI>
{
    fn from(entries: [(K, V); M]) -> Self {
        entries.into_iter().collect()
    }
}
