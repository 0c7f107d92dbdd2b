//! The shortcuts that spare an update the literal walk to the root.
//!
//! The descent counts the imbalances on its path. Once heights stop changing, their coins are
//! tossed in one tight loop, and the tree is climbed only when one says yes. The tree, the
//! counters and the generator end as the literal walk would leave them.

use core::iter;

use super::{Place, Tree, violates};
use crate::policy::{Balancer, Imbalance};
use crate::storage::{COMPACT, Links, LinksMut, Node};

/// The imbalances on a path from the root, if they are known. It takes no room in a build that
/// prefers small code, which has no shortcut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trail([Option<Imbalances>; !COMPACT as usize]);

#[derive(Clone, Copy, Debug)]
struct Imbalances {
    count: u32,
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
    /// For an update that begins with a handle, not a descent.
    pub(crate) const UNKNOWN: Trail = Trail([None; _]);
    /// The trail of an empty path.
    pub(super) const START: Trail = Trail([Some(Imbalances { count: 0, worst_skew: 0 }); _]);

    #[inline(always)]
    fn known(&mut self) -> Option<&mut Imbalances> {
        self.0.first_mut()?.as_mut()
    }

    /// Extends the path by a node.
    #[inline(always)]
    pub(super) fn enter(&mut self, nodes: &(impl Links + ?Sized), node: Node) {
        if let Some(known) = self.known() {
            let skew = nodes.skew(node);
            known.count += u32::from(skew > 1);
            known.worst_skew = known.worst_skew.max(skew);
        }
    }

    /// Shortens the path by a node with this balance.
    #[inline(always)]
    pub(super) fn leave(&mut self, balance: i32) {
        if let Some(known) = self.known() {
            known.count = known.count.wrapping_sub(violates(balance).into());
        }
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
        trail: &mut Trail,
        imbalance: impl Fn(u32) -> Imbalance,
    ) -> Skip {
        if self.violating == 0 {
            return Skip::Everything;
        }
        if COMPACT {
            return Skip::Nothing;
        }
        if trail.known().is_none() {
            *trail = Trail::START;
            ancestry(nodes, node).for_each(|node| trail.enter(nodes, node));
        }
        let Some(above) = trail.known() else {
            return Skip::Nothing;
        };
        let Some(left) = dial.leaves(above.count, imbalance(above.worst_skew)) else {
            return Skip::Nothing;
        };
        if left == above.count {
            self.tally.imbalances += u64::from(left);
            return Skip::Everything;
        }
        self.tally.imbalances += u64::from(left + 1);
        above.count -= left + 1;
        let mut imbalanced = ancestry(nodes, node).filter(|&node| violates(nodes.balance(node)));
        imbalanced.nth(left as usize).map_or(Skip::Everything, Skip::ToRepair)
    }
}

/// Climbs past the nodes that have skew at most 1 before and after, and just pass a change of
/// height on. Returns the place where there is more to do.
#[inline(always)]
pub(super) fn pass_on(
    nodes: &mut (impl LinksMut + ?Sized),
    mut place: Place,
    growth: i32,
) -> Place {
    while let Some((node, side)) = place.split()
        && !COMPACT
        && !nodes.has_summaries()
        && nodes.balance(node) == side.orient(i32::from(growth < 0))
    {
        nodes.set_balance(node, side.orient(i32::from(growth > 0)));
        place = Place::of(nodes, node);
    }
    place
}

/// `node`, its parent, and so on to the root.
#[inline]
fn ancestry(nodes: &(impl Links + ?Sized), node: Node) -> impl Iterator<Item = Node> {
    iter::successors(Some(node), |&node| nodes.parent(node))
}
