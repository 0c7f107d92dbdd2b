//! Finding an object. Order only places it; equality identifies it.
//!
//! No borrow of the store lasts while Python compares. If the store has changed after a comparison,
//! the search starts again.

use std::cmp::Ordering;
use std::vec;

use pavl::Handle;
use pavl::map::Vacancy;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::builtins::Object;
use crate::shared::Turn;
use crate::sort::order_of;
use crate::sort_key::SortKey;
use crate::store::{Entry, Store};

/// Says which stored keys come before a bound. With `is_past` those that sort as it does are among
/// them.
struct Judge<'a> {
    py: Python<'a>,
    bound: &'a SortKey,
    is_past: bool,
    /// What Python has said on the way down, where only it can say.
    answers: vec::IntoIter<bool>,
    is_stumped: bool,
}

impl Judge<'_> {
    #[inline(always)]
    fn natively(&self, stored: &SortKey) -> Option<bool> {
        let (a, b) = if self.is_past { (self.bound, stored) } else { (stored, self.bound) };
        Some(a.is_natively_less(self.py, b)? != self.is_past)
    }

    #[inline(always)]
    fn is_before(&mut self, stored: &SortKey) -> bool {
        self.natively(stored).or_else(|| self.answers.next()).unwrap_or_else(|| {
            self.is_stumped = true;
            false
        })
    }
}

impl Turn<'_> {
    /// What an object is ordered by; `None` for NaN.
    #[inline(always)]
    fn try_sort_key(&self, object: &Object<'_>) -> PyResult<Option<SortKey>> {
        let function = self.read()?.function.clone();
        self.ask(|| {
            let Some(function) = function else { return SortKey::new(object) };
            let key = function.bind(self.py).call1((object,))?;
            self.keep(key.clone().unbind());
            SortKey::new(&key)
        })
    }

    #[inline]
    pub fn sort_key(&self, object: &Object<'_>) -> PyResult<SortKey> {
        self.try_sort_key(object)?.ok_or_else(SortKey::refusal)
    }

    /// The entries for some objects, sorted.
    pub fn sorted<'py>(&self, objects: impl Iterator<Item = Object<'py>>) -> PyResult<Vec<Entry>> {
        let is_keyed = self.read()?.function.is_some();
        let mut entries = Vec::with_capacity(objects.size_hint().0);
        let order = self.undisturbed(|| {
            for object in objects {
                let key = if is_keyed { self.try_sort_key(&object) } else { SortKey::new(&object) };
                entries.push(Some((key?.ok_or_else(SortKey::refusal)?, object.unbind())));
            }
            order_of(self.py, entries.iter().flatten().map(|entry| &entry.0))
        })?;
        Ok(order.into_iter().filter_map(|position| entries[position].take()).collect())
    }

    /// Runs a descent, and runs it again with Python's answers if it turns out to need them.
    #[inline(always)]
    fn descend<T>(
        &self,
        bound: &SortKey,
        is_past: bool,
        descent: impl Fn(&Store, &mut Judge) -> T,
    ) -> PyResult<T> {
        let mut answers = Vec::new();
        loop {
            let mut judge = Judge {
                py: self.py,
                bound,
                is_past,
                answers: answers.into_iter(),
                is_stumped: false,
            };
            let result = descent(&*self.read()?, &mut judge);
            if !judge.is_stumped {
                return Ok(result);
            }
            answers = self.ask_the_way(&judge)?;
        }
    }

    /// The answers that a descent needs; or none, if the store has changed meanwhile.
    #[inline(never)]
    fn ask_the_way(&self, judge: &Judge) -> PyResult<Vec<bool>> {
        let (edits, bound, mut answers) =
            (self.edits(), judge.bound.object(self.py), Vec::with_capacity(32));
        let mut next = self.read()?.map.root().map(|root| root.handle());
        while let Some(handle) = next {
            let store = self.read()?;
            let top = store.map.subtree_at(handle).expect("the handle is live");
            let children = [top.left(), top.right()].map(|child| child.map(|child| child.handle()));
            let verdict = judge.natively(top.key()).ok_or_else(|| top.key().object(self.py));
            drop(store);
            let is_before = match verdict {
                Ok(is_before) => is_before,
                Err(stored) => {
                    let (a, b) = if judge.is_past { (&bound, &stored) } else { (&stored, &bound) };
                    answers.push(self.ask(|| a.lt(b))? != judge.is_past);
                    answers[answers.len() - 1]
                }
            };
            if self.edits() != edits {
                return Ok(Vec::new());
            }
            next = children[usize::from(is_before)];
        }
        Ok(answers)
    }

    /// The number of entries that sort before `bound`, or with `is_past` that do not sort after it.
    #[inline]
    pub fn bisect(&self, bound: &SortKey, is_past: bool) -> PyResult<usize> {
        let rank = |Store { map, .. }: &Store, judge: &mut Judge| {
            let found = map.partition_point(|stored| judge.is_before(stored));
            found.and_then(|handle| map.rank_at(handle)).unwrap_or(map.len())
        };
        // Each arm gets a loop of its own.
        if is_past { self.descend(bound, true, rank) } else { self.descend(bound, false, rank) }
    }

    /// What a new object is ordered by, and where it belongs. Inserting it there cannot fail.
    #[inline]
    pub fn room_for(&self, object: &Object<'_>) -> PyResult<(SortKey, Vacancy)> {
        let key = self.sort_key(object)?;
        let (vacancy, is_full) = self.descend(&key, true, |store, judge| {
            let side = |stored: &_| {
                if judge.is_before(stored) { Ordering::Less } else { Ordering::Greater }
            };
            let vacancy = store.map.search_by(side).expect_err("nothing compares as equal");
            (vacancy, store.map.len() == store.map.capacity())
        })?;
        if is_full {
            self.adjust()?.reserve(1)?;
        }
        Ok((key, vacancy))
    }

    /// The first entry that equals `object`, among those that sort as it does, from a position on.
    #[inline]
    pub fn find(&self, object: &Object<'_>, start: usize) -> PyResult<Option<Handle>> {
        let Some(key) = self.try_sort_key(object)? else { return Ok(None) };
        let first = |Store { map, .. }: &Store, judge: &mut Judge| {
            let first = map.partition_point(|stored| judge.is_before(stored))?;
            if start > 0 && map.rank_at(first)? < start {
                map.select_handle(start)
            } else {
                Some(first)
            }
        };
        self.try_each(object, Some(&key), || self.descend(&key, false, first))
    }

    /// As `find`, for an object that a hash table says is here. Under an order that is only partial
    /// the search can miss it, and then every entry is tried.
    #[inline(always)]
    pub fn find_member(&self, object: &Object<'_>) -> PyResult<Option<Handle>> {
        match self.find(object, 0) {
            Ok(None) => {}
            Err(error) if error.is_instance_of::<PyTypeError>(self.py) => {}
            outcome => return outcome,
        }
        self.try_each(object, None, || Ok(self.read()?.map.first_handle()))
    }

    /// Tries the entries from the `first` on, as far as one that sorts after `limit`.
    #[inline]
    fn try_each(
        &self,
        object: &Object<'_>,
        limit: Option<&SortKey>,
        first: impl Fn() -> PyResult<Option<Handle>>,
    ) -> PyResult<Option<Handle>> {
        'again: loop {
            let (mut next, edits) = (first()?, self.edits());
            while let Some(handle) = next {
                let store = self.read()?;
                let (key, stored) = store.entry(handle);
                if stored.is(object) {
                    return Ok(next);
                }
                let entry = (key.clone(), stored.clone());
                next = store.map.next_handle(handle);
                drop(store);
                let (is_it, is_past) = self.ask(move || {
                    let is_it = entry.1.bind(self.py).eq(object)?;
                    let is_past =
                        limit.filter(|_| !is_it).map(|limit| limit.is_less(self.py, &entry.0));
                    PyResult::Ok((is_it, is_past.transpose()? == Some(true)))
                })?;
                if self.edits() != edits {
                    continue 'again;
                } else if is_it || is_past {
                    return Ok(is_it.then_some(handle));
                }
            }
            return Ok(None);
        }
    }
}
