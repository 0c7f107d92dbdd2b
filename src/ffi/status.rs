//! Status codes. Their numbers never change.

use core::ffi::c_char;

/// `PAVL_OK`, or why a call did nothing.
pub type pavl_status = i32;

/// The call succeeded.
pub const PAVL_OK: pavl_status = 0;
/// No entry has that key or position.
pub const PAVL_NOT_FOUND: pavl_status = 1;
/// The map has no room for the new entries.
pub const PAVL_FULL: pavl_status = 2;
/// A required pointer is NULL, or two arguments overlap.
pub const PAVL_INVALID_ARGUMENT: pavl_status = 3;
/// The buffer is too small for the config, or the map for the snapshot.
pub const PAVL_BUFFER_TOO_SMALL: pavl_status = 4;
/// The memory holds no map, or a damaged one.
pub const PAVL_CORRUPT: pavl_status = 5;
/// A pointer is not aligned for its type. A map needs 8 bytes, but on a 32-bit core nothing needs
/// more than 4.
pub const PAVL_MISALIGNED: pavl_status = 6;
/// The config breaks a rule stated in `pavl_config`.
pub const PAVL_BAD_CONFIG: pavl_status = 7;
/// A probability is above 1.
pub const PAVL_BAD_POLICY: pavl_status = 8;
/// A floating-point key is NaN.
pub const PAVL_NAN_KEY: pavl_status = 9;
/// The handle is `PAVL_NONE`, or none that this map has given out.
pub const PAVL_BAD_HANDLE: pavl_status = 10;
/// The handle's entry has been removed.
pub const PAVL_FREED_HANDLE: pavl_status = 11;
/// The call needs an empty map.
pub const PAVL_NOT_EMPTY: pavl_status = 12;
/// The keys do not ascend.
pub const PAVL_UNSORTED: pavl_status = 13;
/// The call needs a map made with `PAVL_RANKED`.
pub const PAVL_NOT_RANKED: pavl_status = 14;
/// Two maps, or a map and a snapshot, differ in key type, sizes or `PAVL_EQUAL_KEYS`.
pub const PAVL_TYPE_MISMATCH: pavl_status = 15;
/// The write callback returned false.
pub const PAVL_WRITE_FAILED: pavl_status = 16;
/// The data does not begin as a snapshot does.
pub const PAVL_NOT_A_SNAPSHOT: pavl_status = 17;
/// The snapshot ends early, or the read callback returned false.
pub const PAVL_SNAPSHOT_TRUNCATED: pavl_status = 18;
/// The snapshot has a wrong checksum, or holds no valid map.
pub const PAVL_SNAPSHOT_DAMAGED: pavl_status = 19;
/// The snapshot needs a later release.
pub const PAVL_SNAPSHOT_NEWER: pavl_status = 20;
/// The map has `PAVL_ALWAYS_AVL`, and a policy, or a snapshot's policy or shape, is not AVL.
pub const PAVL_NOT_AVL: pavl_status = 21;
/// Another entry has that key.
pub const PAVL_KEY_EXISTS: pavl_status = 22;
/// The call needs a map made with `PAVL_TICKETS`.
pub const PAVL_NO_TICKETS: pavl_status = 23;
/// A program's own code has changed a C++ container in the middle of a call that cannot allow it.
pub const PAVL_IN_USE: pavl_status = 24;
/// The row lies beyond those that the index has.
pub const PAVL_BAD_ROW: pavl_status = 25;
/// The row is in the index already, or the record in a tree.
pub const PAVL_ALREADY_INDEXED: pavl_status = 26;
/// The row is not in the index, or the record in no tree.
pub const PAVL_NOT_INDEXED: pavl_status = 27;
/// A spot in a tree has been filled, or the record's key does not belong where it is to go.
pub const PAVL_WRONG_PLACE: pavl_status = 28;

/// A sentence for a status, in static storage. Never NULL. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_status_str(status: pavl_status) -> *const c_char {
    let sentence = match status {
        PAVL_OK => c"The call succeeded.",
        PAVL_NOT_FOUND => c"No such entry is in the map.",
        PAVL_FULL => c"The map is full.",
        PAVL_INVALID_ARGUMENT => c"A required pointer is null, or two arguments overlap.",
        PAVL_BUFFER_TOO_SMALL => c"The buffer is too small for the config or the snapshot.",
        PAVL_CORRUPT => c"The memory holds no map, or a damaged one.",
        PAVL_MISALIGNED => c"A pointer is misaligned; a map's buffer needs 8-byte alignment.",
        PAVL_BAD_CONFIG => {
            c"The config has an invalid key type, size, capacity, flag or comparison."
        }
        PAVL_BAD_POLICY => c"A probability is not between 0 and 1.",
        PAVL_NAN_KEY => c"NaN cannot be a key.",
        PAVL_BAD_HANDLE => c"The handle is out of range.",
        PAVL_FREED_HANDLE => c"The handle's entry has been removed.",
        PAVL_NOT_EMPTY => c"The map must be empty.",
        PAVL_UNSORTED => c"The keys are not in ascending order.",
        PAVL_NOT_RANKED => c"The map was made without PAVL_RANKED.",
        PAVL_TYPE_MISMATCH => c"The key types, the sizes or the rules for equal keys differ.",
        PAVL_WRITE_FAILED => c"The write callback failed.",
        PAVL_NOT_A_SNAPSHOT => c"The data is not a pavl snapshot.",
        PAVL_SNAPSHOT_TRUNCATED => c"The snapshot ends early or could not be read.",
        PAVL_SNAPSHOT_DAMAGED => c"The snapshot is damaged.",
        PAVL_SNAPSHOT_NEWER => c"The snapshot needs a later release of pavl.",
        PAVL_NOT_AVL => c"The map is always AVL, and the policy or the snapshot is not.",
        PAVL_KEY_EXISTS => c"Another entry has that key.",
        PAVL_NO_TICKETS => c"The map was made without PAVL_TICKETS.",
        PAVL_IN_USE => c"The container was changed while a call was reading or moving its entries.",
        PAVL_BAD_ROW => c"The row is out of range.",
        PAVL_ALREADY_INDEXED => c"The row is in the index already.",
        PAVL_NOT_INDEXED => c"The row is not in the index.",
        PAVL_WRONG_PLACE => c"The spot has been filled, or the key does not belong there.",
        _ => c"The status is unknown.",
    };
    sentence.as_ptr()
}

pub(super) type Outcome<T = ()> = Result<T, pavl_status>;

/// Runs the body of a function, so that it can use `?`.
pub(super) fn status(body: impl FnOnce() -> Outcome) -> pavl_status {
    body().err().unwrap_or(PAVL_OK)
}

pub(super) fn require(holds: bool, otherwise: pavl_status) -> Outcome {
    if holds { Ok(()) } else { Err(otherwise) }
}
