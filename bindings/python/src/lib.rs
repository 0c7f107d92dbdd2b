//! The native half of the package: a counted `HeapMap` of Python objects, and a `dict` that keeps
//! its keys in one.
//!
//! Python code runs only while a store is borrowed for reading, or not at all. So a comparison may
//! look at its container, one that changes it gets an error, and an object is dropped only after the
//! borrow that removed it has ended.

// Each uses only those above it.
mod policy;
mod sort_key;

mod sort;

mod store;

mod shared;
mod snapshot;

mod order;

mod iterator;
mod mapping;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::iterator::Walk;
    #[pymodule_export]
    use crate::mapping::{FullError, Tree};
    #[pymodule_export]
    use crate::order::Order;
    #[pymodule_export]
    use crate::policy::Policy;
    #[pymodule_export]
    use crate::snapshot::inspect_snapshot;
}
