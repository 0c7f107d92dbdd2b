//! How C names a map and an entry.

/// A map. It lies wholly in its buffer, starts at the buffer's first byte and holds no address of
/// itself, so `memcpy` moves or copies it. There is nothing to destroy.
pub struct pavl_map {
    _opaque: [u8; 0],
}

/// The name of an entry: a number from 1 to the capacity, so it can index a table beside the map.
///
/// It is valid until its entry is removed. After that it is refused, until an insert reuses it.
pub type pavl_handle = u32;

/// The handle of no entry.
pub const PAVL_NONE: pavl_handle = 0;
