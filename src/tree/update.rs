//! Linking and unlinking a node, as a plain search tree does it. No entry ever moves.
//!
//! The caller then ends the update, by AVL's retrace or by the law's walk.

use super::state::{Tree, adopt, violates};
use super::walk::outermost;
use crate::storage::{Link, LinksMut, Node, Place, Side};

impl Tree {
    /// Hangs the new leaf `node` at the vacant `place`.
    #[inline(always)]
    pub(crate) fn link(&mut self, nodes: &mut (impl LinksMut + ?Sized), place: Place, node: Node) {
        nodes.set_place(node, place);
        if let Some((parent, side)) = place.split() {
            nodes.set_child(parent, side, Some(node));
            if self.end(side) == Some(parent) {
                self.ends[side as usize] = Some(node);
            }
        } else {
            (self.root, self.ends) = (Some(node), [Some(node); 2]);
        }
        self.len += 1;
        self.peak_len = self.peak_len.max(self.len);
    }

    /// Takes `node` out of the tree, and returns the place of the subtree that has shrunk.
    #[inline]
    #[must_use]
    pub(crate) fn unlink(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> Place {
        if self.sweep.at == Some(node) {
            self.sweep.at = nodes.parent(node);
        }
        let (shorter, lost) = self.cut(nodes, node);
        self.violating -= u32::from(violates(lost));
        shorter
    }

    /// As `unlink`, for a tree that has never had an imbalance to keep track of.
    #[inline]
    #[must_use]
    pub(crate) fn unlink_avl(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> Place {
        self.cut(nodes, node).0
    }

    /// If `node` has two children, its successor takes its place. Beside the subtree that has shrunk,
    /// it returns the one balance that has left the tree.
    #[inline(always)]
    fn cut(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> (Place, i32) {
        self.len -= 1;
        self.events.removals.add(1);

        let [left, right] = [nodes.child(node, Side::Left), nodes.child(node, Side::Right)];
        let (Some(_), Some(right)) = (left, right) else {
            self.hang(nodes, nodes.place(node), left.or(right));
            self.pass_end_on(nodes, node, left.or(right));
            return (nodes.place(node), nodes.balance(node));
        };
        let successor = outermost(nodes, right, Side::Left);
        let mut shorter = Place::under(successor, Side::Right);
        adopt(nodes, successor, Side::Left, left);
        if successor != right {
            shorter = nodes.place(successor);
            self.hang(nodes, shorter, nodes.child(successor, Side::Right));
            adopt(nodes, successor, Side::Right, Some(right));
        }
        self.hang(nodes, nodes.place(node), Some(successor));
        let lost = nodes.balance(successor);
        nodes.set_balance(successor, nodes.balance(node));
        (shorter, lost)
    }

    /// If the departing `node` is the first or the last, makes its neighbour that.
    #[inline]
    fn pass_end_on(&mut self, nodes: &(impl LinksMut + ?Sized), node: Node, only_child: Link) {
        if self.end(Side::Left) == Some(node) || self.end(Side::Right) == Some(node) {
            let side = Side::right_if(self.end(Side::Left) != Some(node));
            let below = only_child.map(|child| outermost(nodes, child, side));
            self.ends[side as usize] = below.or(nodes.parent(node));
            if self.len == 0 {
                self.ends = [None; 2];
            }
        }
    }
}
