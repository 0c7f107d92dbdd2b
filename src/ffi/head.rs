//! The bytes of a map's head that programs have compiled in. This is their one source: `raw/map.rs`
//! holds the Rust struct to it, and `include/pavl/engine.h` the C one.

#![allow(dead_code, reason = "Rust 1.88 does not count a use in an assertion of layout")]

/// Private: the bytes before a map's first slot, and where the words lie that the headers read.
pub const PAVL_HEAD_BYTES_: usize = 160;
pub const PAVL_ROOT_AT_: usize = 0;
pub const PAVL_ENDS_AT_: usize = 4;
pub const PAVL_LEN_AT_: usize = 12;
pub const PAVL_DEPARTURES_AT_: usize = 36;
/// Private: the size of a typed map's description, and where its bytes and its words start.
pub const PAVL_LAYOUT_BYTES_: usize = 24;
pub const PAVL_KEY_TYPE_AT_: usize = 2;
pub const PAVL_STRIDE_AT_: usize = 8;
