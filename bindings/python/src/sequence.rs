//! The calls of the list and the set that would spend most of their time in a Python wrapper.
//!
//! These bases hold no state, so a subclass may have any other base beside them. A slot takes no
//! keyword, so two methods get their special names in Python.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PySlice;

use crate::builtins::builtins;
use crate::iterator::{Ends, walk};
use crate::objects::{Object, error_of, text};
use crate::order::Order;

#[inline]
fn order_of<'py>(container: &Object<'py>) -> PyResult<Bound<'py, Order>> {
    Ok(container.getattr(&builtins().order_name)?.cast_into()?)
}

#[cold]
fn absent(value: &Object<'_>, predicate: &str) -> PyErr {
    let message = value.repr().and_then(|subject| subject.add(text(value.py(), predicate)?));
    message.map_or_else(|error| error, |message| error_of::<PyValueError>(&message))
}

#[pyclass(frozen, subclass, generic, module = "pavl._native")]
pub struct Indexed;

#[pymethods]
impl Indexed {
    fn __len__(this: &Bound<'_, Self>) -> PyResult<usize> {
        order_of(this)?.get().__len__()
    }

    /// The value at an index, or a list of those in a slice.
    fn _pavl_getitem<'py>(this: &Bound<'py, Self>, index: &Object<'py>) -> PyResult<Object<'py>> {
        order_of(this)?.get().__getitem__(index)
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        walk(&order_of(this)?, Ends::Open, [None, None], false)
    }
}

#[pyclass(frozen, subclass, extends = Indexed, module = "pavl._native")]
pub struct Listed;

#[pymethods]
impl Listed {
    fn _pavl_contains(this: &Bound<'_, Self>, value: &Object<'_>) -> PyResult<bool> {
        order_of(this)?.get().__contains__(value)
    }

    /// Adds a value, after any that sort as it does.
    fn add(this: &Bound<'_, Self>, value: &Object<'_>) -> PyResult<()> {
        order_of(this)?.get().add(value)
    }

    /// Removes the first value that equals this one, if any.
    fn discard(this: &Bound<'_, Self>, value: &Object<'_>) -> PyResult<()> {
        order_of(this)?.get().discard(value).map(drop)
    }

    /// As `discard`, but there must be one.
    fn remove(this: &Bound<'_, Self>, value: &Object<'_>) -> PyResult<()> {
        let was_there = order_of(this)?.get().discard(value)?;
        if was_there { Ok(()) } else { Err(absent(value, " not in list")) }
    }

    /// The first position of `value` from `start` up to `stop`.
    #[pyo3(signature = (value, start = None, stop = None))]
    fn index<'py>(
        this: &Bound<'py, Self>,
        value: &Object<'py>,
        start: Option<Object<'py>>,
        stop: Option<Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let within = match (start, stop) {
            (None, None) => None,
            ends => Some(this.py().get_type::<PySlice>().call1(ends)?.cast_into()?),
        };
        let position = order_of(this)?.get().position(value, within.as_ref(), false)?;
        position.ok_or_else(|| absent(value, " is not in list"))
    }
}
