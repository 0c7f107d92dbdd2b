//! The functions and names of Python's that calls need. They are fetched as the module loads, since
//! that fails in a program that is ending, has no builtins or is out of memory.

use std::sync::OnceLock;

use pyo3::prelude::*;
use pyo3::types::PyString;

pub struct Builtins {
    pub collect: Py<PyAny>,
    pub flatten: Py<PyAny>,
    pub dict_pop: Py<PyAny>,
    pub dict_popitem: Py<PyAny>,
    pub set_update: Py<PyAny>,
    pub set_difference_update: Py<PyAny>,
    /// The attribute in which a list or a set has its `Order`.
    pub order_name: Py<PyString>,
}

static BUILTINS: OnceLock<Builtins> = OnceLock::new();

pub fn load(py: Python<'_>) -> PyResult<()> {
    let fetch = |module, name| py.import(module)?.getattr(name).map(Bound::unbind);
    let (dict, set) = (fetch("builtins", "dict")?, fetch("builtins", "set")?);
    let fetched = Builtins {
        collect: fetch("gc", "collect")?,
        flatten: fetch("itertools", "chain")?.getattr(py, "from_iterable")?,
        dict_pop: dict.getattr(py, "pop")?,
        dict_popitem: dict.getattr(py, "popitem")?,
        set_update: set.getattr(py, "update")?,
        set_difference_update: set.getattr(py, "difference_update")?,
        order_name: PyString::intern(py, "_pavl_order").unbind(),
    };
    BUILTINS.get_or_init(|| fetched);
    Ok(())
}

pub fn builtins() -> &'static Builtins {
    BUILTINS.get().expect("the module has loaded")
}
