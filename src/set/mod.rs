//! The ordered set: a map with no values.

mod algebra;
mod inline;
mod iter;
mod operators;
#[cfg(feature = "serde")]
mod serde;
mod traits;

use core::borrow::Borrow;
use core::ops::RangeBounds;

pub use algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use inline::SetView;
pub use iter::{Drain, ExtractIf, IntoIter, Iter, Range};

use crate::map::iterator::key;
use crate::map::preset::{Preset, Suits};
use crate::map::{BuildError, CapacityError, MapBase};
use crate::policy::{Balancer, Dial, Policy};
use crate::storage::{Index, OwnedStorage, Slot, Storage};
use crate::summary::Summary;

/// A set of up to `N` keys, held inline.
///
/// ```
/// let primes: pavl::Set<u32, 8> = [2, 3, 5, 7].into();
/// let odd: pavl::Set<u32, 8> = [1, 3, 5, 7, 9].into();
/// assert!(primes.difference(&odd).eq(&[2]));
/// ```
pub type Set<K, const N: usize, I = u32, S = (), B = Dial> = SetBase<K, [Slot<K, (), I, S>; N], B>;

/// A set in a caller's slice; see [`SetBase::from_slots`].
///
/// ```
/// let mut slots = [const { pavl::Slot::new() }; 100];
/// let mut set = pavl::SliceSet::<u32>::from_slots(&mut slots).unwrap();
/// assert_eq!(set.insert(7), Ok(true));
/// ```
pub type SliceSet<'a, K, I = u32, S = (), B = Dial> = SetBase<K, &'a mut [Slot<K, (), I, S>], B>;

/// A set on the heap, which grows.
///
/// ```
/// let mut seen = pavl::HeapSet::<_>::new();
/// assert_eq!(seen.insert("a"), Ok(true));
/// ```
#[cfg(feature = "alloc")]
pub type HeapSet<K, I = u32, S = (), B = Dial> = SetBase<K, alloc::vec::Vec<Slot<K, (), I, S>>, B>;

/// The ordered set, over any [`Storage`]. Each call costs what the map's does.
///
/// Policies, statistics, handles, ranks and snapshots are those of [`as_map`](Self::as_map).
#[repr(transparent)]
pub struct SetBase<K, A: Storage<K, ()> + ?Sized, B = Dial> {
    map: MapBase<K, (), A, B>,
}

impl<K, A: OwnedStorage<K, ()> + Suits<B>, B: Preset> SetBase<K, A, B> {
    /// An empty set. Unless it is [always AVL](crate::avl), it has the policy
    /// [`RELAXED`](Policy::RELAXED) and seed 0.
    pub const fn new() -> Self {
        SetBase { map: MapBase::new() }
    }
}

impl<K, A: OwnedStorage<K, ()>> SetBase<K, A> {
    /// An empty set with this policy and seed.
    pub const fn with_policy(policy: Policy, seed: u64) -> Self {
        SetBase { map: MapBase::with_policy(policy, seed) }
    }
}

impl<'a, K, I: Index, S: Summary<K, ()>> SliceSet<'a, K, I, S> {
    /// An empty set in `slots`. Fails if the slice is empty, or longer than the index type allows.
    pub fn from_slots(slots: &'a mut [Slot<K, (), I, S>]) -> Result<Self, CapacityError> {
        MapBase::from_slots(slots).map(SetBase::from)
    }
}

impl<K, A: Storage<K, ()> + ?Sized, B> SetBase<K, A, B> {
    /// The map behind the set.
    pub fn as_map(&self) -> &MapBase<K, (), A, B> {
        &self.map
    }

    /// The map behind the set, to change.
    pub fn as_map_mut(&mut self) -> &mut MapBase<K, (), A, B> {
        &mut self.map
    }

    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// Whether a new key would be refused.
    pub fn is_full(&self) -> bool {
        self.map.is_full()
    }

    /// The number of keys that fit; for a heap set, without growing.
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }

    /// Gives back the room that a heap set does not use; see [`MapBase::shrink_to_fit`].
    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit();
    }

    /// Removes every key.
    pub fn clear(&mut self) {
        self.map.clear();
    }

    /// Empties the set, and yields its keys in order; see [`MapBase::drain`].
    pub fn drain(&mut self) -> Drain<'_, K, A::Index, A::Summary> {
        Drain(self.map.drain())
    }

    /// The keys in order.
    pub fn iter(&self) -> Iter<'_, K, A::Index, A::Summary> {
        self.map.keys()
    }

    /// The least key.
    pub fn first(&self) -> Option<&K> {
        self.map.first_key_value().map(key)
    }

    /// The greatest key.
    pub fn last(&self) -> Option<&K> {
        self.map.last_key_value().map(key)
    }

    /// Whether `sought` is in the set.
    pub fn contains<Q: Ord + ?Sized>(&self, sought: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.map.contains_key(sought)
    }

    /// The stored key that equals `sought`.
    pub fn get<Q: Ord + ?Sized>(&self, sought: &Q) -> Option<&K>
    where
        K: Borrow<Q>,
    {
        self.map.get_key_value(sought).map(key)
    }

    /// The keys in `range`, in order. Its ends give floor and ceiling.
    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(
        &self,
        range: R,
    ) -> Range<'_, K, A::Index, A::Summary>
    where
        K: Borrow<Q>,
    {
        Range(self.map.range(range))
    }
}

impl<K: Ord, A: Storage<K, ()> + ?Sized, B: Balancer> SetBase<K, A, B> {
    /// Adds a key, and says whether it is new. A full set hands a new key back.
    pub fn insert(&mut self, new: K) -> Result<bool, K> {
        self.map.insert(new, ()).map(|old| old.is_none()).map_err(key)
    }

    /// Adds a key, and returns the equal one that it replaces. A full set hands a new key back.
    pub fn replace(&mut self, new: K) -> Result<Option<K>, K> {
        self.map.replace_key(new)
    }

    /// Removes a key, and says whether it was there.
    pub fn remove<Q: Ord + ?Sized>(&mut self, sought: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.take(sought).is_some()
    }

    /// Removes a key and returns it.
    pub fn take<Q: Ord + ?Sized>(&mut self, sought: &Q) -> Option<K>
    where
        K: Borrow<Q>,
    {
        self.map.remove_entry(sought).map(key)
    }

    /// Removes the least key.
    pub fn pop_first(&mut self) -> Option<K> {
        self.map.pop_first().map(key)
    }

    /// Removes the greatest key.
    pub fn pop_last(&mut self) -> Option<K> {
        self.map.pop_last().map(key)
    }

    /// Keeps the keys for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(&K) -> bool) {
        self.map.retain(|key, ()| keep(key));
    }

    /// Removes and yields the keys in `range` for which `select` is true; see
    /// [`MapBase::extract_if`].
    pub fn extract_if<F: FnMut(&K) -> bool, R: RangeBounds<K>>(
        &mut self,
        range: R,
        select: F,
    ) -> ExtractIf<'_, K, A, B, F> {
        ExtractIf(self.map.extract_by(range, select))
    }

    /// Inserts each key in turn, and hands back the first that does not fit.
    pub fn try_extend(&mut self, keys: impl IntoIterator<Item = K>) -> Result<(), K> {
        self.map.try_extend(keys.into_iter().map(|key| (key, ()))).map_err(key)
    }

    /// Fills an empty set from ascending keys; see [`MapBase::build_sorted`].
    pub fn build_sorted(&mut self, keys: impl IntoIterator<Item = K>) -> Result<(), BuildError<K>> {
        self.map.build_sorted(keys.into_iter().map(|key| (key, ()))).map_err(|error| error.map(key))
    }

    /// Moves every key of `other` here; or none, if they would not all fit.
    pub fn append<A2: Storage<K, ()> + ?Sized, B2: Balancer>(
        &mut self,
        other: &mut SetBase<K, A2, B2>,
    ) -> Result<(), CapacityError> {
        self.map.append(&mut other.map)
    }

    /// Moves the keys from `first` on into a new set. Only a heap set can fail.
    pub fn split_off<Q: Ord + ?Sized>(&mut self, first: &Q) -> Result<Self, CapacityError>
    where
        K: Borrow<Q>,
        A: OwnedStorage<K, ()>,
        B: Clone,
    {
        self.map.split_off(first).map(SetBase::from)
    }
}
