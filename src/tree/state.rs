//! All of a tree but its nodes, and the writes from which every change is made.

use core::num::Wrapping;

use crate::policy::Imbalance;
use crate::storage::{Link, LinksMut, Node, Place, Side};

/// C's headers read the first three fields; see `include/pavl/engine.h`.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Tree {
    pub(crate) root: Link,
    /// The first and the last node, by side.
    pub(crate) ends: [Link; 2],
    pub(crate) len: u32,
    pub(crate) height: u32,
    /// The number of nodes with skew above 1. While it is 0, an update can stop as AVL's does.
    pub(crate) violating: u32,
    pub(crate) peak_len: u32,
    pub(crate) sweep: Sweep,
    pub(super) events: Events,
}

/// Where deferred rebalancing stands between calls; see `rebalance.rs`.
#[derive(Clone, Copy)]
pub(crate) struct Sweep {
    /// The next node; none means the root.
    pub(crate) at: Link,
    pub(crate) phase: u32,
}

impl Sweep {
    pub(super) const START: Sweep = Sweep { at: None, phase: 0 };
}

/// What is counted as it happens. The rest of a [`Tally`] follows from it, which spares most
/// updates a 64-bit addition. The counters wrap, since a snapshot may start them at any value.
#[derive(Clone, Copy)]
pub(super) struct Events {
    pub(super) removals: Wrapping<u64>,
    /// By single and by double rotation.
    pub(super) repairs: [Wrapping<u64>; 2],
    /// The imbalances that were left as they were.
    pub(super) tolerated: Wrapping<u64>,
    refusals: Wrapping<u64>,
    /// The entries that were there before counting began.
    inherited: Wrapping<u64>,
}

/// The events since the last reset, in the order of a snapshot: inserts, removals, imbalances,
/// single rotations, double rotations and refusals.
pub(crate) type Tally = [u64; 6];

impl Tree {
    pub(crate) const EMPTY: Tree = Tree {
        root: None,
        ends: [None; 2],
        len: 0,
        height: 0,
        violating: 0,
        peak_len: 0,
        sweep: Sweep::START,
        events: Events {
            removals: Wrapping(0),
            repairs: [Wrapping(0); 2],
            tolerated: Wrapping(0),
            refusals: Wrapping(0),
            inherited: Wrapping(0),
        },
    };

    #[inline]
    pub(crate) fn end(&self, side: Side) -> Link {
        self.ends[side as usize]
    }

    /// Forgets every node, counting each as a removal.
    pub(crate) fn clear(&mut self) {
        self.events.removals += u64::from(self.len);
        *self = Tree { peak_len: self.peak_len, events: self.events, ..Tree::EMPTY };
    }

    /// Counts an insert that found the map full.
    #[inline]
    pub(crate) fn refuse(&mut self) {
        self.events.refusals += 1;
    }

    pub(crate) fn tally(&self) -> Tally {
        let Events { removals, repairs: [single, double], tolerated, refusals, inherited } =
            self.events;
        let inserts = Wrapping(u64::from(self.len)) + removals - inherited;
        [inserts, removals, tolerated + single + double, single, double, refusals].map(|n| n.0)
    }

    pub(crate) fn set_tally(&mut self, tally: Tally) {
        let [inserts, removals, imbalances, single, double, refusals] = tally.map(Wrapping);
        self.events = Events {
            removals,
            repairs: [single, double],
            tolerated: imbalances - single - double,
            refusals,
            inherited: Wrapping(u64::from(self.len)) + removals - inserts,
        };
    }

    pub(crate) fn reset_counters(&mut self) {
        self.set_tally([0; 6]);
        self.peak_len = self.len;
    }

    /// An imbalance as a rule sees it, during an update that has changed the length by `change`.
    #[inline]
    pub(super) fn imbalance(&self, skew: u32, shrank: bool, change: i32) -> Imbalance {
        let len = self.len.wrapping_sub(change.cast_unsigned());
        Imbalance { len, height: self.height, skew, shrank }
    }

    /// Hangs a subtree at `place`, writing the link in both directions.
    #[inline]
    pub(super) fn hang(&mut self, nodes: &mut (impl LinksMut + ?Sized), place: Place, top: Link) {
        match place.split() {
            Some((parent, side)) => nodes.set_child(parent, side, top),
            None => self.root = top,
        }
        if let Some(top) = top {
            nodes.set_place(top, place);
        }
    }

    /// Makes `node` lean by `amount` more to `side`, and returns how far it then leans that way.
    #[inline]
    pub(super) fn tilt(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        (node, side): (Node, Side),
        amount: i32,
    ) -> i32 {
        let old = side.orient(nodes.balance(node));
        let new = old + amount;
        self.violating =
            self.violating.wrapping_add(violates(new).into()).wrapping_sub(violates(old).into());
        nodes.set_balance(node, side.orient(new));
        new
    }

    /// Records that the subtree on one side of a node has grown by `growth`, which may be negative.
    /// Returns how much the node's own subtree has grown by it.
    #[inline]
    pub(super) fn absorb(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        under: (Node, Side),
        growth: i32,
    ) -> i32 {
        let lean = self.tilt(nodes, under, growth);
        lean.max(0) - (lean - growth).max(0)
    }
}

/// As [`Tree::hang`], for a place that is known not to be the root.
#[inline]
pub(super) fn adopt(nodes: &mut (impl LinksMut + ?Sized), parent: Node, side: Side, child: Link) {
    nodes.set_child(parent, side, child);
    if let Some(child) = child {
        nodes.set_place(child, Place::under(parent, side));
    }
}

/// Whether a node with this balance has skew above 1.
#[inline]
pub(crate) fn violates(balance: i32) -> bool {
    !(-1..=1).contains(&balance)
}
