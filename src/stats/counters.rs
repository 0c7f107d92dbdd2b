//! The statistics that cost O(1).

use crate::tree::Tree;

/// What a map has done since it was made or its counters were reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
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
        let tally = &tree.tally;
        let repairs = tally.single_rotations + tally.double_rotations;
        Counters {
            inserts: tally.inserts.0,
            removals: tally.removals.0,
            imbalances: tally.imbalances.0,
            repairs: repairs.0,
            rotations: (repairs + tally.double_rotations).0,
            single_rotations: tally.single_rotations.0,
            double_rotations: tally.double_rotations.0,
            refusals: tally.refusals.0,
            peak_len: tree.peak_len,
            height: tree.height,
        }
    }
}
