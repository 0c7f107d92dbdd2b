//! A store that threads share, and that a program's own code may use in the middle of a call.
//!
//! Under the GIL a store is always whole, so a call that runs no Python code just reads it. A call
//! that does run some, or that changes the store, first takes a turn, which makes other threads wait.

#![expect(unsafe_code, reason = "the compiler does not know of the GIL")]

use std::cell::{Cell, Ref, RefCell, RefMut};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::is_collecting;
use crate::lock::{Lock, Writers};
use crate::store::{Entry, Store};

#[derive(Default)]
pub struct Shared {
    store: RefCell<Store>,
    lock: Lock,
    /// Goes up whenever an object comes or goes, which ends every iterator.
    version: Cell<u64>,
    /// Goes up with that, and whenever the tree may have changed its shape.
    edits: Cell<u64>,
    /// The lists that iterators are reading.
    loans: RefCell<Vec<Py<PyList>>>,
}

// SAFETY: only Python calls reach it, and the module declares that it needs the GIL. The one thing
// used without the GIL is the lock's mutex, which is `Sync`.
unsafe impl Sync for Shared {}
// SAFETY: as above.
unsafe impl Send for Shared {}

/// One call's hold on the lock.
pub struct Turn<'a> {
    shared: &'a Shared,
    pub py: Python<'a>,
    /// Whether this thread held the lock already.
    pub is_nested: bool,
    may_write: Cell<bool>,
}

fn busy<E>(_: E) -> PyErr {
    PyRuntimeError::new_err("the container cannot change while it is comparing keys")
}

impl Shared {
    pub fn new(function: Option<Py<PyAny>>) -> Shared {
        Shared { store: Store { function, ..Store::default() }.into(), ..Shared::default() }
    }

    #[inline]
    pub fn read(&self) -> PyResult<Ref<'_, Store>> {
        self.store.try_borrow().map_err(busy)
    }

    pub fn version(&self) -> u64 {
        self.version.get()
    }

    #[inline(always)]
    pub fn turn<'a>(&'a self, py: Python<'a>) -> PyResult<Turn<'a>> {
        let is_nested = self.lock.acquire(py)?;
        let may_write = (self.lock.writers.get() == Writers::Any).into();
        Ok(Turn { shared: self, py, is_nested, may_write })
    }

    /// Has a list of some of the objects emptied at the next change, which stops whatever reads it.
    pub fn lend(&self, objects: &Bound<'_, PyList>) {
        self.loans.borrow_mut().push(objects.clone().unbind());
    }

    pub fn end_loan(&self, objects: &Py<PyList>) {
        let mut loans = self.loans.borrow_mut();
        if let Some(at) = loans.iter().rposition(|loan| loan.is(objects)) {
            loans.swap_remove(at);
        }
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        let (Ok(store), Ok(loans)) = (self.store.try_borrow(), self.loans.try_borrow()) else {
            return Ok(());
        };
        for (key, object) in &store.map {
            visit.call(key.held()).and(visit.call(object))?;
        }
        loans.iter().try_for_each(|loan| visit.call(loan)).and(visit.call(&store.function))
    }
}

impl Turn<'_> {
    #[inline]
    pub fn read(&self) -> PyResult<Ref<'_, Store>> {
        self.shared.read()
    }

    /// While this stays the same, so do handles and vacancies.
    #[inline]
    pub fn edits(&self) -> u64 {
        self.shared.edits.get()
    }

    /// Runs a key function, a comparison or a hash, which may read the container but not change it.
    #[inline]
    pub fn ask<T>(&self, question: impl FnOnce() -> T) -> T {
        self.allowing(Writers::Collector, question)
    }

    /// Runs work that cannot start again, so that nothing it calls may change the container.
    #[inline]
    pub fn undisturbed<T>(&self, work: impl FnOnce() -> T) -> T {
        self.allowing(Writers::None, work)
    }

    /// Runs work, during which only some code may change the container.
    #[inline]
    pub fn allowing<T>(&self, allowed: Writers, work: impl FnOnce() -> T) -> T {
        let writers = &self.shared.lock.writers;
        let before = writers.replace(writers.get().max(allowed));
        let result = work();
        writers.set(before);
        result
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

    /// Fails if `write` would. Once it has passed, it passes for the rest of the turn.
    #[inline]
    pub fn expect_to_write(&self) -> PyResult<()> {
        self.expect_to_write_under(Writers::Collector)
    }

    /// The same, for a change that the collector may make under a rule as strict as this one.
    #[inline]
    pub fn expect_to_write_under(&self, strictest: Writers) -> PyResult<()> {
        if !self.may_write.get() && self.shared.lock.writers.get() <= strictest {
            self.may_write.set(is_collecting(self.py)?);
        }
        let is_free = self.may_write.get() && self.shared.store.try_borrow_mut().is_ok();
        if is_free { Ok(()) } else { Err(busy(())) }
    }

    /// The store, for a change that leaves the tree as it is.
    #[inline]
    pub fn adjust(&self) -> PyResult<RefMut<'_, Store>> {
        self.expect_to_write().and_then(|()| self.shared.store.try_borrow_mut().map_err(busy))
    }

    /// The store, for a change in which no object comes or goes.
    #[inline]
    pub fn write(&self) -> PyResult<RefMut<'_, Store>> {
        self.adjust().inspect(|_| self.shared.edits.update(|edits| edits + 1))
    }

    /// The store, for any change.
    #[inline(always)]
    pub fn change(&self) -> PyResult<RefMut<'_, Store>> {
        let store = self.write()?;
        self.shared.version.update(|version| version + 1);
        // The store still has every object, so no destructor runs.
        while let Some(loan) = self.shared.loans.borrow_mut().pop() {
            loan.bind(self.py).del_slice(0, usize::MAX)?;
        }
        Ok(store)
    }

    /// See [`Lock::keep`].
    #[inline]
    pub fn keep(&self, object: Py<PyAny>) {
        self.shared.lock.keep(object);
    }

    #[inline]
    pub fn keep_entry(&self, (key, object): Entry) {
        key.held().inspect(|held| self.keep(held.clone_ref(self.py)));
        self.keep(object);
    }
}

impl Drop for Turn<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.shared.lock.release(self.py);
    }
}
