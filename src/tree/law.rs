//! The p-AVL law: what happens between a changed link and the root. See `docs/law.md`.

use core::mem;

use super::shortcut::TOSSES_TOGETHER;
use super::state::{Tree, violates};
use crate::policy::Balancer;
use crate::storage::{Link, Links, LinksMut, Node, Place, Side};

impl Tree {
    /// Ends an update that has made the subtree at `place` taller by `change`: 1 for an insert and
    /// -1 for a removal.
    ///
    /// Each node from there to the root with skew above 1 is one imbalance, new or old, and `dial`
    /// decides whether it is repaired.
    #[inline]
    pub(crate) fn unwind(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        mut place: Place,
        change: i32,
    ) {
        let (mut growth, mut together) = (change, TOSSES_TOGETHER);
        while let Some((mut node, side)) = place.split() {
            let repairs = if growth == 0 && !nodes.has_summaries() {
                if self.violating == 0 {
                    return;
                }
                let chosen = mem::take(&mut together)
                    .then(|| self.toss_together(nodes, dial, node, change))
                    .flatten()
                    .unwrap_or_else(|| self.next_repair(nodes, dial, node, change));
                let Some(chosen) = chosen else { return };
                node = chosen;
                true
            } else {
                growth = self.absorb(nodes, (node, side), growth);
                let balance = nodes.balance(node);
                violates(balance) && self.decide(dial, balance, growth < 0, change)
            };
            if repairs {
                growth += self.repair(nodes, node);
                node = nodes.parent(node).unwrap_or(node);
            }
            if nodes.has_summaries() {
                summarise(nodes, node, repairs);
            }
            place = nodes.place(node);
        }
        self.height = self.height.wrapping_add_signed(growth);
    }

    /// The rest of the walk, once heights have stopped changing: it finds the first old imbalance
    /// that is to be repaired, from `node` up.
    #[inline]
    fn next_repair(
        &mut self,
        nodes: &(impl Links + ?Sized),
        dial: &mut impl Balancer,
        mut node: Node,
        change: i32,
    ) -> Link {
        loop {
            let balance = nodes.balance(node);
            if violates(balance) && self.decide(dial, balance, false, change) {
                return Some(node);
            }
            node = nodes.parent(node)?;
        }
    }

    /// Whether to repair an imbalance. All index widths share one copy of this.
    #[inline(never)]
    fn decide(
        &mut self,
        dial: &mut impl Balancer,
        balance: i32,
        shrank: bool,
        change: i32,
    ) -> bool {
        let repairs = dial.repairs(self.imbalance(balance.unsigned_abs(), shrank, change));
        if !repairs {
            self.events.tolerated += 1;
        }
        repairs
    }

    /// Lowers `node` by a double rotation if its taller child leans the other way, and else by a
    /// single one. Returns the subtree's growth, which is 0 or -1.
    #[inline(always)] // A frame of its own would break the stack budget.
    pub(super) fn repair(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> i32 {
        let tall = Side::right_if(nodes.balance(node) > 0);
        let crooked =
            nodes.child(node, tall).filter(|&child| tall.orient(nodes.balance(child)) < 0);
        self.events.repairs[usize::from(crooked.is_some())] += 1;
        let mut growth = 0;
        if let Some(child) = crooked {
            // Unlike in an AVL tree, either rotation may be the one that shortens the subtree.
            growth = self.rotate(nodes, child, !tall);
            if growth != 0 {
                self.tilt(nodes, (node, tall), growth);
            }
        }
        growth + self.rotate(nodes, node, tall)
    }
}

/// Brings a node's summary up to date, and first its children's if a repair has moved them.
#[inline]
pub(super) fn summarise(nodes: &mut (impl LinksMut + ?Sized), node: Node, repaired: bool) {
    if repaired {
        nodes.child(node, Side::Left).inspect(|&child| nodes.summarise(child));
        nodes.child(node, Side::Right).inspect(|&child| nodes.summarise(child));
    }
    nodes.summarise(node);
}
