//! `RowIndex`, used as `indexes.c` uses the C one.

use pavl::row_index::{Order, RowIndex};

const ROWS: usize = 10_000;

struct Record {
    key: u32,
    value: u32,
}

struct ByKey;

impl Order for ByKey {
    type Record = Record;
    type Key = u32;

    fn key(record: &Record) -> &u32 {
        &record.key
    }
}

type Index = RowIndex<ByKey, ROWS, u16>;

static mut INDEX: Index = Index::new();
static mut RECORDS: [Record; ROWS] = [const { Record { key: 0, value: 0 } }; ROWS];
static mut UNUSED: usize = 0;

fn state() -> (&'static mut Index, &'static mut [Record; ROWS], &'static mut usize) {
    let (index, records, unused) = (&raw mut INDEX, &raw mut RECORDS, &raw mut UNUSED);
    // SAFETY: the benchmark has one thread, and each function below calls this once.
    unsafe { (&mut *index, &mut *records, &mut *unused) }
}

#[unsafe(no_mangle)]
extern "C" fn rust_index_start(_relaxed: bool) {
    let (index, _, unused) = state();
    *unused = 0;
    index.clear();
}

#[unsafe(no_mangle)]
extern "C" fn rust_index_insert(key: u32) -> bool {
    let (index, records, unused) = state();
    let row = *unused;
    *unused += 1;
    records[row] = Record { key, value: key };
    index.insert(records, row).is_ok()
}

#[unsafe(no_mangle)]
extern "C" fn rust_index_get(key: u32) -> bool {
    let (index, records, _) = state();
    index.find(records, &key).is_some_and(|row| records[row].value == key)
}

#[unsafe(no_mangle)]
extern "C" fn rust_index_remove(key: u32) -> bool {
    let (index, records, _) = state();
    index.find(records, &key).is_some_and(|row| index.remove(records, row).is_ok())
}

#[unsafe(no_mangle)]
extern "C" fn rust_index_pop_first() -> u32 {
    let (index, records, _) = state();
    let first = index.first().filter(|&row| index.remove(records, row).is_ok());
    first.map_or(0, |row| records[row].value)
}
