//! The free list: which slots hold an entry.

use crate::storage::node::{Link, Links, LinksMut, Node, Place, Placement, Side};

/// Slots above `used` have never been touched, which is why creating a map costs O(1). A vacant
/// slot below it is its own parent, and its left link leads to the next vacant one.
///
/// A slot can also be held: it is vacant, as its own right child, but off the list.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Pool {
    used: u32,
    free: Link,
}

impl Pool {
    pub(crate) const EMPTY: Pool = Pool::packed(0);

    /// The pool of an arena whose first `len` slots are occupied, and no others.
    pub(crate) const fn packed(len: u32) -> Pool {
        Pool { used: len, free: None }
    }

    /// The number of the highest slot that may be occupied.
    #[inline]
    pub(crate) fn used(&self) -> u32 {
        self.used
    }

    /// Every slot that has been touched, vacant or not.
    pub(crate) fn touched(&self) -> impl DoubleEndedIterator<Item = Node> + use<> {
        (0..self.used).filter_map(|index| Node::from_number(index + 1))
    }

    /// The slot that `take` would claim.
    #[inline]
    pub(crate) fn next(&self, capacity: u32) -> Link {
        self.free.or_else(|| Node::from_number(self.used + 1).filter(|_| self.used < capacity))
    }

    /// Claims a slot and makes it a leaf with no parent. The caller stores the entry.
    #[inline]
    pub(crate) fn take(&mut self, nodes: &mut (impl LinksMut + ?Sized), capacity: u32) -> Link {
        let node = match self.free {
            Some(node) => {
                self.free = nodes.child(node, Side::Left);
                node
            }
            None if self.used < capacity => {
                self.used += 1;
                Node::from_number(self.used)?
            }
            None => return None,
        };
        nodes.set_child(node, Side::Left, None);
        nodes.set_child(node, Side::Right, None);
        nodes.set_place(node, Place::ROOT);
        nodes.set_balance(node, 0);
        Some(node)
    }

    /// Takes back the slot of a node that no link leads to any more.
    #[inline]
    pub(crate) fn release(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) {
        Pool::mark_vacant(nodes, node);
        nodes.set_child(node, Side::Left, self.free);
        self.free = Some(node);
    }

    /// Claims a slot, but leaves it vacant until it is released.
    #[cfg(feature = "capi")]
    pub(crate) fn hold(&mut self, nodes: &mut impl LinksMut, capacity: u32) -> Link {
        self.take(nodes, capacity).inspect(|&slot| nodes.set_place(slot, Pool::held(slot)))
    }

    /// Holds each slot of a list through the left links.
    #[cfg(feature = "capi")]
    pub(crate) fn hold_list(nodes: &mut impl LinksMut, mut list: Link) {
        while let Some(slot) = list {
            nodes.set_place(slot, Pool::held(slot));
            list = nodes.child(slot, Side::Left);
        }
    }

    fn held(slot: Node) -> Place {
        Place::under(slot, Side::Right)
    }

    /// The node in slot `number`, if that slot is occupied. Any number is safe to ask about.
    #[inline]
    pub(crate) fn resolve(&self, nodes: &(impl Links + ?Sized), number: u32) -> Link {
        let node = Node::from_number(number)?;
        (number <= self.used && !Pool::is_vacant(nodes, node)).then_some(node)
    }

    #[inline]
    pub(crate) fn mark_vacant(nodes: &mut (impl LinksMut + ?Sized), slot: Node) {
        nodes.set_place(slot, Place::under(slot, Side::Left));
    }

    #[inline]
    pub(crate) fn is_vacant(nodes: &(impl Links + ?Sized), slot: Node) -> bool {
        nodes.parent(slot) == Some(slot)
    }

    /// Whether the free list holds exactly the slots that `len` entries and the holds leave.
    pub(crate) fn accounts_for(&self, nodes: &(impl Links + ?Sized), len: u32) -> bool {
        let held = self.touched().filter(|&slot| nodes.place(slot) == Pool::held(slot)).count();
        let (mut next, len) = (self.free, len.saturating_add(held as u32));
        for _ in len..self.used {
            match next {
                Some(slot)
                    if slot.number() <= self.used
                        && nodes.place(slot) == Place::under(slot, Side::Left) =>
                {
                    next = nodes.child(slot, Side::Left);
                }
                _ => return false,
            }
        }
        next.is_none() && len <= self.used
    }
}
