//! Walking a range of positions.

use std::ops::Range;

use pavl::Handle;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::store::{Item, Store};
use crate::tree::Tree;

#[pyclass(module = "pavl._native")]
pub struct TreeIterator {
    /// None once the walk has ended.
    tree: Option<Py<Tree>>,
    version: u64,
    next: Option<Handle>,
    remaining: usize,
    reverse: bool,
    part: u8,
}

impl TreeIterator {
    pub fn new(
        tree: &Bound<'_, Tree>,
        positions: Range<usize>,
        reverse: bool,
        part: u8,
    ) -> PyResult<TreeIterator> {
        let Store { map, version, .. } = &tree.try_borrow()?.0;
        let next = map.select_handle(if reverse {
            positions.end.saturating_sub(1)
        } else {
            positions.start
        });
        Ok(TreeIterator {
            tree: Some(tree.clone().unbind()),
            version: *version,
            next,
            remaining: positions.len(),
            reverse,
            part,
        })
    }

    fn advance(&mut self, py: Python<'_>) -> PyResult<Option<[Py<PyAny>; 2]>> {
        let Some(tree) = &self.tree else { return Ok(None) };
        let Store { map, version, .. } = &tree.try_borrow(py)?.0;
        if *version != self.version {
            return Err(PyRuntimeError::new_err("the SortedDict changed during iteration"));
        }
        let Some(handle) = self.next.filter(|_| self.remaining > 0) else { return Ok(None) };
        self.remaining -= 1;
        self.next = if self.reverse { map.prev_handle(handle) } else { map.next_handle(handle) };
        Ok(map
            .get_at(handle)
            .map(|(_, Item { key, value })| [key.clone_ref(py), value.clone_ref(py)]))
    }
}

#[pymethods]
impl TreeIterator {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let Some([key, value]) = self.advance(py)? else {
            self.tree = None;
            return Ok(None);
        };
        Ok(Some(match self.part {
            0 => key,
            1 => value,
            _ => (key, value).into_py_any(py)?,
        }))
    }

    fn __length_hint__(&self) -> usize {
        self.remaining
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.tree)
    }

    fn __clear__(&mut self) {
        self.tree = None;
    }
}
