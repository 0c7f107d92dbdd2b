//! Any series of calls leaves a tree of hooks in agreement with a sorted list, and with the depths
//! that a map has. The check ends on any damage that leaves no wild pointer, and finds it.

#![no_main]

use arbitrary::Arbitrary;
use pavl::{MultiMap, Policy};
use pavl_fuzz::CTree;

const MOST: usize = 127;

#[derive(Arbitrary, Debug)]
enum Operation {
    Insert { key: u8 },
    Remove { at: u8 },
    Replace { at: u8 },
    Damage { at: u8, link: u8, to: u8, flips: [u8; 2] },
}

libfuzzer_sys::fuzz_target!(|input: (bool, Vec<Operation>)| {
    let (counted, operations) = input;
    let (mut tree, mut map) =
        (CTree::new(counted), MultiMap::<u8, (), MOST>::with_policy(Policy::AVL, 0));
    let mut handles = Vec::new();
    for operation in operations {
        let len = map.len();
        match operation {
            Operation::Insert { key } if len < MOST => {
                let position = map.keys().filter(|&&other| other <= key).count();
                handles.insert(position, map.insert(key, ()).unwrap());
                tree.insert(key);
            }
            Operation::Remove { at } if len > 0 => {
                map.remove_at(handles.remove(usize::from(at) % len)).unwrap();
                tree.remove(usize::from(at) % len);
            }
            Operation::Replace { at } if len > 0 => tree.replace(usize::from(at) % len),
            Operation::Damage { at, link, to, flips } if len > 0 => {
                let (passes, is_changed) =
                    tree.damage(usize::from(at) % len, (usize::from(link % 4), to.into()), flips);
                assert_ne!(passes, is_changed);
            }
            _ => continue,
        }
        let (keys, depths): (Vec<u8>, Vec<usize>) = tree.verify().into_iter().unzip();
        assert!(map.keys().eq(&keys));
        assert_eq!(map.shape().depth_sum, depths.iter().sum::<usize>() as u64);
    }
});
