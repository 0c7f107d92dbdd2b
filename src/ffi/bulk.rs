//! Ranges, and calls that add, remove or move many entries.

use core::array;
use core::ffi::c_void;
use core::ops::Bound;

use super::names::{pavl_handle, pavl_map};
use super::pointer::{Out, Sink};
use super::raw::RawMap;
use super::status::{
    Outcome, PAVL_FULL, PAVL_INVALID_ARGUMENT, PAVL_NOT_EMPTY, PAVL_TYPE_MISMATCH, PAVL_UNSORTED,
    pavl_status, require, status,
};
use crate::storage::{Link, Node, Side};
use crate::tree::{LANES, neighbour};

/// Returns whether to keep an entry. It may change the value.
pub type pavl_keep_fn = Option<
    unsafe extern "C" fn(key: *const c_void, value: *mut c_void, context: *mut c_void) -> bool,
>;

/// The first node from `low` on and the first from `high` on. A null bound is open.
unsafe fn bounds(map: &RawMap, low: *const c_void, high: *const c_void) -> Outcome<(Link, Link)> {
    // SAFETY: the pointer rules.
    let key =
        |key: *const c_void| (!key.is_null()).then(|| unsafe { map.key_from(key) }).transpose();
    let (low, high) = (key(low)?, key(high)?);
    let begin = map.nearest(low.map_or(Bound::Unbounded, Bound::Included), Side::Right);
    let end = match (high, begin) {
        (None, _) => None,
        (Some(high), Some(first)) if map.compare(high, first).is_gt() => {
            map.nearest(Bound::Included(high), Side::Right)
        }
        _ => begin,
    };
    Ok((begin, end))
}

/// The entries from `low` up to but not including `high`; a NULL bound is open. O(h).
///
/// Walk them with `pavl_map_next` from `*begin_out` until the handle equals `*end_out`, which may
/// be `PAVL_NONE`. For an empty or reversed range the two are equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_range(
    map: *const pavl_map,
    low: *const c_void,
    high: *const c_void,
    begin_out: *mut pavl_handle,
    end_out: *mut pavl_handle,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, begin_out, end_out) =
            unsafe { (RawMap::open(map)?, Out::required(begin_out)?, Out::required(end_out)?) };
        // SAFETY: the pointer rules.
        let (begin, end) = unsafe { bounds(map, low, high)? };
        begin_out.write(Node::number_of(begin));
        end_out.write(Node::number_of(end));
        Ok(())
    })
}

/// Walks from `next` up to `end`, and removes each node for which `goes` says so.
fn remove_where(
    map: &mut RawMap,
    (mut next, end): (Link, Link),
    mut goes: impl FnMut(&RawMap, Node) -> Outcome<bool>,
) -> Outcome {
    while let Some(node) = next.filter(|_| next != end) {
        next = neighbour(&map.nodes(), node, Side::Right);
        if goes(map, node)? {
            map.remove(node, Sink::NOWHERE, Sink::NOWHERE);
        }
    }
    Ok(())
}

/// Removes the entries that `pavl_map_range` would give. `count_out` may be NULL. O(h) for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_remove_range(
    map: *mut pavl_map,
    low: *const c_void,
    high: *const c_void,
    count_out: *mut u32,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open_mut(map)?, Out::optional(count_out)?) };
        // SAFETY: the pointer rules.
        let (range, len) = (unsafe { bounds(map, low, high)? }, map.tree.len);
        remove_where(map, range, |_, _| Ok(true))?;
        out.write(len - map.tree.len);
        Ok(())
    })
}

/// Keeps the entries for which `keep` returns true, asking in key order. O(n), plus O(h) for each
/// removal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_retain(
    map: *mut pavl_map,
    keep: pavl_keep_fn,
    context: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, keep) = (unsafe { RawMap::open_mut(map)? }, keep.ok_or(PAVL_INVALID_ARGUMENT)?);
        let all = (map.tree.end(Side::Left), None);
        remove_where(map, all, |map, node| {
            // SAFETY: the callback gets what it is documented to get.
            Ok(!unsafe { keep(map.key(node).cast(), map.value(node).cast(), context) })
        })
    })
}

/// Moves every entry of `other` into `map`, as if by `pavl_map_put`; or none, if they would not all
/// fit. O(h) for each.
///
/// Fails with `PAVL_FULL` or `PAVL_TYPE_MISMATCH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_append(map: *mut pavl_map, other: *mut pavl_map) -> pavl_status {
    // SAFETY: the pointer rules.
    unsafe { pavl_map_split_off(other, core::ptr::null(), map) }
}

/// Moves the entries from `key` on into `other`, as `pavl_map_append` does. A NULL key moves them
/// all. O(h) for each.
///
/// Fails with `PAVL_FULL` or `PAVL_TYPE_MISMATCH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_split_off(
    map: *mut pavl_map,
    key: *const c_void,
    other: *mut pavl_map,
) -> pavl_status {
    status(|| {
        require(map != other, PAVL_INVALID_ARGUMENT)?;
        // SAFETY: the pointer rules, for two different maps.
        let (source, target) = unsafe { (RawMap::open_mut(map)?, RawMap::open_mut(other)?) };
        let layout = target.layout;
        require(source.layout.entry_kind()? == layout.entry_kind()?, PAVL_TYPE_MISMATCH)?;
        // SAFETY: the pointer rules.
        let range = unsafe { bounds(source, key, core::ptr::null())? };

        let (mut room, mut next) = (layout.capacity - target.tree.len, range.0);
        while let Some(node) = next {
            let is_new = layout.keeps_equal_keys() || target.locate(source.key_of(node)?).is_none();
            room = room.checked_sub(is_new.into()).ok_or(PAVL_FULL)?;
            next = neighbour(&source.nodes(), node, Side::Right);
        }
        remove_where(source, range, |source, node| {
            target.enter(source.key_of(node)?, source.stored_value(node), true).and(Ok(true))
        })
    })
}

/// As `pavl_map_put` for each of `count` keys and values in turn, stopping at the first that fails.
/// It sets `*done_out`, unless that is NULL, to the number that were put, even if it fails. In a
/// large map on a desktop processor it is faster than as many calls. `values` may be NULL in a set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_put_batch(
    map: *mut pavl_map,
    keys: *const c_void,
    values: *const c_void,
    count: u32,
    done_out: *mut u32,
) -> pavl_status {
    let mut done = 0;
    let mut put_all = || {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        let layout = map.layout;
        // SAFETY: the pointer rules, for an index below `count`.
        let key =
            |map: &RawMap, index| unsafe { map.key_from(element(keys, index, layout.key_size)) };
        while done < count {
            if done % LANES as u32 == 0
                && count - done >= LANES as u32
                && map.tree.outgrows_cache(layout.stride as usize)
                && let Ok(first) = key(map, done)
            {
                // Only the cache keeps what these descents find.
                map.warm(array::from_fn(|lane| key(map, done + lane as u32).unwrap_or(first)));
            }
            // SAFETY: as for `key`.
            let value = unsafe { map.value_from(element(values, done, layout.value_size))? };
            map.enter(key(map, done)?, value, true)?;
            done += 1;
        }
        Ok(())
    };
    // SAFETY: the pointer rules.
    let outcome = unsafe { Out::optional(done_out) }.map(|out| (put_all(), out));
    status(|| {
        outcome.and_then(|(outcome, out)| {
            out.write(done);
            outcome
        })
    })
}

fn element(array: *const c_void, index: u32, size: u32) -> *const c_void {
    array.wrapping_byte_add(index as usize * size as usize)
}

/// Fills an empty map from an array of `count` ascending keys and one of values, as a tree of the
/// least height. `values` may be NULL in a set. O(n).
///
/// Fails with `PAVL_NOT_EMPTY`, `PAVL_FULL` or `PAVL_UNSORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_build(
    map: *mut pavl_map,
    keys: *const c_void,
    values: *const c_void,
    count: usize,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        let layout = map.layout;
        require(map.tree.len == 0, PAVL_NOT_EMPTY)?;
        require(count as u64 <= layout.capacity.into(), PAVL_FULL)?;
        map.fill(|map| {
            let mut last = None;
            for index in 0..count as u32 {
                // SAFETY: the pointer rules, for an index below `count`.
                let (key, value) = unsafe {
                    (
                        map.key_from(element(keys, index, layout.key_size))?,
                        map.value_from(element(values, index, layout.value_size))?,
                    )
                };
                let order = last.map(|last| map.compare(key, last));
                require(
                    order.is_none_or(|order| {
                        order.is_gt() || (order.is_eq() && layout.keeps_equal_keys())
                    }),
                    PAVL_UNSORTED,
                )?;
                let node = map.claim().ok_or(PAVL_FULL)?;
                map.store_key(node, key);
                map.store_value(node, value);
                last = Some(node);
            }
            let nodes = &mut map.nodes();
            map.tree.link_sorted(nodes, Node::number_of(last));
            Ok(())
        })
    })
}
