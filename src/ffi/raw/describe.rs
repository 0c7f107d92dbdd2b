//! How a typed map is started and emptied, and tells the untyped calls what it is.
//!
//! `include/pavl/engine.h` is the contract of these functions too.

use core::ffi::c_void;

use super::layout::Description;
use super::map::RawMap;
use crate::ffi::config::{PAVL_KEY_BYTES, PAVL_KEY_CUSTOM, pavl_compare_fn};
use crate::ffi::pointer::checked;
use crate::ffi::policy::pavl_policy;
use crate::ffi::status::{PAVL_CORRUPT, pavl_status, require, status};
use crate::policy::Policy;

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_start(
    map: *mut RawMap,
    policy: &pavl_policy,
    seed: u64,
) -> pavl_status {
    // SAFETY: the contract.
    status(|| unsafe { RawMap::start(map, policy, seed, 0) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_start_with(
    map: *mut RawMap,
    policy: &pavl_policy,
    seed: u64,
    flags: u32,
) -> pavl_status {
    // SAFETY: the contract.
    status(|| unsafe { RawMap::start(map, policy, seed, flags) })
}

#[unsafe(no_mangle)]
extern "C" fn pavl_v1_label(
    map: &mut RawMap,
    description: &Description,
    compare: pavl_compare_fn,
    context: *mut c_void,
) {
    map.label(description.layout(), compare, context);
    if map.layout.is_always_avl() {
        map.dial.rule = Policy::AVL;
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_describe(
    map: *mut RawMap,
    description: &Description,
    compare: pavl_compare_fn,
    context: *mut c_void,
) {
    if !map.is_aligned() {
        return;
    }
    // SAFETY: the contract. A map that is up to date is only read.
    let (old, layout) = (unsafe { &*map }, description.layout());
    // `pavl_map_init` can say that keys are in the order of their bytes, which a typed map cannot.
    let key_types = [old.layout.key_type, layout.key_type].map(u32::from);
    let knows_more = old.layout.marks_a_map() && key_types == [PAVL_KEY_BYTES, PAVL_KEY_CUSTOM];
    let address = |compare: pavl_compare_fn| compare.map(|function| function as usize);
    let is_current = old.is_sealed()
        && old.layout.unsealed() == layout
        && (address(old.compare), old.context) == (address(compare), context);
    // SAFETY: the contract.
    unsafe {
        if !old.layout.is_blank() && !old.layout.has_slots_of(&layout) {
            (*map).layout.mark_as_record();
        } else if !is_current && !knows_more {
            pavl_v1_label(&mut *map, description, compare, context);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn pavl_v1_record(map: &mut RawMap, description: &Description) {
    if map.layout.is_zeroed() {
        map.layout = *description.slots();
        map.layout.mark_as_record();
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_clear(map: *mut RawMap, description: &Description) -> pavl_status {
    status(|| {
        // SAFETY: the contract.
        let map = unsafe { &mut *checked(map)?.cast_mut() };
        let agrees = map.layout.is_blank() || map.layout.has_entries_of(description.slots());
        require(agrees, PAVL_CORRUPT).map(|()| map.clear())
    })
}
