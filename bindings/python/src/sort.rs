//! Sorting many keys at once, stably.

use std::cmp::Ordering;

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyList};

use crate::builtins::Object;
use crate::sort_key::{Atom, SortKey, head, parts};

/// The positions of the keys, in their order.
pub fn order_of<'a>(
    py: Python<'_>,
    keys: impl Iterator<Item = &'a SortKey> + Clone,
) -> PyResult<Vec<usize>> {
    let integer = |(key, position)| {
        if let &SortKey::Int(integer) = key { Some((integer, position)) } else { None }
    };
    if let Some(mut pairs) = keys.clone().zip(0..).map(integer).collect::<Option<Vec<_>>>() {
        pairs.sort_unstable();
        return Ok(pairs.into_iter().map(|(_, position)| position).collect());
    }
    let objects: Vec<_> = keys.map(|key| key.object(py)).collect();
    if let Some(positions) = as_texts(&objects).or_else(|| natively(&objects)) {
        return Ok(positions);
    }
    let (positions, objects) = (PyList::new(py, 0..objects.len())?, PyList::new(py, objects)?);
    let options = [("key", objects.getattr("__getitem__")?)].into_py_dict(py)?;
    positions.call_method("sort", (), Some(&options))?;
    positions.extract()
}

/// For keys that are all text. The eight bytes after their common prefix decide most comparisons.
fn as_texts(objects: &[Object<'_>]) -> Option<Vec<usize>> {
    let bytes = |object| {
        if let Atom::Text(text) = Atom::of(object)? { Some(text.as_bytes()) } else { None }
    };
    let texts: Vec<_> = objects.iter().map(bytes).collect::<Option<_>>()?;
    let mut common = *texts.first()?;
    for text in &texts {
        if !text.starts_with(common) {
            common = &common[..common.iter().zip(*text).take_while(|(a, b)| a == b).count()];
        }
    }
    let mut rows: Vec<_> =
        texts.iter().map(|text| u64::from_be_bytes(head(&text[common.len()..]))).zip(0..).collect();
    rows.sort_unstable_by_key(|row| row.0);
    for ties in rows.chunk_by_mut(|a, b| a.0 == b.0) {
        ties.sort_unstable_by_key(|&(_, position)| (texts[position], position));
    }
    Some(rows.into_iter().map(|(_, position)| position).collect())
}

/// For keys that all consist of the same kinds of atom, whose order is total.
fn natively(objects: &[Object<'_>]) -> Option<Vec<usize>> {
    let (are_tuples, first) = parts(objects.first()?);
    let mut atoms: Vec<Atom> = Vec::with_capacity(objects.len() * first.len().min(8));
    for (is_tuple, parts) in objects.iter().map(parts) {
        (is_tuple == are_tuples && parts.len() == first.len() && !parts.is_empty()).then_some(())?;
        for (column, part) in parts.iter().enumerate() {
            let atom = Atom::of(part)?;
            atoms.push(atoms.get(column).is_none_or(|model| model.is_like(&atom)).then_some(atom)?);
        }
    }
    let mut rows: Vec<_> = atoms.chunks(first.len()).zip(0..).collect();
    rows.sort_by(|a, b| a.0.partial_cmp(b.0).unwrap_or(Ordering::Equal));
    Some(rows.into_iter().map(|(_, position)| position).collect())
}
