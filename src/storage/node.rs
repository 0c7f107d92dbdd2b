//! Nodes, the links between them, and what the tree asks of an arena.

use core::cmp::Ordering;
use core::num::NonZeroU32;
use core::ops::Not;

/// The name of an entry, valid until that entry is removed or the map is laid out anew.
///
/// A handle whose entry is gone is refused until a later insert reuses its slot; from then on it
/// names the new entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Handle(NonZeroU32);

impl Handle {
    /// The entry's slot, below the map's capacity: an index for a table kept beside the map.
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    pub(crate) const fn number(self) -> u32 {
        self.0.get()
    }
}

/// An occupied slot. Slots are numbered from 1, so "no node" is 0 at every index width and an
/// empty map is all zeroes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node(NonZeroU32);

/// A reference to a node, or to nothing.
pub(crate) type Link = Option<Node>;

impl Node {
    /// Reads a stored link.
    #[inline(always)]
    pub(crate) fn from_number(number: u32) -> Link {
        NonZeroU32::new(number).map(Node)
    }

    /// The stored form of a link.
    #[inline(always)]
    pub(crate) fn number_of(link: Link) -> u32 {
        link.map_or(0, Node::number)
    }

    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0.get()
    }

    pub(crate) fn handle(self) -> Handle {
        Handle(self.0)
    }
}

/// One of a node's two children, or one of the two directions of the key order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::Left, Side::Right];

    #[inline(always)]
    pub(crate) fn right_if(condition: bool) -> Side {
        if condition { Side::Right } else { Side::Left }
    }

    /// How a key that lies on this side of another compares with it.
    #[inline(always)]
    pub(crate) fn ordering(self) -> Ordering {
        if self == Side::Left { Ordering::Less } else { Ordering::Greater }
    }

    /// Turns a balance into how far it leans to this side, or a lean back into a balance.
    #[inline(always)]
    pub(crate) fn orient(self, amount: i32) -> i32 {
        amount * (2 * self as i32 - 1)
    }
}

impl Not for Side {
    type Output = Side;

    #[inline(always)]
    fn not(self) -> Side {
        Side::right_if(self == Side::Left)
    }
}

/// An arena as the tree reads it: links and balances, with no keys or values.
pub(crate) trait Links {
    fn child(&self, node: Node, side: Side) -> Link;
    fn parent(&self, node: Node) -> Link;
    /// The right subtree's height minus the left one's.
    fn balance(&self, node: Node) -> i32;

    #[inline(always)]
    fn skew(&self, node: Node) -> u32 {
        self.balance(node).unsigned_abs()
    }
}

/// An arena as the tree changes it.
pub(crate) trait LinksMut: Links {
    fn set_child(&mut self, node: Node, side: Side, child: Link);
    fn set_parent(&mut self, node: Node, parent: Link);
    fn set_balance(&mut self, node: Node, balance: i32);
    /// Makes a slot a leaf with no parent.
    fn isolate(&mut self, node: Node);
    /// Whether nodes carry a summary, which every update must then bring up to the root.
    fn has_summaries(&self) -> bool;
    /// Recomputes a node's summary from its entry and its children's summaries.
    fn summarise(&mut self, node: Node);
    /// Exchanges the bytes of two different slots, vacant or not.
    fn swap_slots(&mut self, a: Node, b: Node);
}
