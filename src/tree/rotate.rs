//! The law's repair, for either side and any balances.

use core::hint::select_unpredictable;

use super::ledger::Ledger;
use super::state::Tree;
use crate::storage::{LinksMut, Node, Place, Placement, Side};

impl Tree {
    /// Step 4: lowers `node` by a double rotation if its taller child leans the other way, and else by
    /// a single one. Returns the subtree's growth, which is 0 or -1.
    #[inline(always)] // With a frame of its own between the walk and `rotate`, it would take more stack.
    pub(super) fn repair(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> i32 {
        let tall = Side::right_if(nodes.balance(node) > 0);
        let crooked =
            nodes.child(node, tall).filter(|&child| tall.orient(nodes.balance(child)) < 0);
        let mut growth = 0;
        if let Some(child) = crooked {
            self.events.doubles.add(1);
            // Unlike in an AVL tree, either rotation may be the one that shortens the subtree.
            growth = self.rotate(nodes, child, !tall);
            if growth != 0 {
                self.tilt(nodes, (node, tall), growth);
            }
        } else {
            self.events.singles.add(1);
        }
        growth + self.rotate(nodes, node, tall)
    }

    /// Lifts the child of `node` on `side` into its place, and returns the subtree's growth, which
    /// is 0 or -1. Summaries are user code, so they are left until every link is whole.
    ///
    /// ```text
    ///    node                 child
    ///    /  \                 /   \
    ///   a   child    ->     node   c
    ///       /   \           /  \
    ///      b     c         a    b
    /// ```
    fn rotate(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node, side: Side) -> i32 {
        let Some(child) = nodes.child(node, side) else { return 0 };
        self.hang(nodes, nodes.place(node), Some(child));
        let b = nodes.child(child, !side);
        nodes.set_child(node, side, b);
        // `b` is as likely empty as not. To spare a branch, the node's place is then written twice.
        let moved = select_unpredictable(b.is_some(), b, Some(node)).unwrap_or(node);
        nodes.set_place(moved, Place::under(node, side));
        nodes.adopt(child, !side, Some(node));

        // In heights: `node` leant to that side by 1 + max(b, c) - a, and now leans by b - a.
        // `child` leant by c - b, and now leans by c - 1 - max(a, b).
        let node_lean =
            self.tilt(nodes, (node, side), -1 - side.orient(nodes.balance(child)).max(0));
        let child_lean = self.tilt(nodes, (child, side), node_lean.min(0) - 1);
        // The subtree has shrunk only if c alone was the tallest of the three.
        -i32::from(child_lean >= 0)
    }
}
