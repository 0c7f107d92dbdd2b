//! The base class of `SortedDict`: a `dict` whose every change also goes to an `Order` of its keys.
//!
//! The table changes first, since a hash can raise, and then the store, with no Python code between.
//! If the collector has changed the container during that hash, the call mends what it had found.

use std::collections::HashSet;
use std::mem;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pavl::{Dial, Handle, Pcg};
use pyo3::exceptions::{PyKeyError, PyOverflowError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::{Object, builtins};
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

/// A handle as a Python object. It is entered before its key, and filled afterwards.
#[pyclass(frozen)]
struct Place(OnceLock<Handle>);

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
type Item<'py> = (Object<'py>, Object<'py>);

#[inline(always)]
fn turn<'a>(this: &'a This<'_>) -> PyResult<Turn<'a>> {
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
    let (table, turn) = (this.as_super(), turn(this)?);
    loop {
        let started = turn.edits();
        let (old, room) = match turn.ask(|| table.get_item(key))? {
            Some(old) if !replace => return Ok(Some(old)),
            Some(old) => (Some(old), None),
            None => (None, Some(turn.room_for(key)?)),
        };
        if turn.edits() != started {
            continue;
        }
        turn.expect_to_write()?;
        let place = if room.is_some() { admit(this, &turn, key)? } else { None };
        turn.ask(|| table.set_item(key, value))?;
        if turn.edits() == started {
            if let Some((sort_key, vacancy)) = room {
                let handle = turn.change()?.insert(vacancy, sort_key, key)?;
                place.inspect(|place| _ = place.get().0.set(handle));
            }
            return Ok(old.inspect(|old| turn.keep(old.clone().unbind())));
        }
        // A new key is the table's last, and `popitem` takes that out again with no hash.
        if table.len() > turn.read()?.map.len() {
            turn.undisturbed(|| turn.py.get_type::<PyDict>().call_method1("popitem", (table,)))?;
        }
    }
}

/// Refuses a new key if the map is full. Otherwise it gives the key a `Place`, if it needs one.
#[inline]
fn admit<'py>(
    this: &This<'py>,
    turn: &Turn,
    key: &Object<'py>,
) -> PyResult<Option<Bound<'py, Place>>> {
    let len = this.as_super().len();
    if len >= this.get().capacity.load(Relaxed) {
        turn.adjust()?.map.count_refusal();
        return Err(FullError::new_err(format!(
            "the SortedDict is full, at its capacity of {len}"
        )));
    }
    if turn.read()?.function.is_none() {
        return Ok(None);
    }
    let place = Bound::new(this.py(), Place(OnceLock::new()))?;
    turn.ask(|| this.get().places.bind(this.py()).set_item(key, &place)).and(Ok(Some(place)))
}

/// Where a key is in the store. It is `Some(None)` if only the table has it.
#[inline]
fn find(this: &This<'_>, turn: &Turn, key: &Object<'_>) -> PyResult<Option<Option<Handle>>> {
    if !turn.ask(|| this.as_super().contains(key))? {
        return Ok(None);
    }
    let places = this.get().places.bind(this.py());
    let place = if places.is_empty() { None } else { turn.ask(|| places.get_item(key))? };
    match place.and_then(|place| place.cast::<Place>().ok()?.get().0.get().copied()) {
        None => turn.find_member(key).map(Some),
        placed => Ok(Some(placed)),
    }
}

/// Removes an entry, and returns its item; or `None` if the collector has removed it first.
#[inline(always)]
fn remove<'py>(this: &This<'py>, turn: &Turn, mut handle: Handle) -> PyResult<Option<Item<'py>>> {
    let (py, started, absent) = (this.py(), turn.edits(), &this.get().order);
    let key = turn.read()?.map.get_at(handle).ok_or_else(lost)?.1.bind(py).clone();
    let pop = |table| turn.ask(|| builtins().dict_pop.bind(py).call1((table, &key, absent)));
    let (table, places) = (this.as_super(), this.get().places.bind(py));
    turn.expect_to_write()?;
    if !places.is_empty() {
        pop(places)?;
    }
    let value = pop(table)?;
    if value.is(absent) {
        return if turn.edits() == started { Err(lost()) } else { Ok(None) };
    }
    let mut store = turn.change()?;
    if !store.map.get_at(handle).is_some_and(|entry| entry.1.is(&key)) {
        // The collector has put an equal key in its place, which is the one that the table lacks.
        let left: HashSet<_> = table.iter().map(|item| item.0.as_ptr()).collect();
        let is_gone = |&handle: &Handle| !left.contains(&store.entry(handle).1.as_ptr());
        handle = store.handles().find(is_gone).ok_or_else(lost)?;
    }
    let entry = store.remove(handle);
    // The item outlasts this turn, but not an outer one; and a key function's result is no part of it.
    if turn.is_nested || store.function.is_some() {
        turn.keep_entry(entry);
        turn.keep(value.clone().unbind());
    }
    Ok(Some((key, value)))
}

/// The caller has kept the values, and the store has the keys.
fn clear_tables(this: &This<'_>, turn: &Turn) -> PyResult<()> {
    for table in [this.as_super(), this.get().places.bind(turn.py)] {
        table.clear();
        // CPython corrupts a `dict` that is cleared within an `__eq__` of its own insertion, unless
        // it has had a key that is no `str` since.
        if turn.is_nested {
            table.set_item(0, 0).and_then(|()| table.del_item(0))?;
        }
    }
    Ok(())
}

/// Takes on a store whose objects are the keys of `table`, in place of all that was here.
fn adopt(
    this: &This<'_>,
    turn: &Turn,
    mut store: Store,
    table: &Bound<'_, PyDict>,
) -> PyResult<()> {
    let (ours, places) = (this.as_super(), this.get().places.bind(this.py()));
    let new_places = PyDict::new(this.py());
    store.map.shrink_to_fit();
    for handle in store.handles().take_while(|_| store.function.is_some()) {
        new_places.set_item(store.entry(handle).1, Place(handle.into()))?;
    }
    turn.keep(ours.values().into_any().unbind());
    turn.expect_to_write()?;
    clear_tables(this, turn)?;
    // A table brings its hashes along, so only an `__eq__` can raise here. The map is then empty.
    let copied = turn.undisturbed(|| {
        ours.update(table.as_mapping()).and_then(|()| places.update(new_places.as_mapping()))
    });
    if copied.is_err() {
        clear_tables(this, turn)?;
        store.map.clear();
    }
    let Store { map, function, .. } = mem::replace(&mut *turn.change()?, store);
    map.into_iter().for_each(|old| turn.keep_entry(old));
    function.into_iter().for_each(|old| turn.keep(old));
    copied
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
        adopt(this, &turn(this)?, store, &PyDict::new(this.py()))?;
        this.get().capacity.store(capacity.unwrap_or(usize::MAX), Relaxed);
        Ok(())
    }

    /// Holds the items of a plain `dict` that nothing else changes, in a tree of the least height.
    fn _pavl_build(this: &This<'_>, table: &Bound<'_, PyDict>) -> PyResult<()> {
        let turn = turn(this)?;
        // It has the options, counters and generator of this one.
        let mut store = turn.read()?.clone();
        store.replace(turn.sorted(table.keys().into_iter())?)?;
        adopt(this, &turn, store, table)
    }

    /// Becomes what `source` is at one moment, with no key compared.
    fn _pavl_copy(this: &This<'_>, source: &This<'_>) -> PyResult<()> {
        // `dict.copy` would go through a subclass's own methods.
        let (store, items) = {
            let turn = turn(source)?;
            (turn.read()?.clone(), source.as_super().iter().collect::<Vec<_>>())
        };
        let table = items.into_py_dict(this.py())?;
        adopt(this, &turn(this)?, store, &table)?;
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
        let turn = turn(this)?;
        let loaded = snapshot::load(&turn, data, &layout, &decode)?;
        let Some(store) = loaded.filter(|store| store.map.len() == table.len()) else {
            return Ok(false);
        };
        adopt(this, &turn, store, table).and(Ok(true))
    }

    /// Removes every item, and keeps the options and the counters.
    fn clear(this: &This<'_>) -> PyResult<()> {
        let turn = turn(this)?;
        turn.keep(this.as_super().values().into_any().unbind());
        turn.change()?.replace(Vec::new())?.into_iter().for_each(|old| turn.keep_entry(old));
        clear_tables(this, &turn)
    }

    #[pyo3(signature = (key, default = None))]
    fn get<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        default: Option<Object<'py>>,
    ) -> PyResult<Option<Object<'py>>> {
        Ok(this.as_super().get_item(key)?.or(default))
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

    fn _pavl_take<'py>(this: &This<'py>, key: &Object<'py>) -> PyResult<Option<Item<'py>>> {
        let turn = turn(this)?;
        while let Some(handle) = turn.steadily(|| find(this, &turn, key))? {
            if let Some(item) = remove(this, &turn, handle.ok_or_else(lost)?)? {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    /// Removes the item at `index`, by default the last, and returns it.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn popitem<'py>(this: &This<'py>, index: isize) -> PyResult<Item<'py>> {
        let turn = turn(this)?;
        while !this.as_super().is_empty() {
            let handle = turn.read()?.handle_at(index)?;
            if let Some(item) = remove(this, &turn, handle)? {
                return Ok(item);
            }
        }
        Err(PyKeyError::new_err("popitem(): dictionary is empty"))
    }

    /// The item at `index`, by default the last.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn peekitem<'py>(this: &This<'py>, index: isize) -> PyResult<Item<'py>> {
        let turn = turn(this)?;
        let (key, value) = turn.steadily(|| {
            let key = turn.read()?.object_at(this.py(), index)?;
            turn.ask(|| this.as_super().get_item(&key)).map(|value| (key, value))
        })?;
        Ok((key, value.ok_or_else(lost)?))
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
