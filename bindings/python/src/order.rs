//! Objects in order, for the Python half to build each container on.

use std::mem;

use pavl::{Count, Handle, Slot};
use pyo3::prelude::*;
use pyo3::types::slice::PySliceIndices;
use pyo3::types::{PyBytes, PyDict, PyList, PySet, PySlice};
use pyo3::{PyTraverseError, PyVisit};

use crate::iterator::{Ends, walk};
use crate::members::{Hashed, exchange};
use crate::memory::collect;
use crate::objects::{Number, Object, list_of};
use crate::policy::{Policy, counters_dict, shape_dict};
use crate::search::Sought;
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
            let object = turn.read()?.object(turn.py, handle);
            Ok(Some((handle, set.map(|_| Hashed::new(turn, &object)).transpose()?, object)))
        })?;
        let Some((handle, hashed, object)) = found else { return Ok(None) };
        if set.zip(hashed).map_or(Ok(true), |(set, hashed)| hashed.set_member(turn, set, false))? {
            turn.keep_entry(turn.write_anything()?.remove(handle));
            return Ok(Some(object.unbind()));
        }
    }
}

/// The objects in a slice of the positions, as they were at one moment.
#[inline]
pub fn slice<'py>(turn: &Turn, slice: &Bound<'py, PySlice>) -> PyResult<Vec<Object<'py>>> {
    let len = || turn.read().map(|store| store.map.len() as isize);
    let indices = turn.steadily(|| slice.indices(len()?))?;
    turn.read()?.slice(slice.py(), &indices)
}

#[pymethods]
impl Order {
    #[new]
    pub fn new(function: Option<Py<PyAny>>) -> Order {
        Order(Shared::new(function))
    }

    /// Calls `work` under the lock. In Python 3.14, Ctrl-C can make a `with` skip its `__exit__`.
    fn holding<'py>(&self, work: &Object<'py>) -> PyResult<Object<'py>> {
        self.0.holding(work.py(), || work.call0())
    }

    #[getter]
    fn function(&self) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.0.read()?.function.clone())
    }

    pub fn __len__(&self) -> PyResult<usize> {
        Ok(self.0.read()?.map.len())
    }

    #[inline]
    pub fn __getitem__<'py>(&self, index: &Object<'py>) -> PyResult<Object<'py>> {
        let py = index.py();
        let Ok(positions) = index.cast_exact::<PySlice>() else {
            let index = index.extract()?;
            return self.0.read()?.object_at(py, index);
        };
        let objects = slice(&self.0.turn(py)?, positions)?;
        Ok(list_of(py, objects.into_iter().map(Ok))?.into_any())
    }

    fn walk<'py>(this: &Bound<'py, Self>, reverse: bool) -> PyResult<Object<'py>> {
        walk(this, Ends::Open, [None, None], reverse)
    }

    fn walk_slice<'py>(
        this: &Bound<'py, Self>,
        positions: Object<'py>,
        reverse: bool,
    ) -> PyResult<Object<'py>> {
        walk(this, Ends::Positions, [Some(positions), None], reverse)
    }

    /// Walks between results of the key function.
    fn walk_range<'py>(
        this: &Bound<'py, Self>,
        low: Option<Object<'py>>,
        has_low: bool,
        high: Option<Object<'py>>,
        has_high: bool,
        reverse: bool,
    ) -> PyResult<Object<'py>> {
        walk(this, Ends::Keys([has_low, has_high]), [low, high], reverse)
    }

    /// The memory of the tree.
    fn bytes<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let slots = self.0.read()?.map.capacity();
        (slots * size_of::<Slot<SortKey, Py<PyAny>, u32, Count>>()).object(py)
    }

    fn add(&self, object: &Object<'_>) -> PyResult<()> {
        let turn = self.0.turn(object.py())?;
        let (key, vacancy) = turn.room_for(&Sought::new(object))?;
        turn.write_anything()?.insert(vacancy, key, object).map(drop)
    }

    /// Adds an object both here and to a set of the same objects, unless it is there.
    fn add_member(&self, set: &Set<'_>, object: &Object<'_>) -> PyResult<()> {
        let (turn, sought) = (self.0.turn(object.py())?, Sought::new(object));
        let room = || {
            let is_new = !turn.ask_of(object, || set.contains(object))?;
            is_new.then(|| Ok((Hashed::new(&turn, object)?, turn.room_for(&sought)?))).transpose()
        };
        while let Some((hashed, (key, vacancy))) = turn.steadily(room)? {
            if hashed.set_member(&turn, set, true)? {
                return turn.write_anything()?.insert(vacancy, key, object).map(drop);
            }
        }
        Ok(())
    }

    /// Removes an object from both, and says whether it was there.
    fn discard_member(&self, set: &Set<'_>, object: &Object<'_>) -> PyResult<bool> {
        let (turn, sought) = (self.0.turn(object.py())?, Sought::new(object));
        let search = || match turn.ask_of(object, || set.contains(object))? {
            true => turn.find_member(&sought),
            false => Ok(None),
        };
        Ok(remove(&turn, Some(set), search)?.is_some())
    }

    /// Makes both hold the elements of a plain set that nothing else changes, and no others. If
    /// that raises, nothing has changed.
    fn fill_members(&self, set: &Set<'_>, elements: &Set<'_>) -> PyResult<()> {
        let (py, turn) = (set.py(), self.0.turn(set.py())?);
        let filled = py.get_type::<PySet>().call1((elements,))?.cast_into()?;
        let sorted =
            turn.sorted(py.get_type::<PyList>().call1((elements,))?.cast::<PyList>()?.iter())?;
        turn.keep_store(mem::replace(&mut *turn.write_anything()?, sorted));
        exchange(set, &filled);
        turn.keep(&filled);
        Ok(())
    }

    /// Sorts `objects` in, after those here or in their place. If that raises, nothing has changed.
    fn fill(&self, objects: &Bound<'_, PyList>, keep: bool) -> PyResult<()> {
        let (py, turn) = (objects.py(), self.0.turn(objects.py())?);
        let own = |object: &Py<PyAny>| object.bind(py).clone();
        let kept = if keep { collect(turn.read()?.map.values().map(own))? } else { Vec::new() };
        let sorted = turn.sorted(kept.into_iter().chain(objects))?;
        turn.keep_store(mem::replace(&mut *turn.write_anything()?, sorted));
        Ok(())
    }

    fn __contains__(&self, object: &Object<'_>) -> PyResult<bool> {
        Ok(self.0.turn(object.py())?.find(&Sought::new(object), 0)?.is_some())
    }

    /// The first position in a slice of an object that equals this one. `member` says that a hash
    /// table has found it.
    fn position<'py>(
        &self,
        object: &Object<'py>,
        within: Option<&Bound<'_, PySlice>>,
        member: bool,
    ) -> PyResult<Option<Object<'py>>> {
        let (turn, sought) = (self.0.turn(object.py())?, Sought::new(object));
        let (found, within) = turn.steadily(|| {
            let len = self.__len__()?;
            let within = within.map(|within| within.indices(len as isize)).transpose()?;
            let within =
                within.map_or(0..len, |within| within.start as usize..within.stop as usize);
            let found =
                if member { turn.find_member(&sought) } else { turn.find(&sought, within.start) };
            Ok((found?, within))
        })?;
        let store = turn.read()?;
        let position = found.and_then(|handle| store.map.rank_at(handle));
        position.filter(|at| within.contains(at)).map(|at| at.object(object.py())).transpose()
    }

    /// The number of objects that equal this one.
    fn count<'py>(&self, object: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, turn, sought) = (object.py(), self.0.turn(object.py())?, Sought::new(object));
        let is_it = |other: &Object<'_>| Ok(other.is(object) || other.eq(object)?);
        let count = turn.steadily(|| {
            let edits = turn.edits();
            let Some(first) = turn.find(&sought, 0)? else { return Ok(0) };
            let start = turn.read()?.rank(Some(first));
            let stop = turn.bisect(&sought, true)?;
            // With no key function, what lies between two equal values equals them.
            if turn.read()?.function.is_none() && stop > start {
                let last = turn.read()?.object_at(py, stop as isize - 1)?;
                if turn.ask_of(&last, || is_it(&last))? {
                    return Ok(stop - start);
                }
            }
            let slicelength = if turn.edits() == edits { stop.saturating_sub(start) } else { 0 };
            let ties = PySliceIndices { start: start as _, stop: stop as _, step: 1, slicelength };
            let ties = turn.read()?.slice(py, &ties)?;
            turn.ask(|| ties.iter().try_fold(0, |count, tie| Ok(count + usize::from(is_it(tie)?))))
        })?;
        count.object(py)
    }

    /// Removes that object, and says whether it was there.
    fn discard(&self, object: &Object<'_>) -> PyResult<bool> {
        let (turn, sought) = (self.0.turn(object.py())?, Sought::new(object));
        Ok(remove(&turn, None, || turn.find(&sought, 0))?.is_some())
    }

    /// Removes the object at an index, and from a set of the same objects too.
    #[pyo3(signature = (index, set = None))]
    fn pop(&self, py: Python<'_>, index: isize, set: Option<&Set<'_>>) -> PyResult<Removed> {
        let turn = self.0.turn(py)?;
        remove(&turn, set, || turn.read()?.handle_at(index).map(Some))
    }

    #[inline]
    pub fn bisect<'py>(&self, object: &Object<'py>, right: bool) -> PyResult<Object<'py>> {
        let turn = self.0.turn(object.py())?;
        turn.bisect(&Sought::new(object), right)?.object(object.py())
    }

    /// As `bisect`, for a result of the key function.
    fn bisect_key<'py>(&self, key: &Object<'py>, right: bool) -> PyResult<Object<'py>> {
        let turn = self.0.turn(key.py())?;
        let boundary = turn.key_boundary(key, right)?;
        turn.read()?.rank(boundary).object(key.py())
    }

    fn policy(&self) -> PyResult<Policy> {
        Ok(Policy(self.0.read()?.map.policy()))
    }

    fn set_policy(&self, py: Python<'_>, policy: Policy) -> PyResult<()> {
        self.0.turn(py)?.write_keeping_objects().map(|mut store| store.map.set_policy(policy.0))
    }

    fn rebalance(&self, py: Python<'_>, budget: u32) -> PyResult<bool> {
        self.0.turn(py)?.write_keeping_objects().map(|mut store| store.map.rebalance(budget))
    }

    fn reset_counters(&self, py: Python<'_>) -> PyResult<()> {
        self.0.turn(py)?.write_keeping_objects().map(|mut store| store.map.reset_counters())
    }

    fn counters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let counters = self.0.read()?.map.counters();
        counters_dict(py, counters)
    }

    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let shape = self.0.read()?.map.shape();
        shape_dict(py, shape)
    }

    /// A snapshot of an order that nothing else uses. `encode(object)` gives the bytes of an item.
    fn save<'py>(
        &self,
        layout: snapshot::Layout,
        encode: Object<'py>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        snapshot::save(encode.py(), &*self.0.read()?, snapshot::format(&layout), |object, write| {
            write(encode.call1((object,))?.cast::<PyBytes>()?.as_bytes())
        })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.0.traverse(&visit)
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let _old = mem::take(&mut *self.0.turn(py)?.write_anything()?);
        Ok(())
    }
}
