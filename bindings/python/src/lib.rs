//! The native half of the package: a counted `HeapMap` of Python objects, and the `dict` and `set`
//! calls that keep their keys in one.
//!
//! A program's own code runs in the middle of a call as a key function, a comparison, a hash, a
//! destructor, or whatever the collector calls. Three rules make that safe:
//!
//! - The container is whole, and its store is not borrowed, whenever such code runs.
//! - What was found before it ran is looked for again if the container has changed.
//! - An object that a call removes is dropped only after the container's lock is released.

// Each uses only those above it.
mod builtins;
mod lock;
mod policy;

mod sort_key;

mod sort;
mod store;

mod shared;

mod search;

mod members;
mod snapshot;

mod order;

mod iterator;
mod mapping;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::iterator::Runs;
    #[pymodule_export]
    use crate::lock::note_fork;
    #[pymodule_export]
    use crate::mapping::{FullError, Tree};
    #[pymodule_export]
    use crate::order::Order;
    #[pymodule_export]
    use crate::policy::Policy;
    #[pymodule_export]
    use crate::snapshot::inspect_snapshot;

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::builtins::load(module.py())
    }
}
