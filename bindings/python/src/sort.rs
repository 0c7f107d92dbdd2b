//! Sorting many keys at once, stably. Rust's stable sort allocates, so positions break the ties.

use std::cmp::Ordering;

use pyo3::prelude::*;

use crate::memory::{collect, collect_all, push, with_capacity};
use crate::objects::{Number, Object, list_of, new_dict, text};
use crate::sort_key::{Atom, SortKey, head, parts};

type Positions = Vec<usize>;

/// The positions of the keys, in their order.
pub fn order_of<'a>(
    py: Python<'_>,
    keys: impl ExactSizeIterator<Item = &'a SortKey> + Clone,
) -> PyResult<Positions> {
    if let Some(positions) = as_numbers(keys.clone())? {
        return Ok(positions);
    }
    let mut objects = with_capacity(keys.len())?;
    for key in keys {
        objects.push(key.object(py)?);
    }
    if let Some(positions) = as_texts(&objects)? {
        return Ok(positions);
    }
    as_atoms(&objects)?.map_or_else(|| by_python(py, objects), Ok)
}

fn positions<T>(rows: Vec<(T, usize)>) -> PyResult<Option<Positions>> {
    collect(rows.into_iter().map(|(_, position)| position)).map(Some)
}

/// For keys that are all integers, or all floats.
fn as_numbers<'a>(
    keys: impl ExactSizeIterator<Item = &'a SortKey> + Clone,
) -> PyResult<Option<Positions>> {
    let first = keys.clone().next();
    let row = |(position, key): (usize, &SortKey)| match (first?, key) {
        (SortKey::Int(_), &SortKey::Int(integer)) => Some((integer, position)),
        (SortKey::Float(_), &SortKey::Float(float)) => {
            let magnitude = float.abs().to_bits().cast_signed();
            Some((if float < 0.0 { -magnitude } else { magnitude }, position))
        }
        _ => None,
    };
    let Some(mut rows) = collect_all(keys.enumerate().map(row))? else { return Ok(None) };
    rows.sort_unstable();
    positions(rows)
}

/// For keys that are all text. The eight bytes after their common prefix decide most comparisons.
fn as_texts(objects: &[Object<'_>]) -> PyResult<Option<Positions>> {
    let bytes = |object| {
        if let Atom::Text(text) = Atom::of(object)? { Some(text.as_bytes()) } else { None }
    };
    let Some(texts) = collect_all(objects.iter().map(bytes))? else { return Ok(None) };
    let mut common = texts.first().copied().unwrap_or_default();
    for text in &texts {
        if !text.starts_with(common) {
            common = &common[..common.iter().zip(*text).take_while(|(a, b)| a == b).count()];
        }
    }
    let heads = texts.iter().map(|text| u64::from_be_bytes(head(&text[common.len()..])));
    let mut rows = collect(heads.zip(0..texts.len()))?;
    rows.sort_unstable_by_key(|row| row.0);
    for ties in rows.chunk_by_mut(|a, b| a.0 == b.0) {
        ties.sort_unstable_by_key(|&(_, position)| (texts[position], position));
    }
    positions(rows)
}

/// For keys that all consist of the same kinds of atom, whose order is total.
fn as_atoms(objects: &[Object<'_>]) -> PyResult<Option<Positions>> {
    let Some((are_tuples, first)) = objects.first().map(parts) else { return Ok(None) };
    let mut atoms: Vec<Atom> = with_capacity(objects.len() * first.len().min(8))?;
    for (is_tuple, parts) in objects.iter().map(parts) {
        if is_tuple != are_tuples || parts.len() != first.len() || parts.is_empty() {
            return Ok(None);
        }
        for (column, part) in parts.iter().enumerate() {
            let is_alike = |atom: &Atom| atoms.get(column).is_none_or(|model| model.is_like(atom));
            let Some(atom) = Atom::of(part).filter(is_alike) else { return Ok(None) };
            push(&mut atoms, atom)?;
        }
    }
    let mut rows = collect(atoms.chunks(first.len()).zip(0..objects.len()))?;
    rows.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
    positions(rows)
}

fn by_python<'py>(py: Python<'py>, objects: Vec<Object<'py>>) -> PyResult<Positions> {
    let order = list_of(py, (0..objects.len()).map(|position| position.object(py)))?;
    let (objects, options) = (list_of(py, objects.into_iter().map(Ok))?, new_dict(py)?);
    options.set_item(text(py, "key")?, objects.getattr(text(py, "__getitem__")?)?)?;
    order.getattr(text(py, "sort")?)?.call((), Some(&options))?;
    collect(order.iter().map(|position| position.extract().expect("it is one of ours")))
}
