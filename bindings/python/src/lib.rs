//! The native half of the package: a counted `HeapMap` of Python objects, and a `dict` that keeps
//! its keys in one.
//!
//! A program's own code runs in the middle of a call as a key function, a comparison, a hash, a
//! destructor, or whatever the collector calls. The store is whole at each, and an object is dropped
//! only after the borrow that removed it has ended.

// Each uses only those above it.
mod foreign;
mod lock;
mod policy;

mod sort_key;

mod sort;

mod store;

mod shared;
mod snapshot;

mod search;

mod order;

mod iterator;
mod mapping;

#[pyo3::pymodule(gil_used = true)]
mod _native {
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
    use crate::shared::note_collection;
    #[pymodule_export]
    use crate::snapshot::inspect_snapshot;
}
