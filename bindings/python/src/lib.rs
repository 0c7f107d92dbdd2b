//! The native half of `pavl.SortedDict`: a counted `HeapMap` of Python objects.
//!
//! Python code runs only while the tree is borrowed for reading, or not at all. So a comparison
//! may look at the map, one that changes it gets an error, and an object is dropped only after the
//! borrow that removed it has ended.

mod iterator;
mod policy;
mod snapshot;
mod sort_key;
mod store;
mod tree;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::policy::Policy;
    #[pymodule_export]
    use crate::snapshot::inspect_snapshot;
    #[pymodule_export]
    use crate::store::FullError;
    #[pymodule_export]
    use crate::tree::Tree;
}
