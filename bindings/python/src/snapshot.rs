//! Snapshots, with the bytes of each item left to a Python callable.

use std::io::{Read, Write};

use pavl::snapshot::{Format, KeyType, LoadError, inspect};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::builtins::Object;
use crate::shared::Turn;
use crate::store::Store;

/// The name of the key type, the size of a key and the size of a value.
pub type Layout = (String, u32, u32);

const KEY_TYPES: [(&str, KeyType); 8] = [
    ("u32", KeyType::U32),
    ("i32", KeyType::I32),
    ("u64", KeyType::U64),
    ("i64", KeyType::I64),
    ("f32", KeyType::F32),
    ("f64", KeyType::F64),
    ("bytes", KeyType::Bytes),
    ("custom", KeyType::Custom),
];

fn refusal(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

#[pyfunction]
pub fn inspect_snapshot(data: &[u8]) -> PyResult<Layout> {
    let info = inspect(data).map_err(refusal)?;
    if info.equal_keys {
        return Err(refusal(
            "the snapshot is of a map with equal keys, which a SortedDict cannot hold",
        ));
    }
    if info.bytes() > data.len() as u64 {
        return Err(refusal("the snapshot ends early"));
    }
    let name = KEY_TYPES
        .iter()
        .find(|(_, key_type)| *key_type == info.format.key_type)
        .map_or("custom", |(name, _)| name);
    Ok((name.into(), info.format.key_size, info.format.value_size))
}

fn format(&(ref name, key_size, value_size): &Layout) -> Format {
    let known = KEY_TYPES.iter().find(|(known, _)| known == name);
    Format { key_type: known.map_or(KeyType::Custom, |known| known.1), key_size, value_size }
}

pub fn save(turn: &Turn, layout: &Layout, encode: &Object<'_>) -> PyResult<Vec<u8>> {
    let (map, mut data) = (turn.read()?.map.clone(), Vec::new());
    turn.undisturbed(|| {
        map.save_records(
            format(layout),
            |_, object, write| write(encode.call1((object,))?.cast::<PyBytes>()?.as_bytes()),
            |bytes| PyResult::Ok(data.write_all(bytes)?),
        )
    })?;
    Ok(data)
}

/// A store with the key function of this one and the contents of the snapshot, if they are in order.
/// Keys may sort as equal, and disorder need not be damage.
pub fn load(
    turn: &Turn,
    mut data: &[u8],
    layout: &Layout,
    decode: &Object<'_>,
) -> PyResult<Option<Store>> {
    let mut store = Store { function: turn.read()?.function.clone(), ..Store::default() };
    let loaded = store.map.load_records(
        format(layout),
        |read| {
            let mut record = vec![0; layout.1 as usize + layout.2 as usize];
            read(&mut record)?;
            let object = decode.call1((PyBytes::new(turn.py, &record),))?;
            Ok(Some((turn.sort_key(&object)?, object.unbind())))
        },
        |bytes| data.read_exact(bytes).map_err(|_| refusal("the snapshot ends early")),
    );
    loaded.map_err(|error| match error {
        LoadError::Truncated(raised) => raised,
        error => refusal(error),
    })?;
    for (before, after) in store.map.keys().zip(store.map.keys().skip(1)) {
        if after.is_less(turn.py, before)? {
            return Ok(None);
        }
    }
    Ok(Some(store))
}
