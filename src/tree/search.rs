//! Descents. Each takes a `compare` that orders the sought key against a node's.
//!
//! The way down is chosen with a conditional move, since a branch on a key comparison is
//! mispredicted half the time.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::{Place, Trail, Tree};
use crate::storage::{COMPACT, Link, Links, Node, Side};

/// The number of descents that a batched lookup interleaves.
pub(crate) const LANES: usize = 16;

/// Where a descent ended.
pub(crate) struct Search {
    /// The node that compared equal, if one did.
    pub(crate) found: Link,
    /// Otherwise, the vacant place where the key belongs.
    pub(crate) place: Place,
    /// The imbalances on the way, the last node's included.
    pub(crate) trail: Trail,
}

#[inline(always)]
fn descend(nodes: &(impl Links + ?Sized), node: Node, order: Ordering) -> Link {
    if COMPACT {
        return nodes.child(node, Side::right_if(order.is_gt()));
    }
    // Both links are loaded while the key is still being compared.
    select_unpredictable(
        order.is_gt(),
        nodes.child(node, Side::Right),
        nodes.child(node, Side::Left),
    )
}

impl Tree {
    #[inline(always)]
    pub(crate) fn search(
        &self,
        nodes: &(impl Links + ?Sized),
        mut compare: impl FnMut(Node) -> Ordering,
    ) -> Search {
        let (mut next, mut place, mut trail) = (self.root, Place::ROOT, Trail::START);
        while let Some(node) = next {
            trail.enter(nodes, node);
            let order = compare(node);
            if order.is_eq() {
                break;
            }
            place = Place::under(node, Side::right_if(order.is_gt()));
            next = descend(nodes, node, order);
        }
        Search { found: next, place, trail }
    }

    /// Runs [`LANES`] descents in step, so that their cache misses overlap. `compare` also gets
    /// the number of the lane.
    #[inline(always)]
    pub(crate) fn search_lanes(
        &self,
        nodes: &(impl Links + ?Sized),
        mut compare: impl FnMut(usize, Node) -> Ordering,
    ) -> [Link; LANES] {
        let Some(root) = self.root else {
            return [None; LANES];
        };
        // A lane that has arrived stays where it is, which costs less than a branch to retire it.
        let mut lanes = [root; LANES];
        loop {
            let mut moved = 0;
            for (lane, node) in lanes.iter_mut().enumerate() {
                let order = compare(lane, *node);
                let below = select_unpredictable(order.is_eq(), None, descend(nodes, *node, order));
                moved |= Node::number_of(below);
                *node = select_unpredictable(below.is_some(), below, Some(*node)).unwrap_or(*node);
            }
            if moved == 0 {
                break;
            }
        }
        let mut found = [None; LANES];
        for (lane, (found, node)) in found.iter_mut().zip(lanes).enumerate() {
            *found = compare(lane, node).is_eq().then_some(node);
        }
        found
    }
}
