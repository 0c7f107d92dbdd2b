//! Reaching entries by handle, and searching with a comparison of the caller's own.

use core::borrow::Borrow;
use core::cmp::Ordering;

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{Handle, Links, Node, Place, Side, Storage};
use crate::summary::IgnoresValues;
use crate::tree::{beside, neighbour};

/// Where a key that [`search_by`](MapBase::search_by) did not find belongs.
#[derive(Clone, Copy, Debug)]
pub struct Vacancy {
    parent: Option<Handle>,
    side: Side,
}

/// Every call that takes a handle gives `None` if the handle names no entry of this map.
impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The handle of `key`. O(h).
    ///
    /// ```
    /// let mut map: pavl::Map<u32, char, 4> = [(1, 'a'), (2, 'b')].into();
    /// let handle = map.find(&2).unwrap();
    /// map.remove(&1);
    /// assert_eq!(map.remove_at(handle), Some((2, 'b')));
    /// assert_eq!(map.get_at(handle), None);
    /// ```
    pub fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<Handle>
    where
        K: Borrow<Q>,
    {
        self.locate(key).map(Node::handle)
    }

    /// The handle of the first entry. O(1).
    pub fn first_handle(&self) -> Option<Handle> {
        self.tree.end(Side::Left).map(Node::handle)
    }

    /// The handle of the last entry. O(1).
    pub fn last_handle(&self) -> Option<Handle> {
        self.tree.end(Side::Right).map(Node::handle)
    }

    /// The handle of the entry after this one. O(h), and O(1) on average over a walk.
    pub fn next_handle(&self, handle: Handle) -> Option<Handle> {
        neighbour(self.slots(), self.arena.resolve(handle)?, Side::Right).map(Node::handle)
    }

    /// The handle of the entry before this one. O(h), and O(1) on average over a walk.
    pub fn prev_handle(&self, handle: Handle) -> Option<Handle> {
        neighbour(self.slots(), self.arena.resolve(handle)?, Side::Left).map(Node::handle)
    }

    /// The entry of a handle. O(1).
    pub fn get_at(&self, handle: Handle) -> Option<(&K, &V)> {
        Some(self.entry_of(self.arena.resolve(handle)?))
    }

    /// The entry of a handle, to change its value. O(1).
    pub fn get_mut_at(&mut self, handle: Handle) -> Option<(&K, &mut V)>
    where
        A::Summary: IgnoresValues,
    {
        Some(self.entry_mut_of(self.arena.resolve(handle)?))
    }

    /// Lets `change` alter the value of a handle, and keeps the summaries right. O(h).
    pub fn update_at<T>(&mut self, handle: Handle, change: impl FnOnce(&mut V) -> T) -> Option<T> {
        Some(self.edit(self.arena.resolve(handle)?, |_, value| change(value)))
    }

    /// Removes the entry of a handle, with no key comparison. O(h).
    pub fn remove_at(&mut self, handle: Handle) -> Option<(K, V)>
    where
        B: Balancer,
    {
        Some(self.detach(self.arena.resolve(handle)?))
    }

    /// Searches as `slice::binary_search_by` does: `compare` orders a stored key against the one
    /// sought. Keys need no `Ord`. O(h).
    ///
    /// ```
    /// let mut map = pavl::Map::<f64, (), 4>::new();
    /// for key in [2.5, 0.5] {
    ///     let vacancy = map.search_by(|stored| stored.total_cmp(&key)).unwrap_err();
    ///     map.insert_at(vacancy, key, ()).unwrap();
    /// }
    /// assert!(map.keys().eq(&[0.5, 2.5]));
    /// ```
    #[inline]
    pub fn search_by(&self, mut compare: impl FnMut(&K) -> Ordering) -> Result<Handle, Vacancy> {
        let search =
            self.tree.search(self.slots(), None, |node| compare(self.key_of(node)).reverse());
        search.found.map(Node::handle).ok_or(Vacancy {
            parent: search.place.parent().map(Node::handle),
            side: search.place.side(),
        })
    }

    /// The first entry whose key fails `is_before`, which must hold for a prefix of the keys. O(h).
    #[inline]
    pub fn partition_point(&self, mut is_before: impl FnMut(&K) -> bool) -> Option<Handle> {
        let order =
            |node| if is_before(self.key_of(node)) { Ordering::Greater } else { Ordering::Less };
        let place = self.tree.search(self.slots(), None, order).place;
        beside(self.slots(), place, Side::Right).map(Node::handle)
    }

    /// Inserts an entry where [`search_by`](Self::search_by) found none. A full map hands it
    /// back. O(h).
    ///
    /// # Panics
    ///
    /// If the map has changed since the search so that the place is no longer vacant.
    pub fn insert_at(&mut self, vacancy: Vacancy, key: K, value: V) -> Result<Handle, (K, V)>
    where
        B: Balancer,
    {
        let parent = vacancy.parent.and_then(|handle| self.arena.resolve(handle));
        let vacant = match parent {
            Some(parent) => self.slots().child(parent, vacancy.side).is_none(),
            None => self.is_empty(),
        };
        assert!(vacant, "the map has changed since the search");
        self.has_own_order = true;
        self.attach(Place::new(parent, vacancy.side), key, value).map(Node::handle)
    }
}
