//! Objects in order, for the Python half to build each container on.

use pavl::{Count, Handle, Slot};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PySet, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::Object;
use crate::members::Hashed;
use crate::policy::{Policy, counters_dict, shape_dict};
use crate::shared::{Shared, Turn};
use crate::snapshot;
use crate::sort_key::SortKey;
use crate::store::Store;

#[pyclass(frozen, module = "pavl._native")]
pub struct Order(pub Shared);

#[inline]
fn remove(turn: &Turn, handle: Handle) -> PyResult<()> {
    turn.change().map(|mut store| turn.keep_entry(store.remove(handle)))
}

#[pymethods]
impl Order {
    #[new]
    pub fn new(function: Option<Py<PyAny>>) -> Order {
        Order(Shared::new(Store { function, ..Store::default() }))
    }

    /// Other threads that change the container, or compare its keys, wait until `__exit__`.
    fn __enter__(&self, py: Python<'_>) -> PyResult<()> {
        self.0.lock.acquire(py).map(drop)
    }

    #[pyo3(signature = (*exception))]
    fn __exit__(&self, exception: &Bound<'_, PyTuple>) {
        self.0.lock.release(exception.py());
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
        let turn = self.0.turn(object.py())?;
        let (key, vacancy) = turn.room_for(object)?;
        turn.change()?.insert(vacancy, key, object).map(drop)
    }

    /// Adds an object both here and to a set of the same objects, unless it is there.
    fn add_member<'py>(&self, set: &Bound<'py, PySet>, object: &Object<'py>) -> PyResult<()> {
        let turn = self.0.turn(object.py())?;
        let room = turn.steadily(|| {
            let is_new = !turn.ask(|| set.contains(object))?;
            is_new.then(|| Ok((Hashed::new(&turn, object)?, turn.room_for(object)?))).transpose()
        })?;
        let Some((hashed, (key, vacancy))) = room else { return Ok(()) };
        hashed.set_member(&turn, set, true)?;
        turn.change()?.insert(vacancy, key, object).map(drop)
    }

    /// Removes an object from both, and says whether it was there.
    fn discard_member<'py>(&self, set: &Bound<'py, PySet>, object: &Object<'py>) -> PyResult<bool> {
        let turn = self.0.turn(object.py())?;
        let found = turn.steadily(|| {
            let is_there = turn.ask(|| set.contains(object))?;
            let handle = if is_there { turn.find_member(object)? } else { None };
            let Some(handle) = handle else { return Ok(None) };
            let stored = turn.read()?.entry(handle).1.bind(object.py()).clone();
            Ok(Some((handle, Hashed::new(&turn, &stored)?)))
        })?;
        let Some((handle, hashed)) = found else { return Ok(false) };
        hashed.set_member(&turn, set, false)?;
        remove(&turn, handle).and(Ok(true))
    }

    /// Removes the object at an index from both.
    fn pop_member<'py>(&self, set: &Bound<'py, PySet>, index: isize) -> PyResult<Object<'py>> {
        let turn = self.0.turn(set.py())?;
        let (hashed, object) = turn.steadily(|| {
            let object = turn.read()?.object_at(set.py(), index)?;
            Ok((Hashed::new(&turn, &object)?, object))
        })?;
        let handle = turn.read()?.handle_at(index)?;
        hashed.set_member(&turn, set, false)?;
        remove(&turn, handle).and(Ok(object))
    }

    /// Makes both hold the elements of a plain set that nothing else changes, and no others.
    fn fill_members(&self, set: &Bound<'_, PySet>, elements: &Bound<'_, PySet>) -> PyResult<()> {
        let turn = self.0.turn(set.py())?;
        let refill = set.py().get_type::<PySet>().getattr("__init__")?;
        let arguments = PyTuple::new(set.py(), [set, elements])?;
        self.fill(set.py(), elements.iter().collect(), false)?;
        // An empty set takes another's elements with no hash and no comparison.
        turn.undisturbed(|| refill.call1(arguments)).map(drop)
    }

    /// Sorts `objects` in, after those here or in their place. If that raises, nothing has changed.
    fn fill<'py>(&self, py: Python<'py>, objects: Vec<Object<'py>>, keep: bool) -> PyResult<()> {
        let turn = self.0.turn(py)?;
        let own = |object: &Py<PyAny>| object.bind(py).clone();
        let kept = if keep { turn.read()?.map.values().map(own).collect() } else { Vec::new() };
        let entries = turn.sorted(kept.into_iter().chain(objects))?;
        turn.change()?.replace(entries)?.into_iter().for_each(|old| turn.keep_entry(old));
        Ok(())
    }

    /// The position of the first object from `start` on that equals this one. `member` says that a
    /// hash table has found it.
    #[pyo3(signature = (object, start = 0, member = false))]
    fn position(&self, object: &Object<'_>, start: usize, member: bool) -> PyResult<Option<usize>> {
        let turn = self.0.turn(object.py())?;
        let found = if member { turn.find_member(object) } else { turn.find(object, start) };
        let Some(handle) = found? else { return Ok(None) };
        Ok(turn.read()?.map.rank_at(handle))
    }

    /// Removes that object, and says whether it was there.
    fn discard(&self, object: &Object<'_>) -> PyResult<bool> {
        let turn = self.0.turn(object.py())?;
        let Some(handle) = turn.find(object, 0)? else { return Ok(false) };
        remove(&turn, handle).and(Ok(true))
    }

    fn at<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Object<'py>> {
        self.0.read()?.object_at(py, index)
    }

    fn pop(&self, py: Python<'_>, index: isize) -> PyResult<Py<PyAny>> {
        let turn = self.0.turn(py)?;
        let handle = turn.read()?.handle_at(index)?;
        let object = turn.read()?.entry(handle).1.clone_ref(py);
        remove(&turn, handle).and(Ok(object))
    }

    #[inline]
    pub fn bisect(&self, object: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(object.py())?;
        turn.bisect(&turn.sort_key(object)?, right)
    }

    /// As `bisect`, for a result of the key function.
    fn bisect_key(&self, key: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(key.py())?;
        turn.bisect(&turn.ask(|| SortKey::required(key))?, right)
    }

    fn policy(&self) -> PyResult<Policy> {
        Ok(Policy(self.0.read()?.map.policy()))
    }

    fn set_policy(&self, py: Python<'_>, policy: Policy) -> PyResult<()> {
        self.0.turn(py)?.write().map(|mut store| store.map.set_policy(policy.0))
    }

    fn rebalance(&self, py: Python<'_>, budget: u32) -> PyResult<bool> {
        self.0.turn(py)?.write().map(|mut store| store.map.rebalance(budget))
    }

    fn reset_counters(&self, py: Python<'_>) -> PyResult<()> {
        self.0.turn(py)?.write().map(|mut store| store.map.reset_counters())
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
        let data = snapshot::save(&self.0.turn(encode.py())?, &layout, &encode)?;
        Ok(PyBytes::new(encode.py(), &data))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.0.traverse(&visit)
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let turn = self.0.turn(py)?;
        let (_entries, _function) =
            turn.change().map(|mut store| (store.replace(Vec::new()), store.function.take()))?;
        Ok(())
    }
}
