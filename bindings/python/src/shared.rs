//! A store that threads share, and that its own comparisons may look at.
//!
//! Every change is made with no Python code running, so under the GIL a store is always whole, and a
//! call that runs no Python code just reads it. A call that does run some, or that changes the store,
//! first takes a turn, which makes other threads wait.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::Duration;

use parking_lot::{ReentrantMutex, ReentrantMutexGuard, RwLock, RwLockReadGuard, RwLockWriteGuard};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::store::Store;

#[derive(Default)]
pub struct Shared {
    /// Only ever tried, as a `RefCell` is.
    store: RwLock<Store>,
    turn: ReentrantMutex<()>,
    waiting: AtomicUsize,
}

pub struct Turn<'a> {
    shared: &'a Shared,
    _held: ReentrantMutexGuard<'a, ()>,
}

fn busy() -> PyErr {
    PyRuntimeError::new_err("the container cannot change while it is comparing keys")
}

fn let_others_run(py: Python<'_>) {
    py.detach(|| thread::sleep(Duration::from_micros(20)));
}

impl Shared {
    pub fn new(store: Store) -> Shared {
        Shared { store: store.into(), ..Shared::default() }
    }

    #[inline]
    pub fn try_read(&self) -> Option<RwLockReadGuard<'_, Store>> {
        self.store.try_read_recursive()
    }

    #[inline]
    pub fn read(&self) -> PyResult<RwLockReadGuard<'_, Store>> {
        self.try_read().ok_or_else(busy)
    }

    /// A turn is only ever taken under the GIL, so a thread that keeps the GIL keeps the store as it is.
    #[inline]
    pub fn turn(&self, py: Python<'_>) -> Turn<'_> {
        if self.waiting.load(Relaxed) > 0 && !self.turn.is_locked() {
            let_others_run(py);
        }
        loop {
            if let Some(_held) = self.turn.try_lock() {
                return Turn { shared: self, _held };
            }
            self.waiting.fetch_add(1, Relaxed);
            let_others_run(py);
            self.waiting.fetch_sub(1, Relaxed);
        }
    }
}

impl Turn<'_> {
    #[inline]
    pub fn read(&self) -> PyResult<RwLockReadGuard<'_, Store>> {
        self.shared.read()
    }

    /// It fails within one of the store's own comparisons.
    #[inline]
    pub fn write(&self) -> PyResult<RwLockWriteGuard<'_, Store>> {
        self.shared.store.try_write().ok_or_else(busy)
    }
}
