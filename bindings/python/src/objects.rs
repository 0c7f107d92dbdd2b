//! Making Python's objects. Where memory is short pyo3's constructors panic, and these raise
//! `MemoryError`. Nor do these start the collector, so they run none of a program's code.

#![expect(unsafe_code, reason = "pyo3 has no safe form of these calls")]

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use pyo3::{PyTypeInfo, ffi};

pub type Object<'py> = Bound<'py, PyAny>;

/// Runs work that calls none of a program's code, which so never sees the collector paused.
#[inline]
pub fn uncollected<T>(_: Python<'_>, work: impl FnOnce() -> T) -> T {
    // SAFETY: the GIL is held.
    let was_enabled = unsafe { ffi::PyGC_Disable() } != 0;
    let result = work();
    if was_enabled {
        // SAFETY: as above.
        unsafe { ffi::PyGC_Enable() };
    }
    result
}

#[cold]
pub fn no_memory() -> PyErr {
    Python::attach(|py| {
        uncollected(py, || {
            // SAFETY: the GIL is held.
            unsafe { ffi::PyErr_NoMemory() };
            PyErr::fetch(py)
        })
    })
}

/// An exception that is made at once. `new_err` would make it where a panic aborts.
#[cold]
pub fn error_of<E: PyTypeInfo>(argument: &Object<'_>) -> PyErr {
    let (py, kind) = (argument.py(), argument.py().get_type::<E>());
    uncollected(py, || {
        let made = kind.call1((argument,))?;
        // SAFETY: both are live. Raising it links it to the exception that is being handled.
        unsafe { ffi::PyErr_SetObject(kind.as_ptr(), made.as_ptr()) };
        Ok(PyErr::fetch(py))
    })
    .unwrap_or_else(|error| error)
}

#[cold]
pub fn error<E: PyTypeInfo>(message: &str) -> PyErr {
    Python::attach(|py| text(py, message).map_or_else(|error| error, |text| error_of::<E>(&text)))
}

pub fn text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyString>> {
    PyString::from_bytes(py, text.as_bytes())
}

pub fn new_dict(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    // SAFETY: it gives a new `dict`, or null.
    uncollected(py, || unsafe {
        Ok(Bound::from_owned_ptr_or_err(py, ffi::PyDict_New())?.cast_into_unchecked())
    })
}

/// The items must come without a call of a program's code, which could find the list half made.
#[inline]
pub fn list_of<'py>(
    py: Python<'py>,
    mut items: impl ExactSizeIterator<Item = PyResult<Object<'py>>>,
) -> PyResult<Bound<'py, PyList>> {
    let len = items.len() as isize;
    // SAFETY: it gives a new `list` or null. Each place is filled once, and a list can be freed before.
    unsafe {
        let list = Bound::from_owned_ptr_or_err(py, uncollected(py, || ffi::PyList_New(len)))?;
        for at in 0..len {
            let item = items.next().expect("the length is exact")?;
            ffi::PyList_SET_ITEM(list.as_ptr(), at, item.into_ptr());
        }
        Ok(list.cast_into_unchecked())
    }
}

#[inline]
pub fn tuple_of<'py, const N: usize>(
    py: Python<'py>,
    items: [Object<'py>; N],
) -> PyResult<Object<'py>> {
    // SAFETY: it gives a new `tuple` or null, and each place is filled once.
    unsafe {
        let tuple = Bound::from_owned_ptr_or_err(py, uncollected(py, || ffi::PyTuple_New(N as _)))?;
        for (at, item) in (0..).zip(items) {
            ffi::PyTuple_SET_ITEM(tuple.as_ptr(), at, item.into_ptr());
        }
        Ok(tuple)
    }
}

/// A number that can be a Python object.
pub trait Number {
    fn object(self, py: Python<'_>) -> PyResult<Object<'_>>;
}

macro_rules! numbers {
    ($($type:ty: $make:ident),*) => {$(
        impl Number for $type {
            #[inline]
            fn object(self, py: Python<'_>) -> PyResult<Object<'_>> {
                // SAFETY: it gives a new object, or null.
                unsafe { Bound::from_owned_ptr_or_err(py, ffi::$make(self.into())) }
            }
        }
    )*};
}

numbers!(u32: PyLong_FromLongLong, i64: PyLong_FromLongLong, u64: PyLong_FromUnsignedLongLong);
numbers!(usize: PyLong_FromSize_t, f64: PyFloat_FromDouble);

impl Number for u128 {
    fn object(self, py: Python<'_>) -> PyResult<Object<'_>> {
        let [high, low] = [self >> 64, self].map(|half| (half as u64).object(py));
        high?.lshift(64_u32.object(py)?)?.bitor(low?)
    }
}
