//! Reaching entries by handle, and searching with a comparison of the caller's own.

use core::borrow::Borrow;
use core::cmp::Ordering;

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{Handle, Links, Node, Place, Placement, Side, Storage};
use crate::summary::IgnoresValues;
use crate::tree::{beside, neighbour, scan_into};

/// Where a key that [`search_by`](MapBase::search_by) did not find belongs.
#[derive(Clone, Copy, Debug)]
pub struct Vacancy {
    parent: Option<Handle>,
    side: Side,
    /// The entry on the other side of the gap from the parent.
    opposite: Option<Handle>,
    arrivals: u32,
    departures: u32,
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

    /// Shows `visit` at most `most` entries in key order, from a handle on, and returns the handle
    /// after them. It is as fast as an iterator's `for_each`, and borrows nothing between calls.
    ///
    /// ```
    /// let map: pavl::Map<u32, u32, 4> = [(1, 10), (2, 20), (3, 30)].into();
    /// let mut sum = 0;
    /// let next = map.scan(map.first_handle().unwrap(), 2, |_, _, value| sum += value);
    /// assert_eq!((sum, next), (30, map.find(&3)));
    /// ```
    #[inline]
    pub fn scan(
        &self,
        from: Handle,
        most: usize,
        visit: impl FnMut(Handle, &K, &V),
    ) -> Option<Handle> {
        self.scan_towards(Side::Right, from, most, visit)
    }

    /// As [`scan`](Self::scan), against the key order.
    #[inline]
    pub fn scan_back(
        &self,
        from: Handle,
        most: usize,
        visit: impl FnMut(Handle, &K, &V),
    ) -> Option<Handle> {
        self.scan_towards(Side::Left, from, most, visit)
    }

    #[inline]
    fn scan_towards(
        &self,
        side: Side,
        from: Handle,
        most: usize,
        mut visit: impl FnMut(Handle, &K, &V),
    ) -> Option<Handle> {
        let (first, mut last) = (self.arena.resolve(from), None);
        scan_into(self.slots(), (first, side), most.min(self.len()) as u32, |_, node| {
            let (key, value) = self.entry_of(*last.insert(node));
            visit(node.handle(), key, value);
        });
        last.map_or(first, |last| neighbour(self.slots(), last, side)).map(Node::handle)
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
        search.found.map(Node::handle).ok_or_else(|| self.vacancy_at(search.place))
    }

    #[inline]
    pub(super) fn vacancy_at(&self, place: Place) -> Vacancy {
        Vacancy {
            parent: place.parent().map(Node::handle),
            side: place.side(),
            opposite: self.opposite(place),
            arrivals: self.tree.arrivals(),
            departures: self.tree.departures(),
        }
    }

    fn opposite(&self, vacant: Place) -> Option<Handle> {
        beside(self.slots(), vacant, vacant.side()).map(Node::handle)
    }

    /// The place of a vacancy, if its key must still belong there.
    fn still_vacant(&self, vacancy: Vacancy) -> Option<Place> {
        let Some(parent) = vacancy.parent else { return self.is_empty().then_some(Place::ROOT) };
        let parent = self.arena.resolve(parent)?;
        let place = Place::under(parent, vacancy.side);
        // Removals only widen the gap. After inserts it must have the same two ends, which handles
        // can show only if no slot has been used again.
        let same_gap = || {
            vacancy.arrivals == self.tree.arrivals()
                || vacancy.departures == self.tree.departures()
                    && vacancy.opposite == self.opposite(place)
        };
        (self.slots().child(parent, vacancy.side).is_none() && same_gap()).then_some(place)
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
    /// If the map has changed since the search so that the key may no longer belong there: an entry
    /// has come into that gap, its parent has gone, or entries have both come and gone.
    pub fn insert_at(&mut self, vacancy: Vacancy, key: K, value: V) -> Result<Handle, (K, V)>
    where
        B: Balancer,
    {
        let place = self.still_vacant(vacancy).expect("the map has changed since the search");
        self.has_own_order = true;
        self.attach(place, key, value).map(Node::handle)
    }
}
