//! Maps and sets that are always AVL.
//!
//! Declare one of these unless you mean to turn the dial. They take the fewest instructions, and
//! link neither the coin nor the law's general walk. A new one is all zeroes, so a `static` one
//! lies in `.bss`.
//!
//! ```
//! let mut readings = pavl::avl::Map::<u32, f32, 100>::new();
//! readings.insert(20, 1.5).unwrap();
//! assert_eq!(readings.floor(&25), Some((&20, &1.5)));
//! ```
//!
//! Each has the methods of [`MapBase`] or [`SetBase`], but for those that name a policy. It builds
//! the tree that its namesake builds under [`Policy::AVL`](crate::Policy::AVL), and the two exchange
//! snapshots. One with another policy, or with an imbalance, is refused with
//! [`LoadError::NotAvl`](crate::snapshot::LoadError::NotAvl).

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::map::MapBase;
pub use crate::policy::Avl;
use crate::set::SetBase;
pub use crate::storage::Balanced;
use crate::storage::{Index, Slot};
use crate::summary::Summary;

/// A [`Map`](crate::Map) that is always AVL.
///
/// ```
/// static EMPTY: pavl::avl::Map<u32, char, 100, u8> = pavl::avl::Map::new();
/// let mut map = EMPTY.clone();
/// map.extend((0..100).map(|key| (key, 'a')));
/// assert_eq!(map.height(), 7);
/// ```
pub type Map<K, V, const N: usize, I = u32, S = ()> =
    MapBase<K, V, Balanced<[Slot<K, V, I, S>; N]>, Avl>;

/// A [`MultiMap`](crate::MultiMap) that is always AVL.
///
/// ```
/// let mut timers = pavl::avl::MultiMap::<u32, &str, 8>::new();
/// timers.extend([(5, "blink"), (5, "beep")]);
/// assert_eq!(timers.pop_first(), Some((5, "blink")));
/// ```
pub type MultiMap<K, V, const N: usize, I = u32, S = ()> =
    MapBase<K, V, Balanced<[Slot<K, V, I, S>; N]>, Avl, true>;

/// A [`Map`] or a [`MultiMap`] of any capacity. A reference to one coerces to it.
///
/// ```
/// fn oldest(log: &pavl::avl::MapView<u32, f32>) -> Option<&u32> {
///     log.keys().next()
/// }
///
/// let log: pavl::avl::Map<u32, f32, 8> = [(3, 0.5)].into();
/// assert_eq!(oldest(&log), Some(&3));
/// ```
pub type MapView<K, V, I = u32, S = (), const MULTI: bool = false> =
    MapBase<K, V, Balanced<[Slot<K, V, I, S>]>, Avl, MULTI>;

impl<K, V, I: Index, S: Summary<K, V>, const N: usize, const MULTI: bool>
    MapBase<K, V, Balanced<[Slot<K, V, I, S>; N]>, Avl, MULTI>
{
    /// The map that is always AVL, with its capacity erased from its type.
    pub const fn as_view(&self) -> &MapView<K, V, I, S, MULTI> {
        self
    }

    /// The same, to change.
    ///
    /// ```
    /// let mut map = pavl::avl::Map::<u32, char, 4>::new();
    /// map.as_mut_view().insert(1, 'a').unwrap();
    /// assert_eq!(map.as_view().get(&1), Some(&'a'));
    /// assert_eq!(pavl::avl::MultiMap::<u32, char, 4>::new().as_view().capacity(), 4);
    /// ```
    pub const fn as_mut_view(&mut self) -> &mut MapView<K, V, I, S, MULTI> {
        self
    }
}

/// A [`HeapMap`](crate::HeapMap) that is always AVL. Name its key and value, or write `<_, _>`, so
/// that its other parameters take their defaults.
///
/// ```
/// let mut map = pavl::avl::HeapMap::<_, _>::new();
/// map.insert(1, 2).unwrap();
/// assert_eq!(map[&1], 2);
/// ```
#[cfg(feature = "alloc")]
pub type HeapMap<K, V, I = u32, S = (), const MULTI: bool = false> =
    MapBase<K, V, Balanced<Vec<Slot<K, V, I, S>>>, Avl, MULTI>;

/// A [`Set`](crate::Set) that is always AVL.
///
/// ```
/// let primes: pavl::avl::Set<u32, 8> = [5, 2, 3].into();
/// assert!(primes.iter().eq(&[2, 3, 5]));
/// ```
pub type Set<K, const N: usize, I = u32, S = ()> =
    SetBase<K, Balanced<[Slot<K, (), I, S>; N]>, Avl>;

/// A [`Set`] of any capacity. A reference to one coerces to it.
///
/// ```
/// let primes: pavl::avl::Set<u32, 8> = [5, 2, 3].into();
/// let view: &pavl::avl::SetView<u32> = &primes;
/// assert!(view.contains(&5));
/// ```
pub type SetView<K, I = u32, S = ()> = SetBase<K, Balanced<[Slot<K, (), I, S>]>, Avl>;

impl<K, I: Index, S: Summary<K, ()>, const N: usize> Set<K, N, I, S> {
    /// The set that is always AVL, with its capacity erased from its type.
    pub const fn as_view(&self) -> &SetView<K, I, S> {
        self
    }

    /// The same, to change.
    ///
    /// ```
    /// let mut set = pavl::avl::Set::<u32, 4>::new();
    /// set.as_mut_view().insert(1).unwrap();
    /// assert!(set.as_view().contains(&1));
    /// ```
    pub const fn as_mut_view(&mut self) -> &mut SetView<K, I, S> {
        self
    }
}

/// A [`HeapSet`](crate::HeapSet) that is always AVL.
///
/// ```
/// let mut seen = pavl::avl::HeapSet::<_>::new();
/// assert_eq!(seen.insert("a"), Ok(true));
/// ```
#[cfg(feature = "alloc")]
pub type HeapSet<K, I = u32, S = ()> = SetBase<K, Balanced<Vec<Slot<K, (), I, S>>>, Avl>;
