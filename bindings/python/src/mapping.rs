//! The base class of `SortedDict`: a `dict` whose every change also goes to an `Order` of its keys.
//!
//! The table changes first, since a hash can raise, and then the store, with no Python code between.
//! If the collector has changed the container during that hash, the call mends what it had found.

use std::mem;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pavl::{Dial, Handle, Pcg};
use pyo3::exceptions::{PyKeyError, PyOverflowError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PySlice, PyTuple};
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::builtins::builtins;
use crate::iterator::{Ends, walk, walk_table};
use crate::memory::{collect, with_capacity};
use crate::objects::{Number, Object, error, error_of, list_of, new_dict, tuple_of, uncollected};
use crate::order::{Order, slice};
use crate::policy::Policy;
use crate::rules::Change;
use crate::search::Sought;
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
pub struct Place(OnceLock<Handle>);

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
    error::<PyRuntimeError>("a key has changed its hash or its equality")
}

/// What entering an item does besides.
#[derive(Clone, Copy, PartialEq)]
enum Entering {
    KeepOldValue,
    Replace,
    /// As `Replace`, and the key function finds the new item in the table.
    ValueFirst,
}

/// A new key is the table's last, and `popitem` takes that out again with no hash.
fn take_back(table: &Bound<'_, PyDict>, turn: &Turn) -> PyResult<()> {
    if table.len() > turn.read()?.map.len() {
        uncollected(turn.py, || builtins().dict_popitem.bind(turn.py).call1((table,)))?;
    }
    Ok(())
}

/// Finds what a new key is ordered by, with its item in the table for that long.
#[cold]
fn foresee(
    table: &Bound<'_, PyDict>,
    turn: &Turn,
    sought: &Sought,
    item: [&Object; 2],
) -> PyResult<()> {
    turn.expect_to_write(Change::Any)?;
    let found =
        turn.undisturbed(|| table.set_item(item[0], item[1]).and_then(|()| turn.key_of(sought)));
    take_back(table, turn).and(found.map(drop))
}

/// Returns the value that the key had, if any.
#[inline]
fn enter<'py>(
    this: &This<'py>,
    key: &Object<'py>,
    value: &Object<'py>,
    how: Entering,
) -> PyResult<Option<Object<'py>>> {
    let (table, turn, sought) = (this.as_super(), turn(this)?, Sought::new(key));
    loop {
        let started = turn.edits();
        let old = turn.ask_of(key, || table.get_item(key))?;
        if old.is_some() && how == Entering::KeepOldValue {
            return Ok(old);
        }
        if old.is_none() && how == Entering::ValueFirst && turn.edits() == started {
            foresee(table, &turn, &sought, [key, value])?;
        }
        let room = old.is_none().then(|| turn.room_for(&sought)).transpose()?;
        if turn.edits() != started {
            continue;
        }
        turn.expect_to_write(Change::Any)?;
        let place = if room.is_some() { admit(this, &turn, key)? } else { None };
        turn.ask_of(key, || table.set_item(key, value))?;
        if turn.edits() == started {
            if let Some((sort_key, vacancy)) = room {
                let handle = turn.write_anything()?.insert(vacancy, sort_key, key)?;
                place.inspect(|place| _ = place.get().0.set(handle));
            }
            return Ok(old.inspect(|old| turn.keep(old)));
        }
        take_back(table, &turn)?;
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
        turn.write_keeping_shape()?.map.count_refusal();
        return Err(error::<FullError>(&format!(
            "the SortedDict is full, at its capacity of {len}"
        )));
    }
    if turn.read()?.function.is_none() {
        return Ok(None);
    }
    let place = Bound::new(this.py(), Place(OnceLock::new()))?;
    turn.ask_of(key, || this.get().places.bind(this.py()).set_item(key, &place))
        .and(Ok(Some(place)))
}

/// Where a key is in the store. It is `Some(None)` if only the table has it.
#[inline]
fn find(this: &This<'_>, turn: &Turn, sought: &Sought) -> PyResult<Option<Option<Handle>>> {
    let key = sought.object;
    if !turn.ask_of(key, || this.as_super().contains(key))? {
        return Ok(None);
    }
    let places = this.get().places.bind(this.py());
    let place = if places.is_empty() { None } else { turn.ask_of(key, || places.get_item(key))? };
    match place.and_then(|place| place.cast::<Place>().ok()?.get().0.get().copied()) {
        None => turn.find_member(sought).map(Some),
        placed => Ok(Some(placed)),
    }
}

/// Removes an entry, and returns its item; or `None` if the collector has removed it first.
#[inline(always)]
fn remove<'py>(this: &This<'py>, turn: &Turn, mut handle: Handle) -> PyResult<Option<Item<'py>>> {
    let (py, started, absent) = (this.py(), turn.edits(), &this.get().order);
    let key = turn.read()?.map.get_at(handle).ok_or_else(lost)?.1.bind(py).clone();
    let pop =
        |table| turn.ask_of(&key, || builtins().dict_pop.bind(py).call1((table, &key, absent)));
    let (table, places) = (this.as_super(), this.get().places.bind(py));
    turn.expect_to_write(Change::Any)?;
    if !places.is_empty() {
        pop(places)?;
    }
    let value = pop(table)?;
    if value.is(absent) {
        return if turn.edits() == started { Err(lost()) } else { Ok(None) };
    }
    let mut store = turn.write_anything()?;
    if !store.map.get_at(handle).is_some_and(|entry| entry.1.is(&key)) {
        // The collector has put an equal key in its place, which is the one that the table lacks.
        let mut left = collect(table.iter().map(|item| item.0.as_ptr()))?;
        left.sort_unstable();
        let is_gone = |&at: &Handle| left.binary_search(&store.entry(at).1.as_ptr()).is_err();
        handle = store.handles().find(is_gone).ok_or_else(lost)?;
    }
    let entry = store.remove(handle);
    // The item outlasts this turn, but not an outer one; and a key function's result is no part of it.
    if turn.is_nested || store.function.is_some() {
        turn.keep_entry(entry);
        turn.keep(&value);
    }
    Ok(Some((key, value)))
}

fn take<'py>(this: &This<'py>, key: &Object<'py>) -> PyResult<Option<Item<'py>>> {
    let (turn, sought) = (turn(this)?, Sought::new(key));
    while let Some(handle) = turn.steadily(|| find(this, &turn, &sought))? {
        if let Some(item) = remove(this, &turn, handle.ok_or_else(lost)?)? {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

/// The item at the index that a search gives, if it gives one.
#[inline(always)]
fn peek<'py>(
    this: &This<'py>,
    turn: &Turn,
    index: impl Fn() -> PyResult<Option<isize>>,
) -> PyResult<Option<Object<'py>>> {
    let found = turn.steadily(|| {
        let Some(index) = index()? else { return Ok(None) };
        let key = turn.read()?.object_at(this.py(), index)?;
        turn.ask_of(&key, || this.as_super().get_item(&key)).map(|value| Some((key, value)))
    })?;
    found.map(|(key, value)| tuple_of(this.py(), [key, value.ok_or_else(lost)?])).transpose()
}

/// Some keys and their values, as they were at one moment.
fn with_values<'py>(
    this: &This<'py>,
    turn: &Turn,
    mut keys: impl FnMut() -> PyResult<Vec<Object<'py>>>,
) -> PyResult<[Vec<Object<'py>>; 2]> {
    let [keys, values] = turn.steadily(|| {
        let keys = keys()?;
        let mut values = with_capacity(keys.len())?;
        turn.ask(|| {
            keys.iter()
                .try_for_each(|key| this.as_super().get_item(key).map(|value| values.extend(value)))
        })?;
        Ok([keys, values])
    })?;
    if values.len() == keys.len() { Ok([keys, values]) } else { Err(lost()) }
}

fn keep_values(table: &Bound<'_, PyDict>, turn: &Turn) -> PyResult<()> {
    list_of(table.py(), table.iter().map(|item| Ok(item.1))).map(|values| turn.keep(&values))
}

/// The caller has kept the keys and the values.
fn clear_tables(this: &This<'_>, turn: &Turn) -> PyResult<()> {
    let tables = [this.as_super(), this.get().places.bind(turn.py)];
    tables.iter().for_each(|table| table.clear());
    // CPython corrupts a `dict` that is cleared within an `__eq__` of its own insertion, unless it has
    // had a key that is no `str` since.
    let mut in_use = tables.iter().filter(|_| turn.is_nested);
    in_use.try_for_each(|table| table.set_item(0, 0).and_then(|()| table.del_item(0)))
}

/// Runs work that calls the key function for the items of a map that is being made. As in
/// sortedcontainers, that function may look them up.
fn showing<T>(
    this: &This<'_>,
    turn: &Turn,
    items: &Bound<'_, PyDict>,
    work: impl FnOnce() -> PyResult<T>,
) -> PyResult<T> {
    let table = this.as_super();
    if turn.read()?.function.is_none() || !table.is_empty() {
        return work();
    }
    let outcome = turn.undisturbed(|| table.update(items.as_mapping()).and_then(|()| work()));
    table.clear();
    outcome
}

/// Takes on a store whose objects are the keys of `table`, in place of all that was here.
fn adopt(this: &This<'_>, turn: &Turn, store: Store, table: &Bound<'_, PyDict>) -> PyResult<()> {
    let (ours, places) = (this.as_super(), this.get().places.bind(this.py()));
    let new_places = new_dict(this.py())?;
    for handle in store.handles().take_while(|_| store.function.is_some()) {
        new_places.set_item(store.entry(handle).1, Place(handle.into()))?;
    }
    keep_values(ours, turn)?;
    turn.keep_store(mem::replace(&mut *turn.write_anything()?, store.cleared()));
    clear_tables(this, turn)?;
    // A table brings its hashes along, but an `__eq__` or memory can fail. The map is then empty.
    let copied = turn.undisturbed(|| {
        ours.update(table.as_mapping()).and_then(|()| places.update(new_places.as_mapping()))
    });
    if copied.is_err() {
        turn.keep_store(turn.write_anything()?.take());
        return clear_tables(this, turn).and(copied);
    }
    turn.keep_store(mem::replace(&mut *turn.write_anything()?, store));
    Ok(())
}

/// An argument that was passed, even as None.
fn given<'py>(argument: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    Ok(Some(argument.clone()))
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
        Ok(Tree { order, places: new_dict(py)?.unbind(), capacity: usize::MAX.into() })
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
        adopt(this, &turn(this)?, store, &new_dict(this.py())?)?;
        this.get().capacity.store(capacity.unwrap_or(usize::MAX), Relaxed);
        Ok(())
    }

    /// Holds the items of a plain `dict` that nothing else changes, in a tree of the least height.
    fn _pavl_build(this: &This<'_>, table: &Bound<'_, PyDict>) -> PyResult<()> {
        let turn = turn(this)?;
        let keys = list_of(this.py(), table.iter().map(|item| Ok(item.0)))?;
        let store = showing(this, &turn, table, || turn.sorted(keys.iter()))?;
        adopt(this, &turn, store, table)
    }

    /// Becomes what `source` is at one moment, with no key compared.
    fn _pavl_copy(this: &This<'_>, source: &This<'_>) -> PyResult<()> {
        // `dict.copy` would go through a subclass's own methods.
        let (store, items) = {
            let turn = turn(source)?;
            (turn.read()?.try_clone()?, collect(source.as_super().iter())?)
        };
        let table = new_dict(this.py())?;
        items.into_iter().try_for_each(|(key, value)| table.set_item(key, value))?;
        adopt(this, &turn(this)?, store, &table)?;
        this.get().capacity.store(source.get().capacity.load(Relaxed), Relaxed);
        Ok(())
    }

    /// A snapshot of the shape alone, and the keys and the values in its order, at one moment.
    fn _pavl_contents<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        let (py, turn, mut shape) = (this.py(), turn(this)?, None);
        let lists = with_values(this, &turn, || {
            let store = turn.read()?;
            let mut keys = with_capacity(store.map.len())?;
            shape = Some(snapshot::save(py, &store, snapshot::SHAPE_ONLY, |key, _| {
                keys.push(key.clone());
                Ok(())
            })?);
            Ok(keys)
        })?;
        let [keys, values] = lists.map(|objects| list_of(py, objects.into_iter().map(Ok)));
        tuple_of(py, [shape.into_bound_py_any(py)?, keys?.into_any(), values?.into_any()])
    }

    /// Holds the items of `table`, in the shape of a snapshot that has `keys` in that order. Returns
    /// false, with nothing changed, unless the keys are then distinct and sorted.
    fn _pavl_load(
        this: &This<'_>,
        data: &[u8],
        layout: Option<snapshot::Layout>,
        keys: &Bound<'_, PyList>,
        table: &Bound<'_, PyDict>,
    ) -> PyResult<bool> {
        let (turn, format) =
            (turn(this)?, layout.as_ref().map_or(snapshot::SHAPE_ONLY, snapshot::format));
        let loaded = showing(this, &turn, table, || snapshot::load(&turn, data, format, keys))?;
        let Some(store) = loaded.filter(|store| store.map.len() == table.len()) else {
            return Ok(false);
        };
        adopt(this, &turn, store, table).and(Ok(true))
    }

    /// Removes every item, and keeps the options and the counters.
    fn clear(this: &This<'_>) -> PyResult<()> {
        let turn = turn(this)?;
        if turn.is_nested {
            keep_values(this.as_super(), &turn)?;
            turn.keep_store(turn.write_anything()?.take());
            return clear_tables(this, &turn);
        }
        // This needs no memory. No Python code runs until the table is empty and drops its values.
        let _keys = turn.write_anything()?.take();
        this.get().places.bind(this.py()).clear();
        drop(turn);
        this.as_super().clear();
        Ok(())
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
        enter(this, key, value, Entering::Replace).map(drop)
    }

    /// As `__setitem__`, for a key function that looks its key up in this map.
    fn _pavl_set_value_first<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        value: &Object<'py>,
    ) -> PyResult<()> {
        enter(this, key, value, Entering::ValueFirst).map(drop)
    }

    fn _pavl_setdefault<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        value: Object<'py>,
    ) -> PyResult<Object<'py>> {
        Ok(enter(this, key, &value, Entering::KeepOldValue)?.unwrap_or(value))
    }

    fn __delitem__<'py>(this: &This<'py>, key: &Object<'py>) -> PyResult<()> {
        Self::pop(this, key, None).map(drop)
    }

    /// Removes a key and returns its value, or else returns `default` if there is one.
    #[pyo3(signature = (key, default = None), text_signature = "($self, key, default=...)")]
    fn pop<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        #[pyo3(from_py_with = given)] default: Option<Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let value = take(this, key)?.map(|item| item.1).or(default);
        value.ok_or_else(|| error_of::<PyKeyError>(key))
    }

    /// Removes the item at `index`, by default the last, and returns it.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn popitem<'py>(this: &This<'py>, index: isize) -> PyResult<Object<'py>> {
        let turn = turn(this)?;
        while !this.as_super().is_empty() {
            let handle = turn.read()?.handle_at(index)?;
            // Python keeps a freed pair for the next, so no item is lost for want of one.
            drop(tuple_of(this.py(), [this.as_any().clone(), this.as_any().clone()])?);
            if let Some(item) = remove(this, &turn, handle)? {
                return tuple_of(this.py(), item.into());
            }
        }
        Err(error::<PyKeyError>("popitem(): dictionary is empty"))
    }

    /// The item at `index`, by default the last.
    #[pyo3(signature = (index = -1), text_signature = "($self, index=-1)")]
    fn peekitem<'py>(this: &This<'py>, index: isize) -> PyResult<Option<Object<'py>>> {
        peek(this, &turn(this)?, || Ok(Some(index)))
    }

    /// The nearest item at or below a key, or at or above it.
    fn _pavl_nearest<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        below: bool,
    ) -> PyResult<Option<Object<'py>>> {
        let (turn, sought) = (turn(this)?, Sought::new(key));
        peek(this, &turn, || {
            let position = turn.bisect(&sought, below)?.checked_sub(below.into());
            Ok(position.filter(|&at| at < this.as_super().len()).map(usize::cast_signed))
        })
    }

    /// The values in a slice of the positions, or the items.
    fn _pavl_slice<'py>(
        this: &This<'py>,
        positions: &Bound<'py, PySlice>,
        with_keys: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let (py, turn) = (this.py(), turn(this)?);
        let [keys, values] = with_values(this, &turn, || slice(&turn, positions))?;
        let element = |(key, value)| if with_keys { tuple_of(py, [key, value]) } else { Ok(value) };
        list_of(py, keys.into_iter().zip(values).map(element))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        walk(self.order.bind(py), Ends::Open, [None, None], false)
    }

    /// An iterator over the values, or the items.
    fn _pavl_walk<'py>(this: &This<'py>, with_keys: bool, reverse: bool) -> PyResult<Object<'py>> {
        walk_table(this.get().order.bind(this.py()), this.as_super(), with_keys, reverse)
    }

    /// The number of keys that sort before `value`.
    fn bisect_left<'py>(&self, value: &Object<'py>) -> PyResult<Object<'py>> {
        self.order.get().bisect(value, false)
    }

    /// The number of keys that do not sort after `value`.
    fn bisect_right<'py>(&self, value: &Object<'py>) -> PyResult<Object<'py>> {
        self.order.get().bisect(value, true)
    }

    /// The most items that fit, or None if it grows.
    #[getter]
    fn _pavl_capacity<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let most = self.capacity.load(Relaxed);
        (most != usize::MAX).then(|| most.object(py)).transpose()
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.order).and(visit.call(&self.places))
    }

    fn __clear__(&self) {}
}
