//! The standard traits, by way of the map's.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::SetBase;
use crate::map::{IntoKeys, Keys, MapBase};
use crate::policy::Balancer;
use crate::storage::{OwnedStorage, Storage};

impl<K, A: Storage<K, ()>, B> From<MapBase<K, (), A, B>> for SetBase<K, A, B> {
    fn from(map: MapBase<K, (), A, B>) -> Self {
        SetBase { map }
    }
}

impl<K, A: OwnedStorage<K, ()>, B: Default> Default for SetBase<K, A, B> {
    fn default() -> Self {
        MapBase::default().into()
    }
}

impl<K: Clone, A: OwnedStorage<K, ()>, B: Clone> Clone for SetBase<K, A, B> {
    fn clone(&self) -> Self {
        self.map.clone().into()
    }

    fn clone_from(&mut self, source: &Self) {
        self.map.clone_from(&source.map);
    }
}

impl<K: fmt::Debug, A: Storage<K, ()> + ?Sized, B> fmt::Debug for SetBase<K, A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<K: PartialEq, A: Storage<K, ()> + ?Sized, B, A2: Storage<K, ()> + ?Sized, B2>
    PartialEq<SetBase<K, A2, B2>> for SetBase<K, A, B>
{
    fn eq(&self, other: &SetBase<K, A2, B2>) -> bool {
        self.map == other.map
    }
}

impl<K: Eq, A: Storage<K, ()> + ?Sized, B> Eq for SetBase<K, A, B> {}

impl<K: PartialOrd, A: Storage<K, ()> + ?Sized, B> PartialOrd for SetBase<K, A, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.map.partial_cmp(&other.map)
    }
}

impl<K: Ord, A: Storage<K, ()> + ?Sized, B> Ord for SetBase<K, A, B> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.map.cmp(&other.map)
    }
}

impl<K: Hash, A: Storage<K, ()> + ?Sized, B> Hash for SetBase<K, A, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.map.hash(state);
    }
}

/// Panics if the keys do not fit.
impl<K: Ord, A: Storage<K, ()> + ?Sized, B: Balancer> Extend<K> for SetBase<K, A, B> {
    fn extend<T: IntoIterator<Item = K>>(&mut self, keys: T) {
        self.map.extend(keys.into_iter().map(|key| (key, ())));
    }
}

/// Panics if the keys do not fit.
impl<'a, K: Ord + Copy, A: Storage<K, ()> + ?Sized, B: Balancer> Extend<&'a K>
    for SetBase<K, A, B>
{
    fn extend<T: IntoIterator<Item = &'a K>>(&mut self, keys: T) {
        self.extend(keys.into_iter().copied());
    }
}

/// Panics if the keys do not fit.
impl<K: Ord, A: OwnedStorage<K, ()>, B: Balancer + Default> FromIterator<K> for SetBase<K, A, B> {
    fn from_iter<T: IntoIterator<Item = K>>(keys: T) -> Self {
        SetBase { map: keys.into_iter().map(|key| (key, ())).collect() }
    }
}

/// Panics if the keys do not fit.
impl<K: Ord, A: OwnedStorage<K, ()>, B: Balancer + Default, const M: usize> From<[K; M]>
    for SetBase<K, A, B>
{
    fn from(keys: [K; M]) -> Self {
        keys.into_iter().collect()
    }
}

impl<K, A: Storage<K, ()>, B> IntoIterator for SetBase<K, A, B> {
    type Item = K;
    type IntoIter = IntoKeys<K, (), A>;

    fn into_iter(self) -> Self::IntoIter {
        self.map.into_keys()
    }
}

impl<'a, K, A: Storage<K, ()> + ?Sized, B> IntoIterator for &'a SetBase<K, A, B> {
    type Item = &'a K;
    type IntoIter = Keys<'a, K, (), A::Index, A::Summary>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
