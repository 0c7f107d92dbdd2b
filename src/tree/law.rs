//! The p-AVL law: what happens between a changed link and the root. See `docs/law.md`.

use core::mem;

use super::state::{Tree, summarise, violates};
use super::update::Unbalanced;
use crate::policy::{Balancer, Imbalance};
use crate::storage::{DESKTOP, Link, Links, LinksMut, Node, Place, Placement, opaque};

/// How far an update has come on its way to the root.
struct Ascent {
    /// Where the subtree hangs whose parent is next.
    place: Place,
    /// How much taller that subtree has become.
    growth: i32,
    /// What the update has added to the length: 1 or -1.
    change: i32,
}

impl Ascent {
    /// The start of the way. As a shortcut it climbs past the nodes that pass the change on and are
    /// balanced both before and after.
    #[inline(always)]
    fn start(nodes: &mut (impl LinksMut + ?Sized), update: Unbalanced<Place>) -> Ascent {
        let Unbalanced { mut place, change } = update;
        let lean = i32::from(change < 0);
        while let Some((node, side)) = place.split()
            && !nodes.has_summaries()
            && nodes.balance(node) == side.orient(lean)
        {
            nodes.set_balance(node, side.orient(lean + change));
            place = nodes.place(node);
        }
        Ascent { place, growth: change, change }
    }
}

/// An ascent that a rule or a summary may cut short by panicking. It then ends with no further
/// repair, and leaves every balance right.
struct Unfinished<'a, L: LinksMut + ?Sized>(&'a mut Tree, &'a mut L, Ascent);

impl<L: LinksMut + ?Sized> Drop for Unfinished<'_, L> {
    fn drop(&mut self) {
        let Unfinished(tree, nodes, ascent) = self;
        while let Some((node, side)) = ascent.place.split() {
            ascent.growth = tree.absorb(*nodes, (node, side), ascent.growth);
            ascent.place = nodes.place(node);
        }
        tree.height = tree.height.wrapping_add_signed(ascent.growth);
    }
}

impl Tree {
    /// Ends an update by the law's walk.
    #[inline(always)]
    pub(crate) fn unwind(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        update: Unbalanced<Place>,
    ) {
        let ascent = Ascent::start(nodes, update);
        let mut walk = Unfinished(self, nodes, ascent);
        walk.0.ascend(walk.1, dial, &mut walk.2);
        mem::forget(walk);
    }

    /// Each node on the way to the root with skew above 1 is one imbalance, new or old, and `dial`
    /// decides whether it is repaired.
    #[inline]
    fn ascend(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        ascent: &mut Ascent,
    ) {
        // It gets one try, since counting again after each repair could cost O(h^2).
        let mut may_toss_together = true;
        while let Some((mut node, side)) = ascent.place.split() {
            let mut is_chosen = false;
            if ascent.growth != 0 {
                ascent.growth = self.absorb(nodes, (node, side), ascent.growth);
            } else if !nodes.has_summaries() {
                // Heights have stopped changing, so only old imbalances are left.
                if self.violating == 0 {
                    return;
                }
                if mem::take(&mut may_toss_together)
                    && let Some(chosen) = self.toss_together(nodes, dial, node, ascent.change)
                {
                    let Some(chosen) = chosen else { return };
                    (node, is_chosen) = (chosen, true);
                }
            }
            ascent.place = nodes.place(node);
            if is_chosen
                || violates(nodes.balance(node)) && self.decide(dial, nodes.skew(node), ascent)
            {
                ascent.growth += self.repair(nodes, node);
                summarise(nodes, nodes.parent(node).unwrap_or(node), true);
            } else {
                nodes.summarise(node);
            }
        }
        self.height = self.height.wrapping_add_signed(mem::take(&mut ascent.growth));
    }

    /// Whether to repair an imbalance. All index widths share one copy of this.
    #[inline(never)]
    fn decide(&mut self, dial: &mut impl Balancer, skew: u32, ascent: &Ascent) -> bool {
        let repairs = dial.repairs(self.imbalance(skew, ascent.growth < 0, ascent.change));
        if !repairs {
            self.events.tolerated.add(1);
        }
        repairs
    }

    /// A shortcut: counts the old imbalances from `node` up, and tosses their coins in one loop. It
    /// gives the first that is to be repaired, if any is; or `None`, if the rule must see each one.
    #[inline(always)]
    fn toss_together(
        &mut self,
        nodes: &(impl Links + ?Sized),
        dial: &mut impl Balancer,
        node: Node,
        change: i32,
    ) -> Option<Link> {
        let (mut count, mut worst, mut next) = (0, 0, node);
        loop {
            let balance = nodes.balance(next);
            if DESKTOP {
                (count, worst) =
                    (count + u32::from(violates(balance)), nodes.skew(next).max(worst));
            } else if violates(balance) {
                // A desktop would mispredict this branch, but a small core gains by keeping it.
                (count, worst) = (count + 1, opaque(nodes.skew(next)).max(worst));
            }
            let Some(parent) = nodes.parent(next) else { break };
            next = parent;
        }
        if count == 0 {
            return Some(None);
        }
        let tolerated = dial.leaves(count, self.imbalance(worst, false, change))?;
        self.events.tolerated.add(tolerated);
        let (mut next, mut to_pass) = (Some(node).filter(|_| tolerated < count), tolerated + 1);
        while let Some(node) = next {
            to_pass -= u32::from(violates(nodes.balance(node)));
            if to_pass == 0 {
                break;
            }
            next = nodes.parent(node);
        }
        Some(next)
    }

    /// An imbalance as a rule sees it.
    #[inline]
    fn imbalance(&self, skew: u32, shrank: bool, change: i32) -> Imbalance {
        let len = self.len.wrapping_sub(change.cast_unsigned());
        Imbalance { len, height: self.height, skew, shrank }
    }
}
