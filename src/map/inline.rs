//! What only an inline map has: a view without its capacity, and construction in place.

#![expect(unsafe_code, reason = "a map is initialised field by field")]

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::mem::MaybeUninit;

use super::MapBase;
use super::preset::{Preset, Suits};
use crate::policy::Dial;
use crate::storage::{Arena, Index, Inline, Slot};
use crate::summary::Summary;
use crate::tree::Tree;

/// A [`Map`](super::Map) of any capacity, behind a reference. It has every method that does not
/// consume or make a map, and a reference to a map coerces to it.
///
/// ```
/// use pavl::{Map, MapView};
///
/// fn record(log: &mut MapView<u32, f32>, time: u32, level: f32) {
///     if log.is_full() {
///         log.pop_first();
///     }
///     log.insert(time, level).unwrap();
/// }
///
/// let (mut short, mut long) = (Map::<_, _, 1>::new(), Map::<_, _, 100>::new());
/// for time in 0..3 {
///     record(&mut short, time, 0.5);
///     record(long.as_mut_view(), time, 0.5);
/// }
/// assert_eq!((short.len(), long.len()), (1, 3));
/// ```
pub type MapView<K, V, I = u32, S = (), B = Dial, const MULTI: bool = false> =
    MapBase<K, V, [Slot<K, V, I, S>], B, MULTI>;

impl<K, V, I: Index, S: Summary<K, V>, B, const N: usize, const MULTI: bool>
    MapBase<K, V, [Slot<K, V, I, S>; N], B, MULTI>
{
    /// The map, with its capacity erased from its type.
    pub const fn as_view(&self) -> &MapView<K, V, I, S, B, MULTI> {
        self
    }

    /// The map to change, with its capacity erased from its type.
    pub const fn as_mut_view(&mut self) -> &mut MapView<K, V, I, S, B, MULTI> {
        self
    }
}

impl<K, V, A: Inline<K, V> + Suits<B>, B: Preset, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// As [`new`](Self::new), built in `room`, so that no map passes through the stack. O(1).
    ///
    /// As with any `MaybeUninit`, nothing drops the map; `clear` drops its entries.
    pub fn new_in(room: &mut MaybeUninit<Self>) -> &mut Self {
        let map = room.as_mut_ptr();
        // SAFETY: every field is written.
        unsafe {
            (&raw mut (*map).tree).write(Tree::EMPTY);
            (&raw mut (*map).dial).write(B::NEW);
            (&raw mut (*map).has_own_order).write(false);
            Arena::init(&raw mut (*map).arena);
            room.assume_init_mut()
        }
    }

    /// As [`new`](Self::new), built on the heap. `Box::new(Map::new())` may build it on the stack
    /// first.
    #[cfg(feature = "alloc")]
    pub fn new_boxed() -> Box<Self> {
        let mut room = Box::new_uninit();
        Self::new_in(&mut room);
        // SAFETY: `new_in` has initialised it.
        unsafe { room.assume_init() }
    }
}
