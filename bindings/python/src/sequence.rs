//! The special methods of the list and the set that would spend most of their time in a wrapper.
//!
//! This base holds no state, so a subclass may have any other base beside it. A slot takes no
//! keyword, so `__getitem__` gets its name in Python. Named methods stay in Python: `deepcopy` leaves
//! a native one bound to the original, and `WeakMethod` refuses it.

use pyo3::prelude::*;

use crate::builtins::builtins;
use crate::iterator::{Ends, walk};
use crate::objects::Object;
use crate::order::Order;

#[inline]
fn order_of<'py>(container: &Object<'py>) -> PyResult<Bound<'py, Order>> {
    Ok(container.getattr(&builtins().order_name)?.cast_into()?)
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
