//! Objects in order, and finding one. Order only places an object; equality identifies it.

use std::cmp::Ordering;
use std::iter;

use pavl::map::Vacancy;
use pavl::{Count, Handle, HeapMap};
use pyo3::exceptions::{PyIndexError, PyMemoryError, PyTypeError};
use pyo3::prelude::*;

use crate::sort::order_of;
use crate::sort_key::{Object, SortKey};

pub type Entry = (SortKey, Py<PyAny>);

#[derive(Clone, Default)]
pub struct Store {
    /// Objects that sort as equal stay in order of arrival.
    pub map: HeapMap<SortKey, Py<PyAny>, u32, Count>,
    pub function: Option<Py<PyAny>>,
    /// Goes up whenever an object comes or goes, which ends every iterator.
    pub version: u64,
}

fn no_memory<E>(_: E) -> PyErr {
    PyMemoryError::new_err("the container cannot grow")
}

impl Store {
    #[inline]
    fn try_sort_key(&self, object: &Object<'_>) -> PyResult<Option<SortKey>> {
        match &self.function {
            Some(function) => SortKey::new(&function.bind(object.py()).call1((object,))?),
            None => SortKey::new(object),
        }
    }

    /// What an object is ordered by.
    #[inline]
    pub fn sort_key(&self, object: &Object<'_>) -> PyResult<SortKey> {
        self.try_sort_key(object)?.ok_or_else(SortKey::refusal)
    }

    /// The first entry that does not sort before `bound`, or with `right` that sorts after it.
    #[inline]
    fn bound(&self, py: Python<'_>, bound: &SortKey, right: bool) -> PyResult<Option<Handle>> {
        let failure = &mut None;
        let found = match right {
            true => self.map.partition_point(|stored| !bound.is_less(py, stored, failure)),
            false => self.map.partition_point(|stored| stored.is_less(py, bound, failure)),
        };
        failure.take().map_or(Ok(found), Err)
    }

    /// The position of that entry.
    #[inline]
    pub fn bisect(&self, py: Python<'_>, bound: &SortKey, right: bool) -> PyResult<usize> {
        Ok(self
            .bound(py, bound, right)?
            .and_then(|handle| self.map.rank_at(handle))
            .unwrap_or(self.map.len()))
    }

    /// Where a new object belongs.
    #[inline]
    pub fn vacancy(&self, py: Python<'_>, key: &SortKey) -> PyResult<Vacancy> {
        let failure = &mut None;
        let side = |less| if less { Ordering::Greater } else { Ordering::Less };
        let vacancy = self.map.search_by(|stored| side(key.is_less(py, stored, failure)));
        failure.take().map_or(Ok(vacancy.expect_err("nothing compares as equal")), Err)
    }

    pub fn handles(&self, first: Option<Handle>) -> impl Iterator<Item = Handle> {
        iter::successors(first, |&handle| self.map.next_handle(handle))
    }

    /// The entry of a handle that this borrow has given.
    #[inline]
    pub fn entry(&self, handle: Handle) -> (&SortKey, &Py<PyAny>) {
        self.map.get_at(handle).expect("the handle is live")
    }

    #[inline]
    fn holds(&self, handle: Handle, object: &Object<'_>) -> PyResult<bool> {
        let stored = self.entry(handle).1.bind(object.py());
        Ok(stored.is(object) || stored.eq(object)?)
    }

    /// The first entry that equals `object`, among those that sort as it does, from a position on.
    #[inline]
    pub fn find(&self, object: &Object<'_>, start: usize) -> PyResult<Option<Handle>> {
        let (py, failure) = (object.py(), &mut None);
        let Some(key) = self.try_sort_key(object)? else { return Ok(None) };
        let mut next = self.bound(py, &key, false)?;
        if start > 0
            && next.and_then(|handle| self.map.rank_at(handle)).is_some_and(|rank| rank < start)
        {
            next = self.map.select_handle(start);
        }
        while let Some(handle) = next {
            if self.holds(handle, object)? {
                return Ok(next);
            }
            let is_past = key.is_less(py, self.entry(handle).0, failure) || failure.is_some();
            next = self.map.next_handle(handle).filter(|_| !is_past);
        }
        failure.take().map_or(Ok(None), Err)
    }

    /// As `find`, for an object that a hash table says is here. Under an order that is only partial
    /// the search can miss it, and then every entry is tried.
    #[inline]
    pub fn find_member(&self, object: &Object<'_>) -> PyResult<Option<Handle>> {
        match self.find(object, 0) {
            Ok(None) => {}
            Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => {}
            outcome => return outcome,
        }
        let is_it =
            |handle| self.holds(handle, object).map(|holds| holds.then_some(handle)).transpose();
        self.handles(self.map.first_handle()).find_map(is_it).transpose()
    }

    /// The entry at an index, which counts from the end if it is negative.
    #[inline]
    pub fn handle_at(&self, index: isize) -> PyResult<Handle> {
        let start = if index < 0 { self.map.len() } else { 0 };
        let handle =
            start.checked_add_signed(index).and_then(|position| self.map.select_handle(position));
        handle.ok_or_else(|| PyIndexError::new_err("list index out of range"))
    }

    /// The entries for some objects, sorted.
    pub fn sorted<'py>(
        &self,
        py: Python<'py>,
        objects: impl Iterator<Item = Object<'py>>,
    ) -> PyResult<Vec<Entry>> {
        let mut entries = Vec::with_capacity(objects.size_hint().0);
        for object in objects {
            entries.push(Some((self.sort_key(&object)?, object.unbind())));
        }
        let order = order_of(py, entries.iter().flatten().map(|entry| &entry.0))?;
        Ok(order.into_iter().filter_map(|position| entries[position].take()).collect())
    }

    /// Makes sure that the next `count` entries can be stored.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> PyResult<()> {
        self.map.try_reserve(count).map_err(no_memory)
    }

    /// Needs the room that `reserve` makes, as does `replace`.
    #[inline]
    pub fn insert(
        &mut self,
        vacancy: Vacancy,
        key: SortKey,
        object: &Object<'_>,
    ) -> PyResult<Handle> {
        self.version += 1;
        self.map.insert_at(vacancy, key, object.clone().unbind()).map_err(no_memory)
    }

    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Entry {
        self.version += 1;
        self.map.remove_at(handle).expect("the handle is live")
    }

    /// Puts sorted entries in the place of those here, and returns those.
    pub fn replace(&mut self, entries: Vec<Entry>) -> PyResult<Vec<Entry>> {
        self.version += 1;
        let old = self.map.drain().collect();
        self.map.build_as_given(entries).map_err(no_memory).and(Ok(old))
    }
}
