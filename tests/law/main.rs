//! The law of `docs/law.md`, held against its vectors, a naive tree and the paper.

mod exhaustive;
mod index;
mod naive;
mod paper;
mod properties;
mod vectors;

use pavl::map::Subtree;
use pavl::{Index, Policy, Probability};

fn fixed(p: f64) -> Policy {
    Policy::fixed(Probability::new(p).unwrap())
}

/// Each key with its balance.
fn preorder<I: Index, S>(tree: Option<Subtree<'_, u32, (), I, S>>) -> Vec<(u32, i32)> {
    tree.map_or(Vec::new(), |top| {
        [vec![(*top.key(), top.balance())], preorder(top.left()), preorder(top.right())].concat()
    })
}
