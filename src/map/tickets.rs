//! Names for entries that no later entry takes over.

use super::MapBase;
use crate::storage::{Handle, Slot, Storage};
use crate::summary::{Summary, Tickets};

/// Names one entry of a map with [`Tickets`], and no later one in the same slot. An entry that gets a
/// new value, from `insert` or `append`, keeps its ticket.
///
/// It rests on the map's count of inserts, which `clear` carries on, and repeats only after 2^32 of
/// them. So it means nothing to another map, or once its own has been overwritten by assignment or
/// `clone_from`. A clone honours the tickets that were given before it was made. A snapshot keeps
/// none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket {
    handle: Handle,
    serial: u32,
}

impl<K, V, S: Summary<K, V>, A, B, const MULTI: bool> MapBase<K, V, A, B, MULTI>
where
    A: Storage<K, V, Summary = Tickets<S>> + ?Sized,
{
    /// The ticket of a handle's entry. O(1).
    pub fn ticket(&self, handle: Handle) -> Option<Ticket> {
        let summary = Slot::summary(self.slots(), self.arena.resolve(handle)?);
        Some(Ticket { handle, serial: Summary::<K, V>::ticket_serial(summary) })
    }

    /// The handle of a ticket's entry, unless that has gone. O(1).
    pub fn redeem(&self, ticket: Ticket) -> Option<Handle> {
        (self.ticket(ticket.handle) == Some(ticket)).then_some(ticket.handle)
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// A serial that no entry has had yet. Entries that arrive together may share it, since their
    /// slots differ.
    #[inline]
    pub(super) fn next_serial(&self) -> u32 {
        self.tree.arrivals().wrapping_add(1)
    }
}
