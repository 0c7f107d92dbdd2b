//! The p-AVL law: what happens between a changed link and the root. The steps are numbered as in
//! `docs/law.md`; `update.rs` has the first and `rotate.rs` the last.

use core::mem;

use super::ahead::Ahead;
use super::state::{Tree, summarise, violates};
use super::update::Unbalanced;
use crate::policy::{Balancer, Imbalance};
use crate::storage::{DESKTOP, LinksMut, Node, Place, Placement};

/// How far an update has come on its way to the root.
struct Ascent {
    /// Where the subtree hangs whose parent is next.
    place: Place,
    /// How much taller that subtree has become.
    growth: i32,
}

/// An ascent that a rule or a summary may cut short by panicking. It then ends with no further
/// repair, and leaves every balance right.
struct Unfinished<'a, L: LinksMut + ?Sized>(&'a mut Tree, &'a mut L, Ascent);

impl<L: LinksMut + ?Sized> Drop for Unfinished<'_, L> {
    fn drop(&mut self) {
        let Unfinished(tree, nodes, ascent) = self;
        while let Some((node, side)) = ascent.place.split() {
            (_, ascent.growth) = tree.absorb(*nodes, (node, side), ascent.growth);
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
        Unbalanced { place, change }: Unbalanced<Place>,
    ) {
        let mut walk = Unfinished(self, nodes, Ascent { place, growth: change });
        walk.0.ascend(walk.1, dial, &mut walk.2);
        mem::forget(walk);
    }

    /// Step 3: each violating node on the way is one imbalance, new or old, and `dial` decides
    /// whether it is repaired.
    #[inline(always)]
    fn ascend(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        ascent: &mut Ascent,
    ) {
        // A rule sees the length and the height that the update found.
        let len = self.len.wrapping_sub(ascent.growth.cast_unsigned());
        let mut ahead = Ahead::default();
        while let Some((node, balance)) = self.next_violating(nodes, ascent, &mut ahead) {
            let (skew, shrank) = (balance.unsigned_abs(), ascent.growth < 0);
            if dial.repairs(Imbalance { len, height: self.height, skew, shrank }) {
                if DESKTOP {
                    // The repair may change the heights above, so the walk goes on from here.
                    ahead.forget();
                    ascent.place = nodes.place(node);
                }
                ascent.growth += self.repair(nodes, node);
                summarise(nodes, nodes.parent(node).unwrap_or(node), true);
            } else {
                self.events.tolerated.add(1);
                nodes.summarise(node);
            }
        }
        self.height = self.height.wrapping_add_signed(ascent.growth);
    }

    /// Step 2: walks up to the next violating node, and gives it with its balance.
    #[inline(always)]
    fn next_violating(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        ascent: &mut Ascent,
        ahead: &mut Ahead,
    ) -> Option<(Node, i32)> {
        while ascent.growth != 0 {
            let (node, side) = ascent.place.split()?;
            let balance;
            (balance, ascent.growth) = self.absorb(nodes, (node, side), ascent.growth);
            ascent.place = nodes.place(node);
            if violates(balance) {
                return Some((node, balance));
            }
            nodes.summarise(node);
        }
        // Heights have stopped changing, so the balances above are right as they are.
        if DESKTOP && !nodes.has_summaries() {
            return ahead.next(nodes, &mut ascent.place).map(|node| (node, nodes.balance(node)));
        }
        loop {
            let node = ascent.place.parent()?;
            ascent.place = nodes.place(node);
            if violates(nodes.balance(node)) {
                return Some((node, nodes.balance(node)));
            }
            nodes.summarise(node);
        }
    }
}
