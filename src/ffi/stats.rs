//! Counters, shape and the invariant check.

use super::names::pavl_map;
use super::pointer::Out;
use super::raw::RawMap;
use super::status::{PAVL_CORRUPT, pavl_status, status};
use crate::stats::{Counters, Shape, check_no_wrap};

/// What a map has done since it was made or its counters were reset.
#[repr(C)]
pub struct pavl_counters {
    /// Entries added. Replacing a value is not an insert.
    pub inserts: u64,
    /// Entries removed, by any call.
    pub removals: u64,
    /// Times an update met a node with skew above 1.
    pub imbalances: u64,
    /// Imbalances repaired.
    pub repairs: u64,
    /// Rotations, a double one counting as two.
    pub rotations: u64,
    /// Repairs by a single rotation.
    pub single_rotations: u64,
    /// Repairs by a double rotation.
    pub double_rotations: u64,
    /// Inserts refused because the map was full.
    pub refusals: u64,
    /// The most entries held at once.
    pub peak_len: u32,
    /// The tree's height now, in nodes.
    pub height: u32,
    /// Zeroes, kept for later releases.
    pub reserved: [u64; 4],
}

/// The shape of a tree. The root has depth 0; a node is violating if its skew is above 1.
#[repr(C)]
pub struct pavl_shape {
    /// The number of nodes.
    pub len: u32,
    /// The number of nodes on the longest path from the root.
    pub height: u32,
    /// The number of violating nodes.
    pub violating: u32,
    /// The largest skew of any node.
    pub max_skew: u32,
    /// The sum of the depths of all nodes.
    pub depth_sum: u64,
    /// The sum of (skew - 1) times subtree size over the violating nodes: its low 64 bits.
    pub sigma_sum: u64,
    /// Its high 64 bits, which only a chain of millions reaches.
    pub sigma_sum_high: u64,
    /// 64-bit FNV-1a over one byte per node in pre-order: 1 for a left child plus 2 for a right.
    pub hash: u64,
    /// `depth_sum` per node.
    pub mean_depth: f64,
    /// `violating` per node.
    pub violating_fraction: f64,
    /// The paper's measure of imbalance, `sigma_sum` per node. It is 0 for an AVL tree.
    pub sigma: f64,
    /// Zeroes, kept for later releases.
    pub reserved: [u64; 4],
}

impl pavl_shape {
    #[inline(always)]
    pub(super) fn of(shape: &Shape) -> pavl_shape {
        pavl_shape {
            len: shape.len,
            height: shape.height,
            violating: shape.violating,
            max_skew: shape.max_skew,
            depth_sum: shape.depth_sum,
            sigma_sum: shape.sigma_sum as u64,
            sigma_sum_high: (shape.sigma_sum >> 64) as u64,
            hash: shape.hash,
            mean_depth: shape.mean_depth(),
            violating_fraction: shape.violating_fraction(),
            sigma: shape.sigma(),
            reserved: [0; 4],
        }
    }
}

/// The counters. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_counters(
    map: *const pavl_map,
    counters_out: *mut pavl_counters,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(counters_out)?) };
        let counters = Counters::of(&map.tree);
        out.write(pavl_counters {
            inserts: counters.inserts,
            removals: counters.removals,
            imbalances: counters.imbalances,
            repairs: counters.repairs,
            rotations: counters.rotations,
            single_rotations: counters.single_rotations,
            double_rotations: counters.double_rotations,
            refusals: counters.refusals,
            peak_len: counters.peak_len,
            height: counters.height,
            reserved: [0; 4],
        });
        Ok(())
    })
}

/// Sets the event counters to zero, and the peak length to the length. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_reset_counters(map: *mut pavl_map) -> pavl_status {
    // SAFETY: the pointer rules.
    status(|| unsafe { RawMap::open_mut(map) }.map(|map| map.tree.reset_counters()))
}

/// Measures the tree. It uses floating point. O(n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_shape(
    map: *const pavl_map,
    shape_out: *mut pavl_shape,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(shape_out)?) };
        out.write(pavl_shape::of(&Shape::of(map.tree.root, &map.nodes())));
        Ok(())
    })
}

/// Verifies every invariant: layout, links, balances, counts, the free list and key order. O(n).
///
/// Fails with `PAVL_CORRUPT`. This is the one call that is safe on a damaged map. Whichever bit of
/// the map's head or links has flipped, it returns, and if it passes the map, no later call leaves
/// the buffer. It cannot see damage to a counter, to a value, or to a key that stays in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_check(map: *const pavl_map) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open(map)? };
        map.check_structure()?;
        map.check_keys()?;
        check_no_wrap(map.tree.span(), &map.nodes(), |a, b| map.compare_stored(a, b))
            .map_err(|_| PAVL_CORRUPT)
    })
}
