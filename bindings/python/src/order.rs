//! Objects in order, for the Python half to build each container on.

use pavl::{Count, Slot};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PySet, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::foreign::{Member, Object, member};
use crate::policy::{Policy, counters_dict, shape_dict};
use crate::shared::Shared;
use crate::snapshot;
use crate::sort_key::SortKey;
use crate::store::Store;

#[pyclass(frozen, module = "pavl._native")]
pub struct Order(pub Shared);

#[pymethods]
impl Order {
    #[new]
    pub fn new(function: Option<Py<PyAny>>) -> Order {
        Order(Shared::new(Store { function, ..Store::default() }))
    }

    /// Other threads that change the container, or compare its keys, wait until `__exit__`.
    fn __enter__(&self, py: Python<'_>) {
        self.0.begin_turn(py);
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&self, _exception: &Bound<'_, PyTuple>) {
        self.0.end_turn();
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

    fn add(&self, object: &Object<'_>) -> PyResult<()> {
        let turn = self.0.turn(object.py());
        let (key, vacancy) = turn.room_for(object)?;
        turn.change()?.insert(vacancy, key, object).map(drop)
    }

    /// Adds an object both here and to a set of the same objects, unless it is there.
    fn add_member(&self, set: &Bound<'_, PySet>, object: &Object<'_>) -> PyResult<()> {
        let turn = self.0.turn(object.py());
        let room = turn.steadily(|| {
            let is_new = !turn.ask(|| member(set, Member::Find, object))?;
            is_new.then(|| turn.room_for(object)).transpose()
        })?;
        let Some((key, vacancy)) = room else { return Ok(()) };
        turn.commit(|| member(set, Member::Add, object))?;
        turn.change()?.insert(vacancy, key, object).map(drop)
    }

    /// Removes an object from both, and says whether it was there.
    fn discard_member(&self, set: &Bound<'_, PySet>, object: &Object<'_>) -> PyResult<bool> {
        let turn = self.0.turn(object.py());
        let found = turn.steadily(|| {
            let is_there = turn.ask(|| member(set, Member::Find, object))?;
            if is_there { turn.find_member(object) } else { Ok(None) }
        })?;
        let Some(handle) = found else { return Ok(false) };
        turn.commit(|| member(set, Member::Discard, object))?;
        let _removed = turn.change()?.remove(handle);
        Ok(true)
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
        turn.reserve(more)?;
        let _old = turn.change()?.replace(entries)?;
        Ok(())
    }

    /// The position of the first object from `start` on that equals this one. `member` says that a
    /// hash table has found it.
    #[pyo3(signature = (object, start = 0, member = false))]
    fn position(&self, object: &Object<'_>, start: usize, member: bool) -> PyResult<Option<usize>> {
        let turn = self.0.turn(object.py());
        let found = if member { turn.find_member(object) } else { turn.find(object, start) };
        let Some(handle) = found? else { return Ok(None) };
        Ok(turn.read()?.map.rank_at(handle))
    }

    /// Removes that object, and says whether it was there.
    fn discard(&self, object: &Object<'_>) -> PyResult<bool> {
        let turn = self.0.turn(object.py());
        let Some(handle) = turn.find(object, 0)? else { return Ok(false) };
        let _removed = turn.change()?.remove(handle);
        Ok(true)
    }

    fn at<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Object<'py>> {
        self.0.read()?.object_at(py, index)
    }

    /// Removes the object at an index, and from a set of the same objects too.
    #[pyo3(signature = (index, set = None))]
    fn pop(
        &self,
        py: Python<'_>,
        index: isize,
        set: Option<&Bound<'_, PySet>>,
    ) -> PyResult<Py<PyAny>> {
        let turn = self.0.turn(py);
        let handle = turn.read()?.handle_at(index)?;
        if let Some(set) = set {
            turn.commit(|| member(set, Member::Discard, turn.read()?.entry(handle).1.bind(py)))?;
        }
        let removed = turn.change()?.remove(handle);
        Ok(removed.1)
    }

    #[inline]
    pub fn bisect(&self, object: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(object.py());
        turn.bisect(&turn.sort_key(object)?, right)
    }

    /// As `bisect`, for a result of the key function.
    fn bisect_key(&self, key: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(key.py());
        turn.bisect(&turn.ask(|| SortKey::required(key))?, right)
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
        self.0.traverse(&visit)
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let turn = self.0.turn(py);
        let (_entries, _function) =
            turn.change().map(|mut store| (store.replace(Vec::new()), store.function.take()))?;
        Ok(())
    }
}
