//! Mutable access to many values at once, for iterators.

use core::marker::PhantomData;

use super::slot::{Body, Slot, StoredLinks};
use crate::storage::node::{Link, Links, Node, Place, Side};
use crate::storage::width::Index;

/// Lends out values for `'a` while its links can still be walked. It never makes a reference to a
/// whole slot, which would overlap a value on loan.
pub(crate) struct Lender<'a, K, V, I, S> {
    slots: *mut Slot<K, V, I, S>,
    borrow: PhantomData<&'a mut [Slot<K, V, I, S>]>,
}

// SAFETY: a lender is a `&mut [Slot]` in all but name.
unsafe impl<K: Send, V: Send, I: Send, S: Send> Send for Lender<'_, K, V, I, S> {}
// SAFETY: as above.
unsafe impl<K: Sync, V: Sync, I: Sync, S: Sync> Sync for Lender<'_, K, V, I, S> {}

impl<'a, K, V, I, S> Lender<'a, K, V, I, S> {
    pub(crate) fn new(slots: &'a mut [Slot<K, V, I, S>]) -> Self {
        Lender { slots: slots.as_mut_ptr(), borrow: PhantomData }
    }

    /// Lends a node's value.
    ///
    /// # Safety
    ///
    /// The node has been neither lent nor taken, and is not on show.
    #[inline]
    pub(crate) unsafe fn lend(&self, node: Node) -> (&'a K, &'a mut V) {
        let body = self.body(node);
        // SAFETY: the slot is occupied and borrowed for 'a, and its value has no other loan.
        unsafe { (&(*body).key, &mut (*body).value) }
    }

    /// Shows an entry.
    ///
    /// # Safety
    ///
    /// The node has been neither lent nor taken.
    pub(crate) unsafe fn show(&self, node: Node) -> (&K, &V) {
        let body = self.body(node);
        // SAFETY: the slot is occupied, and its value has no loan.
        unsafe { (&(*body).key, &(*body).value) }
    }

    /// Moves an entry out.
    ///
    /// # Safety
    ///
    /// The node has been neither lent nor taken, and its arena has
    /// [abandoned](super::Arena::abandon) the slots.
    pub(crate) unsafe fn take(&mut self, node: Node) -> (K, V) {
        let body = self.body(node);
        // SAFETY: the slot is occupied, and nothing else will read or drop its entry.
        unsafe { ((&raw const (*body).key).read(), (&raw const (*body).value).read()) }
    }

    #[inline]
    fn body(&self, node: Node) -> *mut Body<K, V, I, S> {
        self.slots.wrapping_add(node.handle().index()).cast()
    }

    #[inline]
    fn links(&self, node: Node) -> &StoredLinks<I> {
        // SAFETY: the slot is occupied, and links are never lent out.
        unsafe { &(*self.body(node)).links }
    }
}

impl<K, V, I: Index, S> Links for Lender<'_, K, V, I, S> {
    #[inline]
    fn child(&self, node: Node, side: Side) -> Link {
        self.links(node).child(side)
    }

    #[inline]
    fn place(&self, node: Node) -> Place {
        self.links(node).place()
    }

    #[inline]
    fn balance(&self, node: Node) -> i32 {
        self.links(node).balance()
    }

    #[inline]
    fn prefetch(&self, link: Link) {
        Slot::prefetch(self.slots, link);
    }
}
