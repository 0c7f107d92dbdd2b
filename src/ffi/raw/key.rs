//! A key from C, and how it compares with stored ones. No comparison touches floating point.

use core::cmp::Ordering;
use core::ffi::{c_int, c_void};
use core::ops::BitXor;

use super::map::RawMap;
use crate::ffi::config::{PAVL_KEY_BYTES, PAVL_KEY_F32, PAVL_KEY_F64, PAVL_KEY_U32, PAVL_KEY_U64};
use crate::ffi::pointer::{OnHeap, Source};
use crate::ffi::status::{Outcome, PAVL_INVALID_ARGUMENT, PAVL_NAN_KEY, require};
use crate::storage::{DESKTOP, Node};

static ZERO: [u8; 8] = [0; 8];

unsafe extern "C" {
    /// Comparing slices calls it too, through code for unequal lengths that a firmware would pay for.
    fn memcmp(a: *const c_void, b: *const c_void, size: usize) -> c_int;
}

/// A key that is not null, NaN or -0.0.
#[derive(Clone, Copy)]
pub(in crate::ffi) struct Key(*const u8);

/// A key prepared for the many comparisons of a descent.
#[derive(Clone, Copy)]
pub(super) enum Probe {
    Narrow(Number<u32>),
    Wide(Number<u64>),
    /// A `BYTES` key of 8 bytes or more, whose first 8 settle most comparisons with no call.
    Prefixed(u64, Key),
    Opaque(Key),
}

/// Every kind of number compares as an unsigned integer once both sides are XORed with a mask.
#[derive(Clone, Copy)]
pub(super) struct Number<T> {
    masked: T,
    mask: T,
}

impl<T: Copy + Ord + BitXor<Output = T>> Number<T> {
    /// # Safety
    ///
    /// `stored` leads to a key in a map, of this type.
    pub(super) unsafe fn order(self, stored: *const u8) -> Ordering {
        // SAFETY: the caller's promise.
        self.masked.cmp(&(unsafe { (*stored.cast::<OnHeap<T>>()).0 } ^ self.mask))
    }
}

/// # Safety
///
/// `start` leads to a `T`, at any alignment.
unsafe fn read<T>(start: *const u8) -> T {
    // SAFETY: the caller's promise.
    unsafe { start.cast::<T>().read_unaligned() }
}

impl RawMap {
    /// A key that a caller has passed in, with -0.0 taken as 0.0.
    ///
    /// # Safety
    ///
    /// The pointer rules hold for `key` while the result lives, and the result is used only with
    /// maps of this key type and size.
    pub(in crate::ffi) unsafe fn key_from(&self, key: *const c_void) -> Outcome<Key> {
        require(!key.is_null(), PAVL_INVALID_ARGUMENT)?;
        let key = key.cast();
        // SAFETY: the key has the size of its type.
        let (magnitude, infinity) = unsafe {
            match self.layout.key_type.into() {
                PAVL_KEY_F32 => ((read::<u32>(key) << 1).into(), (0xff_u32 << 24).into()),
                PAVL_KEY_F64 => (read::<u64>(key) << 1, f64::INFINITY.to_bits() << 1),
                _ => return Ok(Key(key)),
            }
        };
        require(magnitude <= infinity, PAVL_NAN_KEY)?;
        Ok(Key(if magnitude == 0 { ZERO.as_ptr() } else { key }))
    }

    pub(super) fn key_bytes(&self, key: Key) -> Source {
        // SAFETY: the promise made to `key_from`.
        unsafe { Source::at(key.0, self.layout.key_size) }
    }

    /// Whether a node has the very bytes of `key`, which -0.0 has not. A key with padding is its
    /// node's own, and its bytes are not read.
    pub(super) fn is_stored_as(&self, key: Key, node: Node) -> bool {
        key.0 == self.key(node) || self.key_bytes(key).bytes() == self.stored_key(node).bytes()
    }

    /// Beside a negative key, floats order as unsigned integers reversed; beside any other, as signed
    /// integers.
    fn mask(&self, negative: bool) -> u64 {
        match self.layout.key_type.into() {
            PAVL_KEY_U32 | PAVL_KEY_U64 => 0,
            PAVL_KEY_F32 | PAVL_KEY_F64 if negative => u64::MAX,
            _ => 1 << 63,
        }
    }

    /// # Safety
    ///
    /// The map's keys are numbers of 4 bytes.
    pub(super) unsafe fn narrow(&self, key: Key) -> Number<u32> {
        // SAFETY: the caller's promise.
        let bits = unsafe { read::<u32>(key.0) };
        let mask = (self.mask(bits >> 31 != 0) >> 32) as u32;
        Number { masked: bits ^ mask, mask }
    }

    /// # Safety
    ///
    /// The map's keys are numbers of 8 bytes.
    pub(super) unsafe fn wide(&self, key: Key) -> Number<u64> {
        // SAFETY: the caller's promise.
        let bits = unsafe { read::<u64>(key.0) };
        let mask = self.mask(bits >> 63 != 0);
        Number { masked: bits ^ mask, mask }
    }

    #[inline]
    pub(super) fn probe(&self, key: Key) -> Probe {
        // SAFETY: the promise made to `key_from`: the key has the size of its type.
        unsafe {
            match (self.layout.key_type.into(), self.layout.key_size) {
                (..PAVL_KEY_BYTES, 4) => Probe::Narrow(self.narrow(key)),
                (..PAVL_KEY_BYTES, _) => Probe::Wide(self.wide(key)),
                (PAVL_KEY_BYTES, 8..) if DESKTOP => Probe::Prefixed(u64::from_be(read(key.0)), key),
                _ => Probe::Opaque(key),
            }
        }
    }

    /// Orders a key against the one at `stored`.
    ///
    /// # Safety
    ///
    /// The probe and the stored key are this map's. So too for the next two.
    #[inline]
    pub(super) unsafe fn order(&self, probe: Probe, stored: *const u8) -> Ordering {
        // SAFETY: the caller's promise.
        unsafe {
            match probe {
                Probe::Narrow(number) => number.order(stored),
                Probe::Wide(number) => number.order(stored),
                Probe::Prefixed(prefix, key) => self.order_prefixed(prefix, key, stored),
                Probe::Opaque(key) => self.order_opaque(key, stored),
            }
        }
    }

    #[inline]
    pub(super) unsafe fn order_prefixed(
        &self,
        prefix: u64,
        key: Key,
        stored: *const u8,
    ) -> Ordering {
        // SAFETY: the caller's promise.
        let theirs = u64::from_be(unsafe { read(stored) });
        if prefix != theirs {
            return prefix.cmp(&theirs);
        }
        // SAFETY: the caller's promise.
        unsafe { self.order_past_prefix(key, stored) }
    }

    #[cold]
    unsafe fn order_past_prefix(&self, key: Key, stored: *const u8) -> Ordering {
        // SAFETY: the caller's promise.
        unsafe { self.order_opaque(key, stored) }
    }

    unsafe fn order_opaque(&self, key: Key, stored: *const u8) -> Ordering {
        let size = self.layout.key_size as usize;
        // SAFETY: the caller's promise. A callback gets what it is documented to get.
        unsafe {
            match self.compare {
                Some(compare) => compare(key.0.cast(), stored.cast(), self.context).cmp(&0),
                None => memcmp(key.0.cast(), stored.cast(), size).cmp(&0),
            }
        }
    }
}
