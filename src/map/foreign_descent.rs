//! What the JavaScript package needs to descend a tree by itself, as the typed C headers do. It is
//! built with this crate, so these calls are hidden and may change in any release.

use super::{MapBase, Vacancy};
use crate::storage::{Handle, Place, Placement, Side, Slot, Storage};

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The address of the first slot's left and right child, each a handle's number or 0, and the
    /// bytes from one slot to the next. It holds until the map moves, grows or shrinks.
    #[doc(hidden)]
    pub fn child_links(&self) -> (*const [A::Index; 2], usize) {
        (Slot::first_children(self.slots()), size_of::<Slot<K, V, A::Index, A::Summary>>())
    }

    /// The vacancy on one side of an entry, or with no parent that of an empty map.
    #[doc(hidden)]
    pub fn vacancy_under(&self, parent: Option<Handle>, right: bool) -> Vacancy {
        let parent = parent.and_then(|parent| self.arena.resolve(parent));
        self.vacancy_at(
            parent.map_or(Place::ROOT, |node| Place::under(node, Side::right_if(right))),
        )
    }
}
