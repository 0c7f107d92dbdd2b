//! The Rust API, held against std's collections and the faults of similar libraries.

mod against_btree;
mod always_avl;
mod callbacks;
mod equal_keys;
mod hostile_types;
mod interop;
mod iterators;
mod limits;
mod rebalance;
mod scan;
mod set;
mod snapshot;
mod summary_panics;
mod tickets;
mod traits;
mod vacancies;

use std::ops::Bound;

use pavl::{Pcg, Policy, Probability};
use rand::RngExt;

const POLICIES: [Policy; 4] =
    [Policy::AVL, Policy::RELAXED, Policy::BST, Policy::fixed(Probability::new(0.2).unwrap())];

/// Seeds, each with a policy and a generator for the test's own choices.
fn trials(count: u64) -> impl Iterator<Item = (u64, Policy, Pcg)> {
    (0..count)
        .zip(POLICIES.into_iter().cycle())
        .map(|(seed, policy)| (seed, policy, Pcg::new(!seed)))
}

/// A short range from `start`, with any kind of bound at either end.
fn random_range(random: &mut Pcg, start: u32) -> (Bound<u32>, Bound<u32>) {
    let end = start + random.random_range(1..12);
    let mut bound = |key| match random.random_range(0..21) {
        0 => Bound::Unbounded,
        1..=10 => Bound::Included(key),
        _ => Bound::Excluded(key),
    };
    (bound(start), bound(end))
}
