//! The base class of `SortedDict`, with the calls whose speed matters.

use pavl::{Dial, Handle, Pcg};
use pyo3::exceptions::{PyIndexError, PyKeyError, PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};
use pyo3::{PyTraverseError, PyVisit, intern};

use crate::iterator::TreeIterator;
use crate::policy::{Policy, counters_dict, shape_dict};
use crate::snapshot;
use crate::sort_key::SortKey;
use crate::store::{FullError, Item, KeyFunction, Place, Store};

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(subclass, mapping, module = "pavl._native")]
pub struct Tree(pub Store);

/// Borrows the tree to change it, which fails while one of its own comparisons is running.
#[inline]
fn change<'py>(tree: &Bound<'py, Tree>) -> PyResult<PyRefMut<'py, Tree>> {
    tree.try_borrow_mut().map_err(|_| {
        PyRuntimeError::new_err("the SortedDict cannot change while it is comparing keys")
    })
}

fn missing(key: &Object<'_>) -> PyErr {
    PyKeyError::new_err((key.clone().unbind(),))
}

fn changed_hash() -> PyErr {
    PyRuntimeError::new_err("a key has changed its hash")
}

/// Removes an entry from the tree alone.
#[inline]
fn unlink(tree: &Bound<'_, Tree>, handle: Handle) -> PyResult<(SortKey, Item)> {
    let store = &mut change(tree)?.0;
    store.version += 1;
    store.map.remove_at(handle).ok_or_else(changed_hash)
}

/// Removes an entry, and returns its key and value.
#[inline]
fn take(tree: &Bound<'_, Tree>, handle: Handle) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
    // It must be known that the tree may change before the hash table does.
    if change(tree)?.0.keyed.is_some() {
        let tree = tree.try_borrow()?;
        tree.0
            .keyed
            .iter()
            .try_for_each(|keyed| keyed.places.bind(tree.py()).del_item(&tree.item(handle)?.key))?;
    }
    let (_, Item { key, value }) = unlink(tree, handle)?;
    Ok((key, value))
}

/// Enters a new entry in the hash table, or takes it out of the tree again if the key's hash raises.
fn index(tree: &Bound<'_, Tree>, key: &Object<'_>, handle: Handle) -> PyResult<()> {
    let entered = tree
        .try_borrow()?
        .0
        .keyed
        .iter()
        .try_for_each(|keyed| keyed.places.bind(key.py()).set_item(key, Place(handle)));
    entered.or_else(|error| unlink(tree, handle).and(Err(error)))
}

fn replace(tree: &Bound<'_, Tree>, mut store: Store) -> PyResult<()> {
    let mut tree = change(tree)?;
    store.version = tree.0.version + 1;
    std::mem::swap(&mut tree.0, &mut store);
    Ok(())
}

impl Tree {
    fn handle_at(&self, index: isize) -> PyResult<Handle> {
        let position = if index < 0 {
            self.0.map.len().checked_add_signed(index)
        } else {
            Some(index.cast_unsigned())
        };
        position
            .and_then(|position| self.0.map.select_handle(position))
            .ok_or_else(|| PyIndexError::new_err("list index out of range"))
    }

    fn item(&self, handle: Handle) -> PyResult<&Item> {
        Ok(self.0.map.get_at(handle).ok_or_else(changed_hash)?.1)
    }

    fn value(&self, key: &Object<'_>) -> PyResult<Option<Py<PyAny>>> {
        self.0.find(key)?.map(|handle| Ok(self.item(handle)?.value.clone_ref(key.py()))).transpose()
    }
}

#[pymethods]
impl Tree {
    #[new]
    #[pyo3(signature = (*_args, **_kwargs), text_signature = "(*args, **kwargs)")]
    fn new(_args: &Bound<'_, PyTuple>, _kwargs: Option<&Bound<'_, PyDict>>) -> Tree {
        Tree(Store::default())
    }

    fn _configure(
        slf: &Bound<'_, Self>,
        key: Option<Py<PyAny>>,
        capacity: Option<usize>,
        policy: Policy,
        seed: u64,
    ) -> PyResult<()> {
        let mut store = Store {
            capacity,
            keyed: key
                .map(|function| KeyFunction { function, places: PyDict::new(slf.py()).unbind() }),
            ..Store::default()
        };
        *store.map.dial_mut() = Dial::new(policy.0, Pcg::new(seed));
        replace(slf, store)
    }

    fn __len__(&self) -> usize {
        self.0.map.len()
    }

    fn __contains__(&self, key: &Object<'_>) -> PyResult<bool> {
        Ok(self.0.find(key)?.is_some())
    }

    fn __getitem__(slf: &Bound<'_, Self>, key: &Object<'_>) -> PyResult<Py<PyAny>> {
        if let Some(value) = slf.try_borrow()?.value(key)? {
            return Ok(value);
        }
        let fallback =
            slf.getattr_opt(intern!(slf.py(), "__missing__"))?.ok_or_else(|| missing(key))?;
        Ok(fallback.call1((key,))?.unbind())
    }

    #[pyo3(signature = (key, default = None))]
    fn get(&self, key: &Object<'_>, default: Option<Py<PyAny>>) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.value(key)?.or(default))
    }

    fn __setitem__(slf: &Bound<'_, Self>, key: &Object<'_>, value: Py<PyAny>) -> PyResult<()> {
        let located = slf.try_borrow()?.0.locate(key)?;
        let (vacancy, sort_key) = match located {
            Ok(handle) => {
                let _old = change(slf)?
                    .0
                    .map
                    .update_at(handle, |item| std::mem::replace(&mut item.value, value));
                return Ok(());
            }
            Err(absent) => absent,
        };
        let mut tree = change(slf)?;
        if tree.0.capacity.is_some_and(|capacity| tree.0.map.len() >= capacity) {
            return Err(FullError::new_err(format!(
                "the SortedDict is full, at its capacity of {}",
                tree.0.map.len()
            )));
        }
        let inserted =
            tree.0.map.insert_at(vacancy, sort_key, Item { key: key.clone().unbind(), value });
        tree.0.version += 1;
        let is_keyed = tree.0.keyed.is_some();
        drop(tree);
        let handle = inserted.map_err(|_| PyMemoryError::new_err("the SortedDict cannot grow"))?;
        if is_keyed { index(slf, key, handle) } else { Ok(()) }
    }

    fn __delitem__(slf: &Bound<'_, Self>, key: &Object<'_>) -> PyResult<()> {
        let handle = slf.try_borrow()?.0.find(key)?;
        take(slf, handle.ok_or_else(|| missing(key))?).map(drop)
    }

    /// Removes the item at `index`, by default the last, and returns it.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn popitem(slf: &Bound<'_, Self>, index: isize) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
        if slf.try_borrow()?.0.map.is_empty() {
            return Err(PyKeyError::new_err("popitem(): dictionary is empty"));
        }
        let handle = slf.try_borrow()?.handle_at(index)?;
        take(slf, handle)
    }

    /// The item at `index`, by default the last.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn peekitem(&self, py: Python<'_>, index: isize) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
        let Item { key, value } = self.item(self.handle_at(index)?)?;
        Ok((key.clone_ref(py), value.clone_ref(py)))
    }

    /// The number of keys that sort before `value`.
    fn bisect_left(&self, value: &Object<'_>) -> PyResult<usize> {
        self.0.bisect(value.py(), &self.0.sort_key(value)?, false)
    }

    /// The number of keys that do not sort after `value`.
    fn bisect_right(&self, value: &Object<'_>) -> PyResult<usize> {
        self.0.bisect(value.py(), &self.0.sort_key(value)?, true)
    }

    /// As `bisect_left`, for a result of the key function.
    fn bisect_key_left(&self, key: &Object<'_>) -> PyResult<usize> {
        self.0.bisect(key.py(), &SortKey::required(key)?, false)
    }

    /// As `bisect_right`, for a result of the key function.
    fn bisect_key_right(&self, key: &Object<'_>) -> PyResult<usize> {
        self.0.bisect(key.py(), &SortKey::required(key)?, true)
    }

    fn _position(&self, key: &Object<'_>) -> PyResult<Option<usize>> {
        Ok(self.0.find(key)?.and_then(|handle| self.0.map.rank_at(handle)))
    }

    /// Walks the positions from `start` up to `stop`. `part` is 0 for keys, 1 for values, 2 for both.
    fn _walk(
        slf: &Bound<'_, Self>,
        start: usize,
        stop: usize,
        reverse: bool,
        part: u8,
    ) -> PyResult<TreeIterator> {
        TreeIterator::new(slf, start..stop, reverse, part)
    }

    /// Removes every item, and keeps the options and the counters.
    fn clear(slf: &Bound<'_, Self>) -> PyResult<()> {
        let fresh = PyDict::new(slf.py()).unbind();
        let mut tree = change(slf)?;
        let objects = tree.0.map.iter().flat_map(|(sort_key, item)| {
            sort_key.held().into_iter().chain([&item.key, &item.value])
        });
        let _kept_until_the_borrow_ends: Vec<_> =
            objects.map(|object| object.clone_ref(slf.py())).collect();
        let _places =
            tree.0.keyed.as_mut().map(|keyed| std::mem::replace(&mut keyed.places, fresh));
        tree.0.map.clear();
        tree.0.version += 1;
        drop(tree);
        Ok(())
    }

    /// The key function, or None.
    #[getter]
    fn key(&self, py: Python<'_>) -> Option<Py<PyAny>> {
        self.0.keyed.as_ref().map(|keyed| keyed.function.clone_ref(py))
    }

    /// The most items that fit, or None if it grows.
    #[getter]
    fn capacity(&self) -> Option<usize> {
        self.0.capacity
    }

    /// The policy for later updates.
    #[getter]
    fn policy(&self) -> Policy {
        Policy(self.0.map.policy())
    }

    #[setter]
    fn set_policy(&mut self, policy: Policy) {
        self.0.map.set_policy(policy.0);
    }

    /// Takes at most `budget` steps towards an AVL tree, and returns whether any imbalance remains.
    fn rebalance(&mut self, budget: u32) -> bool {
        self.0.map.rebalance(budget)
    }

    /// What the tree has done since it was made or its counters were reset. O(1).
    fn counters<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
        let counters = slf.try_borrow()?.0.map.counters();
        counters_dict(slf.py(), counters)
    }

    fn reset_counters(&mut self) {
        self.0.map.reset_counters();
    }

    /// Measures the tree. O(n).
    fn shape<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
        let shape = slf.try_borrow()?.0.map.shape();
        shape_dict(slf.py(), shape)
    }

    /// `encode(key, value)` gives the bytes of each item.
    fn _save<'py>(
        &self,
        layout: snapshot::Layout,
        encode: Object<'py>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(encode.py(), &snapshot::save(&self.0, &layout, &encode)?))
    }

    /// `decode(bytes)` gives each key and value.
    fn _load(
        slf: &Bound<'_, Self>,
        data: &[u8],
        layout: snapshot::Layout,
        decode: Object<'_>,
    ) -> PyResult<()> {
        let store = snapshot::load(&slf.try_borrow()?.0, data, &layout, &decode)?;
        if store.capacity.is_some_and(|capacity| store.map.len() > capacity) {
            return Err(PyValueError::new_err(format!(
                "the snapshot's {} items exceed the capacity",
                store.map.len()
            )));
        }
        replace(slf, store)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        for (sort_key, item) in &self.0.map {
            [sort_key.held(), Some(&item.key), Some(&item.value)]
                .into_iter()
                .try_for_each(|object| visit.call(object))?;
        }
        self.0
            .keyed
            .iter()
            .try_for_each(|keyed| visit.call(&keyed.function).and(visit.call(&keyed.places)))
    }

    fn __clear__(slf: &Bound<'_, Self>) -> PyResult<()> {
        replace(slf, Store::default())
    }
}
