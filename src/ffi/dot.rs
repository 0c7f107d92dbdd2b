//! Graphviz output.

use core::ffi::{CStr, c_char, c_void};
use core::fmt::{self, Write};

use super::config::{PAVL_KEY_I32, PAVL_KEY_I64, PAVL_KEY_U32, PAVL_KEY_U64};
use super::names::pavl_map;
use super::raw::RawMap;
use super::snapshot::{pavl_write_fn, writer};
use super::status::{PAVL_WRITE_FAILED, pavl_status, status};
use crate::stats::{Text, write_dot};

/// Returns the text for an entry, in UTF-8, or NULL for the default. The text need last only until
/// the next call.
pub type pavl_label_fn = Option<
    unsafe extern "C" fn(
        key: *const c_void,
        value: *const c_void,
        context: *mut c_void,
    ) -> *const c_char,
>;

fn write_signed(out: &mut Text, number: i64) -> fmt::Result {
    out.write_str(if number < 0 { "-" } else { "" })?;
    out.decimal(number.unsigned_abs())
}

fn write_key(out: &mut Text, key_type: u32, key: &[u8]) -> fmt::Result {
    match (key_type, key.try_into(), key.try_into()) {
        (PAVL_KEY_U32, Ok(narrow), _) => out.decimal(u32::from_ne_bytes(narrow).into()),
        (PAVL_KEY_I32, Ok(narrow), _) => write_signed(out, i32::from_ne_bytes(narrow).into()),
        (PAVL_KEY_U64, _, Ok(wide)) => out.decimal(u64::from_ne_bytes(wide)),
        (PAVL_KEY_I64, _, Ok(wide)) => write_signed(out, i64::from_ne_bytes(wide)),
        _ => key.iter().try_for_each(|byte| {
            out.digit(byte >> 4)?;
            out.digit(byte & 0xf)
        }),
    }
}

/// Writes the tree in Graphviz's DOT language, with its imbalances marked. O(n).
///
/// With `label` NULL, integer keys are shown in decimal and others as bytes in hexadecimal. Both
/// callbacks get `context`. Fails with `PAVL_WRITE_FAILED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_dot(
    map: *const pavl_map,
    label: pavl_label_fn,
    write: pavl_write_fn,
    context: *mut c_void,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, mut write) = unsafe { (RawMap::open(map)?, writer(write, context)?) };
        let mut send = |text: &str| write(text.as_bytes()).map_err(|_| fmt::Error);
        let written = write_dot(&map.tree, &map.nodes(), &mut Text(&mut send), |node, out| {
            // SAFETY: the callback gets what it is documented to get.
            let text = label.map(|label| unsafe {
                label(map.key(node).cast(), map.value(node).cast(), context)
            });
            let Some(text) = text.filter(|text| !text.is_null()) else {
                return write_key(out, map.layout.key_type.into(), map.stored_key(node).bytes());
            };
            // SAFETY: the callback has returned a C string.
            unsafe { CStr::from_ptr(text) }.to_bytes().utf8_chunks().try_for_each(|chunk| {
                out.write_str(chunk.valid())?;
                out.write_str(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" })
            })
        });
        written.map_err(|_| PAVL_WRITE_FAILED)
    })
}
