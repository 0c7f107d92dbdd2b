//! The native half of the package: a counted `HeapMap` of Python objects, and the `dict` and `set`
//! calls that keep their keys in one.
//!
//! A program's own code runs in the middle of a call as a key function, a comparison, a hash, a
//! destructor, or whatever the collector calls. Three rules make that safe:
//!
//! - The container is whole, and its store is not borrowed, whenever such code runs.
//! - What was found before it ran is looked for again if the container has changed.
//! - An object that a call removes is dropped only after the container's lock is released.
//!
//! Memory may run out at any allocation, so all go through `memory` and `objects`.

// Each uses only those above it, but that an `Order` starts its own walks.
mod builtins;
mod objects;
mod unwind;

mod memory;

mod lock;
mod policy;
mod rules;
mod sort_key;

mod sort;
mod store;

mod shared;

mod search;

mod members;
mod snapshot;

mod iterator;
mod order;

mod sequence;
mod table;

mod mapping;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    use pyo3::panic::PanicException;
    use pyo3::prelude::*;

    use crate::iterator::{Broken, Lookups, Runs};
    #[pymodule_export]
    use crate::order::Order;
    #[pymodule_export]
    use crate::policy::Policy;
    #[pymodule_export]
    use crate::sequence::Indexed;
    #[pymodule_export]
    use crate::snapshot::inspect_snapshot;
    use crate::table::Place;
    #[pymodule_export]
    use crate::table::{FullError, Tree};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let py = module.py();
        // pyo3 makes a type at its first use, and panics if there is no memory for it then.
        let _ = [py.get_type::<Broken>(), py.get_type::<Lookups>(), py.get_type::<Runs>()];
        let _ = [py.get_type::<Place>(), py.get_type::<PanicException>()];
        crate::builtins::load(py)
    }
}
