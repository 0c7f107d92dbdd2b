//! Iterators that take a map apart.

use super::MapBase;
use super::iterator::{debug_entries, iterator, projection, pull_one_by_one};
use crate::storage::{Arena, OwnedStorage, Side, Slot, Storage};
use crate::tree::{Tree, unlink};

/// The entries of a map, moved out in key order.
pub struct IntoIter<K, V, A: Storage<K, V>> {
    tree: Tree,
    ascends: bool,
    arena: Arena<K, V, A>,
}

/// The keys of a map, from [`MapBase::into_keys`].
pub struct IntoKeys<K, V, A: Storage<K, V>>(IntoIter<K, V, A>);
/// The values of a map, from [`MapBase::into_values`].
pub struct IntoValues<K, V, A: Storage<K, V>>(IntoIter<K, V, A>);

projection!(keys [K, V, A: Storage<K, V>] IntoKeys<K, V, A>, K, ExactSizeIterator);
projection!(values [K, V, A: Storage<K, V>] IntoValues<K, V, A>, V, ExactSizeIterator);

impl<K, V, A: Storage<K, V>, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Moves the keys out, in order.
    pub fn into_keys(self) -> IntoKeys<K, V, A> {
        IntoKeys(self.into_iter())
    }

    /// Moves the values out, in key order.
    pub fn into_values(self) -> IntoValues<K, V, A> {
        IntoValues(self.into_iter())
    }
}

impl<K, V, A: Storage<K, V>, B, const MULTI: bool> IntoIterator for MapBase<K, V, A, B, MULTI> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A>;

    fn into_iter(self) -> IntoIter<K, V, A> {
        IntoIter { ascends: self.ascends(), tree: self.tree, arena: self.arena }
    }
}

impl<K, V, A: Storage<K, V>> IntoIter<K, V, A> {
    fn pull(&mut self, side: Side) -> Option<(K, V)> {
        let node = self.tree.end(side)?;
        // The tree is being taken apart, so its balances no longer matter.
        let _never_retraced = unlink(&mut self.tree, self.arena.slots_mut(), node);
        Some(self.arena.take(node))
    }

    pull_one_by_one!();

    fn bounds(&self) -> (usize, Option<usize>) {
        (self.tree.len as usize, Some(self.tree.len as usize))
    }

    fn ascends(&self) -> bool {
        self.ascends
    }

    fn remaining(&self) -> impl Iterator<Item = (&K, &V)> {
        let slots = self.arena.slots();
        self.tree.span().nodes(slots).map(|node| Slot::entry(slots, node))
    }
}

iterator!([K, V, A: Storage<K, V>] IntoIter<K, V, A>, (K, V), ExactSizeIterator);
debug_entries!([K, V, A: Storage<K, V>] IntoIter<K, V, A>);

impl<K, V, A: OwnedStorage<K, V>> Default for IntoIter<K, V, A> {
    fn default() -> Self {
        MapBase::<K, V, A>::new().into_iter()
    }
}

impl<K, V, A: OwnedStorage<K, V>> Default for IntoKeys<K, V, A> {
    fn default() -> Self {
        IntoKeys(IntoIter::default())
    }
}

impl<K, V, A: OwnedStorage<K, V>> Default for IntoValues<K, V, A> {
    fn default() -> Self {
        IntoValues(IntoIter::default())
    }
}
