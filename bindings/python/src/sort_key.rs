//! Keys in Python's order, compared natively where that gives the same answer.

use std::cmp::Ordering;

use pyo3::exceptions::{PyException, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString, PyTuple};

use crate::builtins::Object;

/// A value of a built-in type. A subclass may order itself in its own way, so it is none.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Atom<'a> {
    Int(i64),
    /// Never NaN.
    Float(f64),
    /// UTF-8 orders as code points do.
    Text(&'a str),
}

impl<'a> Atom<'a> {
    #[inline]
    pub fn of(object: &'a Object<'_>) -> Option<Atom<'a>> {
        if object.is_exact_instance_of::<PyInt>() {
            object.extract().ok().map(Atom::Int)
        } else if let Ok(text) = object.cast_exact::<PyString>() {
            text.to_str().ok().map(Atom::Text)
        } else {
            let float = object.cast_exact::<PyFloat>().ok()?.value();
            (!float.is_nan()).then_some(Atom::Float(float))
        }
    }

    pub fn is_like(&self, other: &Atom) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

/// The atoms that a key would consist of: a tuple's items, or else the key itself.
#[inline]
pub fn parts<'a, 'py>(object: &'a Object<'py>) -> (bool, &'a [Object<'py>]) {
    object
        .cast_exact::<PyTuple>()
        .map_or((false, std::slice::from_ref(object)), |tuple| (true, tuple.as_slice()))
}

/// The first bytes of a text, padded with zeroes. Heads that differ order as their texts do.
#[inline]
pub fn head<const N: usize>(text: &[u8]) -> [u8; N] {
    std::array::from_fn(|at| text.get(at).copied().unwrap_or(0))
}

/// The same for an integer, which is clamped to fit.
fn integer_head(integer: i64) -> [u8; 7] {
    const HALF: i64 = 1 << 55;
    let [_, low @ ..] = (integer.clamp(-HALF, HALF - 1) + HALF).to_be_bytes();
    low
}

/// Whether `a < b`, unless only Python can say.
#[inline(never)]
fn natively_less(a: &Object<'_>, b: &Object<'_>) -> Option<bool> {
    if let (Ok(a), Ok(b)) = (a.cast_exact::<PyString>(), b.cast_exact::<PyString>()) {
        return Some(a.to_str().ok()? < b.to_str().ok()?);
    }
    let ((a_is_tuple, a), (b_is_tuple, b)) = (parts(a), parts(b));
    for (a, b) in a.iter().zip(b).filter(|_| a_is_tuple == b_is_tuple) {
        let (a, b) = (Atom::of(a)?, Atom::of(b)?);
        match a.is_like(&b).then(|| a.partial_cmp(&b))?? {
            Ordering::Equal => {}
            order => return Some(order.is_lt()),
        }
    }
    (a_is_tuple == b_is_tuple).then_some(a.len() < b.len())
}

/// NaN is not equal to itself, and neither before nor after itself either. A key from `cmp_to_key`
/// may be unequal to itself too, but then it is one or the other.
fn is_nan(object: &Object<'_>) -> PyResult<bool> {
    let holds = |answer: PyResult<bool>| match answer {
        Err(error) if error.is_instance_of::<PyException>(object.py()) => Ok(false),
        answer => answer,
    };
    Ok(object.ne(object)? && !holds(object.lt(object))? && !holds(object.gt(object))?)
}

#[derive(Clone)]
pub enum SortKey {
    Int(i64),
    Float(f64),
    /// A `str`, with its head.
    Text([u8; 7], Py<PyAny>),
    /// A tuple that starts with an `int`, with that one's head.
    Tuple([u8; 7], Py<PyAny>),
    Other(Py<PyAny>),
}

impl SortKey {
    /// `None` for NaN, of whatever type.
    #[inline]
    pub fn new(object: &Object<'_>) -> PyResult<Option<SortKey>> {
        let held = || object.clone().unbind();
        Ok(Some(match Atom::of(object) {
            Some(Atom::Int(integer)) => SortKey::Int(integer),
            Some(Atom::Float(float)) => SortKey::Float(float),
            Some(Atom::Text(text)) => SortKey::Text(head(text.as_bytes()), held()),
            None => match parts(object) {
                (false, _) if is_nan(object)? => return Ok(None),
                (_, parts) => match parts.first().and_then(Atom::of) {
                    Some(Atom::Int(first)) => SortKey::Tuple(integer_head(first), held()),
                    _ => SortKey::Other(held()),
                },
            },
        }))
    }

    pub fn refusal() -> PyErr {
        PyValueError::new_err("NaN has no place in the order")
    }

    pub fn held(&self) -> Option<&Py<PyAny>> {
        match self {
            SortKey::Text(_, object) | SortKey::Tuple(_, object) | SortKey::Other(object) => {
                Some(object)
            }
            SortKey::Int(_) | SortKey::Float(_) => None,
        }
    }

    pub fn object<'py>(&self, py: Python<'py>) -> Object<'py> {
        match self {
            SortKey::Int(integer) => PyInt::new(py, *integer).into_any(),
            SortKey::Float(float) => PyFloat::new(py, *float).into_any(),
            SortKey::Text(_, object) | SortKey::Tuple(_, object) | SortKey::Other(object) => {
                object.bind(py).clone()
            }
        }
    }

    /// Whether this key is less than another, unless only Python can say.
    #[inline(always)]
    pub fn is_natively_less(&self, py: Python<'_>, other: &SortKey) -> Option<bool> {
        match (self, other) {
            (SortKey::Int(a), SortKey::Int(b)) => Some(a < b),
            (SortKey::Float(a), SortKey::Float(b)) => Some(a < b),
            (SortKey::Text(a, _), SortKey::Text(b, _))
            | (SortKey::Tuple(a, _), SortKey::Tuple(b, _))
                if a != b =>
            {
                Some(a < b)
            }
            _ => natively_less(self.held()?.bind(py), other.held()?.bind(py)),
        }
    }

    /// Like `sorted`, it needs only `<`.
    pub fn is_less(&self, py: Python<'_>, other: &SortKey) -> PyResult<bool> {
        let by_python = || self.object(py).lt(other.object(py));
        self.is_natively_less(py, other).map_or_else(by_python, Ok)
    }
}
