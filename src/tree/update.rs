//! Linking and unlinking a node, as a plain search tree does it. No entry ever moves.

use super::law::Update;
use super::{Place, Trail, Tree, neighbour, violates};
use crate::storage::{Link, LinksMut, Node, Side};

impl Tree {
    /// Hangs the new leaf `node` at the vacant `place`.
    #[inline(always)]
    pub(crate) fn link(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        place: Place,
        trail: Trail,
        node: Node,
    ) -> Update {
        self.hang(nodes, place, Some(node));
        if place.parent().is_none() {
            self.ends = [Some(node), Some(node)];
        } else if place.parent() == self.end(place.side()) {
            self.ends[place.side() as usize] = Some(node);
        }
        self.len += 1;
        self.peak_len = self.peak_len.max(self.len);
        self.tally.inserts += 1;
        Update { place, growth: 1, trail }
    }

    /// Takes `node` out of the tree; if it has two children, its successor takes its place.
    /// `trail` leads to `node` and includes it.
    #[inline(always)]
    pub(crate) fn unlink(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
        mut trail: Trail,
    ) -> Update {
        let [first, last] = &mut self.ends;
        if *first == Some(node) {
            *first = neighbour(nodes, node, Side::Right);
        }
        if *last == Some(node) {
            *last = neighbour(nodes, node, Side::Left);
        }
        if self.sweep.at == Some(node) {
            self.sweep.at = nodes.parent(node);
        }

        // The node that leaves its position has one child at most.
        let (left, right) = (nodes.child(node, Side::Left), nodes.child(node, Side::Right));
        let (mut leaver, mut orphan) = (node, left.or(right));
        let mut below = left.and(right);
        while let Some(next) = below {
            trail.enter(nodes, next);
            (leaver, orphan, below) =
                (next, nodes.child(next, Side::Right), nodes.child(next, Side::Left));
        }
        let mut place = Place::of(nodes, leaver);
        self.hang_any(nodes, place, orphan, leaver);
        let balance = nodes.balance(leaver);
        self.violating = self.violating.wrapping_sub(violates(balance).into());
        trail.leave(balance);

        if leaver != node {
            self.hang(nodes, Place::of(nodes, node), Some(leaver));
            self.hang(nodes, Place::under(leaver, Side::Left), left);
            let on_right = Place::under(leaver, Side::Right);
            self.hang(nodes, on_right, nodes.child(node, Side::Right));
            if place.parent() == Some(node) {
                place = on_right;
            }
            nodes.set_balance(leaver, nodes.balance(node));
        }
        self.len -= 1;
        self.tally.removals += 1;
        Update { place, growth: -1, trail }
    }

    /// Unlinks the first or last node of a tree that is being taken apart, so balances no longer
    /// matter.
    pub(crate) fn break_off(&mut self, nodes: &mut (impl LinksMut + ?Sized), side: Side) -> Link {
        let node = self.end(side)?;
        let _never_unwound = self.unlink(nodes, node, Trail::UNKNOWN);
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
