//! Walking a range of positions.
//!
//! A call into this module costs more than all the rest of a step. So a walk hands its objects over a
//! list at a time, for `itertools.chain` to go through. A change to the container empties that list,
//! and the walk then raises.

use pavl::Handle;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};

use crate::foreign::{Object, call, without_collections};
use crate::order::Order;

/// A loop may end early, so the first list is short, and each is longer than the last.
const FIRST_RUN: usize = 4;
const LONGEST_RUN: usize = 2048;

/// What is left of a walk that has met a change. `chain` keeps asking it.
#[pyclass(frozen, module = "pavl._native")]
struct Broken;

#[pymethods]
impl Broken {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&self) -> PyResult<()> {
        Err(PyRuntimeError::new_err("the container changed during iteration"))
    }
}

/// It takes its place in the order at its first step, so that `list(container)` is as atomic as it is
/// for a `list`.
#[pyclass(module = "pavl._native")]
pub struct Runs {
    /// None once the walk has ended.
    order: Option<Py<Order>>,
    /// Gives the positions again, if the container has changed before the first step.
    locate: Option<Py<PyAny>>,
    /// For the values, or with `pairs` the items, of a `SortedDict`: gives the value of a key.
    value_of: Option<Py<PyAny>>,
    pairs: bool,
    reverse: bool,
    version: u64,
    start: usize,
    remaining: usize,
    /// The next entry, once the walk has begun.
    next: Option<Option<Handle>>,
    run: usize,
    loan: Option<Py<PyList>>,
}

impl Runs {
    fn aim(&mut self, order: &Bound<'_, Order>) -> PyResult<()> {
        let shared = &order.get().0;
        let _turn = self.locate.as_ref().map(|_| shared.turn(order.py()));
        loop {
            self.version = shared.version();
            let (start, stop): (usize, Option<usize>) = match &self.locate {
                Some(locate) => call(locate.bind(order.py()), order)?.extract()?,
                None => (0, None),
            };
            (self.start, self.remaining) =
                (start, stop.unwrap_or(usize::MAX).saturating_sub(start));
            if self.version == shared.version() {
                return Ok(());
            }
        }
    }

    /// A value is looked up only when its turn comes, since a loop may replace it.
    fn present<'py>(&self, keys: Bound<'py, PyList>) -> PyResult<Object<'py>> {
        static MAP: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        static ZIP: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let Some(value_of) = &self.value_of else { return Ok(keys.into_any()) };
        let values = MAP.import(keys.py(), "builtins", "map")?.call1((value_of, &keys))?;
        if self.pairs {
            ZIP.import(keys.py(), "builtins", "zip")?.call1((keys, values))
        } else {
            Ok(values)
        }
    }

    fn end_loan(&mut self) {
        if let (Some(order), Some(loan)) = (&self.order, self.loan.take()) {
            order.get().0.end_loan(&loan);
        }
    }
}

#[pymethods]
impl Runs {
    /// `locate(order)` gives the first position, and the one to stop at or None.
    #[new]
    #[pyo3(signature = (order, reverse = false, locate = None, value_of = None, pairs = false))]
    fn new(
        order: Bound<'_, Order>,
        reverse: bool,
        locate: Option<Py<PyAny>>,
        value_of: Option<Py<PyAny>>,
        pairs: bool,
    ) -> PyResult<Runs> {
        let mut runs = Runs {
            order: Some(order.clone().unbind()),
            locate,
            value_of,
            pairs,
            reverse,
            version: 0,
            start: 0,
            remaining: 0,
            next: None,
            run: FIRST_RUN,
            loan: None,
        };
        runs.aim(&order).and(Ok(runs))
    }

    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.end_loan();
        let Some(order) = self.order.as_ref().map(|order| order.bind(py).clone()) else {
            return Ok(None);
        };
        let shared = &order.get().0;
        if self.version != shared.version() {
            if self.next.is_some() {
                return Ok(Some(Bound::new(py, Broken)?.into_any()));
            }
            self.aim(&order)?;
        }
        let store = shared.read()?;
        let next = *self.next.get_or_insert_with(|| {
            self.remaining = self.remaining.min(store.map.len().saturating_sub(self.start));
            store.map.select_handle(
                self.start + if self.reverse { self.remaining.saturating_sub(1) } else { 0 },
            )
        });
        let Some(from) = next.filter(|_| self.remaining > 0) else {
            drop(store);
            self.__clear__();
            return Ok(None);
        };
        let count = self.run.min(self.remaining);
        (self.remaining, self.run) = (self.remaining - count, LONGEST_RUN.min(4 * self.run));
        // The objects lie apart in memory too, and a loop of their own lets those misses overlap.
        let mut found = Vec::with_capacity(count);
        let note = |handle, _: &_, _: &_| found.push(handle);
        self.next = Some(if self.reverse {
            store.map.scan_back(from, count, note)
        } else {
            store.map.scan(from, count, note)
        });
        let objects = found.into_iter().map(|handle| store.entry(handle).1);
        let objects = without_collections(py, || PyList::new(py, objects))?;
        shared.lend(&objects);
        self.loan = Some(objects.clone().unbind());
        drop(store);
        self.present(objects).map(Some)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit
            .call(&self.order)
            .and(visit.call(&self.locate))
            .and(visit.call(&self.value_of))
            .and(visit.call(&self.loan))
    }

    fn __clear__(&mut self) {
        self.end_loan();
        (self.order, self.locate, self.value_of) = (None, None, None);
    }
}

impl Drop for Runs {
    fn drop(&mut self) {
        self.end_loan();
    }
}
