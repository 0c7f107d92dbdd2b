//! The part of a map's check that reads no key.

use super::layout::Layout;
use super::map::RawMap;
use crate::ffi::names::pavl_map;
use crate::ffi::status::{Outcome, PAVL_CORRUPT, pavl_status, require, status};
use crate::policy::Policy;
use crate::stats::check_structure;

impl RawMap {
    /// Verifies the head, the links and the free list, whatever their bytes are.
    pub(in crate::ffi) fn check_structure(&self) -> Outcome {
        let (nodes, config) = (&self.nodes(), self.config());
        let is_avl = self.dial.rule == Policy::AVL
            && self.tree.violating == 0
            && self.tree.sweep.at.is_none();
        let header_is_sound = self.is_sealed()
            && Layout::of(&config).is_ok()
            && self.layout.with_capacity(config.capacity) == Ok(self.layout)
            && config.policy.checked().is_ok()
            && (!self.layout.is_always_avl() || is_avl)
            && self.tree.peak_len.cast_signed() >= 0
            && self.pool.used() <= config.capacity;
        require(header_is_sound, PAVL_CORRUPT)?;
        let is_fresh =
            |node| !self.layout.is_ranked() || nodes.count(node) == nodes.fresh_count(node);
        check_structure(&self.tree, nodes, &self.pool, is_fresh).map_err(|_| PAVL_CORRUPT)
    }
}

/// `include/pavl/engine.h` has the contract.
#[unsafe(no_mangle)]
unsafe extern "C" fn pavl_v1_check_structure(map: *const pavl_map) -> pavl_status {
    // SAFETY: the pointer rules.
    status(|| unsafe { RawMap::open(map) }?.check_structure())
}
