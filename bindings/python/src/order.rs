//! Objects in order, for the Python half to build each container on.

use pavl::{Count, Slot};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use pyo3::{PyTraverseError, PyVisit};

use crate::policy::{Policy, counters_dict, shape_dict};
use crate::shared::Shared;
use crate::snapshot;
use crate::sort_key::{Object, SortKey};
use crate::store::Store;

#[pyclass(frozen, module = "pavl._native")]
pub struct Order(pub Shared);

#[pymethods]
impl Order {
    #[new]
    pub fn new(function: Option<Py<PyAny>>) -> Order {
        Order(Shared::new(Store { function, ..Store::default() }))
    }

    #[getter]
    fn function(&self) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.0.read()?.function.clone())
    }

    fn __len__(&self) -> PyResult<usize> {
        Ok(self.0.read()?.map.len())
    }

    /// The memory of the tree.
    fn bytes(&self) -> PyResult<usize> {
        Ok(self.0.read()?.map.capacity() * size_of::<Slot<SortKey, Py<PyAny>, u32, Count>>())
    }

    fn copy(&self) -> PyResult<Order> {
        Ok(Order(Shared::new(self.0.read()?.clone())))
    }

    fn add(&self, object: &Object<'_>) -> PyResult<()> {
        let turn = self.0.turn(object.py());
        let key = turn.read()?.sort_key(object)?;
        let vacancy = turn.read()?.vacancy(object.py(), &key)?;
        let mut store = turn.write()?;
        store.reserve(1)?;
        store.insert(vacancy, key, object).map(drop)
    }

    /// Sorts `objects` in, after those here or in their place. If that raises, nothing has changed.
    fn fill<'py>(&self, py: Python<'py>, objects: Vec<Object<'py>>, keep: bool) -> PyResult<()> {
        let turn = self.0.turn(py);
        let store = turn.read()?;
        let kept = store.map.values().take(if keep { usize::MAX } else { 0 });
        let entries =
            store.sorted(py, kept.map(|object| object.bind(py).clone()).chain(objects))?;
        let more = entries.len().saturating_sub(store.map.len());
        drop(store);
        turn.write()?.reserve(more)?;
        let _old = turn.write()?.replace(entries)?;
        Ok(())
    }

    /// The position of the first object from `start` on that equals this one. `member` says that a
    /// hash table has found it.
    #[pyo3(signature = (object, start = 0, member = false))]
    fn position(&self, object: &Object<'_>, start: usize, member: bool) -> PyResult<Option<usize>> {
        let turn = self.0.turn(object.py());
        let store = turn.read()?;
        let found = if member { store.find_member(object) } else { store.find(object, start) };
        Ok(found?.and_then(|handle| store.map.rank_at(handle)))
    }

    /// Removes that object, and says whether it was there.
    #[pyo3(signature = (object, member = false))]
    fn discard(&self, object: &Object<'_>, member: bool) -> PyResult<bool> {
        let turn = self.0.turn(object.py());
        let found =
            if member { turn.read()?.find_member(object) } else { turn.read()?.find(object, 0) };
        let Some(handle) = found? else { return Ok(false) };
        let _removed = turn.write()?.remove(handle);
        Ok(true)
    }

    fn at(&self, index: isize) -> PyResult<Py<PyAny>> {
        let store = self.0.read()?;
        Ok(store.entry(store.handle_at(index)?).1.clone())
    }

    fn pop(&self, py: Python<'_>, index: isize) -> PyResult<Py<PyAny>> {
        let turn = self.0.turn(py);
        let handle = turn.read()?.handle_at(index)?;
        let removed = turn.write()?.remove(handle);
        Ok(removed.1)
    }

    #[inline]
    pub fn bisect(&self, object: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(object.py());
        let store = turn.read()?;
        store.bisect(object.py(), &store.sort_key(object)?, right)
    }

    /// As `bisect`, for a result of the key function.
    fn bisect_key(&self, key: &Object<'_>, right: bool) -> PyResult<usize> {
        self.0.turn(key.py()).read()?.bisect(key.py(), &SortKey::required(key)?, right)
    }

    fn policy(&self) -> PyResult<Policy> {
        Ok(Policy(self.0.read()?.map.policy()))
    }

    fn set_policy(&self, py: Python<'_>, policy: Policy) -> PyResult<()> {
        self.0.turn(py).write().map(|mut store| store.map.set_policy(policy.0))
    }

    fn rebalance(&self, py: Python<'_>, budget: u32) -> PyResult<bool> {
        self.0.turn(py).write().map(|mut store| store.map.rebalance(budget))
    }

    fn reset_counters(&self, py: Python<'_>) -> PyResult<()> {
        self.0.turn(py).write().map(|mut store| store.map.reset_counters())
    }

    fn counters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let counters = self.0.read()?.map.counters();
        counters_dict(py, counters)
    }

    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let shape = self.0.read()?.map.shape();
        shape_dict(py, shape)
    }

    /// A snapshot, in which `encode(object)` gives the bytes of each entry.
    fn save<'py>(
        &self,
        layout: snapshot::Layout,
        encode: Object<'py>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let data = snapshot::save(&*self.0.turn(encode.py()).read()?, &layout, &encode)?;
        Ok(PyBytes::new(encode.py(), &data))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let Some(store) = self.0.try_read() else { return Ok(()) };
        store
            .map
            .iter()
            .try_for_each(|(key, object)| visit.call(key.held()).and(visit.call(object)))?;
        visit.call(&store.function)
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let turn = self.0.turn(py);
        let (_entries, _function) =
            turn.write().map(|mut store| (store.replace(Vec::new()), store.function.take()))?;
        Ok(())
    }
}
