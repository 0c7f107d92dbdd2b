//! Iterators that take a map apart.

use core::fmt;
use core::iter::FusedIterator;

use super::MapBase;
use super::iter::projection;
use crate::storage::{Arena, Side, Storage};
use crate::tree::Tree;

/// The entries of a map, moved out in key order.
pub struct IntoIter<K, V, A: Storage<K, V>> {
    tree: Tree,
    arena: Arena<K, V, A>,
}

/// The keys of a map, from [`MapBase::into_keys`].
pub struct IntoKeys<K, V, A: Storage<K, V>>(IntoIter<K, V, A>);
/// The values of a map, from [`MapBase::into_values`].
pub struct IntoValues<K, V, A: Storage<K, V>>(IntoIter<K, V, A>);

projection!([K, V, A: Storage<K, V>] IntoKeys<K, V, A>, 0, K);
projection!([K, V, A: Storage<K, V>] IntoValues<K, V, A>, 1, V);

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
        IntoIter { tree: self.tree, arena: self.arena }
    }
}

impl<K, V, A: Storage<K, V>> IntoIter<K, V, A> {
    fn take_end(&mut self, side: Side) -> Option<(K, V)> {
        let node = self.tree.end(side)?;
        // The tree is being taken apart, so its balances no longer matter.
        let _never_unwound = self.tree.unlink(self.arena.slots_mut(), node);
        Some(self.arena.take(node))
    }
}

impl<K, V, A: Storage<K, V>> Iterator for IntoIter<K, V, A> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.take_end(Side::Left)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.tree.len as usize, Some(self.tree.len as usize))
    }
}

impl<K, V, A: Storage<K, V>> DoubleEndedIterator for IntoIter<K, V, A> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.take_end(Side::Right)
    }
}

impl<K, V, A: Storage<K, V>> ExactSizeIterator for IntoIter<K, V, A> {}
impl<K, V, A: Storage<K, V>> FusedIterator for IntoIter<K, V, A> {}

impl<K, V, A: Storage<K, V>> fmt::Debug for IntoIter<K, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{} more]", self.len())
    }
}
