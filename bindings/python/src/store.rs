//! Objects in order.

use std::{iter, mem};

use pavl::map::Vacancy;
use pavl::{Count, Handle, HeapMap};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::slice::PySliceIndices;

use crate::memory::{fallibly, with_capacity};
use crate::objects::{Object, error, no_memory};
use crate::sort_key::SortKey;

pub type Entry = (SortKey, Py<PyAny>);

#[derive(Default)]
pub struct Store {
    /// Objects that sort as equal stay in order of arrival.
    pub map: HeapMap<SortKey, Py<PyAny>, u32, Count>,
    pub function: Option<Py<PyAny>>,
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

    #[inline]
    pub fn object<'py>(&self, py: Python<'py>, handle: Handle) -> Object<'py> {
        self.entry(handle).1.bind(py).clone()
    }

    /// The entry at a position. The ends need no descent.
    #[inline]
    pub fn select(&self, position: usize) -> Option<Handle> {
        match position {
            0 => self.map.first_handle(),
            _ if position + 1 == self.map.len() => self.map.last_handle(),
            _ => self.map.select_handle(position),
        }
    }

    /// The position of an entry, or with none the length.
    #[inline]
    pub fn rank(&self, handle: Option<Handle>) -> usize {
        handle.and_then(|handle| self.map.rank_at(handle)).unwrap_or(self.map.len())
    }

    /// The entry at an index, which counts from the end if it is negative.
    #[inline]
    pub fn handle_at(&self, index: isize) -> PyResult<Handle> {
        let start = if index < 0 { self.map.len() } else { 0 };
        let handle = start.checked_add_signed(index).and_then(|position| self.select(position));
        handle.ok_or_else(|| error::<PyIndexError>("list index out of range"))
    }

    #[inline]
    pub fn object_at<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Object<'py>> {
        Ok(self.object(py, self.handle_at(index)?))
    }

    pub fn slice<'py>(&self, py: Python<'py>, of: &PySliceIndices) -> PyResult<Vec<Object<'py>>> {
        let (len, mut objects) = (of.slicelength, with_capacity(of.slicelength)?);
        let mut take = |_, _: &_, object: &Py<PyAny>| objects.push(object.bind(py).clone());
        match of.step {
            _ if len == 0 => {}
            1 => _ = self.map.scan(self.handle_at(of.start)?, len, take),
            -1 => _ = self.map.scan_back(self.handle_at(of.start)?, len, take),
            step => {
                for steps in 0..len as isize {
                    self.map.scan(self.handle_at(of.start + steps * step)?, 1, &mut take);
                }
            }
        }
        Ok(objects)
    }

    /// Makes sure that the next `count` entries can be stored.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> PyResult<()> {
        fallibly(|| self.map.try_reserve(count))
    }

    /// It cannot fail if `reserve` has made room.
    #[inline]
    pub fn insert(&mut self, at: Vacancy, key: SortKey, object: &Object<'_>) -> PyResult<Handle> {
        self.map.insert_at(at, key, object.clone().unbind()).map_err(|_| no_memory())
    }

    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Entry {
        self.map.remove_at(handle).expect("the handle is live")
    }

    /// An empty store with the options, counters and generator of this one.
    pub fn cleared(&self) -> Store {
        Store { map: HeapMap::new_after(&self.map), function: self.function.clone() }
    }

    /// Empties it with no allocation, and returns what it was.
    pub fn take(&mut self) -> Store {
        mem::replace(self, self.cleared())
    }

    /// As `cleared`, with these sorted entries.
    pub fn refilled(&self, entries: impl ExactSizeIterator<Item = Entry>) -> PyResult<Store> {
        let mut store = self.cleared();
        store.reserve(entries.len())?;
        store.map.build_as_given(entries).map_err(|_| no_memory())?;
        Ok(store)
    }

    pub fn try_clone(&self) -> PyResult<Store> {
        let mut store = self.cleared();
        store.reserve(self.map.capacity())?;
        store.map.clone_from(&self.map);
        store.map.shrink_to_fit();
        Ok(store)
    }
}
