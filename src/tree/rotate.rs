//! The one rotation, for either side and any balances.

use super::{Place, Tree};
use crate::storage::{Link, Links, LinksMut, Node, Side};

/// The place of a node's taller subtree, and the child that hangs there.
#[inline]
pub(super) fn taller_child(nodes: &(impl Links + ?Sized), node: Node) -> (Place, Link) {
    let side = Side::right_if(nodes.balance(node) > 0);
    (Place::under(node, side), nodes.child(node, side))
}

impl Tree {
    /// Lifts the taller child of `node` into its place.
    ///
    /// ```text
    ///    node                 child
    ///    /  \                 /   \
    ///   a   child    ->     node   c
    ///       /   \           /  \
    ///      b     c         a    b
    /// ```
    ///
    /// Returns that child and the subtree's growth, which is 0 or -1. The child's summary is left
    /// for the caller, who may lift it once more.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn rotate(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
    ) -> (Node, i32) {
        let (tall, Some(child)) = taller_child(nodes, node) else {
            return (node, 0);
        };
        let inner = Place::under(child, !tall.side());
        self.hang(nodes, Place::of(nodes, node), Some(child));
        self.hang_any(nodes, tall, nodes.child(child, inner.side()), node);
        self.hang(nodes, inner, Some(node));
        nodes.summarise(node);

        // In heights: `node` leant towards its child by 1 + max(b, c) - a, and now leans that way by
        // b - a. `child` leant inwards by b - c, and now does so by 1 + max(a, b) - c.
        let inward = inner.side().orient(nodes.balance(child));
        let node_lean = self.tilt(nodes, tall, inward.min(0) - 1);
        let inward = self.tilt(nodes, inner, 1 - node_lean.min(0));
        // The subtree has shrunk only if c alone was the tallest of the three.
        (child, -i32::from(inward <= 0))
    }
}
