//! Snapshots. JavaScript turns each entry into bytes, and back.

use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::{iter, slice};

use pavl::snapshot::{Format, KeyType, LoadError};

use crate::key::Key;
use crate::report::tell;
use crate::tree::{Tree, number};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Fills a record from an entry.
    fn encode(handle: u32, record: *mut u8);
    /// Reads the next record, and gives its key's rough order, or NaN for a bad one.
    fn decode(record: *const u8) -> f64;
    fn tell_bytes(start: *const u8, size: usize);
}

const KEY_TYPES: [KeyType; 7] = {
    use KeyType::{Bytes, F32, F64, I32, I64, U32, U64};
    [U32, I32, U64, I64, F32, F64, Bytes]
};

fn hand_over(bytes: &[u8]) {
    // SAFETY: the host only reads them.
    unsafe { tell_bytes(bytes.as_ptr(), bytes.len()) }
}

struct Host;

impl Write for Host {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        hand_over(text.as_bytes());
        Ok(())
    }
}

fn complain(outcome: Result<(), LoadError<()>>) {
    if let Err(error) = outcome {
        _ = write!(Host, "{error}");
    }
}

/// Room for the bytes of one entry.
fn record_for(format: Format) -> Option<Vec<u8>> {
    let (mut record, size) = (Vec::new(), format.key_size as usize + format.value_size as usize);
    record.try_reserve_exact(size).ok()?;
    record.resize(size, 0);
    Some(record)
}

/// Hands the bytes to the host, in pieces. `key_type` counts from 0. False if memory runs out.
#[unsafe(no_mangle)]
extern "C" fn save(tree: &Tree, key_type: usize, key_size: u32, value_size: u32) -> bool {
    let format = Format { key_type: KEY_TYPES[key_type], key_size, value_size };
    let Some(mut record) = record_for(format) else { return false };
    let write = |bytes: &[u8]| {
        hand_over(bytes);
        Ok::<(), core::convert::Infallible>(())
    };
    let Ok(()) = with!(tree, map => map.save_records(format, |key, (), write| {
        // SAFETY: the host writes one record.
        unsafe { encode(key.handle.get(), record.as_mut_ptr()) };
        write(&record)
    }, write));
    true
}

/// Tells the key type, the two sizes, the length and whether keys may be equal; or else hands over
/// what is wrong. `start` points to `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn inspect(start: *const u8, size: usize) {
    // SAFETY: the caller's promise.
    let data = unsafe { slice::from_raw_parts(start, size) };
    complain(pavl::snapshot::inspect(data).and_then(|info| {
        let Format { key_type, key_size, value_size } = info.format;
        tell(
            [key_type as u32 - 1, key_size, value_size, info.len, info.equal_keys.into()]
                .map(f64::from),
        );
        if info.bytes() > size as u64 { Err(LoadError::Truncated(())) } else { Ok(()) }
    }));
}

/// Loads what `inspect` has accepted, and tells for each entry in order which record it was; or else
/// hands over what is wrong. Only the host knows the whole keys, so it checks their order.
#[unsafe(no_mangle)]
unsafe extern "C" fn load(tree: &mut Tree, start: *const u8, size: usize) {
    // SAFETY: the caller's promise.
    let data = unsafe { slice::from_raw_parts(start, size) };
    complain(pavl::snapshot::inspect(data).and_then(|info| {
        let (mut record, mut records) = (record_for(info.format).ok_or(LoadError::TooLarge)?, 0..);
        with!(&mut *tree, map => map.load_records(info.format, |read| {
            read(&mut record)?;
            // SAFETY: the host reads one record.
            let rough = unsafe { decode(record.as_ptr()) };
            Ok(records.next().filter(|_| !rough.is_nan()).map(|at| (Key::new(rough, at), ())))
        }, read_from(data)))
    }));
    renumber(tree);
}

pub fn read_from(mut data: &[u8]) -> impl FnMut(&mut [u8]) -> Result<(), ()> {
    move |bytes| data.split_off(..bytes.len()).map(|next| bytes.copy_from_slice(next)).ok_or(())
}

/// Gives each key its handle, and tells in order what each had before.
pub fn renumber(tree: &Tree) {
    with!(tree, map => {
        let handles = iter::successors(map.first_handle(), |&at| map.next_handle(at));
        for (key, handle) in map.keys().zip(handles) {
            tell([key.handle.replace(number(handle)).into()]);
        }
    });
}
