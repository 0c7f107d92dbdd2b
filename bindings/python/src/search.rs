//! Finding an object. Order only places it; equality identifies it.
//!
//! No borrow of the store lasts while Python compares. If the store has changed after a comparison,
//! the search starts again.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::{mem, slice};

use pavl::Handle;
use pavl::map::Vacancy;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::memory::{push, with_capacity};
use crate::objects::Object;
use crate::shared::Turn;
use crate::sort::order_of;
use crate::sort_key::{SortKey, is_plain};
use crate::store::{Entry, Store};

/// Says which stored keys come before a bound. With `is_past` those that sort as it does are among
/// them.
struct Judge<'a> {
    py: Python<'a>,
    bound: &'a SortKey,
    is_past: bool,
    /// What Python has said on the way down, where only it can say.
    answers: slice::Iter<'a, bool>,
    is_stumped: bool,
}

impl Judge<'_> {
    #[inline(always)]
    fn natively(&self, stored: &SortKey) -> Option<bool> {
        let (a, b) = if self.is_past { (self.bound, stored) } else { (stored, self.bound) };
        Some(a.is_natively_less(self.py, b)? != self.is_past)
    }

    #[inline(never)]
    fn in_full(&mut self, stored: &SortKey) -> bool {
        self.natively(stored).or_else(|| self.answers.next().copied()).unwrap_or_else(|| {
            self.is_stumped = true;
            false
        })
    }

    /// What a descent asks. It has its own copy of the bound, which so stays in registers.
    #[inline(always)]
    fn is_before(&mut self) -> impl FnMut(&SortKey) -> bool {
        let (py, bound, is_past) = (self.py, self.bound.digest(self.py), self.is_past);
        move |stored| match stored.compare_to(py, bound) {
            Some(order) => order.is_lt() || is_past && order.is_eq(),
            None => self.in_full(stored),
        }
    }
}

/// An object that a call looks for. However often the search starts again, the key function runs once.
pub struct Sought<'a, 'py> {
    pub object: &'a Object<'py>,
    key: OnceCell<Option<SortKey>>,
}

impl<'a, 'py> Sought<'a, 'py> {
    #[inline(always)]
    pub fn new(object: &'a Object<'py>) -> Self {
        Sought { object, key: OnceCell::new() }
    }
}

impl Turn<'_> {
    /// What an object is ordered by; `None` for NaN.
    #[inline(always)]
    fn new_key(&self, object: &Object<'_>) -> PyResult<Option<SortKey>> {
        let function =
            self.read()?.function.as_ref().map(|function| function.bind(self.py).clone());
        match function {
            None => self.ask_of(object, || SortKey::new(object)),
            Some(function) => self.ask(|| SortKey::new(&function.call1((object,))?)),
        }
    }

    #[inline(always)]
    pub fn key_of<'s>(&self, sought: &'s Sought) -> PyResult<Option<&'s SortKey>> {
        if let Some(key) = sought.key.get() {
            return Ok(key.as_ref());
        }
        let key = self.new_key(sought.object)?;
        if let Some(result) = key.as_ref().and_then(SortKey::held)
            && !result.is(sought.object)
        {
            self.keep(result.bind(self.py));
        }
        Ok(sought.key.get_or_init(|| key).as_ref())
    }

    #[inline(always)]
    pub fn entry(&self, object: Object<'_>) -> PyResult<Entry> {
        Ok((self.new_key(&object)?.ok_or_else(SortKey::refusal)?, object.unbind()))
    }

    /// A store like this one, of some objects instead.
    pub fn sorted<'py>(&self, objects: impl Iterator<Item = Object<'py>>) -> PyResult<Store> {
        let is_keyed = self.read()?.function.is_some();
        let mut entries: Vec<Entry> = with_capacity(objects.size_hint().0)?;
        let order = self.undisturbed(|| {
            for object in objects {
                let key = if is_keyed { self.new_key(&object) } else { SortKey::new(&object) };
                push(&mut entries, (key?.ok_or_else(SortKey::refusal)?, object.unbind()))?;
            }
            let ascend = |a: &Entry, b: &Entry| b.0.is_natively_less(self.py, &a.0) == Some(false);
            let keys = entries.iter().map(|entry| &entry.0);
            (!entries.is_sorted_by(ascend)).then(|| order_of(self.py, keys)).transpose()
        })?;
        let Some(order) = order else { return self.read()?.refilled(entries.into_iter()) };
        let blank = || (SortKey::Int(0), self.py.None());
        self.read()?.refilled(order.into_iter().map(|at| mem::replace(&mut entries[at], blank())))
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
            let mut judge =
                Judge { py: self.py, bound, is_past, answers: answers.iter(), is_stumped: false };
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
            (self.edits(), judge.bound.object(self.py)?, with_capacity(32)?);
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
                    let stored = stored?;
                    let (a, b) = if judge.is_past { (&bound, &stored) } else { (&stored, &bound) };
                    push(&mut answers, self.ask(|| a.lt(b))? != judge.is_past)?;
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

    /// The first entry that does not sort before `bound`, or with `is_past` that sorts after it.
    #[inline]
    fn boundary(&self, bound: Option<&SortKey>, is_past: bool) -> PyResult<Option<Handle>> {
        let bound = bound.ok_or_else(SortKey::refusal)?;
        let first = |store: &Store, judge: &mut Judge| store.map.partition_point(judge.is_before());
        self.descend(bound, is_past, first)
    }

    /// The same, for a result of the key function.
    pub fn key_boundary(&self, key: &Object<'_>, is_past: bool) -> PyResult<Option<Handle>> {
        self.boundary(self.ask_of(key, || SortKey::new(key))?.as_ref(), is_past)
    }

    /// The number of entries before that one.
    #[inline]
    pub fn bisect(&self, sought: &Sought, is_past: bool) -> PyResult<usize> {
        let boundary = self.boundary(self.key_of(sought)?, is_past)?;
        Ok(self.read()?.rank(boundary))
    }

    /// What a new object is ordered by, and where it belongs. Inserting it there cannot fail.
    #[inline]
    pub fn room_for(&self, sought: &Sought) -> PyResult<(SortKey, Vacancy)> {
        let key = self.key_of(sought)?.ok_or_else(SortKey::refusal)?;
        let (vacancy, is_full) = self.descend(key, true, |store, judge| {
            let mut is_before = judge.is_before();
            let side =
                |stored: &_| if is_before(stored) { Ordering::Less } else { Ordering::Greater };
            let vacancy = store.map.search_by(side).expect_err("nothing compares as equal");
            (vacancy, store.map.len() == store.map.capacity())
        })?;
        if is_full {
            self.write_keeping_shape()?.reserve(1)?;
        }
        Ok((key.clone(), vacancy))
    }

    /// The first entry that equals `object`, among those that sort as it does, from a position on.
    #[inline]
    pub fn find(&self, sought: &Sought, start: usize) -> PyResult<Option<Handle>> {
        let Some(key) = self.key_of(sought)? else { return Ok(None) };
        let first = |Store { map, .. }: &Store, judge: &mut Judge| {
            let first = map.partition_point(judge.is_before())?;
            if start > 0 && map.rank_at(first)? < start {
                map.select_handle(start)
            } else {
                Some(first)
            }
        };
        self.try_each(sought.object, Some(key), || self.descend(key, false, first))
    }

    /// As `find`, for an object that a hash table says is here. Under an order that is only partial
    /// the search can miss it, and then every entry is tried.
    #[inline(always)]
    pub fn find_member(&self, sought: &Sought) -> PyResult<Option<Handle>> {
        match self.find(sought, 0) {
            Ok(None) => {}
            Err(error) if error.is_instance_of::<PyTypeError>(self.py) => {}
            outcome => return outcome,
        }
        self.try_each(sought.object, None, || Ok(self.read()?.map.first_handle()))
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
                let are_plain = || is_plain(object) && is_plain(stored.bind(self.py));
                if stored.is(object) || are_plain() && object.eq(stored)? {
                    return Ok(next);
                }
                let entry = (key.clone(), stored.clone());
                next = store.map.next_handle(handle);
                drop(store);
                let (is_it, is_past) = self.ask(move || {
                    let is_it = entry.1.bind(self.py).eq(object)?;
                    let is_past =
                        limit.filter(|_| !is_it).map(|limit| limit.is_less(self.py, &entry.0));
                    Ok((is_it, is_past.transpose()? == Some(true)))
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
