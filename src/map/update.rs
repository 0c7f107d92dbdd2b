//! Inserting and removing single entries.

use core::borrow::Borrow;
use core::mem;

use super::{MapBase, iterator};
use crate::policy::Balancer;
use crate::storage::{Arena, Handle, LinksMut, Node, Place, Placement, Side, Slot, Storage};
use crate::tree::{self, Search, Unbalanced, resummarise};

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer> MapBase<K, V, A, B, false> {
    /// Inserts an entry, or replaces the value of an equal key and returns the old one. O(h).
    ///
    /// A full map still replaces values; it hands a new entry back.
    ///
    /// ```
    /// let mut map = pavl::Map::<u32, char, 1>::new();
    /// assert_eq!(map.insert(1, 'a'), Ok(None));
    /// assert_eq!(map.insert(1, 'b'), Ok(Some('a')));
    /// assert_eq!(map.insert(2, 'c'), Err((2, 'c')));
    /// ```
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Result<Option<V>, (K, V)> {
        self.put(key, value)
    }
}

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer> MapBase<K, V, A, B, true> {
    /// Inserts an entry after any with an equal key. A full map hands it back. O(h).
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Result<Handle, (K, V)> {
        let Search { place, .. } = self.search_to_insert(&key);
        self.attach(place, key, value).map(Node::handle)
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Removes `key` and returns its value. O(h).
    #[inline]
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.remove_entry(key).map(iterator::value)
    }

    /// Removes `key` and returns its entry. O(h).
    #[inline]
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        Some(self.detach(self.locate(key)?))
    }

    /// Removes the entry with the least key. O(h).
    #[inline]
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        Some(self.detach(self.tree.end(Side::Left)?))
    }

    /// Removes the entry with the greatest key. O(h).
    #[inline]
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        Some(self.detach(self.tree.end(Side::Right)?))
    }

    #[inline]
    pub(super) fn put(&mut self, key: K, value: V) -> Result<Option<V>, (K, V)>
    where
        K: Ord,
    {
        match self.search_to_insert(&key) {
            Search { found: Some(node), .. } if !MULTI => {
                // Were it dropped on return and panicked, the old value would leak.
                drop(key);
                Ok(Some(self.edit(node, |_, old| mem::replace(old, value))))
            }
            Search { place, .. } => self.attach(place, key, value).map(|_| None),
        }
    }

    #[inline]
    pub(super) fn search_to_insert(&self, key: &K) -> Search
    where
        K: Ord,
    {
        let (tie, compare) = (MULTI.then_some(Side::Right), |node| key.cmp(self.key_of(node)));
        let appended = self.tree.past_the_end(|last| compare(last).is_gt());
        appended.unwrap_or_else(|| self.tree.search(self.slots(), tie, compare))
    }

    #[inline]
    pub(super) fn attach(&mut self, place: Place, key: K, value: V) -> Result<Node, (K, V)> {
        let serial = self.next_serial();
        let node = self.arena.store(key, value, serial).inspect_err(|_| self.tree.refuse())?;
        let tree = (&mut self.tree, self.arena.slots_mut());
        if let Some(update) = tree::insert(tree, &self.dial, place, node) {
            self.unwind(update);
        }
        Ok(node)
    }

    #[inline]
    pub(super) fn detach(&mut self, node: Node) -> (K, V) {
        let (pool, slots) = self.arena.parts();
        let free = |slots: &mut _| Arena::<K, V, A>::take_from(pool, slots, node);
        let (entry, update) = tree::remove((&mut self.tree, slots), &self.dial, node, free);
        if let Some(update) = update {
            self.unwind(update);
        }
        entry
    }

    #[inline(never)]
    fn unwind(&mut self, update: Unbalanced<Place>) {
        self.tree.unwind(self.arena.slots_mut(), &mut self.dial, update);
    }
}

impl<K: Ord, A: Storage<K, ()> + ?Sized, B: Balancer> MapBase<K, (), A, B> {
    /// A set's `replace`.
    pub(crate) fn replace_key(&mut self, key: K) -> Result<Option<K>, K> {
        let Search { found, place } = self.search_to_insert(&key);
        let Some(node) = found else {
            return self.attach(place, key, ()).map(|_| None).map_err(iterator::key);
        };
        let old = self.arena.replace_key(node, key);
        self.edit(node, |_, ()| {});
        Ok(Some(old))
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Lets `change` alter a node's value, then updates the summaries above it, even if it panics.
    #[inline]
    pub(super) fn edit<T>(&mut self, node: Node, change: impl FnOnce(&K, &mut V) -> T) -> T {
        struct Edited<'a, L: LinksMut + ?Sized>(&'a mut L, Node);

        impl<L: LinksMut + ?Sized> Drop for Edited<'_, L> {
            #[inline]
            fn drop(&mut self) {
                if self.0.has_summaries() {
                    resummarise(self.0, Place::under(self.1, Side::Left), None);
                }
            }
        }

        let edited = Edited(self.arena.slots_mut(), node);
        let (key, value) = Slot::entry_mut(edited.0, node);
        let result = change(key, value);
        drop(edited);
        result
    }
}
