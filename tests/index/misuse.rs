//! Bad rows, keys that change in place, and comparisons and summaries that panic or lie.

use std::cell::Cell;
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use pavl::row_index::{Order, RowError};
use pavl::{Corruption, RowIndex, Summary};

use crate::{ByKey, Record, Weight};

fn filled() -> ([Record; 8], RowIndex<ByKey<false>, 10, u8, Weight>) {
    let records = std::array::from_fn(|row| Record { key: 10 * row as u32, weight: 1 });
    let mut index = RowIndex::new();
    (0..7).for_each(|row| index.insert(&records, row).unwrap());
    (records, index)
}

#[test]
fn a_bad_row_changes_nothing() {
    let (records, mut index) = filled();
    let before = index.shape();
    for row in [8, 10, 1 << 31, usize::MAX] {
        assert_eq!(index.insert(&records, row), Err(RowError::OutOfRange));
        assert_eq!((index.has(row), index.next(row), index.prev(row)), (false, None, None));
    }
    assert_eq!(index.remove(&records, 10), Err(RowError::OutOfRange));
    assert_eq!(index.remove(&records, 7), Err(RowError::NotIndexed));
    assert_eq!(index.insert(&records, 3), Err(RowError::AlreadyIndexed));
    assert_eq!((index.shape(), index.check(&records)), (before, Ok(())));
    assert_eq!(format!("{:?}", index.clone()), "[0, 1, 2, 3, 4, 5, 6]");
}

#[test]
fn the_check_finds_records_that_have_changed_in_place() {
    let (mut records, mut index) = filled();
    records[2].weight = 5;
    assert_eq!(index.check(&records), Err(Corruption::Summary));
    index.refresh(&records, 2).unwrap();
    records[2].key = 30;
    assert_eq!(index.check(&records), Err(Corruption::Order));
    index.remove(&records, 2).unwrap();
    assert_eq!(index.check(&records), Ok(()));
    assert_eq!(index.check(&records[..6]), Err(Corruption::Link));
}

#[test]
#[should_panic(expected = "out of bounds")]
fn too_few_records_are_never_overrun() {
    let (records, index) = filled();
    index.find(&records[..4], &60);
}

thread_local! {
    static FUSE: Cell<u32> = const { Cell::new(0) };
    static LIES: Cell<u32> = const { Cell::new(0) };
}

fn burn() {
    if FUSE.replace(FUSE.get().saturating_sub(1)) == 1 {
        resume_unwind(Box::new(()));
    }
}

#[derive(PartialEq, Eq)]
struct Unreliable(u32);

impl Ord for Unreliable {
    fn cmp(&self, other: &Self) -> Ordering {
        burn();
        LIES.set(LIES.get().wrapping_mul(0x9e37_79b5));
        if LIES.get() == 0 { self.0.cmp(&other.0) } else { (LIES.get() >> 29).cmp(&4) }
    }
}

impl PartialOrd for Unreliable {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Order for Unreliable {
    type Record = Self;
    type Key = Self;

    fn key(record: &Self) -> &Self {
        record
    }
}

/// Always the same, so that it is never stale and `check` goes on to judge everything else.
#[derive(Clone, Copy, PartialEq)]
struct Burning(u8);

impl<T> Summary<T, T> for Burning {
    fn summarise(_: &T, _: &T, _: Option<&Self>, _: Option<&Self>) -> Self {
        burn();
        Burning(7)
    }
}

fn churn(index: &mut RowIndex<Unreliable, 20, u8, Burning>, records: &[Unreliable]) {
    for row in (0..50).map(|step| step * 7 % 20) {
        let _may_be_refused = index.remove(records, row).or_else(|_| index.insert(records, row));
    }
}

#[test]
fn an_index_is_whole_wherever_a_comparison_or_a_summary_panics() {
    let records: Vec<_> = (0..20).map(Unreliable).collect();
    for point in 1.. {
        let mut index = RowIndex::new();
        FUSE.set(point);
        let outcome = catch_unwind(AssertUnwindSafe(|| churn(&mut index, &records)));
        FUSE.set(0);
        assert_eq!(index.check(&records), Ok(()), "at call {point}");
        if outcome.is_ok() {
            assert!(point > 200);
            break;
        }
    }
}

#[test]
fn a_comparison_that_lies_spoils_only_the_order() {
    let (records, mut index) = ((0..20).map(Unreliable).collect::<Vec<_>>(), RowIndex::new());
    LIES.set(1);
    for _ in 0..50 {
        churn(&mut index, &records);
        assert!(index.range(&records, Unreliable(5)..Unreliable(9)).count() <= index.len());
        assert!(matches!(index.check(&records), Ok(()) | Err(Corruption::Order)));
    }
}
