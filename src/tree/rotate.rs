//! The one rotation, for either side and any balances.

use super::{Place, Tree};
use crate::storage::{LinksMut, Node, Side};

impl Tree {
    /// Lifts the child on `side` of `node` into `place`, where `node` hangs, and returns it.
    ///
    /// ```text
    ///    node                 child
    ///    /  \                 /   \
    ///   a   child    ->     node   c      (side = Right)
    ///       /   \           /  \
    ///      b     c         a    b
    /// ```
    ///
    /// The lifted child's summary is left for the caller, who may lift it once more.
    #[inline]
    pub(super) fn rotate(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        node: Node,
        side: Side,
    ) -> Node {
        let Some(child) = nodes.child(node, side) else {
            return node;
        };
        self.hang(nodes, Place::under(node, side), nodes.child(child, !side));
        self.hang(nodes, Place::under(child, !side), Some(node));
        self.hang(nodes, place, Some(child));

        // With leans measured towards `side`: `node` had 1 + max(b, c) - a and now has b - a;
        // `child` had c - b and now has c - 1 - max(a, b).
        let (node_balance, child_balance) = (nodes.balance(node), nodes.balance(child));
        let node_lean = side.orient(node_balance) - 1 - side.orient(child_balance).max(0);
        let child_lean = side.orient(child_balance) - 1 + node_lean.min(0);
        self.change_balance(nodes, node, node_balance, side.orient(node_lean));
        self.change_balance(nodes, child, child_balance, side.orient(child_lean));
        nodes.summarise(node);
        child
    }
}
