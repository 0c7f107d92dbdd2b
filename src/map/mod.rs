//! The ordered map, with its entries, iterators and cursor.

mod balance;
mod bulk;
mod cursor;
mod drain;
mod entry;
mod error;
mod handles;
mod inline;
mod into_iter;
mod iter;
pub(crate) mod iterator;
mod lookup;
mod range;
#[cfg(feature = "serde")]
mod serde;
mod snapshot;
mod subtree;
mod traits;
mod update;

pub use cursor::CursorMut;
pub use drain::{Drain, ExtractIf};
pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use error::{BuildError, CapacityError};
pub use handles::Vacancy;
pub use inline::MapView;
pub use into_iter::{IntoIter, IntoKeys, IntoValues};
pub use iter::{Iter, IterMut, Keys, Values, ValuesMut};
pub use range::{Range, RangeMut};
pub use subtree::Subtree;

use crate::policy::{Dial, Pcg, Policy};
use crate::storage::{Arena, Index, Node, OwnedStorage, Slot, Slots, Storage};
use crate::summary::Summary;
use crate::tree::Tree;

/// A map of up to `N` entries, held inline. `I` is the [`Index`] and `S` the [`Summary`].
///
/// A new map is all zeroes, so a `static` one takes no flash. A capacity that cannot work does
/// not compile:
///
/// ```compile_fail,E0080
/// let map = pavl::Map::<u32, u32, 128, u8>::new();
/// ```
/// ```compile_fail,E0080
/// let map = pavl::Map::<u32, u32, 32_768, u16>::default();
/// ```
/// ```compile_fail,E0080
/// let map: pavl::Map<u32, u32, 0> = core::iter::empty().collect();
/// ```
pub type Map<K, V, const N: usize, I = u32, S = (), B = Dial> =
    MapBase<K, V, [Slot<K, V, I, S>; N], B>;

/// A [`Map`] that keeps equal keys, in the order they arrived. A key names its oldest entry.
pub type MultiMap<K, V, const N: usize, I = u32, S = (), B = Dial> =
    MapBase<K, V, [Slot<K, V, I, S>; N], B, true>;

/// A map in a caller's slice; see [`MapBase::from_slots`].
pub type SliceMap<'a, K, V, I = u32, S = (), B = Dial, const MULTI: bool = false> =
    MapBase<K, V, &'a mut [Slot<K, V, I, S>], B, MULTI>;

/// A map on the heap. It grows with its handles intact, and is full only when its index or the
/// allocator runs out.
#[cfg(feature = "alloc")]
pub type HeapMap<K, V, I = u32, S = (), B = Dial, const MULTI: bool = false> =
    MapBase<K, V, alloc::vec::Vec<Slot<K, V, I, S>>, B, MULTI>;

/// The ordered map, over any [`Storage`]. With `MULTI` it keeps equal keys.
///
/// Name it through [`Map`], [`MultiMap`], [`MapView`], [`SliceMap`] or `HeapMap`.
///
/// An `Ord` that panics leaves the map whole. One that is inconsistent makes the answers
/// meaningless, but never causes undefined behaviour or an endless loop.
pub struct MapBase<K, V, A: Storage<K, V> + ?Sized, B = Dial, const MULTI: bool = false> {
    tree: Tree,
    dial: B,
    /// Whether an entry was placed by a comparison that need not be the keys' `Ord`.
    has_own_order: bool,
    arena: Arena<K, V, A>,
}

impl<K, V, A: OwnedStorage<K, V>, const MULTI: bool> MapBase<K, V, A, Dial, MULTI> {
    /// An empty map with the policy [`RELAXED`](Policy::RELAXED) and seed 0.
    pub const fn new() -> Self {
        Self::with_policy(Policy::RELAXED, 0)
    }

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

    /// The number of entries that fit; for a heap map, without growing.
    pub fn capacity(&self) -> usize {
        self.slots().len()
    }

    /// Makes sure that `additional` more entries fit. Only a heap map grows for it.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), CapacityError> {
        let fits = self.arena.grow_to(self.len().saturating_add(additional));
        if fits { Ok(()) } else { Err(CapacityError::NO_ROOM) }
    }

    /// Removes every entry, and keeps the policy and the generator. O(1), or O(n) if entries have
    /// destructors.
    pub fn clear(&mut self) {
        self.tree.clear();
        self.has_own_order = false;
        self.arena.clear();
    }

    /// Whether the entries are known to ascend by `Ord`, so that the least is the first.
    fn ascends(&self) -> bool {
        !MULTI && !self.has_own_order
    }

    #[inline]
    fn slots(&self) -> &Slots<K, V, A> {
        self.arena.slots()
    }

    #[inline]
    fn entry_of(&self, node: Node) -> (&K, &V) {
        Slot::entry(self.slots(), node)
    }

    #[inline]
    fn key_of(&self, node: Node) -> &K {
        self.entry_of(node).0
    }

    #[inline]
    fn entry_mut_of(&mut self, node: Node) -> (&K, &mut V) {
        Slot::entry_mut(self.arena.slots_mut(), node)
    }

    /// Runs `fill`, which stores entries in this empty map before it links them. If it fails or
    /// panics they are dropped, so no handle can reach a node that is not in the tree.
    fn fill<E>(
        &mut self,
        fill: impl FnOnce(&mut Arena<K, V, A>) -> Result<Tree, E>,
    ) -> Result<(), E> {
        struct Rollback<'a, K, V, A: Storage<K, V> + ?Sized>(&'a mut Arena<K, V, A>);

        impl<K, V, A: Storage<K, V> + ?Sized> Drop for Rollback<'_, K, V, A> {
            fn drop(&mut self) {
                self.0.clear();
            }
        }

        self.clear();
        let rollback = Rollback(&mut self.arena);
        self.tree = fill(rollback.0)?;
        core::mem::forget(rollback);
        Ok(())
    }
}
