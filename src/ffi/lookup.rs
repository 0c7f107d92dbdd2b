//! Finding entries by key or by position.

use core::ffi::c_void;
use core::ops::Bound;
use core::ptr;

use super::names::{pavl_handle, pavl_map};
use super::pointer::{Out, Sink, checked};
use super::raw::{Key, RawMap};
use super::status::{PAVL_NOT_FOUND, PAVL_NOT_RANKED, pavl_status, require, status};
use crate::storage::{DESKTOP, Link, Side};
use crate::tree::{LANES, rank, select};

/// Copies the value of `key` to `value_out`, unless that is NULL. O(h).
///
/// Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_get(
    map: *const pavl_map,
    key: *const c_void,
    value_out: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, value_out) = unsafe { (RawMap::open(map)?, Sink::new(value_out)) };
        // SAFETY: the pointer rules.
        let node = map.locate(unsafe { map.key_from(key)? }).ok_or(PAVL_NOT_FOUND)?;
        value_out.copy(map.stored_value(node));
        Ok(())
    })
}

/// Looks up an array of `count` keys. `values_out[i]` becomes a pointer to the value of key i, as
/// from `pavl_map_value`, or NULL if it is absent. O(h) for each.
///
/// On a desktop sixteen descents run in step, so that their cache misses overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_get_batch(
    map: *const pavl_map,
    keys: *const c_void,
    count: usize,
    values_out: *mut *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open(map)? };
        if count == 0 {
            return Ok(());
        }
        checked(values_out)?;
        // SAFETY: the pointer rules, for each index below `count`.
        let key = |index: usize| unsafe {
            map.key_from(keys.wrapping_byte_add(index * map.layout.key_size as usize))
        };
        let answer = |index, node: Link| {
            // SAFETY: as for `key`.
            unsafe {
                values_out
                    .add(index)
                    .write(node.map_or(ptr::null_mut(), |node| map.value(node).cast()))
            }
        };
        (0..count).try_for_each(|index| key(index).map(drop))?;

        let mut done = 0;
        while DESKTOP && count - done >= LANES {
            let mut lanes = [key(done)?; LANES];
            for (lane, index) in lanes.iter_mut().zip(done..) {
                *lane = key(index)?;
            }
            map.locate_lanes(lanes)
                .into_iter()
                .zip(done..)
                .for_each(|(node, index)| answer(index, node));
            done += LANES;
        }
        (done..count).try_for_each(|index| key(index).map(|key| answer(index, map.locate(key))))
    })
}

/// The entry of `key`. O(h). Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_find(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe { find_with(map, key, handle_out, RawMap::locate) }
}

/// The last entry whose key is at most `key`. O(h). Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_floor(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe {
        find_with(map, key, handle_out, |map, key| map.nearest(Bound::Included(key), Side::Left))
    }
}

/// The first entry whose key is at least `key`. O(h). Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_ceiling(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe {
        find_with(map, key, handle_out, |map, key| map.nearest(Bound::Included(key), Side::Right))
    }
}

/// The last entry whose key is less than `key`. O(h). Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_lower(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe {
        find_with(map, key, handle_out, |map, key| map.nearest(Bound::Excluded(key), Side::Left))
    }
}

/// The first entry whose key is greater than `key`. O(h). Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_higher(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe {
        find_with(map, key, handle_out, |map, key| map.nearest(Bound::Excluded(key), Side::Right))
    }
}

unsafe fn find_with(
    map: *const pavl_map,
    key: *const c_void,
    handle_out: *mut pavl_handle,
    find: impl FnOnce(&RawMap, Key) -> Link,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(handle_out)?) };
        // SAFETY: the pointer rules.
        let key = unsafe { map.key_from(key)? };
        out.write(find(map, key).ok_or(PAVL_NOT_FOUND)?.number());
        Ok(())
    })
}

/// The number of entries whose keys are less than `key`, which need not be in the map. O(h).
///
/// Fails with `PAVL_NOT_RANKED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_rank(
    map: *const pavl_map,
    key: *const c_void,
    rank_out: *mut u32,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(rank_out)?) };
        // SAFETY: the pointer rules.
        let key = unsafe { map.key_from(key)? };
        require(map.layout.is_ranked(), PAVL_NOT_RANKED)?;
        let ceiling = map.nearest(Bound::Included(key), Side::Right);
        out.write(
            ceiling.map_or(map.tree.len, |node| {
                rank(&map.nodes(), node, |node| map.nodes().count(node))
            }),
        );
        Ok(())
    })
}

/// The entry that has `position` entries before it. O(h).
///
/// Fails with `PAVL_NOT_RANKED`, or `PAVL_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_select(
    map: *const pavl_map,
    position: u32,
    handle_out: *mut pavl_handle,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(handle_out)?) };
        require(map.layout.is_ranked(), PAVL_NOT_RANKED)?;
        let node = select(&map.nodes(), map.tree.root, position, |node| map.nodes().count(node));
        out.write(node.ok_or(PAVL_NOT_FOUND)?.number());
        Ok(())
    })
}
