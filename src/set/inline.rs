//! What only an inline set has: a view without its capacity, and construction in place.

#![expect(unsafe_code, reason = "a set is built as the map that it wraps")]

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::mem::MaybeUninit;

use super::{Set, SetBase};
use crate::map::MapBase;
use crate::map::preset::{Preset, Suits};
use crate::policy::Dial;
use crate::storage::{Index, Inline, Slot};
use crate::summary::Summary;

/// A [`Set`] of any capacity, behind a reference; see [`MapView`](crate::MapView).
///
/// ```
/// let primes: pavl::Set<u32, 8> = [2, 3, 5].into();
/// let view: &pavl::SetView<u32> = &primes;
/// assert!(view.contains(&5));
/// ```
pub type SetView<K, I = u32, S = (), B = Dial> = SetBase<K, [Slot<K, (), I, S>], B>;

impl<K, I: Index, S: Summary<K, ()>, B, const N: usize> Set<K, N, I, S, B> {
    /// The set, with its capacity erased from its type.
    pub const fn as_view(&self) -> &SetView<K, I, S, B> {
        self
    }

    /// The set to change, with its capacity erased from its type.
    pub const fn as_mut_view(&mut self) -> &mut SetView<K, I, S, B> {
        self
    }
}

impl<K, A: Inline<K, ()> + Suits<B>, B: Preset> SetBase<K, A, B> {
    /// As [`new`](Self::new), built in `room`; see [`MapBase::new_in`].
    pub fn new_in(room: &mut MaybeUninit<Self>) -> &mut Self {
        // SAFETY: a set is transparent over its map, which is then initialised.
        unsafe {
            MapBase::<K, (), A, B>::new_in(&mut *room.as_mut_ptr().cast());
            room.assume_init_mut()
        }
    }

    /// As [`new`](Self::new), built on the heap.
    #[cfg(feature = "alloc")]
    pub fn new_boxed() -> Box<Self> {
        // SAFETY: a set is transparent over its map.
        unsafe { Box::from_raw(Box::into_raw(MapBase::<K, (), A, B>::new_boxed()).cast()) }
    }
}
