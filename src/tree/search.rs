//! Descents. Each takes a `compare` that orders the sought key against a node's.
//!
//! The way down is chosen with a conditional move, since a branch on a key comparison is
//! mispredicted half the time.

use core::array;
use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::{Place, Trail, Tree};
use crate::storage::{COMPACT, Link, Links, Node, Side, in_register};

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
fn step(nodes: &(impl Links + ?Sized), node: Node, order: Ordering) -> Link {
    if COMPACT {
        return nodes.child(node, Side::right_if(order.is_gt()));
    }
    // Both links are loaded while the key is still being compared.
    let load = |side| Node::from_number(in_register(Node::number_of(nodes.child(node, side))));
    select_unpredictable(order.is_gt(), load(Side::Right), load(Side::Left))
}

impl Tree {
    #[inline(always)]
    pub(crate) fn search(
        &self,
        nodes: &(impl Links + ?Sized),
        mut compare: impl FnMut(Node) -> Ordering,
    ) -> Search {
        // An AVL tree has no imbalances to count, and gets a loop that does not look for any.
        if !COMPACT && self.violating == 0 {
            let search = self.descend(nodes, Trail::UNKNOWN, &mut compare);
            return Search { trail: Trail::START, ..search };
        }
        self.descend(nodes, Trail::START, &mut compare)
    }

    /// As `search`, for a key that is to be inserted. Keys often ascend, so it tries the end first.
    #[inline(always)]
    pub(crate) fn search_to_insert(
        &self,
        nodes: &(impl Links + ?Sized),
        mut compare: impl FnMut(Node) -> Ordering,
    ) -> Search {
        match self.end(Side::Right) {
            Some(last) if !COMPACT && compare(last).is_gt() => Search {
                found: None,
                place: Place::under(last, Side::Right),
                trail: Trail::UNKNOWN,
            },
            _ => self.search(nodes, compare),
        }
    }

    #[inline(always)]
    fn descend(
        &self,
        nodes: &(impl Links + ?Sized),
        mut trail: Trail,
        compare: &mut impl FnMut(Node) -> Ordering,
    ) -> Search {
        let (mut next, mut place) = (self.root, Place::ROOT);
        while let Some(node) = next {
            trail.enter(nodes, node);
            let order = compare(node);
            if order.is_eq() {
                break;
            }
            place = Place::under(node, Side::right_if(order.is_gt()));
            next = step(nodes, node, order);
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
        let mut advance = |lanes: [Node; LANES]| {
            array::from_fn(
                #[inline(always)]
                |lane| {
                    let (node, order) = (lanes[lane], compare(lane, lanes[lane]));
                    let below = nodes.child(node, Side::right_if(order.is_gt()));
                    let goes_on = order.is_ne() & below.is_some();
                    select_unpredictable(goes_on, below, Some(node)).unwrap_or(node)
                },
            )
        };
        // Every tree of this length has at least so many levels, so they need no test for the end.
        let mut lanes = (0..self.len.checked_ilog2().unwrap_or(0))
            .fold([root; LANES], |lanes, _| advance(lanes));
        loop {
            let next = advance(lanes);
            if next == lanes {
                break;
            }
            lanes = next;
        }
        array::from_fn(|lane| compare(lane, lanes[lane]).is_eq().then_some(lanes[lane]))
    }
}
