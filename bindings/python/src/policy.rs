//! The dial and the statistics.

use pavl::{Counters, Probability, Shape};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::objects::{Number, Object, error, new_dict, text, tuple_of};

/// Decides which imbalances are repaired: with probability `p`; always beyond `max_skew`, unless
/// that is 0; and with `p_tall` while the tree is over `tall_percent` of its least height.
#[pyclass(frozen, eq, hash, from_py_object, module = "pavl")]
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Policy(pub pavl::Policy);

#[pymethods]
impl Policy {
    #[classattr]
    const AVL: Policy = Policy(pavl::Policy::AVL);
    #[classattr]
    const RELAXED: Policy = Policy(pavl::Policy::RELAXED);
    #[classattr]
    const BST: Policy = Policy(pavl::Policy::BST);

    #[new]
    #[pyo3(signature = (p, max_skew = 0, p_tall = 0.0, tall_percent = 0))]
    fn new(p: f64, max_skew: i64, p_tall: f64, tall_percent: i64) -> PyResult<Policy> {
        // pyo3's own check of a `u32` argument panics in a program that is ending.
        let count = |count| {
            u32::try_from(count).map_err(|_| {
                error::<PyOverflowError>(&format!("{count} is not from 0 to {}", u32::MAX))
            })
        };
        let probability = |p| {
            Probability::new(p).ok_or_else(|| {
                error::<PyValueError>(&format!("the probability {p} is not from 0 to 1"))
            })
        };
        Ok(Policy(
            pavl::Policy::fixed(probability(p)?)
                .with_max_skew(count(max_skew)?)
                .with_height_switch(probability(p_tall)?, count(tall_percent)?),
        ))
    }

    #[getter]
    fn p<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.0.p().to_f64().object(py)
    }

    #[getter]
    fn max_skew<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.0.max_skew().object(py)
    }

    #[getter]
    fn p_tall<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.0.p_tall().to_f64().object(py)
    }

    #[getter]
    fn tall_percent<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.0.tall_percent().object(py)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let arguments = [self.p(py)?, self.max_skew(py)?, self.p_tall(py)?, self.tall_percent(py)?];
        tuple_of(py, [py.get_type::<Policy>().into_any(), tuple_of(py, arguments)?])
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let (p, p_tall) = (self.0.p().to_f64(), self.0.p_tall().to_f64());
        let (skew, percent) = (self.0.max_skew(), self.0.tall_percent());
        let arguments =
            format!("{p:?}, max_skew={skew}, p_tall={p_tall:?}, tall_percent={percent}");
        text(py, &format!("Policy({arguments})"))
    }
}

/// A dict of the named fields and methods.
macro_rules! dict_of {
    ($py:ident, $source:ident: $($name:ident $(($($none:tt)*))?),*) => {{
        let dict = new_dict($py)?;
        $(dict.set_item(text($py, stringify!($name))?, $source.$name$(($($none)*))?.object($py)?)?;)*
        Ok(dict)
    }};
}

pub fn counters_dict(py: Python<'_>, counters: Counters) -> PyResult<Bound<'_, PyDict>> {
    dict_of!(py, counters: inserts, removals, imbalances, repairs, rotations, single_rotations, double_rotations, refusals, peak_len, height)
}

pub fn shape_dict(py: Python<'_>, shape: Shape) -> PyResult<Bound<'_, PyDict>> {
    dict_of!(py, shape: len, height, depth_sum, violating, max_skew, sigma_sum, hash, mean_depth(), violating_fraction(), sigma())
}
