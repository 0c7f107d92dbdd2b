//! Making, growing and emptying a map.

use core::ffi::c_void;

use super::config::{pavl_compare_fn, pavl_config};
use super::names::pavl_map;
use super::pointer::{Out, checked, input};
use super::raw::{Layout, RawMap};
use super::status::{
    PAVL_BAD_CONFIG, PAVL_BUFFER_TOO_SMALL, PAVL_CORRUPT, PAVL_INVALID_ARGUMENT, pavl_status,
    require, status,
};

/// The size of the buffer that a config needs, a multiple of 8; 0 for a bad config. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_bytes(config: *const pavl_config) -> usize {
    // SAFETY: the pointer rules.
    let config = unsafe { input(config) };
    let layout = config.and_then(|config| config.policy.checked().and(Layout::of(config)));
    layout.map_or(0, |layout| layout.bytes())
}

/// Makes an empty map in `buffer`, which is aligned as a pointer is and need not be zeroed. O(1).
///
/// With `PAVL_TICKETS` it counts on from what the buffer holds, so that the tickets of an earlier map
/// there stay void. Any bytes will do, but a memory checker wants them written first.
///
/// Fails with `PAVL_BAD_CONFIG`, `PAVL_BAD_POLICY`, `PAVL_NOT_AVL` or `PAVL_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_init(
    buffer: *mut c_void,
    size: usize,
    config: *const pavl_config,
    map_out: *mut *mut pavl_map,
) -> pavl_status {
    status(|| {
        let start = checked(buffer.cast::<RawMap>())?.cast_mut();
        // SAFETY: the pointer rules.
        let (config, out) = unsafe { (input(config)?, Out::required(map_out)?) };
        let layout = Layout::of(config)?;
        config.policy.checked()?;
        require(layout.fits(size), PAVL_BUFFER_TOO_SMALL)?;
        // SAFETY: the buffer is aligned and large enough.
        unsafe {
            RawMap::start(start, &config.policy, config.seed, config.flags)?;
            (*start).label(layout, config.compare, config.context);
        }
        out.write(buffer.cast());
        Ok(())
    })
}

/// Gives the map a greater `capacity` in `buffer`, with its handles and all else intact. O(n).
///
/// `buffer` is either apart from the map, which is then left as it was, or starts where the map
/// does, as after `realloc`. Pointers to keys and values must be fetched again.
///
/// Fails with `PAVL_BAD_CONFIG` for a lesser or impossible capacity, or `PAVL_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_grow(
    map: *mut pavl_map,
    buffer: *mut c_void,
    size: usize,
    capacity: u32,
    map_out: *mut *mut pavl_map,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (old, out) = unsafe { (RawMap::open(map)?, Out::required(map_out)?) };
        let start = checked(buffer.cast::<RawMap>())?.cast_mut();
        require(old.is_sealed(), PAVL_CORRUPT)?;
        let (narrower, wider) = (old.layout, old.layout.with_capacity(capacity)?);
        require(capacity >= narrower.capacity, PAVL_BAD_CONFIG)?;
        require(wider.fits(size), PAVL_BUFFER_TOO_SMALL)?;
        let lower = if map.addr() < buffer.addr() { narrower } else { wider };
        require(
            !(1..lower.bytes()).contains(&map.addr().abs_diff(buffer.addr())),
            PAVL_INVALID_ARGUMENT,
        )?;

        // SAFETY: the buffer is aligned and large enough for either layout, and `old` is not used
        // again.
        unsafe {
            buffer.copy_from(map.cast(), narrower.bytes());
            RawMap::open_mut(start.cast())?.widen(wider);
        }
        out.write(buffer.cast());
        Ok(())
    })
}

/// Removes every entry, and keeps the policy and the generator. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_clear(map: *mut pavl_map) -> pavl_status {
    // SAFETY: the pointer rules.
    status(|| unsafe { RawMap::open_mut(map) }.map(RawMap::clear))
}

/// The number of entries; 0 for a bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_len(map: *const pavl_map) -> u32 {
    // SAFETY: the pointer rules.
    unsafe { RawMap::open(map) }.map_or(0, |map| map.tree.len)
}

/// The most entries that fit; 0 for a bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_capacity(map: *const pavl_map) -> u32 {
    // SAFETY: the pointer rules.
    unsafe { RawMap::open(map) }.map_or(0, |map| map.layout.capacity)
}

/// The config of a map, with the policy now in force and a seed of 0. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_config(
    map: *const pavl_map,
    config_out: *mut pavl_config,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(config_out)?) };
        out.write(map.config());
        Ok(())
    })
}

/// Replaces the callback and context of a `CUSTOM` map with others that give the same order, as
/// when the context has moved. O(1).
///
/// Fails with `PAVL_BAD_CONFIG` for any other map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_set_compare(
    map: *mut pavl_map,
    compare: pavl_compare_fn,
    context: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        require(compare.is_some(), PAVL_INVALID_ARGUMENT)?;
        require(map.compare.is_some(), PAVL_BAD_CONFIG)?;
        require(map.is_sealed(), PAVL_CORRUPT)?;
        map.label(map.layout, compare, context);
        Ok(())
    })
}
