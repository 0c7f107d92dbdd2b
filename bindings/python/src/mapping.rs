//! The methods of the base class of `SortedDict`.

use std::sync::atomic::Ordering::Relaxed;

use pavl::{Dial, Pcg};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PySlice, PyTuple};
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::iterator::{Ends, walk, walk_table};
use crate::memory::{collect, with_capacity};
use crate::objects::{Number, Object, error, error_of, list_of, new_dict, tuple_of};
use crate::order::{Order, slice};
use crate::policy::Policy;
use crate::search::Sought;
use crate::snapshot;
use crate::store::Store;
use crate::table::{
    Entering, This, Tree, adopt, clear_tables, enter, keep_values, peek, remove, showing, take,
    turn, with_values,
};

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
        take(this, key)?.map(drop).ok_or_else(|| error_of::<PyKeyError>(key))
    }

    /// Removes a key and returns its value, or else returns `default`.
    fn _pavl_pop<'py>(
        this: &This<'py>,
        key: &Object<'py>,
        default: Object<'py>,
    ) -> PyResult<Object<'py>> {
        Ok(take(this, key)?.map_or(default, |item| item.1))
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
