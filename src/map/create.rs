//! Making a map, and its size.

use super::preset::{Preset, Suits};
use super::{CapacityError, MapBase, SliceMap};
use crate::policy::{Dial, Pcg, Policy};
use crate::storage::{Arena, Index, OwnedStorage, Slot, Storage};
use crate::summary::Summary;
use crate::tree::Tree;

impl<K, V, A: OwnedStorage<K, V> + Suits<B>, B: Preset, const MULTI: bool>
    MapBase<K, V, A, B, MULTI>
{
    /// An empty map. Unless it is [always AVL](crate::avl), it has the policy
    /// [`RELAXED`](Policy::RELAXED) and seed 0.
    pub const fn new() -> Self {
        Self::with_dial(B::NEW)
    }
}

impl<K, V, A: OwnedStorage<K, V>, const MULTI: bool> MapBase<K, V, A, Dial, MULTI> {
    /// An empty map with this policy and seed.
    pub const fn with_policy(policy: Policy, seed: u64) -> Self {
        Self::with_dial(Dial::new(policy, Pcg::new(seed)))
    }
}

impl<K, V, A: OwnedStorage<K, V>, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// An empty map with a [`Dial`] of any rule and generator.
    pub const fn with_dial(dial: B) -> Self {
        MapBase { tree: Tree::EMPTY, dial, has_own_order: false, arena: Arena::new(A::EMPTY) }
    }

    /// What [`clear`](Self::clear) would leave of `map`, as a new map: no entries, and the same policy,
    /// generator and counters. A heap map starts with no room. Swap the two to drop the entries later.
    ///
    /// ```
    /// let mut map: pavl::Map<u32, (), 4> = [(1, ()), (2, ())].into();
    /// let successor = pavl::Map::new_after(&map);
    /// map.clear();
    /// assert_eq!((successor.len(), successor.counters()), (0, map.counters()));
    /// ```
    pub fn new_after(map: &Self) -> Self
    where
        B: Clone,
    {
        let mut successor = Self::with_dial(map.dial.clone());
        successor.tree = map.tree.clone();
        successor.tree.clear();
        successor
    }
}

impl<'a, K, V, I: Index, S: Summary<K, V>, const MULTI: bool>
    SliceMap<'a, K, V, I, S, Dial, MULTI>
{
    /// An empty map in `slots`, with the default policy. O(1).
    ///
    /// Fails if the slice is empty, or longer than the index type allows.
    ///
    /// ```
    /// use pavl::{SliceMap, Slot};
    ///
    /// let mut slots = [const { Slot::new() }; 100];
    /// let mut map = SliceMap::<u32, char, u8>::from_slots(&mut slots)?;
    /// assert_eq!(map.insert(1, 'a'), Ok(None));
    /// # Ok::<(), pavl::map::CapacityError>(())
    /// ```
    pub fn from_slots(slots: &'a mut [Slot<K, V, I, S>]) -> Result<Self, CapacityError> {
        Self::from_slots_with_dial(slots, Dial::default())
    }
}

impl<'a, K, V, I: Index, S: Summary<K, V>, B, const MULTI: bool>
    SliceMap<'a, K, V, I, S, B, MULTI>
{
    /// As [`from_slots`](Self::from_slots), with a [`Dial`] of any rule and generator.
    pub fn from_slots_with_dial(
        slots: &'a mut [Slot<K, V, I, S>],
        dial: B,
    ) -> Result<Self, CapacityError> {
        if slots.is_empty() || slots.len() > I::MAX_CAPACITY {
            return Err(CapacityError::UNUSABLE);
        }
        Ok(MapBase { tree: Tree::EMPTY, dial, has_own_order: false, arena: Arena::new(slots) })
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The number of entries.
    pub const fn len(&self) -> usize {
        self.tree.len as usize
    }

    /// Whether there are no entries.
    pub const fn is_empty(&self) -> bool {
        self.tree.len == 0
    }

    /// Whether a new key would be refused. A heap map is full only at its index's limit.
    pub fn is_full(&self) -> bool {
        self.len() == self.arena.limit()
    }

    /// Adds one to the counter `refusals`, for a caller that keeps entries out by a limit of its own.
    pub fn count_refusal(&mut self) {
        self.tree.refuse();
    }

    /// The number of entries that fit; for a heap map, without growing.
    pub fn capacity(&self) -> usize {
        self.slots().len()
    }

    /// Makes sure that `additional` more entries fit. Only a heap map grows for it.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), CapacityError> {
        let fits = self.arena.grow_to(self.len().saturating_add(additional));
        if fits { Ok(()) } else { Err(CapacityError::NO_ROOM) }
    }

    /// Gives back the room that a heap map does not use. If entries have been removed it first calls
    /// [`relayout`](Self::relayout), which invalidates every handle. A map with
    /// [`Tickets`](crate::Tickets) keeps its handles, and the slots of removed entries. O(n).
    pub fn shrink_to_fit(&mut self) {
        if self.arena.pool().used() > self.tree.len {
            self.relayout();
        }
        self.arena.shrink();
    }

    /// Removes every entry, and keeps the policy and the generator. O(1), or O(n) if entries have
    /// destructors.
    pub fn clear(&mut self) {
        self.tree.clear();
        self.has_own_order = false;
        self.arena.clear();
    }
}
