//! Random calls on three indexes over one array, beside a `BTreeMap`.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};

use pavl::row_index::RowError;
use pavl::{Count, Index, Pcg, RowIndex};
use rand::RngExt;

use crate::{ByKey, Record, Weight};

/// Each row by its key and the time of its insert.
type Model = BTreeMap<(u32, u32), usize>;

fn play<const N: usize, I: Index, const EQUAL: bool>(seed: u64) {
    let mut plain = RowIndex::<ByKey<EQUAL>, N, I>::new();
    let mut ranked = RowIndex::<ByKey<EQUAL>, N, I, Count>::new();
    let mut weighed = RowIndex::<ByKey<EQUAL>, N, I, Weight>::new();
    let (mut records, mut model) = (vec![Record::default(); N], Model::new());
    let (mut random, keys) = (Pcg::new(seed), N as u32 + 2);
    for time in 0..3000 {
        let (row, key) = (random.random_range(0..N), random.random_range(0..keys));
        let entry = model.iter().find(|it| *it.1 == row).map(|it| *it.0);
        assert_eq!(plain.has(row), entry.is_some());
        let (expected, outcomes) = match (entry, random.random_range(0..4)) {
            (Some(entry), 0 | 1) => {
                model.remove(&entry);
                records[row].key = key;
                let records = &records;
                let outcome = plain.remove(records, row);
                (Ok(()), [outcome, ranked.remove(records, row), weighed.remove(records, row)])
            }
            (_, 2) => {
                records[row].weight = key;
                let records = &records;
                let (outcome, expected) =
                    (plain.refresh(records, row), entry.map(drop).ok_or(RowError::NotIndexed));
                (expected, [outcome, ranked.refresh(records, row), weighed.refresh(records, row)])
            }
            _ => {
                let expected = match (entry, model.range((key, 0)..(key + 1, 0)).next()) {
                    (Some(_), _) => Err(RowError::AlreadyIndexed),
                    (_, Some((_, &owner))) if !EQUAL => Err(RowError::KeyExists(owner)),
                    _ => Ok(_ = model.insert((key, time), row)),
                };
                records[row].key = entry.map_or(key, |(key, _)| key);
                let records = &records;
                let outcome = plain.insert(records, row);
                (expected, [outcome, ranked.insert(records, row), weighed.insert(records, row)])
            }
        };
        assert_eq!(outcomes, [expected; 3]);
        assert_eq!([plain.check(&records), ranked.check(&records)], [Ok(()); 2]);
        assert_eq!(weighed.check(&records), Ok(()));

        let rows: Vec<usize> = model.values().copied().collect();
        let position = rows.iter().position(|&it| it == row);
        assert!(plain.iter().eq(rows.clone()) && plain.iter().rev().eq(rows.iter().rev().copied()));
        assert_eq!((plain.len(), plain.is_empty()), (rows.len(), rows.is_empty()));
        assert_eq!((plain.first(), plain.last()), (rows.first().copied(), rows.last().copied()));
        assert_eq!(plain.next(row), position.and_then(|at| rows.get(at + 1).copied()));
        assert_eq!(plain.prev(row), position.and_then(|at| Some(rows[at.checked_sub(1)?])));
        assert_eq!((ranked.rank(row), ranked.select(row)), (position, rows.get(row).copied()));
        let total = rows.iter().map(|&row| records[row].weight).sum();
        assert_eq!(weighed.root().map_or(0, |root| root.summary().0), total);
        compare_searches(&plain, &records, &model, [0; 2].map(|_| random.random_range(0..keys)));
    }
    plain.clear();
    assert!(plain.is_empty() && plain.check(&records).is_ok() && !(0..N).any(|row| plain.has(row)));
}

fn compare_searches<const N: usize, I: Index, const EQUAL: bool>(
    index: &RowIndex<ByKey<EQUAL>, N, I>,
    records: &[Record],
    model: &Model,
    [key, end]: [u32; 2],
) {
    let rows = |low, high| model.range((low, 0)..(u32::max(low, high), 0)).map(|it| *it.1);
    assert_eq!(index.find(records, &key), rows(key, key + 1).next());
    assert_eq!(index.floor(records, &key), rows(0, key + 1).next_back());
    assert_eq!(index.lower(records, &key), rows(0, key).next_back());
    assert_eq!(index.ceiling(records, &key), rows(key, u32::MAX).next());
    assert_eq!(index.higher(records, &key), rows(key + 1, u32::MAX).next());
    assert!(index.range(records, key..end).eq(rows(key, end)));
    assert!(index.range(records, (Excluded(key), Included(end))).eq(rows(key + 1, end + 1)));
    assert!(index.range(records, (Unbounded, Excluded(end))).rev().eq(rows(0, end).rev()));
}

#[test]
fn an_index_answers_as_a_btree_does() {
    play::<1, u8, false>(1);
    play::<127, u8, false>(2);
    play::<128, u16, false>(3);
    play::<40, u32, false>(4);
}

#[test]
fn equal_keys_keep_the_order_of_their_inserts() {
    play::<127, u8, true>(5);
    play::<20, u16, true>(6);
}

#[test]
fn every_row_is_found_at_the_limit_of_each_link() {
    fn fill<const N: usize, I: Index>() {
        let records: Vec<_> = (0..N as u32).map(|key| Record { key: !key, weight: 0 }).collect();
        let mut index = RowIndex::<ByKey<false>, N, I, Count>::new();
        (0..N).for_each(|row| index.insert(&records, row).unwrap());
        assert_eq!((index.len(), index.check(&records)), (N, Ok(())));
        assert!((0..N).all(|row| index.find(&records, &records[row].key) == Some(row)));
        assert_eq!(index.select(0), Some(N - 1));
    }
    fill::<127, u8>();
    fill::<16_383, u16>();
    fill::<16_384, u32>();
}

#[test]
fn a_million_rows_are_built_in_place() {
    type Large = RowIndex<ByKey<false>, 1_000_000, u32, Count>;
    let work = || {
        let records: Vec<_> = (0..1_000_000).map(|key| Record { key, weight: 0 }).collect();
        let (mut boxed, mut room) = (Large::new_boxed(), Box::<Large>::new_uninit());
        boxed.insert(&records, 999_999).unwrap();
        RowIndex::new_in(&mut room).insert(&records, 5).unwrap();
        let placed = RowIndex::new_in(&mut room);
        assert!(placed.is_empty() && !placed.has(5));
        placed.clone_from(&boxed);
        assert_eq!((placed.select(0), placed.check(&records)), (Some(999_999), Ok(())));
        placed.clear();
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn an_index_takes_only_its_links() {
    assert_eq!(size_of::<RowIndex<ByKey<false>, 127, u8>>(), 4 * 128);
    assert_eq!(size_of::<RowIndex<ByKey<false>, 16_000, u16>>(), 8 * 16_001);
}
