//! Positions in a tree that need not hold a node.

use core::fmt;

use super::neighbour;
use crate::storage::{Link, Links, Node, Side};

/// A place where a subtree hangs, or could: one side of a parent, or the root.
///
/// No node's number uses the top bit, so both fit one word, which travels in one register.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place(u32);

impl Place {
    pub(crate) const ROOT: Place = Place(0);

    #[inline(always)]
    pub(crate) fn new(parent: Link, side: Side) -> Place {
        Place(Node::number_of(parent) << 1 | side as u32)
    }

    #[inline(always)]
    pub(crate) fn under(parent: Node, side: Side) -> Place {
        Place::new(Some(parent), side)
    }

    /// Where `node` hangs.
    #[inline]
    pub(crate) fn of(nodes: &(impl Links + ?Sized), node: Node) -> Place {
        let on_right = |parent| nodes.child(parent, Side::Right) == Some(node);
        nodes
            .parent(node)
            .map_or(Place::ROOT, |parent| Place::under(parent, Side::right_if(on_right(parent))))
    }

    #[inline(always)]
    pub(crate) fn parent(self) -> Link {
        Node::from_number(self.0 >> 1)
    }

    #[inline(always)]
    pub(crate) fn side(self) -> Side {
        Side::right_if(self.0 & 1 == 1)
    }

    /// The parent and the side, unless this is the root.
    #[inline(always)]
    pub(crate) fn split(self) -> Option<(Node, Side)> {
        Some((self.parent()?, self.side()))
    }

    /// The nearest node on one side of this vacant place.
    #[inline]
    pub(crate) fn neighbour(self, nodes: &(impl Links + ?Sized), side: Side) -> Link {
        let parent = self.parent()?;
        if self.side() == side { neighbour(nodes, parent, side) } else { Some(parent) }
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.split().fmt(f)
    }
}
