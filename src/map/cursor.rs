//! Editing and removing while walking.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Bound;

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{Handle, Link, Node, Side, Storage};
use crate::tree::neighbour;

/// Stands on an entry of a map, or off its ends, from where it steps to the first or the last.
///
/// ```
/// let mut map: pavl::Map<u32, u32, 6> = (1..=6).map(|key| (key, 0)).collect();
/// let mut cursor = map.cursor_first_mut();
/// while let Some((&key, _)) = cursor.current() {
///     if key % 2 == 0 {
///         cursor.remove_current();
///     } else {
///         cursor.update(|value| *value = key * 10);
///         cursor.move_next();
///     }
/// }
/// assert!(map.into_iter().eq([(1, 10), (3, 30), (5, 50)]));
/// ```
pub struct CursorMut<'a, K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool = false> {
    map: &'a mut MapBase<K, V, A, B, MULTI>,
    at: Link,
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// A cursor on the first entry. O(1).
    pub fn cursor_first_mut(&mut self) -> CursorMut<'_, K, V, A, B, MULTI> {
        CursorMut { at: self.tree.end(Side::Left), map: self }
    }

    /// A cursor on the last entry. O(1).
    pub fn cursor_last_mut(&mut self) -> CursorMut<'_, K, V, A, B, MULTI> {
        CursorMut { at: self.tree.end(Side::Right), map: self }
    }

    /// A cursor on the entry of a handle, if it names one. O(1).
    pub fn cursor_at_mut(&mut self, handle: Handle) -> Option<CursorMut<'_, K, V, A, B, MULTI>> {
        Some(CursorMut { at: Some(self.arena.resolve(handle)?), map: self })
    }

    /// A cursor on the first entry above `bound`. O(h).
    pub fn lower_bound_mut<Q: Ord + ?Sized>(
        &mut self,
        bound: Bound<&Q>,
    ) -> CursorMut<'_, K, V, A, B, MULTI>
    where
        K: Borrow<Q>,
    {
        CursorMut { at: self.nearest(bound, Side::Right), map: self }
    }

    /// A cursor on the last entry below `bound`. O(h).
    pub fn upper_bound_mut<Q: Ord + ?Sized>(
        &mut self,
        bound: Bound<&Q>,
    ) -> CursorMut<'_, K, V, A, B, MULTI>
    where
        K: Borrow<Q>,
    {
        CursorMut { at: self.nearest(bound, Side::Left), map: self }
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> CursorMut<'_, K, V, A, B, MULTI> {
    /// The entry that the cursor stands on.
    pub fn current(&self) -> Option<(&K, &V)> {
        Some(self.map.entry_of(self.at?))
    }

    /// The handle of that entry.
    pub fn handle(&self) -> Option<Handle> {
        self.at.map(Node::handle)
    }

    /// Lets `change` alter the current value, and keeps the summaries right.
    pub fn update<T>(&mut self, change: impl FnOnce(&mut V) -> T) -> Option<T> {
        Some(self.map.edit(self.at?, |_, value| change(value)))
    }

    /// Steps to the next entry.
    pub fn move_next(&mut self) {
        self.step(Side::Right);
    }

    /// Steps to the previous entry.
    pub fn move_prev(&mut self) {
        self.step(Side::Left);
    }

    /// Removes the current entry and steps to the next.
    pub fn remove_current(&mut self) -> Option<(K, V)>
    where
        B: Balancer,
    {
        let node = self.at?;
        self.move_next();
        Some(self.map.detach(node))
    }

    fn step(&mut self, side: Side) {
        self.at = match self.at {
            Some(node) => neighbour(self.map.slots(), node, side),
            None => self.map.tree.end(!side),
        };
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Storage<K, V> + ?Sized, B, const MULTI: bool> fmt::Debug
    for CursorMut<'_, K, V, A, B, MULTI>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CursorMut").field(&self.current()).finish()
    }
}
