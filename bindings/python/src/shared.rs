//! A store that threads share, and that a program's own code may use in the middle of a call.
//!
//! Every change is made with no Python code running, so under the GIL a store is always whole, and a
//! call that runs no Python code just reads it. A call that does run some, or that changes the store,
//! first takes a turn, which makes other threads wait.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use parking_lot::{Mutex, RwLock, RwLockReadGuard, RwLockWriteGuard};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use pyo3::{PyTraverseError, PyVisit};

use crate::foreign::without_collections;
use crate::lock::Lock;
use crate::store::Store;

static IS_COLLECTING: AtomicBool = AtomicBool::new(false);

/// For `gc.callbacks`.
#[pyfunction]
pub fn note_collection(phase: &str, _details: &Bound<'_, PyDict>) {
    IS_COLLECTING.store(phase == "start", Relaxed);
}

/// The atomics need no more order than the GIL gives them.
#[derive(Default)]
pub struct Shared {
    /// Only ever tried, as a `RefCell` is.
    store: RwLock<Store>,
    lock: Lock,
    is_comparing: AtomicBool,
    /// Goes up whenever an object comes or goes, which ends every iterator.
    version: AtomicU64,
    /// Goes up with that, and whenever the tree may have changed its shape.
    edits: AtomicU64,
    /// The lists that iterators are reading.
    loans: Mutex<Vec<Py<PyList>>>,
    has_loans: AtomicBool,
}

pub struct Turn<'a> {
    pub shared: &'a Shared,
    pub py: Python<'a>,
}

fn busy() -> PyErr {
    PyRuntimeError::new_err("the container cannot change while it is comparing keys")
}

#[inline]
fn increment(count: &AtomicU64) {
    count.store(count.load(Relaxed) + 1, Relaxed);
}

impl Shared {
    pub fn new(store: Store) -> Shared {
        Shared { store: store.into(), ..Shared::default() }
    }

    #[inline]
    pub fn read(&self) -> PyResult<RwLockReadGuard<'_, Store>> {
        self.store.try_read_recursive().ok_or_else(busy)
    }

    pub fn version(&self) -> u64 {
        self.version.load(Relaxed)
    }

    #[inline]
    pub fn turn<'a>(&'a self, py: Python<'a>) -> Turn<'a> {
        self.begin_turn(py);
        Turn { shared: self, py }
    }

    #[inline]
    pub fn begin_turn(&self, py: Python<'_>) {
        if self.lock.acquire(py) {
            self.is_comparing.store(false, Relaxed);
        }
    }

    #[inline]
    pub fn end_turn(&self) {
        self.lock.release();
    }

    /// Has a list of some of the objects emptied at the next change, which stops whatever reads it.
    pub fn lend(&self, objects: &Bound<'_, PyList>) {
        self.loans.lock().push(objects.clone().unbind());
        self.has_loans.store(true, Relaxed);
    }

    pub fn end_loan(&self, objects: &Py<PyList>) {
        let mut loans = self.loans.lock();
        if let Some(at) = loans.iter().rposition(|loan| loan.is(objects)) {
            loans.swap_remove(at);
        }
    }

    /// The store still has every object, so no destructor runs.
    #[cold]
    fn recall_loans(&self, py: Python<'_>) -> PyResult<()> {
        self.has_loans.store(false, Relaxed);
        self.loans.lock().drain(..).try_for_each(|loan| loan.bind(py).del_slice(0, usize::MAX))
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        if let Some(store) = self.store.try_read_recursive() {
            for (key, object) in &store.map {
                visit.call(key.held()).and(visit.call(object))?;
            }
            visit.call(&store.function)?;
        }
        self.loans
            .try_lock()
            .map_or(Ok(()), |loans| loans.iter().try_for_each(|loan| visit.call(loan)))
    }
}

impl Turn<'_> {
    #[inline]
    pub fn read(&self) -> PyResult<RwLockReadGuard<'_, Store>> {
        self.shared.read()
    }

    /// While this stays the same, so do handles and vacancies.
    #[inline]
    pub fn edits(&self) -> u64 {
        self.shared.edits.load(Relaxed)
    }

    /// Runs a key function, a comparison or a hash. It may read the container but not change it;
    /// whatever the collector runs meanwhile may do both, since no program can tell when that is.
    #[inline]
    pub fn ask<T>(&self, question: impl FnOnce() -> T) -> T {
        let was_comparing = self.shared.is_comparing.load(Relaxed);
        self.shared.is_comparing.store(true, Relaxed);
        let answer = question();
        self.shared.is_comparing.store(was_comparing, Relaxed);
        answer
    }

    /// Brings a hash table into step with a change that the store is about to get. The hashes and
    /// comparisons that it runs cannot change the container, and the collector waits.
    #[inline]
    pub fn commit<T>(&self, step: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        self.expect_to_write()?;
        let _reading = self.read()?;
        without_collections(self.py, step)
    }

    /// Repeats a search until the store has stood still for the whole of it.
    #[inline]
    pub fn steadily<T>(&self, mut search: impl FnMut() -> PyResult<T>) -> PyResult<T> {
        loop {
            let started = self.edits();
            let found = search()?;
            if self.edits() == started {
                return Ok(found);
            }
        }
    }

    /// Fails if `write` would.
    #[inline]
    pub fn expect_to_write(&self) -> PyResult<()> {
        let is_comparing = self.shared.is_comparing.load(Relaxed) && !IS_COLLECTING.load(Relaxed);
        if is_comparing || self.shared.store.is_locked() { Err(busy()) } else { Ok(()) }
    }

    /// The store, for a change in which no object comes or goes.
    #[inline]
    pub fn write(&self) -> PyResult<RwLockWriteGuard<'_, Store>> {
        self.expect_to_write()?;
        increment(&self.shared.edits);
        self.shared.store.try_write().ok_or_else(busy)
    }

    /// Growing changes no handle.
    pub fn reserve(&self, count: usize) -> PyResult<()> {
        self.shared.store.try_write().ok_or_else(busy)?.reserve(count)
    }

    /// The store, for any change.
    #[inline]
    pub fn change(&self) -> PyResult<RwLockWriteGuard<'_, Store>> {
        let store = self.write()?;
        increment(&self.shared.version);
        if self.shared.has_loans.load(Relaxed) {
            self.shared.recall_loans(self.py)?;
        }
        Ok(store)
    }
}

impl Drop for Turn<'_> {
    #[inline]
    fn drop(&mut self) {
        self.shared.end_turn();
    }
}
