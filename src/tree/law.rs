//! The p-AVL law: what happens between a changed link and the root. See `docs/law.md`.

use super::rotate::taller_child;
use super::trail::{Skip, pass_on};
use super::{Place, Tally, Trail, Tree};
use crate::policy::{Balancer, Imbalance};
use crate::storage::{LinksMut, Node};

/// An insert or a removal whose links are in place, and which has yet to unwind.
#[must_use]
pub(crate) struct Update {
    /// The lowest subtree that has changed.
    pub(super) place: Place,
    /// How much taller that subtree has become: 1 or -1.
    pub(super) growth: i32,
    /// The imbalances above `place`, if the descent counted them.
    pub(super) trail: Trail,
}

impl Tree {
    /// Walks from an update towards the root. Each node on the way with skew above 1 is one
    /// imbalance, new or old, and `dial` decides whether it is repaired.
    #[inline(always)]
    pub(crate) fn unwind(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        update: Update,
    ) {
        let Update { place, mut growth, mut trail } = update;
        let mut place = pass_on(nodes, place, growth);
        let (len, height) = (self.len.wrapping_sub(growth.cast_unsigned()), self.height);
        let imbalance = |skew, shrank| Imbalance { len, height, skew, shrank };

        while let Some(mut node) = place.parent() {
            // Above the last change of height, only old imbalances are left to meet.
            let skip = if growth == 0 && !nodes.has_summaries() {
                self.skip_ahead(nodes, dial, node, &mut trail, |skew| imbalance(skew, false))
            } else {
                Skip::Nothing
            };
            let repair = match skip {
                Skip::Everything => return,
                Skip::ToRepair(target) => {
                    node = target;
                    true
                }
                Skip::Nothing => {
                    trail.leave(nodes.balance(node));
                    let skew;
                    (skew, growth) = self.absorb(nodes, place, growth);
                    skew > 1 && {
                        self.tally.imbalances += 1;
                        dial.repairs(imbalance(skew, growth < 0))
                    }
                }
            };
            if repair {
                let (top, change) = self.repair(nodes, node);
                node = top;
                growth += change;
            }
            nodes.summarise(node);
            place = Place::of(nodes, node);
        }
        self.height = self.height.wrapping_add_signed(growth);
    }

    /// Repairs `node`: a double rotation if its taller child leans the other way, else a single
    /// one. Returns the subtree's new top, whose summary is stale, and its growth, which is 0 or -1.
    #[inline(always)]
    pub(super) fn repair(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
    ) -> (Node, i32) {
        let (mut growth, mut double) = (0, false);
        let (tall, child) = taller_child(nodes, node);
        if let Some(child) = child
            && tall.side().orient(nodes.balance(child)) < 0
        {
            // Unlike in an AVL tree, either rotation may be the one that shortens the subtree.
            (growth, double) = (self.rotate(nodes, child).1, true);
            self.tilt(nodes, tall, growth);
        }
        let Tally { single_rotations, double_rotations, .. } = &mut self.tally;
        *(if double { double_rotations } else { single_rotations }) += 1;
        let (top, more) = self.rotate(nodes, node);
        (top, growth + more)
    }
}
