//! The owner of a Rust map's entries.

use core::marker::PhantomData;
use core::mem;

use super::backing::{Inline, Slots, Storage, check_capacity};
use super::pool::Pool;
use super::slot::Slot;
use crate::storage::node::{Handle, Link, Node};
use crate::summary::Summary;

/// Owns the entries in the occupied slots of `A`, which has no more slots than its index can name.
pub(crate) struct Arena<K, V, A: Storage<K, V> + ?Sized> {
    pool: Pool,
    entries: PhantomData<(K, V)>,
    /// Last, so that an array can become a slice.
    storage: A,
}

impl<K, V, A: Storage<K, V> + ?Sized> Arena<K, V, A> {
    pub(crate) const fn new(storage: A) -> Self
    where
        A: Sized,
    {
        Arena { pool: Pool::EMPTY, storage, entries: PhantomData }
    }

    #[inline]
    pub(crate) fn slots(&self) -> &Slots<K, V, A> {
        self.storage.slots()
    }

    #[inline]
    pub(crate) fn slots_mut(&mut self) -> &mut Slots<K, V, A> {
        self.storage.slots_mut()
    }

    pub(crate) fn pool(&self) -> &Pool {
        &self.pool
    }

    pub(crate) fn parts(&mut self) -> (&mut Pool, &mut Slots<K, V, A>) {
        (&mut self.pool, self.storage.slots_mut())
    }

    pub(crate) fn limit(&self) -> usize {
        self.storage.limit()
    }

    pub(crate) fn grow_to(&mut self, capacity: usize) -> bool {
        self.storage.grow_to(capacity)
    }

    /// Gives back the slots that have never been touched, if the storage can.
    pub(crate) fn shrink(&mut self) {
        self.storage.shrink_to(self.pool.used() as usize);
    }

    #[inline]
    pub(crate) fn resolve(&self, handle: Handle) -> Link {
        self.pool.resolve(self.slots(), handle.number())
    }

    /// Moves an entry into a free slot, as a leaf that is not yet in the tree. Only a map with
    /// tickets keeps `serial`.
    #[inline]
    pub(crate) fn store(&mut self, key: K, value: V, serial: u32) -> Result<Node, (K, V)> {
        let capacity = self.slots().len();
        if self.pool.next(capacity as u32).is_none() && !self.grow_to(capacity + 1) {
            return Err((key, value));
        }
        let summary = A::Summary::summarise(&key, &value, None, None);
        let (pool, slots) = self.parts();
        let Some(node) = pool.take(slots, slots.len() as u32) else {
            return Err((key, value));
        };
        self.write(node, key, value, A::Summary::with_ticket_serial(summary, serial));
        Ok(node)
    }

    #[inline]
    fn write(&mut self, node: Node, key: K, value: V, summary: A::Summary) {
        let body = Slot::body_mut(self.slots_mut(), node);
        // SAFETY: the slot is in bounds; `write` neither reads nor drops what was there.
        unsafe {
            (&raw mut (*body).key).write(key);
            (&raw mut (*body).value).write(value);
            (&raw mut (*body).summary).write(summary);
        }
    }

    /// Moves the entry out of a node that has left the tree, and frees its slot.
    #[inline]
    pub(crate) fn take(&mut self, node: Node) -> (K, V) {
        let (pool, slots) = self.parts();
        Self::take_from(pool, slots, node)
    }

    /// The same, on the [`parts`](Self::parts) of an arena.
    #[inline]
    pub(crate) fn take_from(pool: &mut Pool, slots: &mut Slots<K, V, A>, node: Node) -> (K, V) {
        let (key, value) = Slot::entry(slots, node);
        // SAFETY: the slot is released next, so the entry is never read or dropped there again.
        let entry = unsafe { ((key as *const K).read(), (value as *const V).read()) };
        pool.release(slots, node);
        entry
    }

    /// Exchanges a node's key for one that takes the same place in the order.
    pub(crate) fn replace_key(&mut self, node: Node, key: K) -> K {
        // SAFETY: a node's slot is in bounds and occupied.
        mem::replace(unsafe { &mut (*Slot::body_mut(self.slots_mut(), node)).key }, key)
    }

    /// Forgets every entry. Its slots keep their contents until they are used again.
    pub(crate) fn abandon(&mut self) {
        self.pool = Pool::EMPTY;
    }

    /// Drops every entry. If a destructor panics, the others still run, once each.
    pub(crate) fn clear(&mut self) {
        struct Rest<'a, K, V, A: Storage<K, V> + ?Sized>(&'a mut Arena<K, V, A>);

        impl<K, V, A: Storage<K, V> + ?Sized> Drop for Rest<'_, K, V, A> {
            fn drop(&mut self) {
                self.0.drop_entries();
            }
        }

        if mem::needs_drop::<(K, V)>() {
            Rest(self).0.drop_entries();
        }
        self.pool = Pool::EMPTY;
    }

    fn drop_entries(&mut self) {
        while let Some(slot) = Node::from_number(self.pool.used()) {
            let entry = (!Pool::is_vacant(self.slots(), slot)).then(|| self.take(slot));
            self.pool = Pool::packed(slot.number() - 1);
            drop(entry);
        }
    }

    /// Makes this empty arena a copy of `source`, slot for slot. After a panic in `clone` it owns
    /// the entries copied so far, and must be cleared.
    pub(crate) fn copy_from(&mut self, source: &Self)
    where
        K: Clone,
        V: Clone,
    {
        assert!(self.grow_to(source.pool.used() as usize), "no memory for a copy of the map");
        for slot in source.pool.touched() {
            if !Pool::is_vacant(source.slots(), slot) {
                let (key, value) = Slot::entry(source.slots(), slot);
                self.write(slot, key.clone(), value.clone(), *Slot::summary(source.slots(), slot));
            }
            let from = Slot::body(source.slots(), slot);
            // SAFETY: both slots are in bounds, and the source's has been touched.
            unsafe { (*Slot::body_mut(self.slots_mut(), slot)).links = (*from).links }
            self.pool = Pool::packed(slot.number());
        }
        self.pool = source.pool;
    }
}

impl<K, V, A: Inline<K, V>> Arena<K, V, A> {
    /// Makes an empty arena, touching no slot.
    ///
    /// # Safety
    ///
    /// `room` can be written.
    pub(crate) unsafe fn init(room: *mut Self) {
        const { check_capacity::<A::Index>(A::CAPACITY) };
        // SAFETY: the caller's promise. Any bytes are valid slots.
        unsafe { (&raw mut (*room).pool).write(Pool::EMPTY) }
    }
}

impl<K, V, A: Storage<K, V> + ?Sized> Drop for Arena<K, V, A> {
    fn drop(&mut self) {
        self.clear();
    }
}
