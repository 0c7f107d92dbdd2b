//! Reading a range a run at a time.

use core::mem::offset_of;

use super::names::{pavl_handle, pavl_map};
use super::pointer::checked;
use super::raw::RawMap;
use crate::map::ReadAhead;
use crate::storage::Node;

/// What is left of a range that `pavl_map_read_ahead` is going through. It holds handles, so make a
/// new one whenever an entry has come or gone.
#[repr(C)]
pub struct pavl_read_ahead {
    /// The next entry to read.
    pub next: pavl_handle,
    /// The entry to stop at, which is not read; `PAVL_NONE` to read as far as the map goes.
    pub end: pavl_handle,
    /// The number of entries that were last read; 0 at first.
    pub run: u32,
    /// Whether it goes against the key order.
    pub reverse: bool,
}

const _: () = assert!(
    size_of::<pavl_read_ahead>() == size_of::<ReadAhead>()
        && offset_of!(pavl_read_ahead, end) == offset_of!(ReadAhead, end)
        && offset_of!(pavl_read_ahead, run) == offset_of!(ReadAhead, run)
        && offset_of!(pavl_read_ahead, reverse) == offset_of!(ReadAhead, reverse)
);

/// Writes the next few handles of a range, at most `room`, and returns how many: 0 once the range
/// has ended, or for a bad map, handle or pointer. O(h + room).
///
/// It is for the iterators of other languages. The runs start short and grow, so a loop that ends
/// early wastes little, and a long one has the speed of `pavl_map_scan`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_read_ahead(
    map: *const pavl_map,
    rest: *mut pavl_read_ahead,
    handles_out: *mut pavl_handle,
    room: u32,
) -> u32 {
    // SAFETY: the pointer rules, for an index below `room`.
    let write = |at, node: Node| unsafe { handles_out.add(at as usize).write(node.number()) };
    // SAFETY: the pointer rules. The two structs have one layout, and any number is a handle or none.
    unsafe {
        let map = checked(rest).and(checked(handles_out)).and(RawMap::open(map));
        map.map_or(0, |map| map.read_ahead(&mut *rest.cast(), room, write))
    }
}
