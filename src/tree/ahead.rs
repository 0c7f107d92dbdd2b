//! A desktop's way to meet old imbalances. It would mispredict a branch on whether each node is
//! violating, so it first gathers those that are, with no such branch.

use super::state::violates;
use crate::storage::{Link, Links, Place, Placement};

const ROOM: usize = 8;

/// Violating nodes that an ascent has passed, and has yet to deal with.
#[derive(Default)]
pub(super) struct Ahead {
    nodes: [Link; ROOM],
    taken: usize,
    gathered: usize,
}

impl Ahead {
    /// The next violating node on the way to the root. It may move `place` well past that node.
    #[inline(always)]
    pub(super) fn next(&mut self, nodes: &(impl Links + ?Sized), place: &mut Place) -> Link {
        if self.taken == self.gathered {
            self.forget();
            while self.gathered < ROOM
                && let Some(node) = place.parent()
            {
                self.nodes[self.gathered] = Some(node);
                self.gathered += usize::from(violates(nodes.balance(node)));
                *place = nodes.place(node);
            }
        }
        let node = *self.nodes.get(..self.gathered)?.get(self.taken)?;
        self.taken += 1;
        node
    }

    #[inline(always)]
    pub(super) fn forget(&mut self) {
        (self.taken, self.gathered) = (0, 0);
    }
}
