//! Any series of calls leaves a Rust index, the C engine's and a sorted list in agreement, and the
//! engine's check ends on any damage.

#![no_main]

use arbitrary::Arbitrary;
use pavl::row_index::{Order, RowError};
use pavl::{Count, RowIndex};
use pavl_fuzz::{CIndex, ROWS};

#[derive(Arbitrary, Debug)]
enum Operation {
    Insert { row: u8, key: u8 },
    Remove { row: u8 },
    Damage(Vec<(u16, u8)>),
}

struct Own;

impl Order for Own {
    type Record = u8;
    type Key = u8;

    const EQUAL_KEYS: bool = true;

    fn key(record: &u8) -> &u8 {
        record
    }
}

libfuzzer_sys::fuzz_target!(|operations: Vec<Operation>| {
    let (mut index, mut c_index) = (RowIndex::<Own, ROWS, u8, Count>::new(), CIndex::default());
    let (mut keys, mut model) = ([0; ROWS], Vec::<usize>::new());
    for operation in operations {
        match operation {
            Operation::Insert { row, key } => {
                let row = usize::from(row);
                if row >= ROWS || model.contains(&row) {
                    assert!(index.insert(&keys, row).is_err());
                    continue;
                }
                keys[row] = key;
                index.insert(&keys, row).unwrap();
                c_index.insert(row, |other| key >= keys[other]);
                model.insert(model.partition_point(|&other| key >= keys[other]), row);
            }
            Operation::Remove { row } => {
                let (row, outcome) = (row.into(), index.remove(&keys, row.into()));
                if let Some(at) = model.iter().position(|&other| other == row) {
                    assert_eq!(outcome, Ok(()));
                    c_index.remove(model.remove(at));
                } else {
                    assert!(matches!(outcome, Err(RowError::NotIndexed | RowError::OutOfRange)));
                }
            }
            Operation::Damage(flips) => {
                let mut damaged = c_index.damaged(&flips);
                // What the check lets pass can be emptied.
                while damaged.is_sound()
                    && let Some(row) = damaged.select(0)
                {
                    damaged.remove(row);
                    assert!(damaged.is_sound());
                }
            }
        }
        assert!(index.check(&keys).is_ok() && c_index.is_sound());
    }
    assert!(index.iter().eq(model.iter().copied()));
    assert!((0..).map_while(|at| c_index.select(at)).eq(model));
});
