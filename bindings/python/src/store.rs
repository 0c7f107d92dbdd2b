//! The entries, and finding one by its key.

use std::cmp::Ordering;

use pavl::map::Vacancy;
use pavl::{Count, Handle, HeapMap};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::sort_key::SortKey;

pyo3::create_exception!(
    pavl,
    FullError,
    PyOverflowError,
    "A new key does not fit in a map of fixed capacity."
);

pub struct Item {
    pub key: Py<PyAny>,
    pub value: Py<PyAny>,
}

/// A handle as a Python object.
#[pyclass(frozen)]
pub struct Place(pub Handle);

/// Under a key function, different keys may sort as equal. As in sortedcontainers they stay in
/// order of arrival, and a hash table tells them apart.
pub struct KeyFunction {
    pub function: Py<PyAny>,
    pub places: Py<PyDict>,
}

#[derive(Default)]
pub struct Store {
    pub map: HeapMap<SortKey, Item, u32, Count>,
    pub keyed: Option<KeyFunction>,
    pub capacity: Option<usize>,
    /// Goes up whenever a key comes or goes, which ends every iterator.
    pub version: u64,
}

impl Store {
    /// What a key is ordered by.
    #[inline]
    pub fn sort_key(&self, key: &Bound<'_, PyAny>) -> PyResult<SortKey> {
        match &self.keyed {
            Some(keyed) => SortKey::required(&keyed.function.bind(key.py()).call1((key,))?),
            None => SortKey::required(key),
        }
    }

    /// Searches for a sort key, taking a stored one that is equal to compare as `tie`.
    #[inline(always)]
    fn search(
        &self,
        py: Python<'_>,
        sought: &SortKey,
        tie: Ordering,
    ) -> PyResult<Result<Handle, Vacancy>> {
        let mut failure = None;
        let found = self.map.search_by(|stored| stored.compare(py, sought, &mut failure).then(tie));
        failure.map_or(Ok(found), Err)
    }

    /// The entry of a key. As in a `dict`, a key of some unrelated type is just absent.
    #[inline]
    pub fn find(&self, key: &Bound<'_, PyAny>) -> PyResult<Option<Handle>> {
        if let Some(keyed) = &self.keyed {
            let place = keyed.places.bind(key.py()).get_item(key)?;
            return Ok(place.and_then(|place| Some(place.cast::<Place>().ok()?.get().0)));
        }
        let Some(sought) = SortKey::new(key)? else { return Ok(None) };
        require_hashable(key, &sought)?;
        match self.search(key.py(), &sought, Ordering::Equal) {
            Err(error) if error.is_instance_of::<PyTypeError>(key.py()) => Ok(None),
            found => Ok(found?.ok()),
        }
    }

    /// The entry of a key, or else where and under what it belongs.
    #[inline]
    pub fn locate(&self, key: &Bound<'_, PyAny>) -> PyResult<Result<Handle, (Vacancy, SortKey)>> {
        if self.keyed.is_some()
            && let Some(handle) = self.find(key)?
        {
            return Ok(Ok(handle));
        }
        let sort_key = self.sort_key(key)?;
        require_hashable(key, &sort_key)?;
        let found = match self.keyed {
            Some(_) => self.search(key.py(), &sort_key, Ordering::Less)?,
            None => self.search(key.py(), &sort_key, Ordering::Equal)?,
        };
        Ok(found.map_err(|vacancy| (vacancy, sort_key)))
    }

    /// The number of entries that sort before `bound`, and with `right` also those equal to it.
    #[inline]
    pub fn bisect(&self, py: Python<'_>, bound: &SortKey, right: bool) -> PyResult<usize> {
        let mut failure = None;
        let after = self.map.partition_point(|stored| {
            (stored.compare(py, bound, &mut failure) as i8) < i8::from(right)
        });
        failure.map_or(
            Ok(after.and_then(|handle| self.map.rank_at(handle)).unwrap_or(self.map.len())),
            Err,
        )
    }
}

/// A key that can change would leave its place in the order, so as in a `dict` it is refused.
#[inline]
fn require_hashable(key: &Bound<'_, PyAny>, sort_key: &SortKey) -> PyResult<()> {
    if matches!(sort_key, SortKey::Other(_)) { key.hash().map(drop) } else { Ok(()) }
}
