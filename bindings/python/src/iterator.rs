//! Walking a range of positions.
//!
//! A call into this module costs more than all the rest of a step. So a walk hands its objects over a
//! list at a time, for `itertools.chain` to go through. A change to the container empties that list,
//! and the walk then raises.

use pavl::map::ReadAhead;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::{Object, builtins};
use crate::order::Order;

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
    /// For the items of a `SortedDict`: gives the value of a key.
    value_of: Option<Py<PyAny>>,
    version: u64,
    rest: ReadAhead,
    loan: Option<Py<PyList>>,
}

impl Runs {
    fn aim(&mut self, order: &Bound<'_, Order>) -> PyResult<()> {
        let shared = &order.get().0;
        let _turn = self.locate.as_ref().map(|_| shared.turn(order.py())).transpose()?;
        let (start, stop): (usize, Option<usize>) = loop {
            self.version = shared.version();
            let Some(locate) = &self.locate else { break (0, None) };
            let positions = locate.bind(order.py()).call1((order,))?.extract()?;
            if self.version == shared.version() {
                break positions;
            }
        };
        let map = &shared.read()?.map;
        let before = |position: usize| map.select_handle(position.checked_sub(1)?);
        let stop = stop.unwrap_or(map.len()).max(start);
        (self.rest.next, self.rest.end) = if self.rest.reverse {
            (before(stop), before(start))
        } else {
            (map.select_handle(start), map.select_handle(stop))
        };
        Ok(())
    }

    /// A value is looked up only when its turn comes, since a loop may replace it.
    fn present<'py>(&self, keys: Bound<'py, PyList>) -> PyResult<Object<'py>> {
        let (py, Some(value_of)) = (keys.py(), &self.value_of) else { return Ok(keys.into_any()) };
        let values = builtins().map.bind(py).call1((value_of, &keys))?;
        builtins().zip.bind(py).call1((keys, values))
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
    #[pyo3(signature = (order, reverse = false, locate = None, value_of = None))]
    fn new(
        order: Bound<'_, Order>,
        reverse: bool,
        locate: Option<Py<PyAny>>,
        value_of: Option<Py<PyAny>>,
    ) -> PyResult<Runs> {
        let (held, rest) =
            (order.clone().unbind(), ReadAhead { next: None, end: None, run: 0, reverse });
        let mut runs = Runs { order: Some(held), locate, value_of, version: 0, rest, loan: None };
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
        loop {
            if self.version != shared.version() {
                if self.rest.run > 0 {
                    return Ok(Some(Bound::new(py, Broken)?.into_any()));
                }
                self.aim(&order)?;
                continue;
            }
            let (store, mut rest) = (shared.read()?, self.rest);
            let mut found = Vec::with_capacity(LONGEST_RUN.min(4 * rest.run.max(1) as usize));
            store.map.read_ahead(&mut rest, LONGEST_RUN, |at| found.push(store.entry(at).1));
            // The objects lie apart in memory too, and a loop of their own lets those misses overlap.
            let objects: Vec<_> = found.into_iter().map(|object| object.clone_ref(py)).collect();
            drop(store);
            if objects.is_empty() {
                self.__clear__();
                return Ok(None);
            }
            // Making a list can start the collector, and so change the container.
            let objects = PyList::new(py, objects)?;
            if self.version == shared.version() {
                shared.lend(&objects);
                (self.rest, self.loan) = (rest, Some(objects.clone().unbind()));
                return self.present(objects).map(Some);
            }
        }
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.order).and(visit.call(&self.locate))?;
        visit.call(&self.value_of).and(visit.call(&self.loan))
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
