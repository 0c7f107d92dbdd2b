//! What a tree knows of a key: a number that orders it roughly. JavaScript settles ties.

use core::cell::Cell;
use core::cmp::Ordering;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Whether the entry of a handle comes before the key that is sought.
    safe fn precedes(handle: u32) -> bool;
}

pub struct Key {
    pub rough: u64,
    pub handle: Cell<u32>,
}

impl Key {
    /// Integers are quicker to compare, so the bits are put in the order of the numbers. Adding zero
    /// turns -0 into 0.
    #[inline]
    pub fn new(rough: f64, handle: u32) -> Key {
        let bits = (rough + 0.0).to_bits();
        Key { rough: if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }, handle: handle.into() }
    }

    #[inline]
    pub fn precedes(&self, sought: &Key) -> bool {
        if self.rough == sought.rough {
            precedes(self.handle.get())
        } else {
            self.rough < sought.rough
        }
    }

    /// For keys that are numbers, whose rough order is exact.
    #[inline]
    pub fn order(&self, sought: &Key) -> Ordering {
        self.rough.cmp(&sought.rough)
    }
}
