//! Keys in Python's order, compared natively where that gives the same answer.

use std::cmp::Ordering;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyString};

pub enum SortKey {
    Int(i64),
    Float(f64),
    /// A `str`, with its first 7 bytes of UTF-8, which order as its code points do.
    Text([u8; 7], Py<PyAny>),
    Other(Py<PyAny>),
}

impl SortKey {
    /// `None` for NaN, of whatever type. A subclass may order itself in its own way, so only the
    /// exact types are native.
    #[inline]
    pub fn new(object: &Bound<'_, PyAny>) -> PyResult<Option<SortKey>> {
        if (object.is_exact_instance_of::<PyInt>() || object.is_exact_instance_of::<PyBool>())
            && let Ok(integer) = object.extract()
        {
            return Ok(Some(SortKey::Int(integer)));
        }
        if let Ok(float) = object.cast_exact::<PyFloat>() {
            return Ok(Some(float.value()).filter(|float| !float.is_nan()).map(SortKey::Float));
        }
        if let Some(text) = object.cast_exact::<PyString>().ok().and_then(|text| text.to_str().ok())
        {
            let prefix = std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0));
            return Ok(Some(SortKey::Text(prefix, object.clone().unbind())));
        }
        Ok((!object.ne(object)?).then(|| SortKey::Other(object.clone().unbind())))
    }

    #[inline]
    pub fn required(object: &Bound<'_, PyAny>) -> PyResult<SortKey> {
        SortKey::new(object)?.ok_or_else(|| PyValueError::new_err("NaN has no place in the order"))
    }

    pub fn held(&self) -> Option<&Py<PyAny>> {
        match self {
            SortKey::Text(_, object) | SortKey::Other(object) => Some(object),
            SortKey::Int(_) | SortKey::Float(_) => None,
        }
    }

    fn object<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        match self {
            SortKey::Int(integer) => PyInt::new(py, *integer).into_any(),
            SortKey::Float(float) => PyFloat::new(py, *float).into_any(),
            SortKey::Text(_, object) | SortKey::Other(object) => object.bind(py).clone(),
        }
    }

    /// If Python raises, the error goes to `failure`, and from then on no Python code is called.
    #[inline(always)]
    pub fn compare(
        &self,
        py: Python<'_>,
        other: &SortKey,
        failure: &mut Option<PyErr>,
    ) -> Ordering {
        match (self, other) {
            (SortKey::Int(a), SortKey::Int(b)) => a.cmp(b),
            (SortKey::Float(a), SortKey::Float(b)) => (a > b).cmp(&(a < b)),
            (SortKey::Text(a, _), SortKey::Text(b, _)) if a != b => a.cmp(b),
            _ if failure.is_some() => Ordering::Equal,
            _ => self.ask_python(py, other).unwrap_or_else(|error| {
                *failure = Some(error);
                Ordering::Equal
            }),
        }
    }

    /// Like `sorted`, it needs only `<`.
    #[inline(never)]
    fn ask_python(&self, py: Python<'_>, other: &SortKey) -> PyResult<Ordering> {
        let (a, b) = (self.object(py), other.object(py));
        Ok(if a.lt(&b)? { Ordering::Less } else { b.lt(&a)?.cmp(&false) })
    }
}
