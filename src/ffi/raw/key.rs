//! A key from C, ready to be compared with stored ones.
//!
//! All six kinds of number compare as unsigned integers once both sides are XORed with a mask, so
//! no descent touches floating point.

use core::cmp::Ordering;
use core::ffi::c_void;
use core::slice;

use super::{Header, Layout, Sink, Source};
use crate::ffi::config::{
    PAVL_KEY_BYTES, PAVL_KEY_CUSTOM, PAVL_KEY_F32, PAVL_KEY_F64, PAVL_KEY_I32, PAVL_KEY_I64,
};
use crate::ffi::status::{Outcome, PAVL_INVALID_ARGUMENT, PAVL_NAN_KEY, require};

const SIGN: u64 = 1 << 63;

/// The four ways to compare.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Narrow,
    Wide,
    Bytes,
    Custom,
}

impl Order {
    #[inline(always)]
    pub(super) fn of(layout: &Layout) -> Order {
        match u32::from(layout.key_type) {
            PAVL_KEY_BYTES => Order::Bytes,
            PAVL_KEY_CUSTOM => Order::Custom,
            _ if layout.key_size == 4 => Order::Narrow,
            _ => Order::Wide,
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::ffi) struct Key {
    start: *const u8,
    /// A number XOR `mask`. A narrow one is in the high half, so that the sign is always bit 63.
    image: u64,
    mask: u64,
}

/// # Safety
///
/// `start` leads to a number of this order's size.
#[inline(always)]
unsafe fn number(start: *const u8, order: Order) -> u64 {
    // SAFETY: the caller's promise.
    unsafe {
        if order == Order::Narrow {
            u64::from(start.cast::<u32>().read_unaligned()) << 32
        } else {
            start.cast::<u64>().read_unaligned()
        }
    }
}

impl Key {
    /// # Safety
    ///
    /// The pointer rules hold for `key` while the result lives, and the result is used only with
    /// maps of this key type and size.
    #[inline(always)]
    pub(in crate::ffi) unsafe fn new(layout: &Layout, key: *const c_void) -> Outcome<Key> {
        require(!key.is_null(), PAVL_INVALID_ARGUMENT)?;
        let (start, order) = (key.cast(), Order::of(layout));
        if matches!(order, Order::Bytes | Order::Custom) {
            return Ok(Key { start, image: 0, mask: 0 });
        }
        // SAFETY: the caller's promise.
        let mut bits = unsafe { number(start, order) };
        let mask = match u32::from(layout.key_type) {
            PAVL_KEY_I32 | PAVL_KEY_I64 => SIGN,
            PAVL_KEY_F32 | PAVL_KEY_F64 => {
                let infinity = if order == Order::Narrow {
                    u64::from(f32::INFINITY.to_bits()) << 32
                } else {
                    f64::INFINITY.to_bits()
                };
                require(bits & !SIGN <= infinity, PAVL_NAN_KEY)?;
                if bits == SIGN {
                    bits = 0;
                }
                // Beside a positive key, floats order as signed integers; beside a negative one,
                // as unsigned integers reversed.
                if bits & SIGN == 0 { SIGN } else { u64::MAX }
            }
            _ => 0,
        };
        Ok(Key { start, image: bits ^ mask, mask })
    }

    /// Orders this key against a stored one.
    ///
    /// # Safety
    ///
    /// `stored` leads to a key of the map of `header`, whose order is `order`.
    #[inline(always)]
    pub(super) unsafe fn compare(
        &self,
        header: &Header,
        order: Order,
        stored: *const u8,
    ) -> Ordering {
        let high = |bits: u64| (bits >> 32) as u32;
        // SAFETY: both pointers lead to keys of the map's type, which is what its callback takes.
        unsafe {
            match order {
                Order::Narrow => {
                    high(self.image).cmp(&(high(number(stored, order)) ^ high(self.mask)))
                }
                Order::Wide => self.image.cmp(&(number(stored, order) ^ self.mask)),
                Order::Bytes => {
                    let bytes =
                        |start| slice::from_raw_parts(start, header.layout.key_size as usize);
                    bytes(self.start).cmp(bytes(stored))
                }
                Order::Custom => header
                    .compare
                    .map_or(0, |compare| compare(self.start.cast(), stored.cast(), header.context))
                    .cmp(&0),
            }
        }
    }

    /// Writes this key as the map holds it.
    ///
    /// # Safety
    ///
    /// `slot` has room for a key of this layout, at its alignment.
    #[inline(always)]
    pub(in crate::ffi) unsafe fn store(&self, layout: &Layout, slot: *mut u8) {
        let bits = self.image ^ self.mask;
        // SAFETY: the caller's promise, and the one made to `new`.
        unsafe {
            match Order::of(layout) {
                Order::Narrow => slot.cast::<u32>().write((bits >> 32) as u32),
                Order::Wide => slot.cast::<u64>().write(bits),
                Order::Bytes | Order::Custom => {
                    Sink::new(slot).copy(Source::at(self.start, layout.key_size))
                }
            }
        }
    }

    /// Whether `store` would write the bytes that this key was made from. It is false for -0.0.
    pub(in crate::ffi) fn is_canonical(&self, layout: &Layout) -> bool {
        let order = Order::of(layout);
        // SAFETY: the promise made to `new`.
        matches!(order, Order::Bytes | Order::Custom)
            || unsafe { number(self.start, order) } == self.image ^ self.mask
    }
}
