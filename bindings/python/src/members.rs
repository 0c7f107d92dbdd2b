//! Changing a `set` in the same step as the order of its elements.

use pyo3::prelude::*;
use pyo3::types::PySet;

use crate::builtins::{Builtins, Object, builtins};
use crate::lock::Writers::{Collector, CollectorRemoving};
use crate::shared::Turn;
use crate::sort_key::{Atom, parts};

/// An element that can be added to a set, or discarded, with no call of a program's own hash.
pub enum Hashed<'py> {
    /// Python's own code hashes it.
    Plain(Object<'py>),
    /// A set of that one element, from which another takes the hash.
    Alone(Bound<'py, PySet>),
}

impl<'py> Hashed<'py> {
    pub fn new(turn: &Turn, element: &Object<'py>) -> PyResult<Self> {
        if parts(element).1.iter().all(|part| Atom::of(part).is_some()) {
            return Ok(Hashed::Plain(element.clone()));
        }
        turn.ask(|| PySet::new(element.py(), [element])).map(Hashed::Alone)
    }

    /// Adds or discards the element, and the caller must change the store next. But if the collector
    /// has changed the container during an `__eq__`, it takes that back and returns false.
    pub fn set_member(&self, turn: &Turn, set: &Bound<'_, PySet>, is_in: bool) -> PyResult<bool> {
        turn.expect_to_write_under(if is_in { Collector } else { CollectorRemoving })?;
        // CPython corrupts a `set` if one addition takes the slot that another has chosen.
        let allowed = if is_in { CollectorRemoving } else { Collector };
        let started = turn.edits();
        turn.allowing(allowed, || self.apply(set, is_in))?;
        let is_done = turn.edits() == started;
        if !is_done && set.len() != turn.read()?.map.len() {
            turn.undisturbed(|| self.apply(set, !is_in))?;
        }
        Ok(is_done)
    }

    fn apply(&self, set: &Bound<'_, PySet>, is_in: bool) -> PyResult<()> {
        match self {
            Hashed::Plain(element) if is_in => set.add(element),
            Hashed::Plain(element) => set.discard(element).map(drop),
            Hashed::Alone(alone) => {
                let Builtins { set_update, set_difference_update, .. } = builtins();
                let method = if is_in { set_update } else { set_difference_update };
                method.bind(set.py()).call1((set, alone)).map(drop)
            }
        }
    }
}
