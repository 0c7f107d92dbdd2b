//! Walking a range of positions.
//!
//! A call into this module costs more than all the rest of a step. So a walk hands its objects over a
//! list at a time, for `itertools.chain` to go through. A change to the container empties that list,
//! and the walk then raises.
//!
//! A walk takes its place in the order at its first step, and lets neither the collector nor another
//! thread in by itself. So `list(container)` is as atomic as it is for a `list`.

use pavl::Handle;
use pavl::map::ReadAhead;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList, PySlice, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::builtins;
use crate::lock::Queue;
use crate::memory::with_capacity;
use crate::objects::{Object, error, list_of, tuple_of, uncollected};
use crate::order::Order;
use crate::shared::Turn;

const LONGEST_RUN: usize = 2048;

fn changed() -> PyErr {
    error::<PyRuntimeError>("the container changed during iteration")
}

/// What is left of a walk that has met a change. `chain` keeps asking it.
#[pyclass(frozen, module = "pavl._native")]
pub struct Broken;

#[pymethods]
impl Broken {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&self) -> PyResult<()> {
        Err(changed())
    }
}

/// What the two ends of a walk are.
#[derive(Clone, Copy)]
pub enum Ends {
    Open,
    /// The first is a slice.
    Positions,
    /// Each is a sort key or None, with whether it is included.
    Keys([bool; 2]),
}

#[pyclass(module = "pavl._native")]
pub struct Runs {
    /// The order, and a tuple of that and the two ends; None once the walk has ended. The tuple goes
    /// last, and Python frees nested tuples without deep recursion.
    subject: Option<(Py<Order>, Py<PyAny>)>,
    ends: Ends,
    version: u64,
    rest: ReadAhead,
    loan: Option<Py<PyList>>,
}

/// An iterator over the objects between two ends.
pub fn walk<'py>(
    order: &Bound<'py, Order>,
    ends: Ends,
    [low, high]: [Option<Object<'py>>; 2],
    reverse: bool,
) -> PyResult<Object<'py>> {
    let py = order.py();
    let [low, high] = [low, high].map(|end| end.unwrap_or_else(|| py.None().into_bound(py)));
    let held = tuple_of(py, [low, high, order.clone().into_any()])?;
    let subject = Some((order.clone().unbind(), held.clone().unbind()));
    let rest = ReadAhead { next: None, end: None, run: 0, reverse };
    let mut runs = Runs { subject, ends, version: 0, rest, loan: None };
    runs.aim(order, &held)?;
    builtins().flatten.bind(py).call1((Bound::new(py, runs)?,))
}

impl Runs {
    /// The first entry, and the one to stop at.
    fn locate(&self, turn: &Turn, held: &Object<'_>) -> PyResult<[Option<Handle>; 2]> {
        let ends = held.cast::<PyTuple>()?.as_slice();
        let Ends::Keys([has_low, has_high]) = self.ends else {
            let len = turn.read()?.map.len();
            let slice = ends[0].cast::<PySlice>()?.indices(len as isize)?;
            let store = turn.read()?;
            return Ok([slice.start, slice.stop].map(|position| store.select(position as usize)));
        };
        let boundary = |key: &Object<'_>, is_past, open| {
            if key.is_none() { Ok(open) } else { turn.key_boundary(key, is_past) }
        };
        let first = turn.read()?.map.first_handle();
        Ok([boundary(&ends[0], !has_low, first)?, boundary(&ends[1], has_high, None)?])
    }

    fn aim(&mut self, order: &Bound<'_, Order>, held: &Object<'_>) -> PyResult<()> {
        let (shared, is_open) = (&order.get().0, matches!(self.ends, Ends::Open));
        let turn = (!is_open).then(|| shared.turn(order.py())).transpose()?;
        let located = turn.as_ref().map(|turn| turn.steadily(|| self.locate(turn, held)));
        let (located, store) = (located.transpose()?, shared.read()?);
        let [start, stop] = match located {
            None => [store.map.first_handle(), None],
            Some([start, stop]) if store.rank(start) > store.rank(stop) => [None, None],
            Some(range) => range,
        };
        let before =
            |at: Option<_>| at.map_or(store.map.last_handle(), |at| store.map.prev_handle(at));
        (self.rest.next, self.rest.end) =
            if self.rest.reverse { (before(stop), before(start)) } else { (start, stop) };
        self.version = shared.version();
        Ok(())
    }

    fn end_loan(&mut self) {
        if let (Some((order, _)), Some(loan)) = (&self.subject, self.loan.take()) {
            order.get().0.end_loan(&loan);
        }
    }
}

#[pymethods]
impl Runs {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.end_loan();
        let Some((order, held)) = &self.subject else { return Ok(None) };
        let (order, held) = (order.bind(py).clone(), held.bind(py).clone());
        let shared = &order.get().0;
        while self.version != shared.version() {
            if self.rest.run > 0 {
                return Ok(Some(Bound::new(py, Broken)?.into_any()));
            }
            self.aim(&order, &held)?;
        }
        if self.rest.next == self.rest.end {
            self.__clear__();
            return Ok(None);
        }
        let store = shared.read()?;
        let mut found = with_capacity(LONGEST_RUN.min(4 * self.rest.run.max(1) as usize))?;
        store.map.read_ahead(&mut self.rest, found.capacity(), |at| found.push(store.entry(at).1));
        // The objects lie apart in memory too, and a loop of their own lets those misses overlap.
        let objects = list_of(py, found.into_iter().map(|object| Ok(object.bind(py).clone())))?;
        shared.lend(&objects)?;
        self.loan = Some(objects.clone().unbind());
        Ok(Some(uncollected(py, || objects.try_iter())?.into_any()))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        if let Some((order, held)) = &self.subject {
            visit.call(order).and(visit.call(held))?;
        }
        visit.call(&self.loan)
    }

    fn __clear__(&mut self) {
        self.end_loan();
        self.subject = None;
    }
}

impl Drop for Runs {
    fn drop(&mut self) {
        self.end_loan();
    }
}

/// The values or the items of a `SortedDict`. A value is looked up only when its turn comes, since a
/// loop may replace it.
#[pyclass(frozen, module = "pavl._native")]
pub struct Lookups {
    order: Py<Order>,
    keys: Py<PyIterator>,
    table: Py<PyDict>,
    with_keys: bool,
}

/// An iterator over a table in the order of its keys, which lets go of the table when it ends.
pub fn walk_table<'py>(
    order: &Bound<'py, Order>,
    table: &Bound<'py, PyDict>,
    with_keys: bool,
    reverse: bool,
) -> PyResult<Object<'py>> {
    let (py, keys) = (order.py(), walk(order, Ends::Open, [None, None], reverse)?.try_iter()?);
    let (order, keys, table) = (order.clone().unbind(), keys.unbind(), table.clone().unbind());
    let lookups = Bound::new(py, Lookups { order, keys, table, with_keys })?;
    builtins().flatten.bind(py).call1((tuple_of(py, [lookups.into_any()])?,))
}

#[pymethods]
impl Lookups {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        // A thread that comes during a hash waits, and gets no turn between two steps of one C call.
        let _turn = self.order.get().0.turn_by(py, Queue::Jump)?;
        let Some(key) = self.keys.bind(py).clone().next().transpose()? else { return Ok(None) };
        let value = self.table.bind(py).get_item(&key)?.ok_or_else(changed)?;
        if self.with_keys { tuple_of(py, [key, value]).map(Some) } else { Ok(Some(value)) }
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.order).and(visit.call(&self.keys)).and(visit.call(&self.table))
    }
}
