//! Keys prepared for the many comparisons of a descent, on a processor with room for fast code.

use core::cmp::Ordering;
use core::ops::BitXor;

use super::key::{is_float, is_signed};
use super::nodes::Nodes;
use super::{Key, Layout, RawMap};
use crate::storage::Node;

pub(super) trait Probe: Copy {
    /// # Safety
    ///
    /// This probe is the one for the layout's key type, and is used only with maps of that type.
    unsafe fn new(key: Key, layout: &Layout) -> Self;

    /// Orders the key against a node's. `nodes` are those of `map`.
    fn compare<const WIDTH: u8>(self, map: &RawMap, nodes: &Nodes<WIDTH>, node: Node) -> Ordering;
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
    fn compare<const WIDTH: u8>(self, _: &RawMap, nodes: &Nodes<WIDTH>, node: Node) -> Ordering {
        // SAFETY: the promise made to `new`; a stored number is aligned.
        self.masked.cmp(&(unsafe { nodes.key(node).cast::<T>().read() } ^ self.mask))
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
    fn compare<const WIDTH: u8>(self, map: &RawMap, nodes: &Nodes<WIDTH>, node: Node) -> Ordering {
        // SAFETY: the promise made to `new`.
        let stored = u64::from_be_bytes(unsafe { nodes.key(node).cast::<[u8; 8]>().read() });
        if self.prefix == stored {
            self.key.compare(map, nodes, node)
        } else {
            self.prefix.cmp(&stored)
        }
    }
}

/// Any key, unprepared.
impl Probe for Key {
    #[inline(always)]
    unsafe fn new(key: Key, _: &Layout) -> Key {
        key
    }

    #[inline(always)]
    fn compare<const WIDTH: u8>(self, map: &RawMap, _: &Nodes<WIDTH>, node: Node) -> Ordering {
        map.compare(self, node).cmp(&0)
    }
}

/// Runs `$body` with `$nodes` at a constant width and with `$probe(key)` as the best probe for the
/// map, unless the build prefers small code.
macro_rules! specialised {
    ($map:ident, |$nodes:ident, $probe:ident| $body:expr) => {{
        use $crate::ffi::config::PAVL_KEY_BYTES;
        use $crate::ffi::raw::probe::{Number, Prefixed};
        $crate::ffi::raw::nodes::at_fixed_width!($nodes = $map.nodes, fixed => {
            match (u32::from($map.layout().key_type), $map.layout().key_size) {
                _ if $crate::storage::COMPACT => specialised!(Key, $map, $probe => $body),
                (..PAVL_KEY_BYTES, 8) => specialised!(Number<u64>, $map, $probe => $body),
                (..PAVL_KEY_BYTES, _) => specialised!(Number<u32>, $map, $probe => $body),
                (PAVL_KEY_BYTES, 8..) => specialised!(Prefixed, $map, $probe => $body),
                _ => specialised!(Key, $map, $probe => $body),
            }
        })
    }};
    ($kind:ty, $map:ident, $probe:ident => $body:expr) => {{
        // SAFETY: the arms above choose the probe by the map's key type.
        let $probe = |key| unsafe { <$kind as Probe>::new(key, $map.layout()) };
        $body
    }};
}

pub(super) use specialised;
