//! A container's lock: parking_lot's reentrant mutex, with what a lock in Python needs besides.

#![expect(unsafe_code, reason = "unlocking with no guard, and one call that pyo3 lacks")]

use std::cell::{Cell, RefCell};
use std::mem::forget;
use std::rc::Rc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use parking_lot::ReentrantMutex;
use pyo3::prelude::*;
use smallvec::SmallVec;

/// The longest that a waiting thread leaves a signal unanswered. A release wakes it at once.
const SIGNAL_DELAY: Duration = Duration::from_millis(50);

static FORKS: AtomicU32 = AtomicU32::new(0);

/// For the child of a fork to call.
#[pyfunction]
pub fn note_fork() {
    FORKS.fetch_add(1, Relaxed);
}

/// Which code may change the container, of that which the lock's holder is running.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Writers {
    #[default]
    Any,
    /// No program can tell when the collector runs its finalizers and callbacks.
    Collector,
    /// The collector may only remove an object.
    CollectorRemoving,
    None,
}

/// The mutex's guards are forgotten, since it may be replaced while it is held.
#[derive(Default)]
pub struct Lock {
    /// It is replaced when its holder may be a thread that will never run again.
    mutex: RefCell<Rc<ReentrantMutex<()>>>,
    forks: Cell<u32>,
    pub writers: Cell<Writers>,
    kept: RefCell<SmallVec<[Py<PyAny>; 4]>>,
}

impl Lock {
    /// Says whether this thread held it already. It fails if a signal's handler raises in a wait.
    #[inline(always)]
    pub fn acquire(&self, py: Python<'_>) -> PyResult<bool> {
        let mutex = self.mutex.borrow();
        let was_held = mutex.is_locked();
        if self.forks.get() == FORKS.load(Relaxed) && mutex.try_lock().map(forget).is_some() {
            return Ok(was_held);
        }
        drop(mutex);
        self.wait(py).and(Ok(false))
    }

    #[cold]
    #[inline(never)]
    fn wait(&self, py: Python<'_>) -> PyResult<()> {
        loop {
            // SAFETY: it may be called at any time.
            let is_ending = unsafe { pyo3::ffi::Py_IsInitialized() } == 0;
            if self.forks.replace(FORKS.load(Relaxed)) != FORKS.load(Relaxed) || is_ending {
                self.mutex.take();
                self.writers.set(Writers::Any);
            }
            let mutex = &*self.mutex.borrow().clone();
            if py.detach(|| mutex.try_lock_for(SIGNAL_DELAY).map(forget)).is_some() {
                return Ok(());
            }
            py.check_signals()?;
        }
    }

    /// Keeps an object until the lock is free, since its destructor may wait for another thread.
    #[inline]
    pub fn keep(&self, object: Py<PyAny>) {
        self.kept.borrow_mut().push(object);
    }

    #[inline(always)]
    pub fn release(&self, py: Python<'_>) {
        let mutex = self.mutex.borrow();
        if mutex.is_owned_by_current_thread() {
            // SAFETY: this thread holds it, and has forgotten the guard.
            unsafe { mutex.force_unlock() };
        }
        if !self.kept.borrow().is_empty() && !mutex.is_owned_by_current_thread() {
            drop(mutex);
            self.kept.take().into_iter().for_each(|object| object.drop_ref(py));
        }
    }
}
