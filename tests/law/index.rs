//! An index's tree is the naive one's at AVL: every update of every small tree.

use std::collections::HashSet;

use pavl::row_index::{Order, Subtree};
use pavl::{Count, Index, Policy, RowIndex};

use crate::naive::NaiveTree;

const ROWS: usize = 11;

/// Each record is its own key, and its own row.
struct Own;

impl Order for Own {
    type Record = u32;
    type Key = u32;

    fn key(record: &u32) -> &u32 {
        record
    }
}

/// Each row with its balance.
fn preorder<I: Index>(tree: Option<Subtree<ROWS, I, Count>>) -> Vec<(u32, i32)> {
    tree.map_or(Vec::new(), |top| {
        let node = (top.row() as u32, top.balance());
        [vec![node], preorder(top.left()), preorder(top.right())].concat()
    })
}

/// Makes every update of every tree that updates can reach, and returns the number of those trees.
fn explore<I: Index>() -> usize {
    let records: [u32; ROWS] = std::array::from_fn(|row| row as u32);
    let mut seen = HashSet::from([Vec::new()]);
    let mut trees = vec![(RowIndex::<Own, ROWS, I, Count>::new(), NaiveTree::new(Policy::AVL, 0))];
    while let Some(start) = trees.pop() {
        for (row, &key) in records.iter().enumerate() {
            let (mut index, mut naive) = start.clone();
            if index.remove(&records, row).is_ok() {
                naive.remove(key);
            } else {
                index.insert(&records, row).unwrap();
                naive.insert(key);
            }
            let nodes = naive.preorder();
            assert_eq!((&preorder(index.root()), index.check(&records)), (&nodes, Ok(())));
            if seen.insert(nodes) {
                trees.push((index, naive));
            }
        }
    }
    seen.len()
}

#[test]
fn every_update_of_every_index_of_up_to_eleven_rows_gives_the_naive_tree() {
    // There are so many AVL shapes of 0 to 11 nodes, and so many ways to choose their rows.
    let shapes = [1, 1, 2, 1, 4, 6, 4, 17, 32, 44, 60, 70];
    let choices = [1, 11, 55, 165, 330, 462, 462, 330, 165, 55, 11, 1];
    let trees: usize = shapes.iter().zip(choices).map(|(shapes, choices)| shapes * choices).sum();
    assert_eq!([explore::<u8>(), explore::<u16>(), explore::<u32>()], [trees; 3]);
}
