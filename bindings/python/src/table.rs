//! A `dict` whose every change also goes to an `Order` of its keys.
//!
//! The table changes first, since a hash can raise, and then the store, with no Python code between.
//! If the collector has changed the container during that hash, the call mends what it had found.

use std::mem;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pavl::Handle;
use pyo3::exceptions::{PyOverflowError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::builtins::builtins;
use crate::memory::{collect, with_capacity};
use crate::objects::{Object, error, list_of, new_dict, tuple_of, uncollected};
use crate::order::Order;
use crate::rules::Change;
use crate::search::Sought;
use crate::shared::Turn;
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
    pub order: Py<Order>,
    /// Under a key function, the `Place` of each key: many may sort as equal, and the function's
    /// answer may have changed.
    pub places: Py<PyDict>,
    /// `usize::MAX` if it grows.
    pub capacity: AtomicUsize,
}

pub type This<'py> = Bound<'py, Tree>;
type Item<'py> = (Object<'py>, Object<'py>);

#[inline(always)]
pub fn turn<'a>(this: &'a This<'_>) -> PyResult<Turn<'a>> {
    this.get().order.get().0.turn(this.py())
}

fn lost() -> PyErr {
    error::<PyRuntimeError>("a key has changed its hash or its equality")
}

/// What entering an item does besides.
#[derive(Clone, Copy, PartialEq)]
pub enum Entering {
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
pub fn enter<'py>(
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
pub fn remove<'py>(
    this: &This<'py>,
    turn: &Turn,
    mut handle: Handle,
) -> PyResult<Option<Item<'py>>> {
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

pub fn take<'py>(this: &This<'py>, key: &Object<'py>) -> PyResult<Option<Item<'py>>> {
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
pub fn peek<'py>(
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
pub fn with_values<'py>(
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

pub fn keep_values(table: &Bound<'_, PyDict>, turn: &Turn) -> PyResult<()> {
    list_of(table.py(), table.iter().map(|item| Ok(item.1))).map(|values| turn.keep(&values))
}

/// The caller has kept the keys and the values.
pub fn clear_tables(this: &This<'_>, turn: &Turn) -> PyResult<()> {
    let tables = [this.as_super(), this.get().places.bind(turn.py)];
    tables.iter().for_each(|table| table.clear());
    // CPython corrupts a `dict` that is cleared within an `__eq__` of its own insertion, unless it has
    // had a key that is no `str` since.
    let mut in_use = tables.iter().filter(|_| turn.is_nested);
    in_use.try_for_each(|table| table.set_item(0, 0).and_then(|()| table.del_item(0)))
}

/// Runs work that calls the key function for the items of a map that is being made. As in
/// sortedcontainers, that function may look them up.
pub fn showing<T>(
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
pub fn adopt(
    this: &This<'_>,
    turn: &Turn,
    store: Store,
    table: &Bound<'_, PyDict>,
) -> PyResult<()> {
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
