//! A container's lock, which one thread may take many times. It is used only under the GIL.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

static THREADS: AtomicU64 = AtomicU64::new(0);
/// After a fork, the threads up to the first of these are gone, but for the second.
static LAST_BEFORE_FORK: AtomicU64 = AtomicU64::new(0);
static SURVIVOR: AtomicU64 = AtomicU64::new(0);

/// This thread's number, from 1.
#[inline]
fn this_thread() -> u64 {
    thread_local!(static NUMBER: Cell<u64> = const { Cell::new(0) });
    NUMBER.with(|number| {
        if number.get() == 0 {
            number.set(THREADS.fetch_add(1, Relaxed) + 1);
        }
        number.get()
    })
}

/// For `os.register_at_fork`.
#[pyfunction]
pub fn note_fork() {
    SURVIVOR.store(this_thread(), Relaxed);
    LAST_BEFORE_FORK.store(THREADS.load(Relaxed), Relaxed);
}

/// Whether another thread will never run again.
fn is_gone(py: Python<'_>, thread: u64) -> bool {
    let program_ends = || py.import("sys")?.call_method0("is_finalizing")?.is_truthy();
    thread <= LAST_BEFORE_FORK.load(Relaxed) && thread != SURVIVOR.load(Relaxed)
        || program_ends().unwrap_or(true)
}

fn let_others_run(py: Python<'_>) {
    py.detach(|| thread::sleep(Duration::from_micros(20)));
}

#[derive(Default)]
pub struct Lock {
    owner: AtomicU64,
    depth: AtomicUsize,
    is_wanted: AtomicBool,
}

impl Lock {
    /// Says whether the lock was free, or its owner gone.
    #[inline]
    pub fn acquire(&self, py: Python<'_>) -> bool {
        let this_thread = this_thread();
        let is_ours = self.owner.load(Relaxed) == this_thread;
        if !is_ours {
            if self.owner.load(Relaxed) != 0 || self.is_wanted.load(Relaxed) {
                self.wait(py);
            }
            self.owner.store(this_thread, Relaxed);
        }
        self.depth.store(if is_ours { self.depth.load(Relaxed) + 1 } else { 1 }, Relaxed);
        !is_ours
    }

    #[cold]
    fn wait(&self, py: Python<'_>) {
        // A thread that has been waiting goes first.
        if self.is_wanted.swap(false, Relaxed) {
            let_others_run(py);
        }
        while let owner @ 1.. = self.owner.load(Relaxed)
            && !is_gone(py, owner)
        {
            self.is_wanted.store(true, Relaxed);
            let_others_run(py);
        }
    }

    #[inline]
    pub fn release(&self) {
        let depth = self.depth.load(Relaxed).saturating_sub(1);
        self.depth.store(depth, Relaxed);
        if depth == 0 {
            self.owner.store(0, Relaxed);
        }
    }
}
