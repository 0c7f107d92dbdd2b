//! The shortcut that spares an update the literal walk to the root.
//!
//! The descent counts the imbalances on its path. Once heights stop changing, their coins are
//! tossed in one tight loop, and the tree is climbed only when one says yes. The tree, the
//! counters and the generator end as the literal walk would leave them.

use core::iter;

use super::{Tree, violates};
use crate::policy::{Balancer, Imbalance};
use crate::storage::{COMPACT, Links, Node};

/// The imbalances on a path from the root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trail {
    imbalances: u32,
    /// At least the largest skew among them.
    worst_skew: u32,
}

/// How much of the way to the root an update can skip.
pub(super) enum Skip {
    Everything,
    /// All below this node, whose coin has said yes.
    ToRepair(Node),
    Nothing,
}

impl Trail {
    /// The trail of an empty path, where the shortcut is compiled in.
    pub(super) const START: Option<Trail> =
        if COMPACT { None } else { Some(Trail { imbalances: 0, worst_skew: 0 }) };

    /// Extends the path by a node with this balance.
    #[inline(always)]
    pub(super) fn enter(trail: &mut Option<Trail>, nodes: &(impl Links + ?Sized), node: Node) {
        if !COMPACT && let Some(trail) = trail {
            let skew = nodes.skew(node);
            trail.imbalances += u32::from(skew > 1);
            trail.worst_skew = trail.worst_skew.max(skew);
        }
    }

    /// Shortens the path by a node with this balance.
    #[inline(always)]
    pub(super) fn leave(trail: &mut Option<Trail>, balance: i32) {
        if !COMPACT && let Some(trail) = trail {
            trail.imbalances = trail.imbalances.wrapping_sub(violates(balance).into());
        }
    }

    /// The trail from the root to `node`, for an update that began with a handle.
    #[inline]
    fn survey(nodes: &(impl Links + ?Sized), node: Node) -> Option<Trail> {
        let mut trail = Trail::START;
        ancestry(nodes, node).for_each(|node| Trail::enter(&mut trail, nodes, node));
        trail
    }
}

impl Tree {
    /// Settles the old imbalances from `node` upwards, as far as the first to be repaired.
    #[inline(always)]
    pub(super) fn skip_ahead(
        &mut self,
        nodes: &(impl Links + ?Sized),
        dial: &mut impl Balancer,
        node: Node,
        trail: &mut Option<Trail>,
        imbalance: impl Fn(u32) -> Imbalance,
    ) -> Skip {
        if self.violating == 0 {
            return Skip::Everything;
        }
        if COMPACT {
            return Skip::Nothing;
        }
        if trail.is_none() {
            *trail = Trail::survey(nodes, node);
        }
        let Some(trail) = trail else {
            return Skip::Nothing;
        };
        let Some(left) = dial.leaves(trail.imbalances, imbalance(trail.worst_skew)) else {
            return Skip::Nothing;
        };
        if left == trail.imbalances {
            self.tally.imbalances += u64::from(left);
            return Skip::Everything;
        }
        self.tally.imbalances += u64::from(left + 1);
        trail.imbalances -= left + 1;
        let mut imbalanced = ancestry(nodes, node).filter(|&node| violates(nodes.balance(node)));
        imbalanced.nth(left as usize).map_or(Skip::Everything, Skip::ToRepair)
    }
}

/// `node`, its parent, and so on to the root.
#[inline]
fn ancestry(nodes: &(impl Links + ?Sized), node: Node) -> impl Iterator<Item = Node> {
    iter::successors(Some(node), |&node| nodes.parent(node))
}
