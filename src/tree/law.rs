//! The p-AVL law: what happens between a changed link and the root. See `docs/law.md`.

use super::trail::Skip;
use super::{Place, Trail, Tree};
use crate::policy::{Balancer, Imbalance};
use crate::storage::{LinksMut, Node, Side};

/// An insert or a removal whose links are in place, and which has yet to unwind.
#[must_use]
pub(crate) struct Update {
    /// The lowest subtree that has changed.
    pub(super) place: Place,
    /// How much taller that subtree has become: 1 or -1.
    pub(super) growth: i32,
    /// The imbalances above `place`, if the descent counted them.
    pub(super) trail: Option<Trail>,
}

impl Tree {
    /// Walks from an update towards the root. Each node on the way with skew above 1 is one
    /// imbalance, new or old, and `dial` decides whether it is repaired.
    #[inline]
    pub(crate) fn unwind(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        dial: &mut impl Balancer,
        update: Update,
    ) {
        let Update { mut place, mut growth, mut trail } = update;
        let (len, height) = (self.len.wrapping_sub(growth.cast_unsigned()), self.height);
        let imbalance = |skew, shrank| Imbalance { len, height, skew, shrank };

        while let Some(mut node) = place.parent {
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
                    Trail::leave(&mut trail, nodes.balance(node));
                    growth = self.absorb(nodes, node, place.side, growth);
                    let skew = nodes.skew(node);
                    skew > 1 && {
                        self.tally.imbalances += 1;
                        dial.repairs(imbalance(skew, growth < 0))
                    }
                }
            };
            place = Place::of(nodes, node);
            if repair {
                let (top, change) = self.repair(nodes, place, node);
                node = top;
                growth += change;
            }
            nodes.summarise(node);
        }
        self.height = self.height.wrapping_add_signed(growth);
    }

    /// Repairs `node`, which hangs at `place`: a double rotation if its taller child leans the
    /// other way, else a single one. Returns the subtree's new top, whose summary is stale, and
    /// its growth, which is 0 or -1.
    #[inline]
    pub(super) fn repair(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        node: Node,
    ) -> (Node, i32) {
        let tall = Side::right_if(nodes.balance(node) > 0);
        let Some(child) = nodes.child(node, tall) else {
            return (node, 0);
        };
        let lean = tall.orient(nodes.balance(child));
        if lean < 0 {
            self.tally.double_rotations += 1;
            let inner = self.rotate(nodes, Place::under(node, tall), child, !tall);
            // Unlike in an AVL tree, this first rotation can shorten the subtree. It has done so
            // exactly if the lifted node does not now lean to the tall side.
            if tall.orient(nodes.balance(inner)) <= 0 {
                self.absorb(nodes, node, tall, -1);
            }
        } else {
            self.tally.single_rotations += 1;
        }
        (self.rotate(nodes, place, node, tall), -i32::from(lean != 0))
    }
}
