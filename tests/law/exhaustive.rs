//! The shortcuts, held against the naive tree: every small shape, update and fall of the coins.

use std::convert::Infallible;

use pavl::rand_core::{TryRng, utils};
use pavl::{Count, Dial, Map, Pcg, Policy, Probability, Summary, avl};
use rand::RngExt;

use crate::naive::NaiveTree;
use crate::{fixed, preorder};

/// A generator whose coins fall as the bits of `script` say, lowest first.
#[derive(Clone, Debug, Default, PartialEq)]
struct Coins {
    script: u32,
    tossed: u32,
}

impl TryRng for Coins {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.tossed += 1;
        Ok(if self.script >> (self.tossed - 1) & 1 == 1 { 0 } else { u32::MAX })
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}

/// Every shape of `len` nodes, as the pre-order of the odd keys from `least` on.
fn shapes(least: u32, len: u32) -> Vec<Vec<u32>> {
    let mut all = if len == 0 { vec![vec![]] } else { vec![] };
    for on_left in 0..len {
        let top = least + 2 * on_left;
        let rights = shapes(top + 2, len - 1 - on_left);
        for left in shapes(least, on_left) {
            all.extend(rights.iter().map(|right| [&[top], &left[..], right].concat()));
        }
    }
    all
}

/// Inserts an even key or removes an odd one, under every fall of the coins.
fn every_outcome<S: Summary<u32, ()>>(
    start: &Map<u32, (), 10, u8, S, Dial<Policy, Coins>>,
    naive_start: &NaiveTree<Coins>,
    key: u32,
) {
    // Each script is followed by those that first differ from it by a further repair.
    let mut scripts = vec![0_u32];
    while let Some(script) = scripts.pop() {
        let (mut map, mut naive) = (start.clone(), naive_start.clone());
        (map.dial_mut().generator.script, naive.generator.script) = (script, script);
        if key.is_multiple_of(2) {
            map.insert(key, ()).unwrap();
            naive.insert(key);
        } else {
            map.remove(&key).unwrap();
            naive.remove(key);
        }
        let (counters, nodes) = (map.counters(), naive.preorder());
        let case = || format!("{key} in {:?}, {script:b}, {:?}", start.keys(), map.policy());
        assert_eq!(preorder(map.root()), nodes, "{}", case());
        assert_eq!([counters.imbalances, counters.repairs, counters.rotations], naive.counters);
        assert_eq!((counters.height, &map.dial().generator), (naive.height(), &naive.generator));
        // This holds the tree's own count of imbalances against its balances, and its summaries.
        assert_eq!(map.check(), Ok(()), "{}", case());
        let decided = u32::BITS - script.leading_zeros();
        scripts.extend((decided..naive.generator.tossed).map(|coin| script | 1 << coin));
    }
}

fn every_shape<S: Summary<u32, ()>>(most_nodes: u32) {
    let half = Probability::new(0.5).unwrap();
    let policies = [
        Policy::AVL,
        Policy::BST,
        fixed(0.5),
        fixed(0.5).with_max_skew(1),
        fixed(0.5).with_max_skew(2),
        Policy::AVL.with_max_skew(2),
        Policy::RELAXED,
        Policy::BST.with_height_switch(half, 150),
        Policy::AVL.with_height_switch(half, 100),
    ];
    for shape in (0..=most_nodes).flat_map(|len| shapes(1, len)) {
        let mut map =
            Map::<_, _, 10, u8, S, _>::with_dial(Dial::new(Policy::BST, Coins::default()));
        let mut naive = NaiveTree::with_generator(Policy::BST, Coins::default());
        for &key in &shape {
            map.insert(key, ()).unwrap();
            naive.insert(key);
        }
        for policy in policies {
            map.set_policy(policy);
            naive.policy = policy;
            (0..=2 * shape.len() as u32).for_each(|key| every_outcome(&map, &naive, key));
        }
    }
}

#[test]
fn every_update_of_every_shape_of_up_to_nine_nodes_gives_the_naive_tree() {
    assert_eq!(shapes(1, 9).len(), 4862);
    every_shape::<()>(9);
}

#[test]
fn summaries_are_right_after_every_update_of_every_shape_of_up_to_eight_nodes() {
    every_shape::<Count>(8);
}

#[test]
fn a_map_moves_back_and_forth_between_avl_and_the_other_policies() {
    let others = [Policy::RELAXED, Policy::BST, fixed(0.5), fixed(0.1).with_max_skew(2)];
    let (mut random, mut naive) = (Pcg::new(1), NaiveTree::new(Policy::AVL, 7));
    let mut map = Map::<u32, (), 32, u8>::with_policy(Policy::AVL, 7);
    let (mut was_avl, mut returns) = (true, 0);
    for step in 0..40_000 {
        naive.policy = if step % 200 < 20 { others[step / 200 % 4] } else { Policy::AVL };
        map.set_policy(naive.policy);
        let key = random.random_range(0..32);
        if map.remove(&key).is_some() {
            naive.remove(key);
        } else {
            map.insert(key, ()).unwrap();
            naive.insert(key);
        }
        let counters = map.counters();
        assert_eq!([counters.imbalances, counters.repairs, counters.rotations], naive.counters);
        assert_eq!((preorder(map.root()), map.check()), (naive.preorder(), Ok(())));
        let is_avl = map.shape().violating == 0;
        returns += u32::from(is_avl && !was_avl);
        was_avl = is_avl;
    }
    assert!(returns > 100, "the tree became AVL again only {returns} times");
}

#[test]
fn a_map_that_is_always_avl_gives_the_naive_tree() {
    let (mut random, mut naive) = (Pcg::new(2), NaiveTree::new(Policy::AVL, 0));
    let mut map = avl::Map::<u32, (), 300, u16, Count>::new();
    for _ in 0..10_000 {
        let key = random.random_range(0..300);
        if map.remove(&key).is_some() {
            naive.remove(key);
        } else {
            map.insert(key, ()).unwrap();
            naive.insert(key);
        }
        let counters = map.counters();
        assert_eq!([counters.imbalances, counters.repairs, counters.rotations], naive.counters);
        assert_eq!((preorder(map.root()), map.check()), (naive.preorder(), Ok(())));
    }
}
