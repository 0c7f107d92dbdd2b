//! The ordered map, with its entries, iterators and cursor.

// The docs list methods in the order of these modules, so the common calls come first.
mod create;

mod update;

mod lookup;

mod entry;
mod iter;
mod range;

mod batch;
mod bulk;
mod cursor;
mod drain;
mod foreign_descent;
mod handles;
mod into_iter;
mod read_ahead;
mod subtree;
mod tickets;

mod balance;
mod inline;
mod snapshot;

mod error;
pub(crate) mod iterator;
pub(crate) mod preset;
#[cfg(feature = "serde")]
mod serde;
mod traits;

pub use cursor::CursorMut;
pub use drain::{Drain, ExtractIf};
pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use error::{BuildError, CapacityError};
pub use handles::Vacancy;
pub use inline::MapView;
pub use into_iter::{IntoIter, IntoKeys, IntoValues};
pub use iter::{Iter, IterMut, Keys, Values, ValuesMut};
pub use range::{Range, RangeMut};
pub use read_ahead::ReadAhead;
pub use subtree::Subtree;
pub use tickets::Ticket;

use crate::policy::Dial;
use crate::storage::{Arena, Node, Slot, Slots, Storage};
use crate::tree::Tree;

/// A map of up to `N` entries, held inline. `I` is the [`Index`](crate::Index) and `S` the
/// [`Summary`](crate::Summary).
///
/// ```
/// let mut map = pavl::Map::<u32, char, 100>::with_policy(pavl::Policy::BST, 0);
/// map.extend([(1, 'a'), (2, 'b'), (3, 'c')]);
/// assert_eq!((map[&2], map.height()), ('b', 3));
/// ```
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
///
/// ```
/// let mut timers = pavl::MultiMap::<u32, &str, 8>::new();
/// timers.extend([(5, "blink"), (5, "beep")]);
/// assert_eq!(timers.pop_first(), Some((5, "blink")));
/// ```
pub type MultiMap<K, V, const N: usize, I = u32, S = (), B = Dial> =
    MapBase<K, V, [Slot<K, V, I, S>; N], B, true>;

/// A map in a caller's slice; see [`MapBase::from_slots`].
///
/// ```
/// let mut slots = [const { pavl::Slot::new() }; 100];
/// let map = pavl::SliceMap::<u32, char>::from_slots(&mut slots).unwrap();
/// assert_eq!(map.capacity(), 100);
/// ```
pub type SliceMap<'a, K, V, I = u32, S = (), B = Dial, const MULTI: bool = false> =
    MapBase<K, V, &'a mut [Slot<K, V, I, S>], B, MULTI>;

/// A map on the heap. It grows with its handles intact, and is full only when its index or the
/// allocator runs out. Name its key and value, or write `<_, _>`, so that its other parameters take
/// their defaults.
///
/// ```
/// let mut map = pavl::HeapMap::<_, _>::new();
/// map.insert(1, 2).unwrap();
/// assert_eq!(map[&1], 2);
/// ```
#[cfg(feature = "alloc")]
pub type HeapMap<K, V, I = u32, S = (), B = Dial, const MULTI: bool = false> =
    MapBase<K, V, alloc::vec::Vec<Slot<K, V, I, S>>, B, MULTI>;

/// The ordered map, over any [`Storage`]. With `MULTI` it keeps equal keys.
///
/// Name it through [`Map`], [`MultiMap`], [`MapView`], `HeapMap`, their namesakes in
/// [`avl`](crate::avl), or [`SliceMap`].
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

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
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
