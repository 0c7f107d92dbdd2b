//! The tree itself: links, rotations, unwinding and walks. It knows nothing of keys or values.
//!
//! Start with `law.rs`. Nothing here recurses or keeps a path: parent links lead back up.

mod build;
mod law;
mod place;
mod rank;
mod rebalance;
mod relayout;
mod rotate;
mod search;
mod trail;
mod update;
mod walk;

pub(crate) use build::PreorderBuilder;
#[cfg(feature = "capi")]
pub(crate) use law::Update;
pub(crate) use place::Place;
pub(crate) use rank::{rank, select};
pub(crate) use rebalance::Sweep;
pub(crate) use search::{LANES, Search};
pub(crate) use trail::Trail;
pub(crate) use walk::{Span, Step, neighbour};

use core::hint::select_unpredictable;

use crate::storage::{COMPACT, Link, LinksMut, Node, Side};

/// All of a tree but its nodes, which each method is handed.
#[derive(Clone)]
pub(crate) struct Tree {
    pub(crate) root: Link,
    /// The first and the last node, by side.
    pub(crate) ends: [Link; 2],
    pub(crate) len: u32,
    pub(crate) height: u32,
    /// The number of nodes with skew above 1. While it is 0, an update can stop as AVL's does.
    pub(crate) violating: u32,
    pub(crate) sweep: Sweep,
    pub(crate) peak_len: u32,
    pub(crate) tally: Tally,
}

/// The events counted since the last reset.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub(crate) inserts: Counter,
    pub(crate) removals: Counter,
    pub(crate) imbalances: Counter,
    pub(crate) single_rotations: Counter,
    pub(crate) double_rotations: Counter,
    pub(crate) refusals: Counter,
}

/// It wraps, since a snapshot may start it at any value.
pub(crate) type Counter = core::num::Wrapping<u64>;

impl Tally {
    const ZERO: Tally = Tally::from_words([0; 6]);

    pub(crate) const fn from_words(words: [u64; 6]) -> Tally {
        use core::num::Wrapping;
        Tally {
            inserts: Wrapping(words[0]),
            removals: Wrapping(words[1]),
            imbalances: Wrapping(words[2]),
            single_rotations: Wrapping(words[3]),
            double_rotations: Wrapping(words[4]),
            refusals: Wrapping(words[5]),
        }
    }

    pub(crate) fn to_words(self) -> [u64; 6] {
        let Tally { inserts, removals, imbalances, single_rotations, double_rotations, refusals } =
            self;
        [inserts, removals, imbalances, single_rotations, double_rotations, refusals].map(|n| n.0)
    }
}

impl Tree {
    pub(crate) const EMPTY: Tree = Tree {
        root: None,
        ends: [None; 2],
        len: 0,
        height: 0,
        violating: 0,
        sweep: Sweep::START,
        peak_len: 0,
        tally: Tally::ZERO,
    };

    #[inline(always)]
    pub(crate) fn end(&self, side: Side) -> Link {
        self.ends[side as usize]
    }

    /// Forgets every node, counting each as a removal.
    pub(crate) fn clear(&mut self) {
        self.tally.removals += u64::from(self.len);
        *self = Tree { peak_len: self.peak_len, tally: self.tally, ..Tree::EMPTY };
    }

    pub(crate) fn reset_counters(&mut self) {
        self.tally = Tally::ZERO;
        self.peak_len = self.len;
    }

    /// Hangs `subtree` at `place`, writing the link in both directions.
    #[inline]
    fn hang(&mut self, nodes: &mut (impl LinksMut + ?Sized), place: Place, subtree: Link) {
        match place.parent() {
            Some(parent) => nodes.set_child(parent, place.side(), subtree),
            None => self.root = subtree,
        }
        if let Some(top) = subtree {
            nodes.set_parent(top, place.parent());
        }
    }

    /// As `hang`, for a subtree that is as likely to be empty as not. To spare a branch, it then
    /// overwrites the parent link of `spare`, which the caller no longer needs.
    #[inline(always)]
    fn hang_any(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        subtree: Link,
        spare: Node,
    ) {
        match place.split() {
            Some((parent, side)) if !COMPACT => {
                nodes.set_child(parent, side, subtree);
                let top = select_unpredictable(subtree.is_some(), subtree, Some(spare));
                nodes.set_parent(top.unwrap_or(spare), Some(parent));
            }
            _ => self.hang(nodes, place, subtree),
        }
    }

    /// Makes the parent of `place` lean by `amount` more towards it, and returns how far it then
    /// leans. It also keeps count of the violating nodes.
    #[inline]
    fn tilt(&mut self, nodes: &mut (impl LinksMut + ?Sized), place: Place, amount: i32) -> i32 {
        let Some((node, side)) = place.split() else {
            return amount;
        };
        let old = side.orient(nodes.balance(node));
        let new = old + amount;
        self.violating =
            self.violating.wrapping_add(violates(new).into()).wrapping_sub(violates(old).into());
        nodes.set_balance(node, side.orient(new));
        new
    }

    /// Records that the subtree at `place` has grown by `growth`, which may be negative, and returns
    /// its parent's skew, and how much the parent's subtree has grown by it.
    #[inline(always)]
    fn absorb(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        growth: i32,
    ) -> (u32, i32) {
        let lean = self.tilt(nodes, place, growth);
        (lean.unsigned_abs(), lean.max(0) - (lean - growth).max(0))
    }
}

/// Whether a node with this balance has skew above 1.
#[inline(always)]
pub(crate) fn violates(balance: i32) -> bool {
    !(-1..=1).contains(&balance)
}
