//! The calls that run a program's own code: a key function, a comparison or a hash.
//!
//! Before Python 3.14, a daemon thread that wants the GIL while the program ends is unwound by
//! force, and that aborts the process at the first frame of Rust. So these calls stop the thread
//! instead, as Python itself does from 3.14 on.

#![expect(unsafe_code, reason = "pyo3 declares these functions as never unwinding")]

use std::ffi::c_int;
use std::hint::black_box;
use std::{mem, ptr, thread};

use pyo3::basic::CompareOp;
use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PySet};

pub type Object<'py> = Bound<'py, PyAny>;

struct StopThread;

impl Drop for StopThread {
    fn drop(&mut self) {
        loop {
            thread::park();
        }
    }
}

/// Calls a function of Python's C API, which has this signature.
macro_rules! unwinding {
    ($function:ident($($argument:expr => $type:ty),*) -> $result:ty) => {{
        type Declared = unsafe extern "C" fn($($type),*) -> $result;
        type Actual = unsafe extern "C-unwind" fn($($type),*) -> $result;
        let function = black_box(mem::transmute::<Declared, Actual>(ffi::$function));
        let if_unwound = StopThread;
        let result = function($($argument),*);
        mem::forget(if_unwound);
        result
    }};
}

type Raw = *mut PyObject;

pub fn call<'py>(function: &Object<'py>, argument: &Object<'py>) -> PyResult<Object<'py>> {
    let arguments = [argument.as_ptr()];
    // SAFETY: the GIL is held, the objects are alive, and the result is a new reference or null.
    unsafe {
        let result = unwinding!(PyObject_VectorcallDict(
            function.as_ptr() => Raw, arguments.as_ptr() => *const Raw, 1 => usize, ptr::null_mut() => Raw
        ) -> Raw);
        Bound::from_owned_ptr_or_err(function.py(), result)
    }
}

pub fn compare(a: &Object<'_>, operator: CompareOp, b: &Object<'_>) -> PyResult<bool> {
    // SAFETY: as in `call`.
    let result = unsafe {
        let result = unwinding!(PyObject_RichCompare(
            a.as_ptr() => Raw, b.as_ptr() => Raw, operator as c_int => c_int
        ) -> Raw);
        Bound::from_owned_ptr_or_err(a.py(), result)
    };
    result?.is_truthy()
}

#[inline]
pub fn get_item<'py>(
    table: &Bound<'py, PyDict>,
    key: &Object<'py>,
) -> PyResult<Option<Object<'py>>> {
    // SAFETY: as in `call`, but the result is borrowed, and is taken before any other code runs.
    let found = unsafe {
        let result =
            unwinding!(PyDict_GetItemWithError(table.as_ptr() => Raw, key.as_ptr() => Raw) -> Raw);
        Bound::from_borrowed_ptr_or_opt(key.py(), result)
    };
    if found.is_none() && PyErr::occurred(key.py()) {
        Err(PyErr::fetch(key.py()))
    } else {
        Ok(found)
    }
}

#[inline]
pub fn set_item(table: &Bound<'_, PyDict>, key: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
    // SAFETY: the GIL is held, and the objects are alive.
    let status = unsafe {
        unwinding!(PyDict_SetItem(table.as_ptr() => Raw, key.as_ptr() => Raw, value.as_ptr() => Raw) -> c_int)
    };
    if status == 0 { Ok(()) } else { Err(PyErr::fetch(key.py())) }
}

#[inline]
pub fn del_item(table: &Bound<'_, PyDict>, key: &Object<'_>) -> PyResult<()> {
    // SAFETY: as in `set_item`.
    let status =
        unsafe { unwinding!(PyDict_DelItem(table.as_ptr() => Raw, key.as_ptr() => Raw) -> c_int) };
    if status == 0 { Ok(()) } else { Err(PyErr::fetch(key.py())) }
}

/// What can be done with a member of a set.
#[derive(Clone, Copy)]
pub enum Member {
    Find,
    Add,
    Discard,
}

/// Says whether a member that is to be found or discarded was there.
pub fn member(set: &Bound<'_, PySet>, action: Member, object: &Object<'_>) -> PyResult<bool> {
    let (table, key) = (set.as_ptr(), object.as_ptr());
    // SAFETY: as in `set_item`.
    let status = unsafe {
        match action {
            Member::Find => unwinding!(PySet_Contains(table => Raw, key => Raw) -> c_int),
            Member::Add => unwinding!(PySet_Add(table => Raw, key => Raw) -> c_int),
            Member::Discard => unwinding!(PySet_Discard(table => Raw, key => Raw) -> c_int),
        }
    };
    if status < 0 { Err(PyErr::fetch(set.py())) } else { Ok(status == 1) }
}

/// Runs some work, during which the collector starts only if it is told to.
#[inline]
pub fn without_collections<T>(_: Python<'_>, work: impl FnOnce() -> T) -> T {
    // SAFETY: the GIL is held.
    let was_enabled = unsafe { ffi::PyGC_Disable() } != 0;
    let result = work();
    if was_enabled {
        // SAFETY: as above.
        unsafe { ffi::PyGC_Enable() };
    }
    result
}
