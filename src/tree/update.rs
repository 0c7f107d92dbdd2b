//! Linking and unlinking a node, as a plain search tree does it. No entry ever moves.
//!
//! Each returns the place from which its caller must then unwind, unless nothing is left to do.

use super::state::{Tree, adopt, violates};
use super::walk::outermost;
use crate::storage::{Link, LinksMut, Node, Place, Side};

impl Tree {
    /// Hangs the new leaf `node` at the vacant `place`.
    #[inline]
    #[must_use]
    pub(crate) fn link(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        node: Node,
    ) -> Option<Place> {
        self.hang(nodes, place, Some(node));
        if place.parent().is_none() {
            self.ends = [Some(node); 2];
        } else if place.parent() == self.end(place.side()) {
            self.ends[place.side() as usize] = Some(node);
        }
        self.len += 1;
        self.peak_len = self.peak_len.max(self.len);
        self.retrace(nodes, place, 1)
    }

    /// Takes `node` out of the tree; if it has two children, its successor takes its place.
    #[inline]
    #[must_use]
    pub(crate) fn unlink(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
    ) -> Option<Place> {
        let home = nodes.place(node);
        if self.sweep.at == Some(node) {
            self.sweep.at = home.parent();
        }
        self.len -= 1;
        self.events.removals += 1;

        // `lost` is the one balance that leaves the tree, and `shorter` the subtree that shrinks.
        let (mut lost, mut shorter) = (nodes.balance(node), home);
        let heir = match (nodes.child(node, Side::Left), nodes.child(node, Side::Right)) {
            (left @ Some(_), Some(right)) => {
                let successor = outermost(nodes, right, Side::Left);
                shorter = Place::under(successor, Side::Right);
                if successor != right {
                    shorter = nodes.place(successor);
                    self.hang(nodes, shorter, nodes.child(successor, Side::Right));
                    adopt(nodes, successor, Side::Right, Some(right));
                }
                adopt(nodes, successor, Side::Left, left);
                let inherited = lost;
                lost = nodes.balance(successor);
                nodes.set_balance(successor, inherited);
                Some(successor)
            }
            (left, right) => {
                let only_child = left.or(right);
                self.pass_end_on(nodes, node, only_child);
                only_child
            }
        };
        self.hang(nodes, home, heir);
        self.violating = self.violating.wrapping_sub(violates(lost).into());
        self.retrace(nodes, shorter, -1)
    }

    /// If the departing `node` is the first or the last, makes its neighbour that.
    #[inline]
    fn pass_end_on(&mut self, nodes: &(impl LinksMut + ?Sized), node: Node, only_child: Link) {
        let side = Side::right_if(self.end(Side::Left) != Some(node));
        if self.end(side) == Some(node) {
            let below = only_child.map(|child| outermost(nodes, child, side));
            self.ends[side as usize] = below.or(nodes.parent(node));
            if self.len == 0 {
                self.ends = [None; 2];
            }
        }
    }

    /// Brings the summaries from `node` to the root up to date, after its value has changed.
    pub(crate) fn summarise_from(nodes: &mut (impl LinksMut + ?Sized), node: Node) {
        let mut next = nodes.has_summaries().then_some(node);
        while let Some(node) = next {
            nodes.summarise(node);
            next = nodes.parent(node);
        }
    }
}
