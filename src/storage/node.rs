//! Nodes, the links between them, and what the tree asks of an arena.

use core::fmt;
use core::num::NonZeroU32;
use core::ops::Not;

/// The name of an entry, valid until that entry is removed or the map is laid out anew.
///
/// A handle whose entry is gone is refused until a later insert reuses its slot; from then on it
/// names the new entry, which a [`Ticket`](crate::map::Ticket) never does. To foreign code it is a `u32`,
/// one more than its [`index`](Self::index).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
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
#[repr(transparent)]
pub(crate) struct Node(NonZeroU32);

/// A reference to a node, or to nothing.
pub(crate) type Link<N = Node> = Option<N>;

impl Node {
    /// Reads a stored link.
    #[inline]
    pub(crate) fn from_number(number: u32) -> Link {
        NonZeroU32::new(number).map(Node)
    }

    /// The stored form of a link.
    #[inline]
    pub(crate) fn number_of(link: Link) -> u32 {
        link.map_or(0, Node::number)
    }

    #[inline]
    pub(crate) fn number(self) -> u32 {
        self.0.get()
    }

    #[inline]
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

    #[inline]
    pub(crate) fn right_if(condition: bool) -> Side {
        if condition { Side::Right } else { Side::Left }
    }

    /// Turns a balance into how far it leans to this side, or a lean back into a balance.
    #[inline]
    pub(crate) fn orient(self, amount: i32) -> i32 {
        amount * (2 * self as i32 - 1)
    }
}

impl Not for Side {
    type Output = Side;

    #[inline]
    fn not(self) -> Side {
        Side::right_if(self == Side::Left)
    }
}

/// A [`Side`], in the form in which a kind of node stores it.
pub(crate) trait Direction:
    Copy + PartialEq + Not<Output = Self> + From<Side> + Into<Side>
{
    /// The [lean](Links::lean) of a node that is taller on this side.
    fn lean(self) -> i32;
}

impl Direction for Side {
    #[inline]
    fn lean(self) -> i32 {
        self.orient(1)
    }
}

/// The lean of a node whose subtrees are equally tall.
pub(crate) const LEVEL: i32 = 0;

/// Where a subtree hangs, or could: one side of a parent, or the root. Each node stores its own
/// place, so a climb need not ask the parent which side it came from.
pub(crate) trait Placement: Copy + PartialEq {
    /// How a node is named.
    type Node: Copy + PartialEq;
    type Side: Direction;

    const ROOT: Self;

    fn under(parent: Self::Node, side: Self::Side) -> Self;
    fn parent(self) -> Link<Self::Node>;
    fn side(self) -> Self::Side;

    #[inline]
    fn new(parent: Link<Self::Node>, side: Self::Side) -> Self {
        parent.map_or(Self::ROOT, |parent| Self::under(parent, side))
    }

    /// The parent and the side, unless this is the root.
    #[inline]
    fn split(self) -> Option<(Self::Node, Self::Side)> {
        Some((self.parent()?, self.side()))
    }
}

/// A place in a map. No node's number uses the top bit of its index, so parent and side fit one.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub(crate) struct Place(pub(crate) u32);

impl Placement for Place {
    type Node = Node;
    type Side = Side;

    const ROOT: Place = Place(0);

    #[inline]
    fn under(parent: Node, side: Side) -> Place {
        Place(parent.number() << 1 | side as u32)
    }

    #[inline]
    fn parent(self) -> Link {
        Node::from_number(self.0 >> 1)
    }

    #[inline]
    fn side(self) -> Side {
        Side::right_if(self.0 & 1 == 1)
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.split().fmt(f)
    }
}

/// A map's arena, an index or hooks as the tree reads them: links and balances, with no keys or values.
pub(crate) trait Links<P: Placement = Place> {
    fn child(&self, node: P::Node, side: P::Side) -> Link<P::Node>;
    /// Where `node` hangs.
    fn place(&self, node: P::Node) -> P;
    /// The right subtree's height minus the left one's.
    fn balance(&self, node: P::Node) -> i32;

    /// The balance of a node of an AVL tree, as it is stored: [`LEVEL`], or [`Direction::lean`].
    #[inline]
    fn lean(&self, node: P::Node) -> i32 {
        self.balance(node)
    }

    /// A child that the balances promise. Where they cannot be wrong, it needs no test.
    #[inline]
    fn promised_child(&self, node: P::Node, side: P::Side) -> Link<P::Node> {
        self.child(node, side)
    }

    /// May start to bring a node into the cache.
    #[inline]
    fn prefetch(&self, _link: Link<P::Node>) {}

    #[inline]
    fn parent(&self, node: P::Node) -> Link<P::Node> {
        self.place(node).parent()
    }

    #[inline]
    fn skew(&self, node: P::Node) -> u32 {
        self.balance(node).unsigned_abs()
    }
}

/// The same as the tree changes it.
pub(crate) trait LinksMut<P: Placement = Place>: Links<P> {
    fn set_child(&mut self, node: P::Node, side: P::Side, child: Link<P::Node>);
    fn set_place(&mut self, node: P::Node, place: P);
    fn set_balance(&mut self, node: P::Node, balance: i32);
    /// Whether nodes carry a summary, which every update must then bring up to the root.
    fn has_summaries(&self) -> bool;
    /// Recomputes a node's summary from its entry and its children's summaries.
    fn summarise(&mut self, node: P::Node);

    #[inline]
    fn set_lean(&mut self, node: P::Node, lean: i32) {
        self.set_balance(node, lean);
    }

    /// Whether an update may end by AVL's retrace, where that gives the same tree as the law's walk.
    #[inline]
    fn may_retrace(&self) -> bool {
        true
    }

    /// Hangs a subtree under `parent`, writing the link in both directions.
    #[inline]
    fn adopt(&mut self, parent: P::Node, side: P::Side, child: Link<P::Node>) {
        self.set_child(parent, side, child);
        if let Some(child) = child {
            self.set_place(child, P::under(parent, side));
        }
    }
}

/// What an index or a tree of hooks records about each subtree.
pub(crate) trait Summaries<N = Node> {
    fn are_kept(&self) -> bool;
    /// Recomputes the summary of `top` from those of its children.
    fn update(&mut self, top: N, children: [Link<N>; 2]);
}

impl<N> Summaries<N> for () {
    #[inline]
    fn are_kept(&self) -> bool {
        false
    }

    #[inline]
    fn update(&mut self, _: N, _: [Link<N>; 2]) {}
}

/// An arena whose entries can be moved.
pub(crate) trait Movable: LinksMut {
    /// Exchanges the bytes of two different slots, vacant or not.
    fn swap_slots(&mut self, a: Node, b: Node);
}
