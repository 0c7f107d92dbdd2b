//! Saving and loading.

use core::ffi::c_void;
use core::slice;

use super::config::{PAVL_EQUAL_KEYS, pavl_config, pavl_config_default};
use super::names::pavl_map;
use super::pointer::{Out, checked};
use super::policy::pavl_policy;
use super::raw::RawMap;
use super::status::{
    Outcome, PAVL_BUFFER_TOO_SMALL, PAVL_INVALID_ARGUMENT, PAVL_NOT_A_SNAPSHOT, PAVL_NOT_AVL,
    PAVL_NOT_EMPTY, PAVL_SNAPSHOT_DAMAGED, PAVL_SNAPSHOT_NEWER, PAVL_SNAPSHOT_TRUNCATED,
    PAVL_TYPE_MISMATCH, PAVL_WRITE_FAILED, pavl_status, require, status,
};
use crate::policy::Policy;
use crate::snapshot::{Format, HEADER_BYTES, Info, LoadError, Loader, inspect, save};
use crate::tree::Sweep;

/// The bytes at the start of a snapshot that `pavl_snapshot_config` needs.
pub const PAVL_SNAPSHOT_HEADER_BYTES: usize = 104;
const _: () = assert!(PAVL_SNAPSHOT_HEADER_BYTES == HEADER_BYTES);

/// Takes all `size` bytes and returns true, or returns false to stop.
pub type pavl_write_fn =
    Option<unsafe extern "C" fn(bytes: *const c_void, size: usize, context: *mut c_void) -> bool>;
/// Fills all `size` bytes and returns true, or returns false if it cannot.
pub type pavl_read_fn =
    Option<unsafe extern "C" fn(bytes: *mut c_void, size: usize, context: *mut c_void) -> bool>;

/// # Safety
///
/// The callback may be called with `context` while the result lives.
pub(super) unsafe fn writer(
    write: pavl_write_fn,
    context: *mut c_void,
) -> Outcome<impl FnMut(&[u8]) -> Outcome> {
    let write = write.ok_or(PAVL_INVALID_ARGUMENT)?;
    Ok(move |bytes: &[u8]| {
        // SAFETY: the caller's promise.
        require(unsafe { write(bytes.as_ptr().cast(), bytes.len(), context) }, PAVL_WRITE_FAILED)
    })
}

fn refusal(error: LoadError<()>) -> pavl_status {
    match error {
        LoadError::Truncated(()) => PAVL_SNAPSHOT_TRUNCATED,
        LoadError::NotASnapshot => PAVL_NOT_A_SNAPSHOT,
        LoadError::NewerVersion => PAVL_SNAPSHOT_NEWER,
        LoadError::Damaged => PAVL_SNAPSHOT_DAMAGED,
        LoadError::WrongType => PAVL_TYPE_MISMATCH,
        LoadError::TooLarge => PAVL_BUFFER_TOO_SMALL,
        LoadError::NotEmpty => PAVL_NOT_EMPTY,
        LoadError::NotAvl => PAVL_NOT_AVL,
    }
}

/// Whether a key's bytes in a snapshot are the reverse of those in memory.
fn is_reversed(format: Format) -> bool {
    cfg!(target_endian = "big") && format.key_type.size().is_some()
}

/// The size of the map's snapshot; 0 for a bad map. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_snapshot_bytes(map: *const pavl_map) -> u64 {
    // SAFETY: the pointer rules.
    let info = unsafe { RawMap::open(map) }.and_then(|map| {
        let (format, equal_keys) = map.layout.entry_kind()?;
        Ok(Info { format, equal_keys, len: map.tree.len, policy: map.dial.rule })
    });
    info.map_or(0, |info| info.bytes())
}

/// Gives `write` a portable snapshot, a few bytes at a time: the entries, shape, policy, counters
/// and generator, but not the handles. Values and `CUSTOM` keys are saved as the host's bytes. O(n).
///
/// Fails with `PAVL_WRITE_FAILED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_save(
    map: *const pavl_map,
    write: pavl_write_fn,
    context: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, write) = unsafe { (RawMap::open(map)?, writer(write, context)?) };
        let kind = map.layout.entry_kind()?;
        save(&map.tree, &map.nodes(), &map.dial, kind, write, |node, write| {
            let key = map.stored_key(node);
            if is_reversed(kind.0) {
                key.bytes().iter().rev().try_for_each(|&byte| write(&[byte]))?;
            } else {
                write(key.bytes())?;
            }
            write(map.stored_value(node).bytes())
        })
    })
}

/// Loads a snapshot into an empty map, which then continues exactly as the saved one would. Its
/// capacity and `PAVL_RANKED` may differ. After a failure it is still empty. O(n).
///
/// `compare` sees `CUSTOM` keys only once their checksum has been verified. Fails with
/// `PAVL_NOT_EMPTY`, `PAVL_TYPE_MISMATCH`, `PAVL_BUFFER_TOO_SMALL`, `PAVL_NOT_AVL`,
/// `PAVL_NOT_A_SNAPSHOT` or a `PAVL_SNAPSHOT_` status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_load(
    map: *mut pavl_map,
    read: pavl_read_fn,
    context: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, read) = (unsafe { RawMap::open_mut(map)? }, read.ok_or(PAVL_INVALID_ARGUMENT)?);
        let read = |bytes: &mut [u8]| {
            // SAFETY: the callback gets what it is documented to get.
            unsafe { read(bytes.as_mut_ptr().cast(), bytes.len(), context) }.then_some(()).ok_or(())
        };
        let kind = map.layout.entry_kind()?;
        require(map.tree.len == 0, PAVL_NOT_EMPTY)?;
        let loader = &mut Loader::new(read);
        let entries = loader.open(kind).map_err(refusal)?;
        require(entries <= map.layout.capacity, PAVL_BUFFER_TOO_SMALL)?;
        map.fill(|map| {
            for _ in 0..entries {
                load_entry(map, loader, is_reversed(kind.0))?;
            }
            let (nodes, always_avl) = (&map.nodes(), map.layout.is_always_avl());
            let dial = loader.finish(&mut map.tree, nodes).map_err(refusal)?;
            map.check_keys().map_err(|_| PAVL_SNAPSHOT_DAMAGED)?;
            let is_avl = dial.rule == Policy::AVL && map.tree.violating == 0;
            require(is_avl || !always_avl, PAVL_NOT_AVL)?;
            loader.restore(&mut map.tree);
            if always_avl {
                map.tree.sweep = Sweep::START;
            }
            map.dial = dial;
            map.note_rearrangement();
            Ok(())
        })
    })
}

/// Apart from `pavl_map_load`, so that its frame is gone when the keys are compared.
#[inline(never)]
fn load_entry(
    map: &mut RawMap,
    loader: &mut Loader<impl FnMut(&mut [u8]) -> Result<(), ()>>,
    reverse_key: bool,
) -> Outcome {
    let node = map.claim().ok_or(PAVL_BUFFER_TOO_SMALL)?;
    let room = |start: *mut u8, size: u32| {
        // SAFETY: the slot has this room for its key or value, which is zeroed first.
        unsafe {
            start.write_bytes(0, size as usize);
            slice::from_raw_parts_mut(start, size as usize)
        }
    };
    let key = room(map.key(node), map.layout.key_size);
    let value = room(map.value(node), map.layout.value_size);
    loader.read(key).and_then(|()| loader.read(value)).map_err(|()| PAVL_SNAPSHOT_TRUNCATED)?;
    if reverse_key {
        key.reverse();
    }
    let nodes = &mut map.nodes();
    loader.link(&mut map.tree, nodes, node).map_err(refusal)
}

/// The config of the smallest map that can load a snapshot, from its first
/// `PAVL_SNAPSHOT_HEADER_BYTES` bytes. For `CUSTOM` keys, add `compare`. O(1).
///
/// Fails with `PAVL_NOT_A_SNAPSHOT` or a `PAVL_SNAPSHOT_` status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_snapshot_config(
    bytes: *const c_void,
    size: usize,
    config_out: *mut pavl_config,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (bytes, out) = unsafe {
            (
                slice::from_raw_parts(checked(bytes.cast())?, size.min(PAVL_SNAPSHOT_HEADER_BYTES)),
                Out::required(config_out)?,
            )
        };
        let Info { format, equal_keys, len, policy } = inspect(bytes).map_err(refusal)?;
        out.write(pavl_config {
            key_type: format.key_type as u32,
            key_size: format.key_size,
            value_size: format.value_size,
            capacity: len.max(1),
            policy: pavl_policy::of(policy),
            flags: if equal_keys { PAVL_EQUAL_KEYS } else { 0 },
            ..pavl_config_default()
        });
        Ok(())
    })
}
