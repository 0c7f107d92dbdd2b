//! Names for entries that no later entry takes over.

use super::names::{PAVL_NONE, pavl_handle, pavl_map};
use super::pointer::Out;
use super::raw::RawMap;
use super::status::{PAVL_NO_TICKETS, pavl_status, require, status};

/// Names one entry of a map made with `PAVL_TICKETS`, and no later one in the same slot. All zeroes
/// name none. Tickets repeat only after 2^32 inserts, and are not saved in a snapshot.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct pavl_ticket {
    /// The entry's handle, while it lasts.
    pub handle: pavl_handle,
    /// Tells the entry from others that have had that handle.
    pub serial: u32,
}

/// The ticket of an entry. O(1).
///
/// Fails with `PAVL_NO_TICKETS`, `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_ticket(
    map: *const pavl_map,
    handle: pavl_handle,
    ticket_out: *mut pavl_ticket,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open(map)?, Out::required(ticket_out)?) };
        let serial = map.serial(map.resolve(handle)?).ok_or(PAVL_NO_TICKETS)?;
        out.write(pavl_ticket { handle, serial });
        Ok(())
    })
}

/// The handle of a ticket's entry; `PAVL_NONE` once that has gone, or for a bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_redeem(map: *const pavl_map, ticket: pavl_ticket) -> pavl_handle {
    // SAFETY: the pointer rules.
    let holds = unsafe { RawMap::open(map) }.and_then(|map| {
        require(map.serial(map.resolve(ticket.handle)?) == Some(ticket.serial), PAVL_NO_TICKETS)
    });
    holds.map_or(PAVL_NONE, |()| ticket.handle)
}
