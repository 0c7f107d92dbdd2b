//! Walks in key order and in depth-first order, all in constant space.

use super::state::Tree;
use crate::storage::{Link, Links, Node, Placement, Side};

/// The last node reached by going to `side` from `node`.
#[inline]
pub(crate) fn outermost<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    mut node: P::Node,
    side: impl Into<P::Side>,
) -> P::Node {
    let side = side.into();
    while let Some(child) = nodes.child(node, side) {
        node = child;
    }
    node
}

/// The node just before (left) or just after (right) `node` in key order.
#[inline]
pub(crate) fn neighbour<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    mut node: P::Node,
    side: impl Into<P::Side>,
) -> Link<P::Node> {
    let side = side.into();
    if let Some(child) = nodes.child(node, side) {
        return Some(outermost(nodes, child, !side));
    }
    loop {
        let (parent, from) = nodes.place(node).split()?;
        if from != side {
            return Some(parent);
        }
        node = parent;
    }
}

/// The nearest node on one side of a vacant place.
#[inline]
pub(crate) fn beside<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    place: P,
    side: impl Into<P::Side>,
) -> Link<P::Node> {
    let side = side.into();
    let parent = place.parent()?;
    if place.side() == side { neighbour(nodes, parent, side) } else { Some(parent) }
}

/// The nodes from a first to a last, to be taken from either end.
///
/// No node is given twice, even if a lying comparison has put the last before the first: the two
/// ends then only move apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span(Option<[Node; 2]>);

impl Span {
    pub(crate) fn new(first: Link, last: Link) -> Span {
        Span(first.zip(last).map(Into::into))
    }

    #[inline]
    pub(crate) fn take<P: Placement<Node = Node>>(
        &mut self,
        nodes: &(impl Links<P> + ?Sized),
        side: Side,
    ) -> Link {
        let mut ends = self.0.take()?;
        let node = ends[side as usize];
        if ends[0] != ends[1]
            && let Some(next) = neighbour(nodes, node, !side)
        {
            ends[side as usize] = next;
            self.0 = Some(ends);
        }
        Some(node)
    }

    /// The node at one end.
    pub(super) fn end(self, side: Side) -> Link {
        self.0.map(|ends| ends[side as usize])
    }

    /// The nodes in key order.
    pub(crate) fn nodes<P: Placement<Node = Node>>(
        mut self,
        nodes: &(impl Links<P> + ?Sized),
    ) -> impl Iterator<Item = Node> {
        core::iter::from_fn(move || self.take(nodes, Side::Left))
    }
}

/// An event of a depth-first walk.
#[derive(Clone, Copy)]
pub(crate) enum Step<N = Node> {
    /// Before the node's subtrees: pre-order.
    Enter(N),
    /// After them: post-order.
    Leave(N),
}

/// A depth-first walk, left before right. It reads no node before it has given that node's parent.
#[inline]
pub(crate) fn tour<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    root: Link<P::Node>,
) -> impl Iterator<Item = Step<P::Node>> {
    core::iter::successors(root.map(Step::Enter), move |&step| match step {
        Step::Enter(node) => {
            let first_child =
                nodes.child(node, Side::Left.into()).or(nodes.child(node, Side::Right.into()));
            Some(first_child.map_or(Step::Leave(node), Step::Enter))
        }
        Step::Leave(node) => {
            nodes.parent(node).map(|parent| match nodes.child(parent, Side::Right.into()) {
                Some(right) if right != node => Step::Enter(right),
                _ => Step::Leave(parent),
            })
        }
    })
}

impl Tree {
    pub(crate) fn span(&self) -> Span {
        Span::new(self.end(Side::Left), self.end(Side::Right))
    }

    pub(crate) fn preorder<L: Links + ?Sized>(&self, nodes: &L) -> impl Iterator<Item = Node> {
        tour(nodes, self.root).filter_map(|step| match step {
            Step::Enter(node) => Some(node),
            Step::Leave(_) => None,
        })
    }

    /// The first and last nodes, found from the root rather than remembered.
    pub(crate) fn find_ends(&self, nodes: &(impl Links + ?Sized)) -> [Link; 2] {
        Side::BOTH.map(|side| Some(outermost(nodes, self.root?, side)))
    }
}
