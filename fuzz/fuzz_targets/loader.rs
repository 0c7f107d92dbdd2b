//! Any bytes are refused, or load as a sound map.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pavl_fuzz::load_everywhere(bytes));
