//! The nodes that one update visits and writes, found by looking at the tree before and after.

use std::collections::HashMap;
use std::iter;

use pavl::HeapMap;

pub type Tree = HeapMap<u32, ()>;
type Node<'a> = pavl::map::Subtree<'a, u32, ()>;
/// A node's children and parent, by their keys, and its balance: all that it stores.
type Stored = ([Option<u32>; 3], i32);

/// A double rotation beside the path relinks nodes this far below it.
const REACH: usize = 3;

#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub visited: usize,
    pub written: usize,
}

pub fn update(tree: &mut Tree, (key, inserts): (u32, bool)) {
    if inserts {
        tree.extend([(key, ())]);
    } else {
        tree.remove(&key);
    }
}

fn stored(node: Node) -> Stored {
    (
        [node.left(), node.right(), node.parent()].map(|next| next.map(|next| *next.key())),
        node.balance(),
    )
}

fn descent(tree: &Tree, key: u32) -> impl Iterator<Item = Node<'_>> {
    iter::successors(tree.root(), move |node| match key.cmp(node.key()) {
        std::cmp::Ordering::Less => node.left(),
        std::cmp::Ordering::Equal => None,
        std::cmp::Ordering::Greater => node.right(),
    })
}

/// What is stored in the nodes of a path, and in those within reach below it.
fn around(path: &[Node]) -> HashMap<u32, Stored> {
    let mut seen: HashMap<_, _> = path.iter().map(|&node| (*node.key(), stored(node))).collect();
    let mut level = path.to_vec();
    for _ in 0..REACH {
        level = level.iter().flat_map(|node| [node.left(), node.right()]).flatten().collect();
        level.retain(|&node| seen.insert(*node.key(), stored(node)).is_none());
    }
    seen
}

/// Makes an update, and measures it unless it changes nothing.
pub fn measured(tree: &mut Tree, (key, inserts): (u32, bool)) -> Option<Effort> {
    if tree.contains_key(&key) == inserts {
        return None;
    }
    let appends = tree.last_key_value().is_some_and(|(&last, ())| key > last);
    let was_avl = !tree.rebalance(0);
    let mut path: Vec<_> = descent(tree, key).collect();
    if let Some(node) = path.last().filter(|node| !inserts && node.left().is_some()) {
        path.extend(iter::successors(node.right(), |next| next.left()));
    }
    let (before, keys) = (around(&path), path.iter().map(|node| *node.key()).collect::<Vec<_>>());
    update(tree, (key, inserts));

    let lowest = keys.iter().rev().find(|&&other| other != key);
    let after = around(&lowest.map_or(Vec::new(), |&lowest| descent(tree, lowest).collect()));
    let now = |other: u32| {
        after
            .get(&other)
            .copied()
            .or_else(|| descent(tree, other).last().filter(|node| *node.key() == other).map(stored))
    };
    let has_changed = |other: &u32| now(*other) != Some(before[other]);
    // An AVL tree stops where nothing changes any more. Any other must look for old imbalances.
    let untouched =
        if was_avl { keys.iter().position(has_changed).unwrap_or(keys.len()) } else { 0 };
    Some(Effort {
        visited: if appends { 1 } else { keys.len() } + keys.len() - untouched,
        written: before.keys().filter(|other| has_changed(other)).count() + usize::from(inserts),
    })
}

#[cfg(test)]
mod tests {
    use pavl::{Pcg, Policy};
    use rand::RngExt;

    use super::*;

    fn everything(tree: &Tree) -> HashMap<u32, Stored> {
        tree.keys().map(|&key| (key, stored(descent(tree, key).last().unwrap()))).collect()
    }

    #[test]
    fn the_nodes_written_are_those_that_a_comparison_of_whole_trees_finds() {
        for policy in [Policy::AVL, Policy::RELAXED, Policy::BST] {
            let (mut tree, mut random) = (Tree::with_policy(policy, 0), Pcg::new(1));
            for _ in 0..2000 {
                let (before, step) =
                    (everything(&tree), (random.random_range(0..300), random.random()));
                let written = measured(&mut tree, step).map_or(0, |effort| effort.written);
                let after = everything(&tree);
                let differing = (0..300).filter(|key| before.get(key) != after.get(key));
                assert_eq!(written, differing.count());
            }
        }
    }

    #[test]
    fn avl_stops_climbing_and_a_chain_does_not() {
        let visits = |policy, keys: &[u32]| {
            let mut tree = Tree::with_policy(policy, 0);
            keys.iter().map(|&key| measured(&mut tree, (key, true)).unwrap().visited).last()
        };
        assert_eq!(visits(Policy::AVL, &[4, 2, 6, 1, 3]), Some(2 + 1));
        assert_eq!(visits(Policy::BST, &[9, 8, 7, 6, 5]), Some(4 + 4));
    }
}
