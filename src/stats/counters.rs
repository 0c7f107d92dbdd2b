//! The statistics that cost O(1).

use crate::tree::Tree;

/// What a map has done since it was made or its counters were reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Counters {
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
}

impl Counters {
    pub(crate) fn of(tree: &Tree) -> Counters {
        let [inserts, removals, imbalances, single_rotations, double_rotations, refusals] =
            tree.tally();
        let repairs = single_rotations.wrapping_add(double_rotations);
        Counters {
            inserts,
            removals,
            imbalances,
            repairs,
            rotations: repairs.wrapping_add(double_rotations),
            single_rotations,
            double_rotations,
            refusals,
            peak_len: tree.peak_len,
            height: tree.height,
        }
    }
}
