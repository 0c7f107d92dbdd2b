//! An empty successor for a map.

use super::MapBase;
use crate::storage::OwnedStorage;

impl<K, V, A: OwnedStorage<K, V>, B: Clone, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// What [`clear`](Self::clear) would leave, as a new map: no entries, and the same policy,
    /// generator and counters. It allocates nothing. Swap the two to drop the entries later.
    ///
    /// ```
    /// let mut map: pavl::Map<u32, (), 4> = [(1, ()), (2, ())].into();
    /// let successor = map.cleared();
    /// map.clear();
    /// assert_eq!((successor.len(), successor.counters()), (0, map.counters()));
    /// ```
    #[must_use]
    pub fn cleared(&self) -> Self {
        let mut cleared = Self::with_dial(self.dial.clone());
        cleared.tree = self.tree.clone();
        cleared.tree.clear();
        cleared
    }
}
