//! Linking and unlinking a node, as a plain search tree does it. No entry ever moves.

use super::law::Update;
use super::{Place, Trail, Tree, neighbour, violates};
use crate::storage::{Link, LinksMut, Node, Side};

impl Tree {
    /// Hangs the new leaf `node` at the vacant `place`.
    #[inline]
    pub(crate) fn link(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        trail: Option<Trail>,
        node: Node,
    ) -> Update {
        self.hang(nodes, place, Some(node));
        if place.parent.is_none() {
            self.ends = [Some(node); 2];
        } else if place.parent == self.end(place.side) {
            self.ends[place.side as usize] = Some(node);
        }
        self.len += 1;
        self.peak_len = self.peak_len.max(self.len);
        self.tally.inserts += 1;
        Update { place, growth: 1, trail }
    }

    /// Takes `node` out of the tree; if it has two children, its successor takes its place.
    /// `trail` leads to `node` and includes it.
    #[inline]
    pub(crate) fn unlink(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
        mut trail: Option<Trail>,
    ) -> Update {
        for side in Side::BOTH {
            if self.end(side) == Some(node) {
                self.ends[side as usize] = neighbour(nodes, node, !side);
            }
        }
        if self.sweep.at == Some(node) {
            self.sweep.at = nodes.parent(node);
        }

        // The node that leaves its position has one child at most.
        let mut leaver = node;
        let mut orphan = nodes.child(node, Side::Left);
        let mut below = nodes.child(node, Side::Right);
        if orphan.is_some() && below.is_some() {
            while let Some(next) = below {
                leaver = next;
                Trail::enter(&mut trail, nodes, next);
                below = nodes.child(next, Side::Left);
            }
            orphan = nodes.child(leaver, Side::Right);
        }
        let mut place = Place::of(nodes, leaver);
        self.hang(nodes, place, orphan.or(below));
        let balance = nodes.balance(leaver);
        self.violating = self.violating.wrapping_sub(violates(balance).into());
        Trail::leave(&mut trail, balance);

        if leaver != node {
            self.hang(nodes, Place::of(nodes, node), Some(leaver));
            for side in Side::BOTH {
                self.hang(nodes, Place::under(leaver, side), nodes.child(node, side));
            }
            nodes.set_balance(leaver, nodes.balance(node));
            if place.parent == Some(node) {
                place.parent = Some(leaver);
            }
        }
        self.len -= 1;
        self.tally.removals += 1;
        Update { place, growth: -1, trail }
    }

    /// Unlinks the first or last node of a tree that is being taken apart, so balances no longer
    /// matter.
    pub(crate) fn break_off(&mut self, nodes: &mut (impl LinksMut + ?Sized), side: Side) -> Link {
        let node = self.end(side)?;
        let _never_unwound = self.unlink(nodes, node, None);
        Some(node)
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
