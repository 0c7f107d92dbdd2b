//! `RowIndex`, held against std's collections. `tests/law` holds its trees against the law.

mod against_btree;
mod keys;
mod misuse;

use pavl::Summary;
use pavl::row_index::Order;

#[derive(Clone, Copy, Default)]
struct Record {
    key: u32,
    weight: u32,
}

struct ByKey<const EQUAL_KEYS: bool>;

impl<const EQUAL_KEYS: bool> Order for ByKey<EQUAL_KEYS> {
    type Record = Record;
    type Key = u32;

    const EQUAL_KEYS: bool = EQUAL_KEYS;

    fn key(record: &Record) -> &u32 {
        &record.key
    }
}

/// The total weight of a subtree.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Weight(u32);

impl Summary<u32, Record> for Weight {
    fn summarise(_: &u32, top: &Record, left: Option<&Self>, right: Option<&Self>) -> Self {
        Weight(top.weight + left.map_or(0, |it| it.0) + right.map_or(0, |it| it.0))
    }
}
