//! Objects in order, for the Python half to build each container on.

use std::mem;

use pavl::{Count, Handle, Slot};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PySet, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::builtins::Object;
use crate::members::Hashed;
use crate::policy::{Policy, counters_dict, shape_dict};
use crate::shared::{Shared, Turn};
use crate::snapshot;
use crate::sort_key::SortKey;

#[pyclass(frozen, module = "pavl._native")]
pub struct Order(pub Shared);

type Set<'py> = Bound<'py, PySet>;
type Removed = Option<Py<PyAny>>;

/// Removes the object that a search finds, if any, and from a set of the same objects too.
#[inline]
fn remove(
    turn: &Turn,
    set: Option<&Set<'_>>,
    search: impl Fn() -> PyResult<Option<Handle>>,
) -> PyResult<Removed> {
    loop {
        let found = turn.steadily(|| {
            let Some(handle) = search()? else { return Ok(None) };
            let object = turn.read()?.entry(handle).1.bind(turn.py).clone();
            Ok(Some((handle, set.map(|_| Hashed::new(turn, &object)).transpose()?, object)))
        })?;
        let Some((handle, hashed, object)) = found else { return Ok(None) };
        if set.zip(hashed).map_or(Ok(true), |(set, hashed)| hashed.set_member(turn, set, false))? {
            turn.keep_entry(turn.change()?.remove(handle));
            return Ok(Some(object.unbind()));
        }
    }
}

#[pymethods]
impl Order {
    #[new]
    pub fn new(function: Option<Py<PyAny>>) -> Order {
        Order(Shared::new(function))
    }

    /// Calls `work` under the lock. In Python 3.14, Ctrl-C can make a `with` skip its `__exit__`.
    fn holding<'py>(&self, work: &Object<'py>) -> PyResult<Object<'py>> {
        let _turn = self.0.turn(work.py())?;
        work.call0()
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
    fn add_member(&self, set: &Set<'_>, object: &Object<'_>) -> PyResult<()> {
        let turn = self.0.turn(object.py())?;
        let room = || {
            let is_new = !turn.ask(|| set.contains(object))?;
            is_new.then(|| Ok((Hashed::new(&turn, object)?, turn.room_for(object)?))).transpose()
        };
        while let Some((hashed, (key, vacancy))) = turn.steadily(room)? {
            if hashed.set_member(&turn, set, true)? {
                return turn.change()?.insert(vacancy, key, object).map(drop);
            }
        }
        Ok(())
    }

    /// Removes an object from both, and says whether it was there.
    fn discard_member(&self, set: &Set<'_>, object: &Object<'_>) -> PyResult<bool> {
        let turn = self.0.turn(object.py())?;
        let search = || match turn.ask(|| set.contains(object))? {
            true => turn.find_member(object),
            false => Ok(None),
        };
        Ok(remove(&turn, Some(set), search)?.is_some())
    }

    /// Makes both hold the elements of a plain set that nothing else changes, and no others.
    fn fill_members(&self, set: &Set<'_>, elements: &Set<'_>) -> PyResult<()> {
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
        Ok(remove(&turn, None, || turn.find(object, 0))?.is_some())
    }

    fn at<'py>(&self, py: Python<'py>, index: isize) -> PyResult<Object<'py>> {
        self.0.read()?.object_at(py, index)
    }

    /// Removes the object at an index, and from a set of the same objects too.
    #[pyo3(signature = (index, set = None))]
    fn pop(&self, py: Python<'_>, index: isize, set: Option<&Set<'_>>) -> PyResult<Removed> {
        let turn = self.0.turn(py)?;
        remove(&turn, set, || turn.read()?.handle_at(index).map(Some))
    }

    #[inline]
    pub fn bisect(&self, object: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(object.py())?;
        turn.bisect(&turn.sort_key(object)?, right)
    }

    /// As `bisect`, for a result of the key function.
    fn bisect_key(&self, key: &Object<'_>, right: bool) -> PyResult<usize> {
        let turn = self.0.turn(key.py())?;
        turn.bisect(&turn.ask(|| SortKey::new(key))?.ok_or_else(SortKey::refusal)?, right)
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
    fn save(&self, layout: snapshot::Layout, encode: Object<'_>) -> PyResult<Vec<u8>> {
        snapshot::save(&self.0.turn(encode.py())?, &layout, &encode)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.0.traverse(&visit)
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let _old = mem::take(&mut *self.0.turn(py)?.change()?);
        Ok(())
    }
}
