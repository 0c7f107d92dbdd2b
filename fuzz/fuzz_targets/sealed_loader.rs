//! As `loader`, with both checksums made right, so that the checks behind them are reached.

#![no_main]

use pavl::snapshot::{HEADER_BYTES, inspect};

fn seal(bytes: &mut [u8], end: usize) {
    if let Some((summed, checksum)) = bytes.get_mut(..end).and_then(<[u8]>::split_last_chunk_mut) {
        *checksum = crc32fast::hash(summed).to_le_bytes();
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    seal(&mut bytes, HEADER_BYTES);
    if let Ok(info) = inspect(&bytes) {
        seal(&mut bytes, info.bytes() as usize);
    }
    pavl_fuzz::load_everywhere(&bytes);
});
