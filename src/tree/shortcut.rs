//! The two shortcuts beside `law.rs`. The tree, the counters and the generator end as its literal
//! walk would leave them. A tree with summaries must visit every node, and takes neither.

use core::iter;

use super::state::{Tree, violates};
use crate::policy::Balancer;
use crate::storage::{Link, Links, LinksMut, Node, Place};

/// `toss_together` saves mispredicted branches, not instructions, so bare metal goes without it.
/// An update tries it once, since counting again after each repair could cost O(h^2).
pub(super) const TOSSES_TOGETHER: bool = cfg!(not(target_os = "none"));

impl Tree {
    /// AVL's common cases, for a `change` of 1 or -1 at `place`: climbs past the nodes that have skew
    /// at most 1 both before and after. Returns the place from which to unwind, unless all is done.
    #[inline]
    pub(super) fn retrace(
        &self,
        nodes: &mut (impl LinksMut + ?Sized),
        mut place: Place,
        change: i32,
    ) -> Option<Place> {
        if nodes.has_summaries() {
            return Some(place);
        }
        // The one lean that passes the change on, and the one that takes it up.
        let (passes, absorbs) = if change > 0 { (0, -1) } else { (1, 0) };
        while let Some((node, side)) = place.split() {
            let balance = nodes.balance(node);
            if balance != side.orient(passes) {
                if balance != side.orient(absorbs) || self.violating != 0 {
                    break;
                }
                nodes.set_balance(node, side.orient(absorbs + change));
                return None;
            }
            nodes.set_balance(node, side.orient(passes + change));
            place = nodes.place(node);
        }
        Some(place)
    }

    /// Counts the old imbalances from `node` up and tosses their coins in one loop. Gives the first
    /// that is to be repaired, as `next_repair` would; or `None`, if the rule must see each one.
    #[inline]
    pub(super) fn toss_together(
        &mut self,
        nodes: &(impl Links + ?Sized),
        dial: &mut impl Balancer,
        node: Node,
        change: i32,
    ) -> Option<Link> {
        let ancestry = || iter::successors(Some(node), |&node| nodes.parent(node));
        let (mut count, mut worst) = (0, 0);
        for skew in ancestry().map(|node| nodes.skew(node)) {
            (count, worst) = (count + u32::from(skew > 1), skew.max(worst));
        }
        let tolerated = dial.leaves(count, self.imbalance(worst, false, change))?;
        self.events.tolerated += u64::from(tolerated);
        let mut imbalanced = ancestry().filter(|&node| violates(nodes.balance(node)));
        Some(if tolerated < count { imbalanced.nth(tolerated as usize) } else { None })
    }
}
