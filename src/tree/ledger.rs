//! What a tree records beside its links.

use super::state::{Tree, violates};
use super::walk::outermost;
use crate::storage::{Link, LinksMut, Node, Place, Placement, Side};

/// Linking, unlinking and AVL's retrace need only links, and report all else to a ledger. A map's is
/// its [`Tree`], and an index's keeps just the root and the length.
///
/// `L` is the links, and `P` a place among them.
pub(crate) trait Ledger<L: ?Sized, P: Placement> {
    /// Hangs a subtree at `place`, which may be the root, writing the link in both directions.
    fn hang(&mut self, nodes: &mut L, place: P, top: Link<P::Node>);

    /// Hangs a new leaf at the vacant `place`, and counts it.
    fn enter(&mut self, nodes: &mut L, place: P, leaf: P::Node);

    /// Counts a node that is about to leave.
    fn leave(&mut self, nodes: &mut L);

    /// Notes that `node`, which had at most this child, has been cut out. Only such a node can be
    /// the first or the last.
    #[inline]
    fn pass_end_on(&mut self, _nodes: &L, _node: P::Node, _only_child: Link<P::Node>) {}

    /// Under a dial, notes that `node` is about to leave.
    #[inline]
    fn pass_sweep_on(&mut self, _nodes: &L, _node: P::Node) {}

    /// Under a dial, notes that a balance has left the tree.
    #[inline]
    fn forget_balance(&mut self, _balance: i32) {}

    /// Whether no node has skew above 1.
    #[inline]
    fn is_avl(&self) -> bool {
        true
    }

    #[inline]
    fn count_single_rotation(&mut self) {}

    #[inline]
    fn count_double_rotation(&mut self) {}

    /// Notes that the whole tree has become taller by 1 or -1.
    #[inline]
    fn grow(&mut self, _growth: i32) {}
}

impl<L: LinksMut + ?Sized> Ledger<L, Place> for Tree {
    #[inline]
    fn hang(&mut self, nodes: &mut L, place: Place, top: Link) {
        match place.split() {
            Some((parent, side)) => nodes.set_child(parent, side, top),
            None => self.root = top,
        }
        if let Some(top) = top {
            nodes.set_place(top, place);
        }
    }

    #[inline(always)]
    fn enter(&mut self, nodes: &mut L, place: Place, leaf: Node) {
        nodes.set_place(leaf, place);
        if let Some((parent, side)) = place.split() {
            nodes.set_child(parent, side, Some(leaf));
            if self.end(side) == Some(parent) {
                self.ends[side as usize] = Some(leaf);
            }
        } else {
            (self.root, self.ends) = (Some(leaf), [Some(leaf); 2]);
        }
        self.len += 1;
        self.peak_len = self.peak_len.max(self.len);
    }

    #[inline(always)]
    fn leave(&mut self, _: &mut L) {
        self.len -= 1;
        self.events.removals.add(1);
    }

    #[inline]
    fn pass_end_on(&mut self, nodes: &L, node: Node, only_child: Link) {
        if self.end(Side::Left) == Some(node) || self.end(Side::Right) == Some(node) {
            let side = Side::right_if(self.end(Side::Left) != Some(node));
            let below = only_child.map(|child| outermost(nodes, child, side));
            self.ends[side as usize] = below.or(nodes.parent(node));
            if self.len == 0 {
                self.ends = [None; 2];
            }
        }
    }

    #[inline(always)]
    fn pass_sweep_on(&mut self, nodes: &L, node: Node) {
        if self.sweep.at == Some(node) {
            self.sweep.at = nodes.parent(node);
        }
    }

    #[inline(always)]
    fn forget_balance(&mut self, balance: i32) {
        self.violating -= u32::from(violates(balance));
    }

    #[inline(always)]
    fn is_avl(&self) -> bool {
        self.violating == 0
    }

    #[inline(always)]
    fn count_single_rotation(&mut self) {
        self.events.singles.add(1);
    }

    #[inline(always)]
    fn count_double_rotation(&mut self) {
        self.events.doubles.add(1);
    }

    #[inline(always)]
    fn grow(&mut self, growth: i32) {
        self.height = self.height.wrapping_add_signed(growth);
    }
}
