//! Changing a `set` in the same step as the order of its elements.

use std::ptr;

use pyo3::ffi::PySetObject;
use pyo3::prelude::*;
use pyo3::types::PySet;

use crate::builtins::{Builtins, builtins};
use crate::objects::{Object, tuple_of};
use crate::rules::{Change, Rule};
use crate::shared::Turn;
use crate::sort_key::is_plain;

/// An element that can be added to a set, or discarded, with no call of a program's own hash.
pub enum Hashed<'py> {
    /// Python's own code hashes it.
    Plain(Object<'py>),
    /// A set of that one element, from which another takes the hash.
    Alone(Object<'py>),
}

impl<'py> Hashed<'py> {
    pub fn new(turn: &Turn, element: &Object<'py>) -> PyResult<Self> {
        if is_plain(element) {
            return Ok(Hashed::Plain(element.clone()));
        }
        let (py, elements) = (element.py(), tuple_of(element.py(), [element.clone()])?);
        turn.ask(|| py.get_type::<PySet>().call1((elements,))).map(Hashed::Alone)
    }

    /// Adds or discards the element, and the caller must change the store next. But if the collector
    /// has changed the container during an `__eq__`, it takes that back and returns false.
    pub fn set_member(&self, turn: &Turn, set: &Bound<'_, PySet>, is_in: bool) -> PyResult<bool> {
        turn.expect_to_write(if is_in { Change::Any } else { Change::Removal })?;
        let (Hashed::Plain(element) | Hashed::Alone(element)) = self;
        let (started, apply) = (turn.edits(), || turn.ask_of(element, || self.apply(set, is_in)));
        // CPython corrupts a `set` if one addition takes the slot that another has chosen.
        let applied = if is_in { turn.under(Rule::OnlyRemovals, apply) } else { apply() };
        // A set grows or shrinks after it has changed, and stays changed if that fails.
        if applied.is_err() && set.len() == turn.read()?.map.len() {
            return applied.and(Ok(false));
        }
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

/// Gives each set the other's elements, as `intersection_update` does in its last step. Python's own
/// way to refill a set empties it first, and so loses the elements if memory then runs out.
#[expect(unsafe_code, reason = "Python has no call for it")]
pub fn exchange(one: &Bound<'_, PySet>, other: &Bound<'_, PySet>) {
    let [one, other] = [one, other].map(|set| set.as_ptr().cast::<PySetObject>());
    // SAFETY: both are sets, and the GIL is held. A search that is under way in one checks its table
    // after each `__eq__`. A small table lies inside its set, so the pointer to it must follow.
    unsafe {
        ptr::swap(&raw mut (*one).fill, &raw mut (*other).fill);
        ptr::swap(&raw mut (*one).used, &raw mut (*other).used);
        ptr::swap(&raw mut (*one).mask, &raw mut (*other).mask);
        ptr::swap(&raw mut (*one).table, &raw mut (*other).table);
        ptr::swap(&raw mut (*one).smalltable, &raw mut (*other).smalltable);
        for (to, from) in [(one, other), (other, one)] {
            if (*to).table == (&raw mut (*from).smalltable).cast() {
                (*to).table = (&raw mut (*to).smalltable).cast();
            }
        }
    }
}
