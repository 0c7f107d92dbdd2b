//! Copies of the hot code for the usual layouts, in which finding a slot takes no multiplication.

use core::ptr;

use super::RawMap;

/// Runs `$body` with `$map` at a constant width and, for an unranked entry of 8 or 16 bytes, a
/// constant stride. A build that prefers small code has only the general copy. `$cast` is `fixed`
/// or `fixed_mut`.
macro_rules! specialised {
    ($map:ident.$cast:ident() => $body:expr) => {
        match $map.layout().constants() {
            _ if $crate::storage::COMPACT => specialised!(0, 0, $map.$cast => $body),
            (4, 32) => specialised!(4, 32, $map.$cast => $body),
            (2, 24) => specialised!(2, 24, $map.$cast => $body),
            (4, 24) => specialised!(4, 24, $map.$cast => $body),
            (2, 16) => specialised!(2, 16, $map.$cast => $body),
            (4, _) => specialised!(4, 0, $map.$cast => $body),
            (2, _) => specialised!(2, 0, $map.$cast => $body),
            _ => specialised!(1, 0, $map.$cast => $body),
        }
    };
    ($width:literal, $stride:literal, $map:ident.$cast:ident => $body:expr) => {{
        let $map = $map.$cast::<$width, $stride>();
        $body
    }};
}

pub(in crate::ffi) use specialised;

/// Only `specialised!` calls these with constants other than 0, and it passes the layout's own.
impl<const WIDTH: u8, const STRIDE: u32> RawMap<WIDTH, STRIDE> {
    #[inline(always)]
    pub(in crate::ffi) fn fixed<const W: u8, const S: u32>(&self) -> &RawMap<W, S> {
        // SAFETY: the constants change nothing in memory.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    #[inline(always)]
    pub(in crate::ffi) fn fixed_mut<const W: u8, const S: u32>(&mut self) -> &mut RawMap<W, S> {
        // SAFETY: as in `fixed`.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }
}
