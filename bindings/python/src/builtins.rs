//! The functions of Python's that calls need. They are fetched as the module loads, since an import
//! fails in a program that is ending or has no builtins.

use std::sync::OnceLock;

use pyo3::prelude::*;
use pyo3::types::PyList;

pub type Object<'py> = Bound<'py, PyAny>;

pub struct Builtins {
    pub map: Py<PyAny>,
    pub zip: Py<PyAny>,
    pub dict_pop: Py<PyAny>,
    pub set_update: Py<PyAny>,
    pub set_difference_update: Py<PyAny>,
    collect: Py<PyAny>,
}

static BUILTINS: OnceLock<Builtins> = OnceLock::new();

pub fn load(py: Python<'_>) -> PyResult<()> {
    let fetch = |module, name| py.import(module)?.getattr(name).map(Bound::unbind);
    let set = fetch("builtins", "set")?;
    let fetched = Builtins {
        map: fetch("builtins", "map")?,
        zip: fetch("builtins", "zip")?,
        dict_pop: fetch("builtins", "dict")?.getattr(py, "pop")?,
        set_update: set.getattr(py, "update")?,
        set_difference_update: set.getattr(py, "difference_update")?,
        collect: fetch("gc", "collect")?,
    };
    BUILTINS.get_or_init(|| fetched);
    Ok(())
}

pub fn builtins() -> &'static Builtins {
    BUILTINS.get().expect("the module has loaded")
}

/// Whether the collector is running. Python has no call that says so, but a collection that is asked
/// for during another does nothing, and so leaves even a fresh cycle.
#[cold]
pub fn is_collecting(py: Python<'_>) -> PyResult<bool> {
    let cycle = PyList::empty(py);
    cycle.append(&cycle)?;
    drop(cycle);
    Ok(!builtins().collect.call1(py, (0,))?.is_truthy(py)?)
}
