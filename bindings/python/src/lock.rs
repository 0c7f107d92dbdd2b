//! A container's lock. It counts the holds of one thread, which greenlets may end in any order.
//!
//! The GIL guards its state. A thread that is gone, as the others are after a fork or when the
//! program is ending, neither holds it nor waits for it.

#![expect(unsafe_code, reason = "pyo3 has no safe form of a thread's state")]

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;
use std::{iter, mem};

use pyo3::ffi;
use pyo3::prelude::*;

use crate::memory::push;

/// The longest that a waiting thread leaves a signal unanswered. A release wakes it at once.
const SIGNAL_DELAY: Duration = Duration::from_millis(50);

/// Python's number for a thread, which no later thread gets.
#[derive(Clone, Copy, Default, PartialEq)]
struct Thread(i64);

impl Thread {
    #[inline]
    fn current(_: Python<'_>) -> Thread {
        // SAFETY: the GIL is held, so the thread has a state.
        Thread(unsafe { ffi::PyThreadState_GetID(ffi::PyThreadState_Get()) })
    }

    fn exists(self, _: Python<'_>) -> bool {
        let some = |state: *mut ffi::PyThreadState| (!state.is_null()).then_some(state);
        // SAFETY: a thread holds the GIL to take its state out of this list.
        unsafe {
            let first = some(ffi::PyInterpreterState_ThreadHead(ffi::PyInterpreterState_Get()));
            iter::successors(first, |&state| some(ffi::PyThreadState_Next(state)))
                .any(|state| ffi::PyThreadState_GetID(state) == self.0)
        }
    }
}

/// One wait of one thread.
#[derive(Default)]
struct Waiter {
    thread: Thread,
    is_woken: Mutex<bool>,
    bell: Condvar,
}

#[derive(Default)]
pub struct Lock {
    holder: Cell<Thread>,
    holds: Cell<usize>,
    queue: RefCell<Vec<Arc<Waiter>>>,
}

/// Whether a thread lets those go first that are waiting for a free lock.
#[derive(Clone, Copy, PartialEq)]
pub enum Queue {
    Join,
    Jump,
}

impl Lock {
    /// Says whether this thread held it already. It fails if a signal's handler raises in a wait.
    #[inline(always)]
    pub fn acquire(&self, py: Python<'_>, queue: Queue) -> PyResult<bool> {
        let (thread, is_held) = (Thread::current(py), self.holds.get() > 0);
        let may_enter = match is_held {
            true => self.holder.get() == thread,
            false => queue == Queue::Jump || self.queue.borrow().is_empty(),
        };
        if !may_enter {
            self.wait(py, thread)?;
        }
        self.holder.set(thread);
        Ok(self.holds.replace(self.holds.get() + 1) > 0)
    }

    /// Returns when the lock is free.
    #[cold]
    #[inline(never)]
    fn wait(&self, py: Python<'_>, thread: Thread) -> PyResult<()> {
        loop {
            if !self.holder.get().exists(py) {
                self.holds.set(0);
            }
            if self.holds.get() == 0 && !self.wake_first(py) {
                return Ok(());
            }
            let waiter = Arc::new(Waiter { thread, ..Waiter::default() });
            push(&mut self.queue.borrow_mut(), waiter.clone())?;
            py.detach(|| {
                let is_woken = waiter.is_woken.lock().unwrap_or_else(PoisonError::into_inner);
                drop(waiter.bell.wait_timeout_while(is_woken, SIGNAL_DELAY, |is_woken| !*is_woken));
            });
            self.queue.borrow_mut().retain(|other| !Arc::ptr_eq(other, &waiter));
            if self.holds.get() == 0 {
                return Ok(());
            }
            py.check_signals()?;
        }
    }

    /// False if no thread waits.
    #[cold]
    fn wake_first(&self, py: Python<'_>) -> bool {
        let mut queue = self.queue.borrow_mut();
        while queue.first().is_some_and(|first| !first.thread.exists(py)) {
            queue.remove(0);
        }
        let Some(first) = queue.first() else { return false };
        let mut is_woken = first.is_woken.lock().unwrap_or_else(PoisonError::into_inner);
        if !mem::replace(&mut *is_woken, true) {
            first.bell.notify_one();
        }
        true
    }

    #[inline(always)]
    pub fn release(&self, py: Python<'_>) {
        if self.holds.replace(self.holds.get() - 1) == 1 && !self.queue.borrow().is_empty() {
            self.wake_first(py);
        }
    }
}
