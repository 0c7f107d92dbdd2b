//! Objects in order.

use std::iter;

use pavl::map::Vacancy;
use pavl::{Count, Handle, HeapMap};
use pyo3::exceptions::{PyIndexError, PyMemoryError};
use pyo3::prelude::*;

use crate::builtins::Object;
use crate::sort_key::SortKey;

pub type Entry = (SortKey, Py<PyAny>);

#[derive(Clone, Default)]
pub struct Store {
    /// Objects that sort as equal stay in order of arrival.
    pub map: HeapMap<SortKey, Py<PyAny>, u32, Count>,
    pub function: Option<Py<PyAny>>,
}

fn no_memory<E>(_: E) -> PyErr {
    PyMemoryError::new_err("the container cannot grow")
}

impl Store {
    pub fn handles(&self) -> impl Iterator<Item = Handle> {
        iter::successors(self.map.first_handle(), |&handle| self.map.next_handle(handle))
    }

    /// The entry of a handle that this borrow has given.
    #[inline]
    pub fn entry(&self, handle: Handle) -> (&SortKey, &Py<PyAny>) {
        self.map.get_at(handle).expect("the handle is live")
    }

    /// The entry at an index, which counts from the end if it is negative.
    #[inline]
    pub fn handle_at(&self, index: isize) -> PyResult<Handle> {
        let start = if index < 0 { self.map.len() } else { 0 };
        let handle =
            start.checked_add_signed(index).and_then(|position| self.map.select_handle(position));
        handle.ok_or_else(|| PyIndexError::new_err("list index out of range"))
    }

    #[inline]
    pub fn object_at<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Object<'py>> {
        Ok(self.entry(self.handle_at(index)?).1.bind(py).clone())
    }

    /// Makes sure that the next `count` entries can be stored.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> PyResult<()> {
        self.map.try_reserve(count).map_err(no_memory)
    }

    /// It cannot fail if `reserve` has made room.
    #[inline]
    pub fn insert(&mut self, at: Vacancy, key: SortKey, object: &Object<'_>) -> PyResult<Handle> {
        self.map.insert_at(at, key, object.clone().unbind()).map_err(no_memory)
    }

    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Entry {
        self.map.remove_at(handle).expect("the handle is live")
    }

    /// Puts sorted entries in the place of those here, and returns those.
    pub fn replace(&mut self, entries: Vec<Entry>) -> PyResult<Vec<Entry>> {
        self.reserve(entries.len().saturating_sub(self.map.len()))?;
        let old = self.map.drain().collect();
        self.map.build_as_given(entries).map_err(no_memory)?;
        self.map.shrink_to_fit();
        Ok(old)
    }
}
