//! All of a map's tree but its nodes, and the writes from which every change is made.

use super::events::{Events, Tally};
use crate::storage::{DESKTOP, Link, LinksMut, Node, Placement, Side};

/// `include/pavl/engine.h` reads some of these fields, and `tools/pavl_gdb.py` most.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Tree {
    pub(crate) root: Link,
    /// The first and the last node, by side.
    pub(crate) ends: [Link; 2],
    pub(crate) len: u32,
    pub(crate) height: u32,
    /// The number of nodes with skew above 1.
    pub(crate) violating: u32,
    pub(crate) peak_len: u32,
    pub(crate) sweep: Sweep,
    pub(super) events: Events,
}

/// Where deferred rebalancing stands between calls; see `rebalance.rs`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Sweep {
    /// The next node; none means the root.
    pub(crate) at: Link,
    pub(crate) phase: u32,
}

impl Sweep {
    pub(crate) const START: Sweep = Sweep { at: None, phase: 0 };
}

impl Tree {
    pub(crate) const EMPTY: Tree = Tree {
        root: None,
        ends: [None; 2],
        len: 0,
        height: 0,
        violating: 0,
        peak_len: 0,
        sweep: Sweep::START,
        events: Events::NONE,
    };

    /// Where the two words lie whose sum is the [`departures`](Self::departures).
    #[cfg(feature = "capi")]
    #[allow(dead_code, reason = "Rust 1.88 does not count a use in an assertion of layout")]
    pub(crate) const DEPARTURES_AT: usize = core::mem::offset_of!(Tree, events);

    #[inline]
    pub(crate) fn end(&self, side: Side) -> Link {
        self.ends[side as usize]
    }

    /// Forgets every node, counting each as a removal.
    pub(crate) fn clear(&mut self) {
        self.events.removals.add(self.len);
        *self = Tree { peak_len: self.peak_len, events: self.events, ..Tree::EMPTY };
    }

    /// Counts an insert that found the map full.
    #[inline]
    pub(crate) fn refuse(&mut self) {
        self.events.refusals.add(1);
    }

    pub(crate) fn tally(&self) -> Tally {
        self.events.tally(self.len)
    }

    pub(crate) fn set_tally(&mut self, tally: Tally) {
        self.events = Events::of(tally, self.len, self.departures());
    }

    pub(crate) fn reset_counters(&mut self) {
        self.set_tally([0; 6]);
        self.peak_len = self.len;
    }

    /// A wrapping count of the entries that have ever left, whatever the counters say.
    #[inline]
    pub(crate) fn departures(&self) -> u32 {
        self.events.departures()
    }

    /// A wrapping count of the entries that have ever come. It tells one tenant of a slot from the
    /// next.
    #[inline]
    pub(crate) fn arrivals(&self) -> u32 {
        self.departures().wrapping_add(self.len)
    }

    /// Records a change after which nothing found in `before` may be trusted, as if all its
    /// entries and one more had left.
    pub(crate) fn supersede(&mut self, before: &Tree) {
        self.set_departures(before.arrivals().wrapping_add(1));
    }

    #[inline]
    pub(crate) fn set_departures(&mut self, departures: u32) {
        self.events.set_departures(departures);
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
    /// Returns the node's new balance, and how much its own subtree has grown.
    #[inline(always)]
    pub(super) fn absorb(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        (node, side): (Node, Side),
        growth: i32,
    ) -> (i32, i32) {
        let old = nodes.balance(node);
        if DESKTOP {
            let lean = side.orient(old);
            let balance = self.tilt(nodes, (node, Side::Right), side.orient(growth));
            return (balance, (lean + growth).max(0) - lean.max(0));
        }
        // The same with branches, which spare a small core instructions and a desktop would mispredict.
        let (balance, growth) = match side {
            Side::Left => (old - growth, old.min(0) - (old - growth).min(0)),
            Side::Right => (old + growth, (old + growth).max(0) - old.max(0)),
        };
        nodes.set_balance(node, balance);
        match (violates(old), violates(balance)) {
            (false, true) => self.violating = self.violating.wrapping_add(1),
            (true, false) => self.violating = self.violating.wrapping_sub(1),
            _ => {}
        }
        (balance, growth)
    }
}

/// Brings a node's summary up to date, and first its children's if a repair has moved them.
#[inline]
pub(super) fn summarise<P: Placement>(
    nodes: &mut (impl LinksMut<P> + ?Sized),
    node: P::Node,
    repaired: bool,
) {
    if repaired && nodes.has_summaries() {
        nodes.child(node, Side::Left.into()).inspect(|&child| nodes.summarise(child));
        nodes.child(node, Side::Right.into()).inspect(|&child| nodes.summarise(child));
    }
    nodes.summarise(node);
}

/// Whether a node with this balance has skew above 1.
#[inline]
pub(crate) fn violates(balance: i32) -> bool {
    !(-1..=1).contains(&balance)
}
