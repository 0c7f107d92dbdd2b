//! Which code may change a container while other calls of the same thread are under way.
//!
//! Each such call enters a rule and takes out that same rule, so they may end in any order.

#![expect(unsafe_code, reason = "pyo3 has no safe form of the running frame")]

use std::cell::RefCell;

use pyo3::exceptions::PyRuntimeError;
use pyo3::ffi;
use pyo3::prelude::*;

use crate::builtins::builtins;
use crate::memory::push;
use crate::objects::{error, list_of, uncollected};

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// Nothing that the Python frame at this address calls may change it, but for the collector: no
    /// program can tell when that runs its finalizers. Another greenlet has other frames.
    NotBelow(usize),
    OnlyRemovals,
    NoChange,
    /// What calls remove is kept until this rule ends.
    KeepRemoved,
}

impl Rule {
    #[inline]
    pub fn not_below_caller(_: Python<'_>) -> Rule {
        // SAFETY: the GIL is held.
        Rule::NotBelow(unsafe { ffi::PyEval_GetFrame() }.addr())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Removal,
    Any,
}

#[cold]
pub fn busy() -> PyErr {
    error::<PyRuntimeError>("the container cannot change while it is comparing keys")
}

#[derive(Default)]
pub struct Rules(RefCell<Vec<Rule>>);

struct InForce<'a>(&'a Rules, Rule);

impl Drop for InForce<'_> {
    #[inline]
    fn drop(&mut self) {
        let mut rules = self.0.0.borrow_mut();
        if let Some(at) = rules.iter().rposition(|&rule| rule == self.1) {
            rules.swap_remove(at);
        }
    }
}

impl Rules {
    #[inline]
    pub fn under<T>(&self, rule: Rule, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        push(&mut self.0.borrow_mut(), rule)?;
        let _in_force = InForce(self, rule);
        work()
    }

    #[inline]
    pub fn has(&self, rule: Rule) -> bool {
        self.0.borrow().contains(&rule)
    }

    /// Drops those of a thread that is gone.
    #[inline]
    pub fn clear(&self) {
        self.0.borrow_mut().clear();
    }

    #[inline]
    pub fn permit(&self, py: Python<'_>, change: Change) -> PyResult<()> {
        let is_free = self.0.borrow().iter().all(|&rule| rule == Rule::KeepRemoved);
        if is_free || self.allow(py, change)? { Ok(()) } else { Err(busy()) }
    }

    #[cold]
    fn allow(&self, py: Python<'_>, change: Change) -> PyResult<bool> {
        if self.has(Rule::NoChange) || change != Change::Removal && self.has(Rule::OnlyRemovals) {
            return Ok(false);
        }
        Ok(!uncollected(py, || self.is_below_a_question(py))? || is_collecting(py)?)
    }

    fn is_below_a_question(&self, py: Python<'_>) -> PyResult<bool> {
        // SAFETY: the first call lends a frame and the second gives one, or they give null.
        let mut next =
            unsafe { Bound::from_borrowed_ptr_or_opt(py, ffi::PyEval_GetFrame().cast()) };
        while let Some(frame) = next {
            if self.has(Rule::NotBelow(frame.as_ptr().addr())) {
                return Ok(true);
            }
            // SAFETY: as above.
            next = unsafe {
                Bound::from_owned_ptr_or_opt(py, ffi::PyFrame_GetBack(frame.as_ptr().cast()).cast())
            };
        }
        PyErr::take(py).map_or(Ok(false), Err)
    }
}

/// Whether the collector is running, on any thread. Python has no call that says so, but a collection
/// that is asked for during another does nothing, and so leaves even a fresh cycle.
fn is_collecting(py: Python<'_>) -> PyResult<bool> {
    let cycle = list_of(py, [].into_iter())?;
    cycle.append(&cycle)?;
    drop(cycle);
    Ok(!builtins().collect.call1(py, (0,))?.is_truthy(py)?)
}
