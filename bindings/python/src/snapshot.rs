//! Snapshots, with the bytes of each item left to Python.

use std::io::Read;

use pavl::snapshot::{Format, HEADER_BYTES, KeyType, LoadError, inspect};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::memory::{fallibly, with_capacity};
use crate::objects::{Number, Object, error, text, tuple_of};
use crate::shared::Turn;
use crate::store::Store;

/// The name of the key type, the size of a key and the size of a value.
pub type Layout<'py> = (Bound<'py, PyString>, u32, u32);

/// A pickle holds the shape as a snapshot of empty items, and the items beside it.
pub const SHAPE_ONLY: Format = Format { key_type: KeyType::Custom, key_size: 0, value_size: 0 };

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
    error::<PyValueError>(&cause.to_string())
}

/// A snapshot's layout, the offset of its first item, and the number of its items. A byte of the
/// shape follows each.
#[pyfunction]
pub fn inspect_snapshot<'py>(py: Python<'py>, data: &[u8]) -> PyResult<Object<'py>> {
    let info = inspect(data).map_err(refusal)?;
    if info.equal_keys {
        return Err(refusal(
            "the snapshot is of a map with equal keys, which a SortedDict cannot hold",
        ));
    }
    if info.bytes() > data.len() as u64 {
        return Err(refusal("the snapshot ends early"));
    }
    let Format { key_type, key_size, value_size } = info.format;
    let name = KEY_TYPES.iter().find(|known| known.1 == key_type).map_or("custom", |known| known.0);
    let layout = [text(py, name)?.into_any(), key_size.object(py)?, value_size.object(py)?];
    tuple_of(py, [tuple_of(py, layout)?, HEADER_BYTES.object(py)?, info.len.object(py)?])
}

pub fn format(&(ref name, key_size, value_size): &Layout) -> Format {
    let known = KEY_TYPES.iter().find(|known| name == known.0);
    Format { key_type: known.map_or(KeyType::Custom, |known| known.1), key_size, value_size }
}

/// `encode` gets each object in pre-order, and writes the bytes of its item.
pub fn save<'py>(
    py: Python<'py>,
    store: &Store,
    format: Format,
    mut encode: impl FnMut(&Object<'py>, &mut dyn FnMut(&[u8]) -> PyResult<()>) -> PyResult<()>,
) -> PyResult<Bound<'py, PyBytes>> {
    let mut data = Vec::new();
    store.map.save_records(
        format,
        |_, object, write| encode(object.bind(py), write),
        |bytes| fallibly(|| data.try_reserve(bytes.len())).map(|()| data.extend(bytes)),
    )?;
    PyBytes::new_with(py, data.len(), |bytes| Ok(data.as_slice().read_exact(bytes)?))
}

/// A store with the key function of this one, the shape of the snapshot and these objects, which are
/// in pre-order; or `None` if that is not sorted. Keys may sort as equal, and disorder need not be
/// damage.
pub fn load(
    turn: &Turn,
    mut data: &[u8],
    format: Format,
    objects: &Bound<'_, PyList>,
) -> PyResult<Option<Store>> {
    let mut store = Store { function: turn.read()?.function.clone(), ..Store::default() };
    store.reserve(objects.len())?;
    let size = objects.len().min(1) * (format.key_size as usize + format.value_size as usize);
    let (mut objects, mut item) = (objects.iter(), with_capacity(size)?);
    item.resize(size, 0);
    let loaded = store.map.load_records(
        format,
        |read| read(&mut item).and_then(|()| objects.next().map(|at| turn.entry(at)).transpose()),
        |bytes| data.read_exact(bytes).map_err(|_| refusal("the snapshot ends early")),
    );
    loaded.map_err(|error| match error {
        LoadError::Truncated(raised) => raised,
        error => refusal(error),
    })?;
    let mut last = None;
    for key in store.map.keys() {
        if last.replace(key).map_or(Ok(false), |last| key.is_less(turn.py, last))? {
            return Ok(None);
        }
    }
    Ok(Some(store))
}
