//! Linking a whole tree in O(n): from sorted nodes, or from a recorded shape.

use super::ledger::Ledger;
use super::state::{Tree, violates};
use crate::storage::{LinksMut, Node, Place, Placement, Side};

impl Tree {
    /// Links slots 1 to `len`, unlinked leaves in key order, into a tree of the least height.
    /// The tree must be empty.
    pub(crate) fn link_sorted(&mut self, nodes: &mut (impl LinksMut + ?Sized), len: u32) {
        // The tree has the shape of a binary heap: position 1 is the root, and the children of
        // position i are 2i and 2i + 1.
        let Some(last_level) = len.checked_ilog2() else {
            return;
        };
        let levels_below = |position: u32| last_level - position.checked_ilog2().unwrap_or(0);
        let last_leaves = len + 1 - (1 << last_level);
        let node_at = |position: u32| {
            if position > len {
                return None;
            }
            // Its number if the last level were full, less the missing leaves before it.
            let full = ((2 * position + 1) << levels_below(position)).wrapping_sub(2 << last_level);
            Node::from_number(full.min(full / 2 + last_leaves))
        };
        let reaches_last_level =
            |position: u32| position <= len && position << levels_below(position) <= len;

        for position in (1..len + 1).rev() {
            let Some(node) = node_at(position) else { continue };
            for side in Side::BOTH {
                self.hang(nodes, Place::under(node, side), node_at(2 * position + side as u32));
            }
            let leans_left =
                reaches_last_level(2 * position) && !reaches_last_level(2 * position + 1);
            nodes.set_balance(node, -i32::from(leans_left));
        }
        self.root = node_at(1);
        self.ends = self.find_ends(nodes);
        (self.len, self.height) = (len, last_level + 1);
        self.peak_len = self.peak_len.max(len);
        // Summaries are user code, so they wait until every link is whole.
        if nodes.has_summaries() {
            (1..len + 1).rev().filter_map(node_at).for_each(|node| nodes.summarise(node));
        }
    }
}

/// Rebuilds a tree from its nodes in pre-order, each with the children it has. Every call takes
/// that tree, which starts empty; its counters are left alone.
///
/// Until a node is complete its balance field is scratch space: first whether a right child is
/// to come, then the height of its left subtree.
pub(crate) struct PreorderBuilder {
    /// Where the next node goes; none once the tree is complete.
    next: Option<Place>,
}

impl PreorderBuilder {
    pub(crate) fn new() -> PreorderBuilder {
        PreorderBuilder { next: Some(Place::ROOT) }
    }

    /// Adds an unlinked leaf as the next node; false if the tree was complete already.
    pub(crate) fn push(
        &mut self,
        tree: &mut Tree,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
        has_left: bool,
        has_right: bool,
    ) -> bool {
        let Some(place) = self.next else {
            return false;
        };
        tree.hang(nodes, place, Some(node));
        tree.len += 1;
        self.next = if has_left {
            nodes.set_balance(node, has_right.into());
            Some(Place::under(node, Side::Left))
        } else if has_right {
            Some(Place::under(node, Side::Right))
        } else {
            Self::complete_above(tree, nodes, node)
        };
        true
    }

    /// Completes the ancestors of a leaf, up to the first that still awaits its right subtree.
    fn complete_above(
        tree: &mut Tree,
        nodes: &mut (impl LinksMut + ?Sized),
        mut node: Node,
    ) -> Option<Place> {
        let mut height = 1;
        loop {
            nodes.summarise(node);
            let Some((parent, side)) = nodes.place(node).split() else {
                tree.height = height as u32;
                return None;
            };
            let (left, right) = match (side, nodes.balance(parent)) {
                (Side::Left, 0) => (height, 0),
                (Side::Left, _) => {
                    nodes.set_balance(parent, height);
                    return Some(Place::under(parent, Side::Right));
                }
                (Side::Right, left) => (left, height),
            };
            nodes.set_balance(parent, right - left);
            tree.violating += u32::from(violates(right - left));
            (node, height) = (parent, 1 + left.max(right));
        }
    }

    /// Completes the tree; false if a node still awaits a child.
    pub(crate) fn finish(&self, tree: &mut Tree, nodes: &(impl LinksMut + ?Sized)) -> bool {
        tree.ends = tree.find_ends(nodes);
        self.next.is_none() || tree.len == 0
    }
}
