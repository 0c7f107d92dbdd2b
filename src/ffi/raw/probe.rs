//! Keys prepared for the many comparisons of a descent, on a processor with room for fast code.

use core::cmp::Ordering;
use core::ops::BitXor;

use super::key::{is_float, is_signed};
use super::{Key, Layout, RawMap};
use crate::storage::{COMPACT, Node};

/// Whether this build has that room.
pub(super) const PREPARES: bool = !COMPACT || cfg!(feature = "capi-fast");

pub(super) trait Probe: Copy {
    /// # Safety
    ///
    /// This probe is the one for the layout's key type, and is used only with maps of that type.
    unsafe fn new(key: Key, layout: &Layout) -> Self;

    /// Orders the key against a node's.
    fn compare<const W: u8, const S: u32>(self, map: &RawMap<W, S>, node: Node) -> Ordering;
}

/// Every kind of number compares as an unsigned integer once both sides are XORed with a mask.
#[derive(Clone, Copy)]
pub(super) struct Number<T> {
    masked: T,
    mask: T,
}

pub(super) trait Bits: Copy + Ord + BitXor<Output = Self> {
    const NONE: Self;
    const SIGN: Self;
    const ALL: Self;
}

impl Bits for u32 {
    const NONE: u32 = 0;
    const SIGN: u32 = 1 << 31;
    const ALL: u32 = !0;
}

impl Bits for u64 {
    const NONE: u64 = 0;
    const SIGN: u64 = 1 << 63;
    const ALL: u64 = !0;
}

impl<T: Bits> Probe for Number<T> {
    #[inline(always)]
    unsafe fn new(key: Key, layout: &Layout) -> Self {
        // SAFETY: the caller's promise: the key has this size.
        let bits = unsafe { key.start().cast::<T>().read_unaligned() };
        // Beside a negative key, floats order as unsigned integers reversed; beside any other, as
        // signed integers.
        let mask = match layout {
            _ if is_float(layout) && bits >= T::SIGN => T::ALL,
            _ if is_signed(layout) => T::SIGN,
            _ => T::NONE,
        };
        Number { masked: bits ^ mask, mask }
    }

    #[inline(always)]
    fn compare<const W: u8, const S: u32>(self, map: &RawMap<W, S>, node: Node) -> Ordering {
        // SAFETY: the promise made to `new`; a stored number is aligned.
        self.masked.cmp(&(unsafe { map.nodes.key(node).cast::<T>().read() } ^ self.mask))
    }
}

/// A `BYTES` key of 8 bytes or more, whose first 8 settle most comparisons with no call.
#[derive(Clone, Copy)]
pub(super) struct Prefixed {
    prefix: u64,
    key: Key,
}

impl Probe for Prefixed {
    #[inline(always)]
    unsafe fn new(key: Key, _: &Layout) -> Self {
        // SAFETY: the caller's promise: the key has at least 8 bytes.
        let prefix = u64::from_be_bytes(unsafe { key.start().cast::<[u8; 8]>().read() });
        Prefixed { prefix, key }
    }

    #[inline(always)]
    fn compare<const W: u8, const S: u32>(self, map: &RawMap<W, S>, node: Node) -> Ordering {
        // SAFETY: the promise made to `new`.
        let stored = u64::from_be_bytes(unsafe { map.nodes.key(node).cast::<[u8; 8]>().read() });
        if self.prefix == stored { self.key.compare(map, node) } else { self.prefix.cmp(&stored) }
    }
}

/// Any key, unprepared.
impl Probe for Key {
    #[inline(always)]
    unsafe fn new(key: Key, _: &Layout) -> Key {
        key
    }

    #[inline(always)]
    fn compare<const W: u8, const S: u32>(self, map: &RawMap<W, S>, node: Node) -> Ordering {
        map.fixed::<0, 0>().compare(self, node).cmp(&0)
    }
}

/// Runs `$body` with `$probe(key)` making the best probe for the map's key type.
macro_rules! with_probe {
    ($map:ident, $probe:ident => $body:expr) => {{
        use $crate::ffi::config::PAVL_KEY_BYTES;
        use $crate::ffi::raw::probe::{Number, Prefixed};
        match (u32::from($map.layout().key_type), $map.layout().key_size) {
            _ if !$crate::ffi::raw::probe::PREPARES => with_probe!(Key, $map, $probe => $body),
            (..PAVL_KEY_BYTES, 8) => with_probe!(Number<u64>, $map, $probe => $body),
            (..PAVL_KEY_BYTES, _) => with_probe!(Number<u32>, $map, $probe => $body),
            (PAVL_KEY_BYTES, 8..) => with_probe!(Prefixed, $map, $probe => $body),
            _ => with_probe!(Key, $map, $probe => $body),
        }
    }};
    ($kind:ty, $map:ident, $probe:ident => $body:expr) => {{
        // SAFETY: the arms above choose the probe by the map's key type.
        let $probe = |key| unsafe { <$kind as Probe>::new(key, $map.layout()) };
        $body
    }};
}

pub(super) use with_probe;
