//! Reading subtree summaries: a view of a node, and rank and select.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Bound;

use super::MapBase;
use crate::storage::{Handle, Index, Link, Links, Node, Side, Slot, Storage};
use crate::summary::Counted;
use crate::tree::{rank, select};

/// A node and all below it, for a search that is steered by summaries.
pub struct Subtree<'a, K, V, I = u32, S = ()> {
    slots: &'a [Slot<K, V, I, S>],
    top: Node,
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The whole tree, unless it is empty. O(1).
    pub fn root(&self) -> Option<Subtree<'_, K, V, A::Index, A::Summary>> {
        Some(Subtree { slots: self.slots(), top: self.tree.root? })
    }

    /// The subtree under the entry of a handle. O(1).
    pub fn subtree_at(&self, handle: Handle) -> Option<Subtree<'_, K, V, A::Index, A::Summary>> {
        Some(Subtree { slots: self.slots(), top: self.arena.resolve(handle)? })
    }
}

impl<K, V, A: Storage<K, V, Summary: Counted> + ?Sized, B, const MULTI: bool>
    MapBase<K, V, A, B, MULTI>
{
    /// The number of entries whose keys are less than `key`. O(h).
    ///
    /// ```
    /// let map: pavl::Map<u32, (), 4, u8, pavl::Count> = [(10, ()), (20, ()), (30, ())].into();
    /// assert_eq!(map.rank(&25), 2);
    /// assert_eq!(map.select(2), Some((&30, &())));
    /// ```
    pub fn rank<Q: Ord + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.nearest(Bound::Included(key), Side::Right)
            .map_or(self.len(), |node| self.position_of(node))
    }

    /// The number of entries before the one that a handle names. O(h).
    pub fn rank_at(&self, handle: Handle) -> Option<usize> {
        Some(self.position_of(self.arena.resolve(handle)?))
    }

    /// The entry that has `position` entries before it. O(h).
    pub fn select(&self, position: usize) -> Option<(&K, &V)> {
        self.get_at(self.select_handle(position)?)
    }

    /// The handle of the entry that has `position` entries before it. O(h).
    pub fn select_handle(&self, position: usize) -> Option<Handle> {
        select(self.slots(), self.tree.root, position.try_into().ok()?, |node| self.size_of(node))
            .map(Node::handle)
    }

    fn position_of(&self, node: Node) -> usize {
        rank(self.slots(), node, |node| self.size_of(node)) as usize
    }

    fn size_of(&self, node: Node) -> u32 {
        Slot::summary(self.slots(), node).count()
    }
}

impl<'a, K, V, I: Index, S> Subtree<'a, K, V, I, S> {
    /// The key of the top node.
    pub fn key(self) -> &'a K {
        Slot::entry(self.slots, self.top).0
    }

    /// The value of the top node.
    pub fn value(self) -> &'a V {
        Slot::entry(self.slots, self.top).1
    }

    /// The handle of the top node.
    pub fn handle(self) -> Handle {
        self.top.handle()
    }

    /// The summary of the whole subtree.
    pub fn summary(self) -> &'a S {
        Slot::summary(self.slots, self.top)
    }

    /// The right subtree's height minus the left one's.
    pub fn balance(self) -> i32 {
        self.slots.balance(self.top)
    }

    /// The subtree of lesser keys.
    pub fn left(self) -> Option<Self> {
        self.follow(self.slots.child(self.top, Side::Left))
    }

    /// The subtree of greater keys.
    pub fn right(self) -> Option<Self> {
        self.follow(self.slots.child(self.top, Side::Right))
    }

    /// The subtree that this one hangs in.
    pub fn parent(self) -> Option<Self> {
        self.follow(self.slots.parent(self.top))
    }

    fn follow(self, link: Link) -> Option<Self> {
        Some(Subtree { top: link?, ..self })
    }
}

impl<K, V, I, S> Clone for Subtree<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V, I, S> Copy for Subtree<'_, K, V, I, S> {}

impl<K: fmt::Debug, V, I: Index, S> fmt::Debug for Subtree<'_, K, V, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subtree").field(self.key()).finish()
    }
}
