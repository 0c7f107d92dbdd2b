//! Inserting and removing single entries.

use core::ffi::c_void;

use super::names::{pavl_handle, pavl_map};
use super::pointer::{Out, Sink};
use super::raw::RawMap;
use super::status::{PAVL_NOT_FOUND, pavl_status, status};
use crate::storage::Side;

/// Inserts an entry, or replaces the value of an equal key. With `PAVL_EQUAL_KEYS` it always
/// inserts. `value` may be NULL in a set. O(h).
///
/// Fails with `PAVL_FULL`, but only for a new key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_put(
    map: *mut pavl_map,
    key: *const c_void,
    value: *const c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        // SAFETY: the pointer rules.
        let (key, value) = unsafe { (map.key_from(key)?, map.value_from(value)?) };
        map.enter(key, value, true).map(drop)
    })
}

/// Finds or inserts in one descent: like `pavl_map_put`, but an entry that is there keeps its
/// value. Gives the entry's handle and whether it is new; either output may be NULL. O(h).
///
/// Fails with `PAVL_FULL`, but only for a new key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_insert(
    map: *mut pavl_map,
    key: *const c_void,
    value: *const c_void,
    handle_out: *mut pavl_handle,
    inserted_out: *mut bool,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, handle_out, inserted_out) = unsafe {
            (RawMap::open_mut(map)?, Out::optional(handle_out)?, Out::optional(inserted_out)?)
        };
        // SAFETY: the pointer rules.
        let (key, value) = unsafe { (map.key_from(key)?, map.value_from(value)?) };
        let (node, inserted) = map.enter(key, value, false)?;
        handle_out.write(node.number());
        inserted_out.write(inserted);
        Ok(())
    })
}

/// Gives an entry a new key; its handle, ticket and value stay. To the law and the counters it is a
/// removal and an insert, so among equal keys the entry becomes the newest. O(h).
///
/// Fails with `PAVL_KEY_EXISTS`, `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_rekey(
    map: *mut pavl_map,
    handle: pavl_handle,
    key: *const c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        // SAFETY: the pointer rules.
        map.rekey(map.resolve(handle)?, unsafe { map.key_from(key)? })
    })
}

/// Removes `key`, and copies its value to `value_out` unless that is NULL. O(h).
///
/// Fails with `PAVL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_remove(
    map: *mut pavl_map,
    key: *const c_void,
    value_out: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, value_out) = unsafe { (RawMap::open_mut(map)?, Sink::new(value_out)) };
        // SAFETY: the pointer rules.
        let node = map.locate(unsafe { map.key_from(key)? }).ok_or(PAVL_NOT_FOUND)?;
        map.remove(node, Sink::NOWHERE, value_out);
        Ok(())
    })
}

/// Removes the entry of a handle, with no key comparison. `value_out` may be NULL. O(h).
///
/// To remove while walking, fetch the next handle first. Fails with `PAVL_BAD_HANDLE` or
/// `PAVL_FREED_HANDLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_remove_at(
    map: *mut pavl_map,
    handle: pavl_handle,
    value_out: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, value_out) = unsafe { (RawMap::open_mut(map)?, Sink::new(value_out)) };
        map.remove(map.resolve(handle)?, Sink::NOWHERE, value_out);
        Ok(())
    })
}

/// Removes the first entry. Either output may be NULL. O(h).
///
/// Fails with `PAVL_NOT_FOUND` if the map is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_pop_first(
    map: *mut pavl_map,
    key_out: *mut c_void,
    value_out: *mut c_void,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe { pop(map, Side::Left, Sink::new(key_out), Sink::new(value_out)) }
}

/// Removes the last entry. Either output may be NULL. O(h).
///
/// Fails with `PAVL_NOT_FOUND` if the map is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_pop_last(
    map: *mut pavl_map,
    key_out: *mut c_void,
    value_out: *mut c_void,
) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe { pop(map, Side::Right, Sink::new(key_out), Sink::new(value_out)) }
}

unsafe fn pop(map: *mut pavl_map, side: Side, key_out: Sink, value_out: Sink) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        map.remove(map.tree.end(side).ok_or(PAVL_NOT_FOUND)?, key_out, value_out);
        Ok(())
    })
}
