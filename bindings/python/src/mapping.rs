//! The base class of `SortedDict`: a `dict` whose every change also goes to an `Order` of its keys.
//!
//! Whatever can raise happens before either is changed, or is undone.

use std::mem;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pavl::{Dial, Handle, Pcg};
use pyo3::exceptions::{PyKeyError, PyOverflowError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::foreign::{Object, del_item, get_item, set_item};
use crate::order::Order;
use crate::policy::Policy;
use crate::shared::Turn;
use crate::snapshot;
use crate::store::Store;

pyo3::create_exception!(
    pavl,
    FullError,
    PyOverflowError,
    "A new key does not fit in a map of fixed capacity."
);

/// A handle as a Python object.
#[pyclass(frozen)]
struct Place(Handle);

#[pyclass(frozen, subclass, extends = PyDict, module = "pavl._native")]
pub struct Tree {
    #[pyo3(get, name = "_pavl_order")]
    order: Py<Order>,
    /// Under a key function, the `Place` of each key: many may sort as equal, and the function's
    /// answer may have changed.
    places: Py<PyDict>,
    /// `usize::MAX` if it grows.
    capacity: AtomicUsize,
}

type This<'py> = Bound<'py, Tree>;

fn turn<'a>(this: &'a This<'_>) -> Turn<'a> {
    this.get().order.get().0.turn(this.py())
}

fn lost() -> PyErr {
    PyRuntimeError::new_err("a key has changed its hash or its equality")
}

/// Returns the value that the key had, if any.
#[inline]
fn enter<'py>(
    this: &This<'py>,
    key: &Object<'py>,
    value: &Object<'py>,
    replace: bool,
) -> PyResult<Option<Object<'py>>> {
    let (table, turn) = (this.as_super(), turn(this));
    let found = turn.steadily(|| match turn.ask(|| get_item(table, key))? {
        Some(old) => Ok(Ok(old)),
        None => turn.room_for(key).map(Err),
    })?;
    let (sort_key, vacancy) = match found {
        Ok(old) if replace => {
            return turn.commit(|| set_item(table, key, value)).and(Ok(Some(old)));
        }
        Ok(old) => return Ok(Some(old)),
        Err(room) => room,
    };
    let len = table.len();
    if len >= this.get().capacity.load(Relaxed) {
        return Err(FullError::new_err(format!(
            "the SortedDict is full, at its capacity of {len}"
        )));
    }
    turn.commit(|| set_item(table, key, value))?;
    let mut store = turn.change()?;
    let handle = store.insert(vacancy, sort_key, key)?;
    if store.function.is_some() {
        drop(store);
        let place = Bound::new(turn.py, Place(handle))?;
        // If this raises, the key is found by a search instead.
        _ = turn.commit(|| set_item(this.get().places.bind(turn.py), key, &place));
    }
    Ok(None)
}

/// Removes a key, and returns the stored key and its value. `known` is its handle, if the caller has it.
#[inline]
fn take<'py>(
    this: &This<'py>,
    turn: &Turn,
    key: &Object<'py>,
    mut known: Option<Handle>,
) -> PyResult<Option<(Py<PyAny>, Object<'py>)>> {
    let (table, places) = (this.as_super(), this.get().places.bind(this.py()));
    let found = turn.steadily(|| {
        let Some(value) = turn.ask(|| get_item(table, key))? else { return Ok(None) };
        let place = if places.is_empty() { None } else { turn.ask(|| get_item(places, key))? };
        let placed = place.as_ref().and_then(|place| Some(place.cast::<Place>().ok()?.get().0));
        let handle =
            known.take().or(placed).map_or_else(|| turn.find_member(key), |it| Ok(Some(it)))?;
        Ok(Some((value, place, handle)))
    })?;
    let Some((value, place, handle)) = found else { return Ok(None) };
    let handle = handle.ok_or_else(lost)?;
    turn.commit(|| {
        place.map_or(Ok(()), |_| del_item(places, key)).and_then(|()| del_item(table, key))
    })?;
    let removed = turn.change()?.remove(handle);
    Ok(Some((removed.1, value)))
}

/// Takes on a store whose objects are the keys of `table`, in place of all that was here.
fn adopt(
    this: &This<'_>,
    turn: &Turn,
    mut store: Store,
    table: &Bound<'_, PyDict>,
) -> PyResult<()> {
    let (py, places) = (this.py(), this.get().places.bind(this.py()));
    let new_places = PyDict::new(py);
    store.map.shrink_to_fit();
    for handle in store.handles(store.function.as_ref().and(store.map.first_handle())) {
        new_places.set_item(store.entry(handle).1, Place(handle))?;
    }
    turn.expect_to_write()?;
    let (ours, _old_values, reading) = (this.as_super(), this.as_super().values(), turn.read()?);
    let forget = || (ours.clear(), places.clear());
    forget();
    // A table brings its hashes along, so only an `__eq__` can raise here. The map is then empty.
    let copied =
        ours.update(table.as_mapping()).and_then(|()| places.update(new_places.as_mapping()));
    if copied.is_err() {
        forget();
        store.map.clear();
    }
    drop(reading);
    let _old = mem::replace(&mut *turn.change()?, store);
    copied
}

/// A store with the options, counters and generator of this one, and no entries.
fn emptied(turn: &Turn) -> PyResult<Store> {
    let mut store = turn.read()?.clone();
    store.map.clear();
    Ok(store)
}

#[pymethods]
impl Tree {
    #[new]
    #[pyo3(signature = (*_args, **_kwargs), text_signature = "(*args, **kwargs)")]
    fn new(
        py: Python<'_>,
        _args: &Bound<'_, PyTuple>,
        _kwargs: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Tree> {
        let order = Py::new(py, Order::new(None))?;
        Ok(Tree { order, places: PyDict::new(py).unbind(), capacity: usize::MAX.into() })
    }

    /// Empties the map, and sets its options.
    fn _pavl_configure(
        this: &This<'_>,
        function: Option<Py<PyAny>>,
        capacity: Option<usize>,
        policy: Policy,
        seed: u64,
    ) -> PyResult<()> {
        let mut store = Store { function, ..Store::default() };
        *store.map.dial_mut() = Dial::new(policy.0, Pcg::new(seed));
        adopt(this, &turn(this), store, &PyDict::new(this.py()))?;
        this.get().capacity.store(capacity.unwrap_or(usize::MAX), Relaxed);
        Ok(())
    }

    /// Holds the items of a plain `dict` and no others, in a tree of the least height.
    fn _pavl_build(this: &This<'_>, table: &Bound<'_, PyDict>) -> PyResult<()> {
        let turn = turn(this);
        let mut store = emptied(&turn)?;
        let entries = store.sorted(this.py(), table.keys().into_iter())?;
        store.reserve(entries.len())?;
        store.replace(entries)?;
        adopt(this, &turn, store, table)
    }

    /// Becomes what `source` is at one moment, with no key compared.
    fn _pavl_copy(this: &This<'_>, source: &This<'_>) -> PyResult<()> {
        let (store, table) = {
            let turn = turn(source);
            let store = turn.read()?;
            let table = PyDict::new(this.py());
            // `dict.copy` would go through a subclass's own methods.
            for item in source.as_super().items() {
                table.set_item(item.get_item(0)?, item.get_item(1)?)?;
            }
            (store.clone(), table)
        };
        adopt(this, &turn(this), store, &table)?;
        this.get().capacity.store(source.get().capacity.load(Relaxed), Relaxed);
        Ok(())
    }

    /// Loads a snapshot, in which `decode(bytes)` gives each key, after entering it in `table`.
    /// Returns false, with nothing changed, unless the keys are distinct and in order.
    fn _pavl_load(
        this: &This<'_>,
        data: &[u8],
        layout: snapshot::Layout,
        decode: Object<'_>,
        table: &Bound<'_, PyDict>,
    ) -> PyResult<bool> {
        let turn = turn(this);
        let loaded = snapshot::load(&*turn.read()?, data, &layout, &decode)?;
        let Some(store) = loaded.filter(|store| store.map.len() == table.len()) else {
            return Ok(false);
        };
        adopt(this, &turn, store, table).and(Ok(true))
    }

    /// Removes every item, and keeps the options and the counters.
    fn clear(this: &This<'_>) -> PyResult<()> {
        let turn = turn(this);
        let _old_entries = turn.change()?.replace(Vec::new())?;
        this.get().places.bind(this.py()).clear();
        this.as_super().clear();
        Ok(())
    }

    #[pyo3(signature = (key, default = None))]
    fn get<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        default: Option<Object<'py>>,
    ) -> PyResult<Option<Object<'py>>> {
        Ok(get_item(this.as_super(), key)?.or(default))
    }

    fn __setitem__<'py>(this: &This<'py>, key: &Object<'py>, value: &Object<'py>) -> PyResult<()> {
        enter(this, key, value, true).map(drop)
    }

    fn _pavl_setdefault<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        value: Object<'py>,
    ) -> PyResult<Object<'py>> {
        Ok(enter(this, key, &value, false)?.unwrap_or(value))
    }

    fn __delitem__<'py>(this: &This<'py>, key: &Object<'py>) -> PyResult<()> {
        Self::_pavl_take(this, key)?
            .map(drop)
            .ok_or_else(|| PyKeyError::new_err((key.clone().unbind(),)))
    }

    fn _pavl_take<'py>(
        this: &This<'py>,
        key: &Object<'py>,
    ) -> PyResult<Option<(Py<PyAny>, Object<'py>)>> {
        take(this, &turn(this), key, None)
    }

    /// Removes the item at `index`, by default the last, and returns it.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn popitem<'py>(this: &This<'py>, index: isize) -> PyResult<(Py<PyAny>, Object<'py>)> {
        let turn = turn(this);
        loop {
            if this.as_super().is_empty() {
                return Err(PyKeyError::new_err("popitem(): dictionary is empty"));
            }
            let (started, handle) = (turn.edits(), turn.read()?.handle_at(index)?);
            let key = turn.read()?.entry(handle).1.bind(this.py()).clone();
            let item = take(this, &turn, &key, Some(handle))?;
            if item.is_some() || turn.edits() == started {
                return item.ok_or_else(lost);
            }
        }
    }

    /// The item at `index`, by default the last.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn peekitem<'py>(this: &This<'py>, index: isize) -> PyResult<(Py<PyAny>, Object<'py>)> {
        let turn = turn(this);
        let (key, value) = turn.steadily(|| {
            let key = turn.read()?.object_at(this.py(), index)?;
            turn.ask(|| get_item(this.as_super(), &key)).map(|value| (key, value))
        })?;
        Ok((key.unbind(), value.ok_or_else(lost)?))
    }

    /// The number of keys that sort before `value`.
    fn bisect_left(&self, value: &Object<'_>) -> PyResult<usize> {
        self.order.get().bisect(value, false)
    }

    /// The number of keys that do not sort after `value`.
    fn bisect_right(&self, value: &Object<'_>) -> PyResult<usize> {
        self.order.get().bisect(value, true)
    }

    /// The most items that fit, or None if it grows.
    #[getter]
    fn _pavl_capacity(&self) -> Option<usize> {
        Some(self.capacity.load(Relaxed)).filter(|&most| most != usize::MAX)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.order).and(visit.call(&self.places))
    }

    fn __clear__(&self) {}
}
