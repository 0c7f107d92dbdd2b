//! A store that threads share, and that a program's own code may use in the middle of a call.
//!
//! Under the GIL a store is always whole, so a call that runs no Python code just reads it. A call
//! that does run some, or that changes the store, first takes a turn, which makes other threads wait.

#![expect(unsafe_code, reason = "the compiler does not know of the GIL")]

use std::cell::{Cell, Ref, RefCell, RefMut};

use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};
use smallvec::SmallVec;

use crate::lock::{Lock, Queue};
use crate::memory::{fallibly, push};
use crate::objects::Object;
use crate::rules::{Change, Rule, Rules, busy};
use crate::sort_key::is_plain;
use crate::store::{Entry, Store};

/// What a call has removed. Its destructors may wait for another thread, so they wait for the lock.
#[expect(dead_code, reason = "it is only dropped")]
enum Removed {
    Object(Py<PyAny>),
    Store(Box<Store>),
}

#[derive(Default)]
pub struct Shared {
    store: RefCell<Store>,
    lock: Lock,
    rules: Rules,
    /// Goes up whenever an object comes or goes, which ends every iterator.
    version: Cell<u64>,
    /// Goes up with that, and whenever the tree may have changed its shape.
    edits: Cell<u64>,
    /// The lists that iterators are reading.
    loans: RefCell<Vec<Py<PyList>>>,
    /// What turns have left under [`Rule::KeepRemoved`].
    removed: RefCell<Vec<Removed>>,
}

// SAFETY: only Python calls reach it, and the module declares that it needs the GIL.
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
    removed: RefCell<SmallVec<[Removed; 4]>>,
}

impl Shared {
    pub fn new(function: Option<Py<PyAny>>) -> Shared {
        Shared { store: Store { function, ..Store::default() }.into(), ..Shared::default() }
    }

    #[inline]
    pub fn read(&self) -> PyResult<Ref<'_, Store>> {
        self.store.try_borrow().map_err(|_| busy())
    }

    pub fn version(&self) -> u64 {
        self.version.get()
    }

    #[inline(always)]
    pub fn turn<'a>(&'a self, py: Python<'a>) -> PyResult<Turn<'a>> {
        self.turn_by(py, Queue::Join)
    }

    #[inline(always)]
    pub fn turn_by<'a>(&'a self, py: Python<'a>, queue: Queue) -> PyResult<Turn<'a>> {
        let is_nested = self.lock.acquire(py, queue)?;
        if !is_nested {
            self.rules.clear();
        }
        Ok(Turn { shared: self, py, is_nested, may_write: false.into(), removed: <_>::default() })
    }

    /// Runs several calls as one: under the lock, and with what they remove kept until it is free.
    pub fn holding<T>(&self, py: Python<'_>, calls: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        let turn = self.turn(py)?;
        let outcome = self.rules.under(Rule::KeepRemoved, calls);
        let _removed = (!self.rules.has(Rule::KeepRemoved)).then(|| self.removed.take());
        drop(turn);
        outcome
    }

    /// Has a list of some of the objects emptied at the next change, which stops whatever reads it.
    pub fn lend(&self, objects: &Bound<'_, PyList>) -> PyResult<()> {
        push(&mut self.loans.borrow_mut(), objects.clone().unbind())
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
    pub fn ask<T>(&self, question: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        self.under(Rule::not_below_caller(self.py), question)
    }

    /// The same, for a question that an object answers. It costs nothing if Python's own code does.
    #[inline(always)]
    pub fn ask_of<T>(
        &self,
        of: &Object<'_>,
        question: impl FnOnce() -> PyResult<T>,
    ) -> PyResult<T> {
        if is_plain(of) { question() } else { self.ask(question) }
    }

    /// Runs work that cannot start again, so that nothing may change the container meanwhile.
    pub fn undisturbed<T>(&self, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        let started = self.edits();
        let done = self.under(Rule::NoChange, work)?;
        // A greenlet may finish a change that it had begun.
        if self.edits() == started { Ok(done) } else { Err(busy()) }
    }

    #[inline]
    pub fn under<T>(&self, rule: Rule, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        self.shared.rules.under(rule, work)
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

    /// Fails if the change is not allowed. Otherwise every `write_` of this turn succeeds.
    #[inline]
    pub fn expect_to_write(&self, change: Change) -> PyResult<()> {
        self.shared.rules.permit(self.py, change)?;
        self.may_write.set(true);
        self.shared.store.try_borrow_mut().map(drop).map_err(|_| busy())
    }

    /// The store, for a change that leaves handles and vacancies good.
    #[inline]
    pub fn write_keeping_shape(&self) -> PyResult<RefMut<'_, Store>> {
        if !self.may_write.get() {
            self.expect_to_write(Change::Any)?;
        }
        self.shared.store.try_borrow_mut().map_err(|_| busy())
    }

    /// The store, for a change in which no object comes or goes. Searches start again.
    #[inline]
    pub fn write_keeping_objects(&self) -> PyResult<RefMut<'_, Store>> {
        self.write_keeping_shape().inspect(|_| self.shared.edits.update(|edits| edits + 1))
    }

    /// The store, for any change. Searches start again, and iterations end.
    #[inline(always)]
    pub fn write_anything(&self) -> PyResult<RefMut<'_, Store>> {
        let store = self.write_keeping_objects()?;
        self.shared.version.update(|version| version + 1);
        // The store still has every object, so no destructor runs.
        while let Some(loan) = self.shared.loans.borrow_mut().pop() {
            loan.bind(self.py).del_slice(0, usize::MAX)?;
        }
        Ok(store)
    }

    /// Keeps an object until the lock is released. It is for a few in each turn.
    #[inline]
    pub fn keep(&self, object: &Object<'_>) {
        if !is_plain(object) {
            self.removed.borrow_mut().push(Removed::Object(object.clone().unbind()));
        }
    }

    #[inline]
    pub fn keep_entry(&self, (key, object): Entry) {
        key.held().inspect(|held| self.keep(held.bind(self.py)));
        self.keep(&object.into_bound(self.py));
    }

    pub fn keep_store(&self, store: Store) {
        self.removed.borrow_mut().push(Removed::Store(store.into()));
    }

    /// With no room for it, it goes at the end of this turn.
    #[cold]
    fn leave_removed_to_holder(&mut self) {
        let (own, mut left) = (self.removed.get_mut(), self.shared.removed.borrow_mut());
        if fallibly(|| left.try_reserve(own.len())).is_ok() {
            left.extend(own.drain(..));
        }
    }
}

impl Drop for Turn<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_nested && self.shared.rules.has(Rule::KeepRemoved) {
            self.leave_removed_to_holder();
        }
        self.shared.lock.release(self.py);
    }
}
