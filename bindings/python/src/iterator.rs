//! Walking a range of positions.

use pavl::Handle;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::order::Order;

/// It takes its place in the order at its first step, so that `list(container)` is as atomic as it is
/// for a `list`.
#[pyclass(module = "pavl._native")]
pub struct Walk {
    /// None once the walk has ended.
    order: Option<Py<Order>>,
    /// With a table it yields the values of the objects there, or with `pairs` both.
    table: Option<Py<PyDict>>,
    pairs: bool,
    reverse: bool,
    start: usize,
    remaining: usize,
    /// The store's version and the next entry.
    place: Option<(u64, Option<Handle>)>,
}

fn changed() -> PyErr {
    PyRuntimeError::new_err("the container changed during iteration")
}

impl Walk {
    #[inline]
    fn advance(&mut self) -> PyResult<Option<Py<PyAny>>> {
        let Some(order) = &self.order else { return Ok(None) };
        let store = order.get().0.read()?;
        let (version, next) = self.place.get_or_insert_with(|| {
            self.remaining = self.remaining.min(store.map.len().saturating_sub(self.start));
            let first =
                self.start + if self.reverse { self.remaining.saturating_sub(1) } else { 0 };
            (store.version, store.map.select_handle(first))
        });
        if *version != store.version {
            return Err(changed());
        }
        let Some(handle) = next.filter(|_| self.remaining > 0) else { return Ok(None) };
        self.remaining -= 1;
        *next = if self.reverse {
            store.map.prev_handle(handle)
        } else {
            store.map.next_handle(handle)
        };
        Ok(Some(store.entry(handle).1.clone()))
    }
}

#[pymethods]
impl Walk {
    /// The positions from `start` up to `stop`, or to the end.
    #[new]
    #[pyo3(signature = (order, start = 0, stop = None, reverse = false, table = None, pairs = false))]
    fn new(
        order: Py<Order>,
        start: usize,
        stop: Option<usize>,
        reverse: bool,
        table: Option<Py<PyDict>>,
        pairs: bool,
    ) -> Walk {
        let remaining = stop.unwrap_or(usize::MAX).saturating_sub(start);
        Walk { order: Some(order), table, pairs, reverse, start, remaining, place: None }
    }

    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let Some(object) = self.advance()? else {
            self.__clear__();
            return Ok(None);
        };
        let Some(table) = &self.table else { return Ok(Some(object)) };
        let value = table.bind(py).get_item(&object)?.ok_or_else(changed)?;
        if self.pairs {
            (object, value).into_py_any(py).map(Some)
        } else {
            Ok(Some(value.unbind()))
        }
    }

    fn __length_hint__(&self) -> PyResult<usize> {
        let Some(order) = &self.order else { return Ok(0) };
        Ok(self.remaining.min(order.get().0.read()?.map.len().saturating_sub(self.start)))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.order).and(visit.call(&self.table))
    }

    fn __clear__(&mut self) {
        (self.order, self.table) = (None, None);
    }
}
