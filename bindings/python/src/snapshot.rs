//! Snapshots, with the bytes of each item left to a Python callable.

use std::cmp::Ordering;
use std::io::Read;

use pavl::snapshot::{Codec, Format, KeyType, inspect};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::foreign::call;
use crate::sort_key::SortKey;
use crate::store::{Entry, Store};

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

struct Callback<'a, 'py> {
    store: &'a Store,
    format: Format,
    function: &'a Bound<'py, PyAny>,
    /// The first exception; after it, no Python code is called.
    failure: Option<PyErr>,
    is_in_order: bool,
}

impl<'a, 'py> Callback<'a, 'py> {
    fn new(
        store: &'a Store,
        (name, key_size, value_size): &Layout,
        function: &'a Bound<'py, PyAny>,
    ) -> Self {
        let key_type = KEY_TYPES
            .iter()
            .find(|(known, _)| known == name)
            .map_or(KeyType::Custom, |&(_, key_type)| key_type);
        Callback {
            store,
            format: Format { key_type, key_size: *key_size, value_size: *value_size },
            function,
            failure: None,
            is_in_order: true,
        }
    }

    fn attempt<T>(&mut self, work: impl FnOnce(&Self) -> PyResult<T>) -> Option<T> {
        self.failure.is_none().then(|| work(self))?.map_err(|error| self.failure = Some(error)).ok()
    }
}

impl Codec<SortKey, Py<PyAny>> for Callback<'_, '_> {
    fn format(&self) -> Format {
        self.format
    }

    fn encode<E>(
        &mut self,
        _: &SortKey,
        object: &Py<PyAny>,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let bytes = self.attempt(|this| {
            Ok(call(this.function, object.bind(this.function.py()))?.cast_into::<PyBytes>()?)
        });
        bytes.map_or(Ok(()), |bytes| write(bytes.as_bytes()))
    }

    fn decode<E>(
        &mut self,
        read: &mut impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Option<Entry>, E> {
        let mut bytes = vec![0; self.format.key_size as usize + self.format.value_size as usize];
        read(&mut bytes)?;
        Ok(self.attempt(|this| {
            let object = call(this.function, &PyBytes::new(this.function.py(), &bytes))?;
            Ok((this.store.sort_key(&object)?, object.unbind()))
        }))
    }

    /// Keys may sort as equal, and disorder need not be damage, so it is only noted.
    fn compare(&mut self, a: &SortKey, b: &SortKey) -> Ordering {
        self.is_in_order &= self.attempt(|this| b.is_less(this.function.py(), a)) == Some(false);
        Ordering::Less
    }
}

pub fn save(store: &Store, layout: &Layout, encode: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let (mut codec, mut data) = (Callback::new(store, layout, encode), Vec::new());
    store.map.save_with(&mut codec, |bytes| std::io::Write::write_all(&mut data, bytes))?;
    codec.failure.map_or(Ok(data), Err)
}

/// A store with the key function of `model` and the contents of the snapshot, if they are in order.
pub fn load(
    model: &Store,
    mut data: &[u8],
    layout: &Layout,
    decode: &Bound<'_, PyAny>,
) -> PyResult<Option<Store>> {
    let mut codec = Callback::new(model, layout, decode);
    let mut store = Store { function: model.function.clone(), ..Store::default() };
    let loaded = store.map.load_with(&mut codec, |bytes| data.read_exact(bytes));
    codec.failure.map_or(loaded.map_err(refusal), Err)?;
    Ok(codec.is_in_order.then_some(store))
}
