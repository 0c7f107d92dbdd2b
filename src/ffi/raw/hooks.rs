//! The engine for trees of hooks.
//!
//! `include/pavl/tree_engine.h` declares these functions, and is their contract. The header checks
//! each record, so nothing is checked here, except by `has` and `check`.

use core::ptr::null;

use crate::ffi::pointer::Out;
use crate::ffi::stats::pavl_shape;
use crate::ffi::status::{PAVL_CORRUPT, PAVL_OK, pavl_status, status};
use crate::stats::{Shape, check_avl};
use crate::storage::{Arm, Head, Hook, Hooks, Link, Placement, Spot, Summaries};
use crate::tree::{holds_hook, insert_hook, neighbour, refresh_hook, remove_hook, replace_hook};

/// A program's summary, which reads the children for itself.
#[repr(transparent)]
struct Summarise(unsafe extern "C" fn(top: Hook));

impl Summaries<Hook> for Summarise {
    fn are_kept(&self) -> bool {
        true
    }

    #[inline(always)]
    fn update(&mut self, top: Hook, _: [Link<Hook>; 2]) {
        // SAFETY: the contract.
        unsafe { self.0(top) }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_insert(
    head: *mut Head,
    hook: Hook,
    parent: Link<Hook>,
    side: Arm,
) {
    // SAFETY: the contract.
    insert_hook(&mut unsafe { Hooks::new(head, ()) }, Spot { parent, side }, hook);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_remove(head: *mut Head, hook: Hook) {
    // SAFETY: the contract.
    remove_hook(&mut unsafe { Hooks::new(head, ()) }, hook);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_insert_with(
    head: *mut Head,
    hook: Hook,
    parent: Link<Hook>,
    side: Arm,
    summarise: Summarise,
) {
    // SAFETY: the contract.
    insert_hook(&mut unsafe { Hooks::new(head, summarise) }, Spot { parent, side }, hook);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_remove_with(head: *mut Head, hook: Hook, summarise: Summarise) {
    // SAFETY: the contract.
    remove_hook(&mut unsafe { Hooks::new(head, summarise) }, hook);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_replace(head: *mut Head, old: Hook, new: Hook) {
    // SAFETY: the contract.
    replace_hook(&mut unsafe { Hooks::new(head, ()) }, old, new);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_refresh(hook: Hook, summarise: Summarise) {
    // SAFETY: the contract, and a climb does not use the head.
    refresh_hook(&mut unsafe { Hooks::new(null(), summarise) }, hook);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_step(hook: Hook, side: Arm) -> Link<Hook> {
    // SAFETY: the contract, and a step does not use the head.
    neighbour(&unsafe { Hooks::new(null(), ()) }, hook, side)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_has(head: *const Head, hook: Hook) -> bool {
    // SAFETY: the contract.
    holds_hook(&unsafe { Hooks::new(head, ()) }, hook)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_check(head: *const Head) -> pavl_status {
    // SAFETY: the contract.
    let hooks = &unsafe { Hooks::new(head, ()) };
    let verdict = check_avl(hooks, hooks.at(Spot::ROOT), Hook::is_aligned, |_| true);
    if verdict.is_ok() { PAVL_OK } else { PAVL_CORRUPT }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_tree_shape(
    head: *const Head,
    shape_out: *mut pavl_shape,
) -> pavl_status {
    status(|| {
        // SAFETY: the contract.
        let hooks = &unsafe { Hooks::new(head, ()) };
        // SAFETY: the pointer rules.
        let out = unsafe { Out::required(shape_out) }?;
        out.write(pavl_shape::of(&Shape::of(hooks.at(Spot::ROOT), hooks)));
        Ok(())
    })
}
