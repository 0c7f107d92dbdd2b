//! Changing a `set` in the same step as the order of its elements.

use pyo3::prelude::*;
use pyo3::types::PySet;

use crate::builtins::{Builtins, Object, builtins};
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

    /// The caller changes the store next, so nothing else may, if an `__eq__` runs here.
    pub fn set_member(&self, turn: &Turn, set: &Bound<'_, PySet>, is_in: bool) -> PyResult<()> {
        turn.expect_to_write()?;
        turn.undisturbed(|| match self {
            Hashed::Plain(element) if is_in => set.add(element),
            Hashed::Plain(element) => set.discard(element).map(drop),
            Hashed::Alone(alone) => {
                let Builtins { set_update, set_difference_update, .. } = builtins();
                let method = if is_in { set_update } else { set_difference_update };
                method.bind(turn.py).call1((set, alone)).map(drop)
            }
        })
    }
}
