//! A key from C, and how it compares with stored ones. No comparison touches floating point.

use core::ffi::{c_int, c_void};
use core::ptr;

use super::{Layout, RawMap, Source};
use crate::ffi::config::{PAVL_KEY_BYTES, PAVL_KEY_F32, PAVL_KEY_F64, PAVL_KEY_I32, PAVL_KEY_I64};
use crate::ffi::status::{Outcome, PAVL_INVALID_ARGUMENT, PAVL_NAN_KEY, require};
use crate::storage::Node;

static ZERO: [u8; 8] = [0; 8];

unsafe extern "C" {
    /// Comparing slices calls it too, through code for unequal lengths that a firmware would pay for.
    fn memcmp(a: *const c_void, b: *const c_void, size: usize) -> c_int;
}

/// The high and the low word of a number. A narrow number is both, so that the same code serves
/// both sizes.
///
/// # Safety
///
/// `start` leads to `size` bytes, which is 4 or 8, and is aligned as `read` needs.
#[inline(always)]
unsafe fn words(start: *const u8, size: u32, read: unsafe fn(*const u32) -> u32) -> (u32, u32) {
    // SAFETY: the caller's promise.
    let (first, last) = unsafe { (read(start.cast()), read(start.add(size as usize - 4).cast())) };
    if cfg!(target_endian = "big") { (first, last) } else { (last, first) }
}

#[inline(always)]
pub(super) fn is_float(layout: &Layout) -> bool {
    matches!(layout.key_type.into(), PAVL_KEY_F32 | PAVL_KEY_F64)
}

#[inline(always)]
pub(super) fn is_signed(layout: &Layout) -> bool {
    matches!(layout.key_type.into(), PAVL_KEY_I32 | PAVL_KEY_I64 | PAVL_KEY_F32 | PAVL_KEY_F64)
}

/// A key that is not null, NaN or -0.0.
#[derive(Clone, Copy)]
pub(in crate::ffi) struct Key(*const u8);

impl Key {
    /// Takes -0.0 as 0.0.
    ///
    /// # Safety
    ///
    /// The pointer rules hold for `key` while the result lives, and the result is used only with
    /// maps of this key type and size.
    #[inline(always)]
    pub(super) unsafe fn new(layout: &Layout, key: *const c_void) -> Outcome<Key> {
        require(!key.is_null(), PAVL_INVALID_ARGUMENT)?;
        if !is_float(layout) {
            return Ok(Key(key.cast()));
        }
        // SAFETY: the caller's promise.
        let (high, low) = unsafe { words(key.cast(), layout.key_size, ptr::read_unaligned) };
        // Without the sign, and with one bit in its place for the whole of a double's low word.
        let (magnitude, infinity) = if layout.key_size == 4 {
            (high << 1, f32::INFINITY.to_bits() << 1)
        } else {
            (high << 1 | low.min(1), (f64::INFINITY.to_bits() >> 31) as u32)
        };
        require(magnitude <= infinity, PAVL_NAN_KEY)?;
        Ok(Key(if magnitude == 0 { ZERO.as_ptr() } else { key.cast() }))
    }

    #[inline(always)]
    pub(super) fn start(self) -> *const u8 {
        self.0
    }

    #[inline(always)]
    pub(super) fn source(self, layout: &Layout) -> Source {
        // SAFETY: the promise made to `new`.
        unsafe { Source::at(self.0, layout.key_size) }
    }
}

impl RawMap {
    /// Negative, zero or positive as `key` is before, equal to or after a node's.
    #[inline(never)]
    pub(in crate::ffi) fn compare(&self, key: Key, node: Node) -> i32 {
        let (layout, stored) = (self.layout(), self.nodes.key(node));
        // SAFETY: both pointers lead to keys of the map's type, and the stored one is aligned.
        let ((high, low), (stored_high, stored_low)) = unsafe {
            if let Some(compare) = self.compare {
                return compare(key.0.cast(), stored.cast(), self.context);
            }
            if u32::from(layout.key_type) == PAVL_KEY_BYTES {
                return memcmp(key.0.cast(), stored.cast(), layout.key_size as usize);
            }
            (
                words(key.0, layout.key_size, ptr::read_unaligned),
                words(stored, layout.key_size, ptr::read),
            )
        };
        let (ours, theirs) =
            if high == stored_high { (low, stored_low) } else { (high, stored_high) };
        if ours == theirs {
            return 0;
        }
        // The order of the bits is reversed for signed integers of unlike sign, and for floats
        // unless both are positive.
        let reversed = match layout {
            _ if is_float(layout) => high | stored_high,
            _ if is_signed(layout) => high ^ stored_high,
            _ => 0,
        };
        (if ours > theirs { reversed } else { !reversed } | 1).cast_signed()
    }
}
