//! Descents. Each takes a `compare` that orders the sought key against a node's.

use core::array;
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::ops::{Bound, RangeBounds};

use super::state::Tree;
use super::walk::{Span, beside};
use crate::storage::{DESKTOP, Link, Links, Node, Place, Placement, Side, opaque};

/// The number of descents that a batched lookup interleaves.
pub(crate) const LANES: usize = 16;

/// Where a descent ended.
pub(crate) struct Search<P = Place> {
    /// The last node that compared equal, if one did.
    pub(crate) found: Link,
    /// The vacant place where the key belongs, unless the descent stopped at that node.
    pub(crate) place: P,
}

/// Descends to a key. At an equal one it goes on to the side `tie`, or else stops.
#[inline]
pub(crate) fn descend<P: Placement<Node = Node>>(
    root: Link,
    child: impl Fn(Node, Side) -> Link,
    tie: Option<Side>,
    mut compare: impl FnMut(Node) -> Ordering,
) -> Search<P> {
    if !DESKTOP {
        return descend_by_branches(root, child, tie, compare);
    }
    let (mut next, mut found, mut place) = (root, None, P::ROOT);
    while let Some(node) = next {
        // A desktop core would mispredict a branch on keys half the time. So both children are
        // loaded while the keys are compared, and a conditional move picks one.
        let (left, right) = (child(node, Side::Left), child(node, Side::Right));
        let (left, right) = (opaque(left), opaque(right));
        let order = compare(node);
        let mut side = Side::right_if(order.is_gt());
        if order.is_eq() {
            found = Some(node);
            let Some(tie) = tie else { break };
            side = tie;
        }
        place = P::under(node, side.into());
        next = select_unpredictable(side == Side::Right, right, left);
    }
    Search { found, place }
}

/// The same descent in the fewest instructions, for a core that predicts nothing.
#[inline(always)]
fn descend_by_branches<P: Placement<Node = Node>>(
    root: Link,
    child: impl Fn(Node, Side) -> Link,
    tie: Option<Side>,
    mut compare: impl FnMut(Node) -> Ordering,
) -> Search<P> {
    let mut found = None;
    let Some(mut node) = root else { return Search { found, place: P::ROOT } };
    loop {
        let order = compare(node);
        let mut side = Side::Left;
        if order.is_gt() {
            match opaque(child(node, Side::Right)) {
                Some(below) => node = below,
                None => return Search { found, place: P::under(node, Side::Right.into()) },
            }
            continue;
        } else if order.is_ge() {
            found = Some(node);
            let Some(tie) = tie else { return Search { found, place: P::ROOT } };
            side = tie;
        }
        match child(node, side) {
            Some(below) => node = below,
            None => return Search { found, place: P::under(node, side.into()) },
        }
    }
}

/// The first node met when going from `bound` towards `side`. `search` gives the vacant place of a key,
/// on one side of any equal ones, and `end` the outermost node of a side.
#[inline(always)]
pub(crate) fn nearest<P: Placement, Q: ?Sized>(
    nodes: &(impl Links<P> + ?Sized),
    (bound, side): (Bound<&Q>, Side),
    search: impl FnOnce(&Q, Side) -> P,
    end: impl FnOnce(Side) -> Link<P::Node>,
) -> Link<P::Node> {
    let (key, start) = match bound {
        Bound::Included(key) => (key, !side),
        Bound::Excluded(key) => (key, side),
        Bound::Unbounded => return end(!side),
    };
    beside(nodes, search(key, start), side)
}

/// The nodes whose keys lie in `range`, given the tree's [`nearest`]. `order` puts a node's key
/// against a bound's.
#[inline]
pub(crate) fn within<Q: ?Sized>(
    range: impl RangeBounds<Q>,
    nearest: impl Fn(Bound<&Q>, Side) -> Link,
    order: impl FnOnce(Node, &Q) -> Ordering,
) -> Span {
    let first =
        nearest(range.start_bound(), Side::Right).filter(|&first| match range.end_bound() {
            Bound::Included(end) => order(first, end).is_le(),
            Bound::Excluded(end) => order(first, end).is_lt(),
            Bound::Unbounded => true,
        });
    Span::new(first, nearest(range.end_bound(), Side::Left))
}

impl Tree {
    /// [`descend`] from this tree's root.
    #[inline]
    pub(crate) fn search(
        &self,
        nodes: &(impl Links + ?Sized),
        tie: Option<Side>,
        compare: impl FnMut(Node) -> Ordering,
    ) -> Search {
        descend(self.root, |node, side| nodes.child(node, side), tie, compare)
    }

    /// The place after the last node, if that node `is_before` the key. Keys often ascend, so an
    /// insert tries this first.
    #[inline]
    pub(crate) fn past_the_end(&self, is_before: impl FnOnce(Node) -> bool) -> Option<Search> {
        let last = self.end(Side::Right).filter(|&last| is_before(last))?;
        Some(Search { found: None, place: Place::under(last, Side::Right) })
    }

    /// Whether a descent waits for memory long enough to repay running it twice, first in step with
    /// others. The C headers' `pavl_outgrows_cache_` repeats this.
    #[inline]
    pub(crate) fn outgrows_cache(&self, slot_bytes: usize) -> bool {
        DESKTOP && u64::from(self.len) * slot_bytes as u64 >= 1 << 21
    }

    /// Runs [`LANES`] descents in step, so that their cache misses overlap. `compare` also gets
    /// the number of the lane.
    #[inline]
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
            array::from_fn(|lane| {
                let (node, order) = (lanes[lane], compare(lane, lanes[lane]));
                let below = nodes.child(node, Side::right_if(order.is_gt()));
                let goes_on = order.is_ne() & below.is_some();
                select_unpredictable(goes_on, below, Some(node)).unwrap_or(node)
            })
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
