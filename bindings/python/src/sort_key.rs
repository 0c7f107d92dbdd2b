//! Keys in Python's order, compared natively where that gives the same answer.

use std::cmp::Ordering;

use pyo3::exceptions::{PyException, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString, PyTuple};

use crate::objects::{Number, Object, error};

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

/// Whether it hashes, compares and goes with no call of a program's own code.
#[inline]
pub fn is_plain(object: &Object<'_>) -> bool {
    let is_atom = |part: &Object<'_>| {
        part.is_exact_instance_of::<PyInt>()
            || part.is_exact_instance_of::<PyString>()
            || part.is_exact_instance_of::<PyFloat>()
    };
    is_atom(object) || parts(object).1.iter().all(is_atom)
}

/// The first bytes of a text, padded with zeroes. Heads that differ order as their texts do.
#[inline]
pub fn head<const N: usize>(text: &[u8]) -> [u8; N] {
    std::array::from_fn(|at| text.get(at).copied().unwrap_or(0))
}

/// The start of a key, in the seven bytes that a `SortKey` has to spare. Heads that differ order as
/// their keys do.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Head(u8, u16, u32);

impl Head {
    fn new(bits: u64) -> Head {
        Head(bits as u8, (bits >> 8) as u16, (bits >> 24) as u32)
    }

    fn of_text(text: &str) -> Head {
        Head::new(u64::from_be_bytes(head(text.as_bytes())) >> 8)
    }

    /// The integer is clamped to fit.
    fn of_integer(integer: i64) -> Head {
        const HALF: i64 = 1 << 55;
        Head::new((integer.clamp(-HALF, HALF - 1) + HALF).cast_unsigned())
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u64::from(self.0) | u64::from(self.1) << 8 | u64::from(self.2) << 24
    }
}

/// What most comparisons need of a key.
#[derive(Clone, Copy)]
pub enum Digest<'a> {
    Int(i64),
    Float(f64),
    Text(u64, &'a str),
    Tuple(u64),
    Other,
}

#[inline(always)]
fn utf8<'a>(py: Python<'a>, text: &'a Py<PyAny>) -> Option<&'a str> {
    text.bind(py).cast_exact::<PyString>().ok()?.to_str().ok()
}

/// Whether `a < b`, unless only Python can say.
#[inline(never)]
fn natively_less(a: &Object<'_>, b: &Object<'_>) -> Option<bool> {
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
    Text(Head, Py<PyAny>),
    /// A tuple that starts with an `int`, with that one's head.
    Tuple(Head, Py<PyAny>),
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
            Some(Atom::Text(text)) => SortKey::Text(Head::of_text(text), held()),
            None => match parts(object) {
                (false, _) if is_nan(object)? => return Ok(None),
                (_, parts) => match parts.first().and_then(Atom::of) {
                    Some(Atom::Int(first)) => SortKey::Tuple(Head::of_integer(first), held()),
                    _ => SortKey::Other(held()),
                },
            },
        }))
    }

    pub fn refusal() -> PyErr {
        error::<PyValueError>("NaN has no place in the order")
    }

    pub fn held(&self) -> Option<&Py<PyAny>> {
        match self {
            SortKey::Text(_, object) | SortKey::Tuple(_, object) | SortKey::Other(object) => {
                Some(object)
            }
            SortKey::Int(_) | SortKey::Float(_) => None,
        }
    }

    pub fn object<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match self {
            SortKey::Int(integer) => integer.object(py),
            SortKey::Float(float) => float.object(py),
            SortKey::Text(_, object) | SortKey::Tuple(_, object) | SortKey::Other(object) => {
                Ok(object.bind(py).clone())
            }
        }
    }

    #[inline(always)]
    pub fn digest<'a>(&'a self, py: Python<'a>) -> Digest<'a> {
        match self {
            SortKey::Int(integer) => Digest::Int(*integer),
            SortKey::Float(float) => Digest::Float(*float),
            SortKey::Text(head, text) => {
                utf8(py, text).map_or(Digest::Other, |text| Digest::Text(head.bits(), text))
            }
            SortKey::Tuple(head, _) => Digest::Tuple(head.bits()),
            SortKey::Other(_) => Digest::Other,
        }
    }

    /// Its order beside another key, where that one's digest is enough.
    #[inline(always)]
    pub fn compare_to(&self, py: Python<'_>, other: Digest) -> Option<Ordering> {
        match (self, other) {
            (SortKey::Int(a), Digest::Int(b)) => Some(a.cmp(&b)),
            (SortKey::Float(a), Digest::Float(b)) => a.partial_cmp(&b),
            (SortKey::Text(a, _), Digest::Text(b, _))
            | (SortKey::Tuple(a, _), Digest::Tuple(b))
                if a.bits() != b =>
            {
                Some(a.bits().cmp(&b))
            }
            (SortKey::Text(_, a), Digest::Text(_, b)) => Some(utf8(py, a)?.cmp(b)),
            _ => None,
        }
    }

    /// Whether this key is less than another, unless only Python can say.
    #[inline(always)]
    pub fn is_natively_less(&self, py: Python<'_>, other: &SortKey) -> Option<bool> {
        let in_full = || natively_less(self.held()?.bind(py), other.held()?.bind(py));
        self.compare_to(py, other.digest(py)).map(Ordering::is_lt).or_else(in_full)
    }

    /// Like `sorted`, it needs only `<`.
    pub fn is_less(&self, py: Python<'_>, other: &SortKey) -> PyResult<bool> {
        let by_python = || self.object(py)?.lt(other.object(py)?);
        self.is_natively_less(py, other).map_or_else(by_python, Ok)
    }
}
