//! Find-or-insert in one descent.

use core::{fmt, mem};

use super::{MapBase, iterator};
use crate::policy::Balancer;
use crate::storage::{Handle, Node, Place, Side, Storage};
use crate::summary::IgnoresValues;
use crate::tree::Search;

/// A key's place in a map, from [`MapBase::entry`].
pub enum Entry<'a, K, V, A: Storage<K, V> + ?Sized, B> {
    /// The key is in the map.
    Occupied(OccupiedEntry<'a, K, V, A, B>),
    /// It is not.
    Vacant(VacantEntry<'a, K, V, A, B>),
}

/// An entry that is in the map.
pub struct OccupiedEntry<'a, K, V, A: Storage<K, V> + ?Sized, B> {
    map: &'a mut MapBase<K, V, A, B>,
    node: Node,
}

/// A key that is not in the map, and the place where it belongs.
pub struct VacantEntry<'a, K, V, A: Storage<K, V> + ?Sized, B> {
    map: &'a mut MapBase<K, V, A, B>,
    key: K,
    place: Place,
}

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer> MapBase<K, V, A, B> {
    /// The place of `key`, to read, change or fill with no second descent. O(h).
    ///
    /// ```
    /// let mut counts = pavl::Map::<char, u32, 8>::new();
    /// for letter in "abca".chars() {
    ///     *counts.entry(letter).or_insert(0).expect("there is room") += 1;
    /// }
    /// assert_eq!(counts[&'a'], 2);
    /// ```
    #[inline]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, A, B> {
        match self.search_to_insert(&key) {
            Search { found: Some(node), .. } => Entry::Occupied(OccupiedEntry { map: self, node }),
            Search { place, .. } => Entry::Vacant(VacantEntry { map: self, key, place }),
        }
    }

    /// The entry with the least key. O(1).
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A, B>> {
        Some(OccupiedEntry { node: self.tree.end(Side::Left)?, map: self })
    }

    /// The entry with the greatest key. O(1).
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A, B>> {
        Some(OccupiedEntry { node: self.tree.end(Side::Right)?, map: self })
    }
}

/// Each call that may insert hands the entry back if the map is full.
impl<'a, K, V, A: Storage<K, V> + ?Sized, B: Balancer> Entry<'a, K, V, A, B> {
    /// The key.
    pub fn key(&self) -> &K {
        match self {
            Entry::Occupied(entry) => entry.key(),
            Entry::Vacant(entry) => entry.key(),
        }
    }

    /// Lets `change` alter the value, if there is one.
    #[must_use]
    pub fn and_modify(mut self, change: impl FnOnce(&mut V)) -> Self {
        if let Entry::Occupied(entry) = &mut self {
            entry.map.edit(entry.node, |_, value| change(value));
        }
        self
    }

    /// Sets the value, whether or not the key was there.
    pub fn insert_entry(self, value: V) -> Result<OccupiedEntry<'a, K, V, A, B>, (K, V)> {
        match self {
            Entry::Occupied(mut entry) => {
                entry.insert(value);
                Ok(entry)
            }
            Entry::Vacant(entry) => entry.insert_entry(value),
        }
    }
}

impl<'a, K, V, A: Storage<K, V, Summary: IgnoresValues> + ?Sized, B: Balancer>
    Entry<'a, K, V, A, B>
{
    /// The value, after inserting `value` if there was none.
    pub fn or_insert(self, value: V) -> Result<&'a mut V, (K, V)> {
        self.or_insert_with_key(|_| value)
    }

    /// The value, after inserting what `make` gives if there was none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> Result<&'a mut V, (K, V)> {
        self.or_insert_with_key(|_| make())
    }

    /// The value, after inserting the default if there was none.
    pub fn or_default(self) -> Result<&'a mut V, (K, V)>
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// The value, after inserting what `make` gives for the key if there was none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> Result<&'a mut V, (K, V)> {
        match self {
            Entry::Occupied(entry) => Ok(entry.into_mut()),
            Entry::Vacant(entry) => {
                let value = make(entry.key());
                entry.insert(value)
            }
        }
    }
}

impl<'a, K, V, A: Storage<K, V> + ?Sized, B: Balancer> OccupiedEntry<'a, K, V, A, B> {
    /// The stored key.
    pub fn key(&self) -> &K {
        self.map.key_of(self.node)
    }

    /// The entry's handle.
    pub fn handle(&self) -> Handle {
        self.node.handle()
    }

    /// The value.
    pub fn get(&self) -> &V {
        self.map.entry_of(self.node).1
    }

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V
    where
        A::Summary: IgnoresValues,
    {
        self.map.entry_mut_of(self.node).1
    }

    /// The value, to change for as long as the map is borrowed.
    pub fn into_mut(self) -> &'a mut V
    where
        A::Summary: IgnoresValues,
    {
        self.map.entry_mut_of(self.node).1
    }

    /// Replaces the value and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        self.map.edit(self.node, |_, old| mem::replace(old, value))
    }

    /// Removes the entry and returns its value.
    pub fn remove(self) -> V {
        iterator::value(self.remove_entry())
    }

    /// Removes the entry and returns it.
    pub fn remove_entry(self) -> (K, V) {
        self.map.detach(self.node)
    }
}

impl<'a, K, V, A: Storage<K, V> + ?Sized, B: Balancer> VacantEntry<'a, K, V, A, B> {
    /// The key that was sought.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Takes the key back.
    pub fn into_key(self) -> K {
        self.key
    }

    /// Inserts the key with `value`. A full map hands both back.
    pub fn insert(self, value: V) -> Result<&'a mut V, (K, V)>
    where
        A::Summary: IgnoresValues,
    {
        self.insert_entry(value).map(OccupiedEntry::into_mut)
    }

    /// Inserts the key with `value` and returns the new entry. A full map hands both back.
    pub fn insert_entry(self, value: V) -> Result<OccupiedEntry<'a, K, V, A, B>, (K, V)> {
        let node = self.map.attach(self.place, self.key, value)?;
        Ok(OccupiedEntry { map: self.map, node })
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Storage<K, V> + ?Sized, B> fmt::Debug
    for Entry<'_, K, V, A, B>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Entry::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Entry::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Storage<K, V> + ?Sized, B> fmt::Debug
    for OccupiedEntry<'_, K, V, A, B>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (key, value) = self.map.entry_of(self.node);
        f.debug_struct("OccupiedEntry").field("key", key).field("value", value).finish()
    }
}

impl<K: fmt::Debug, V, A: Storage<K, V> + ?Sized, B> fmt::Debug for VacantEntry<'_, K, V, A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(&self.key).finish()
    }
}
