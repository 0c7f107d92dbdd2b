//! Facts about a tree, handed to JavaScript one at a time.

use alloc::vec::Vec;

use pavl::map::Subtree;

use crate::key::Key;
use crate::tree::{Tree, number};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn tell_number(number: f64);
    safe fn tell_word(word: u64);
}

pub fn tell<const N: usize>(numbers: [f64; N]) {
    numbers.into_iter().for_each(|each| tell_number(each));
}

#[unsafe(no_mangle)]
extern "C" fn policy(tree: &Tree) {
    let policy = with!(tree, map => map.policy());
    tell([policy.p().to_f64(), policy.max_skew().into()]);
    tell([policy.p_tall().to_f64(), policy.tall_percent().into()]);
}

#[unsafe(no_mangle)]
extern "C" fn counters(tree: &Tree) {
    let c = with!(tree, map => map.counters());
    tell([c.inserts, c.removals, c.imbalances, c.repairs, c.rotations].map(|count| count as f64));
    tell([c.single_rotations, c.double_rotations, c.refusals].map(|count| count as f64));
    tell([c.peak_len, c.height].map(f64::from));
}

#[unsafe(no_mangle)]
extern "C" fn shape(tree: &Tree) {
    let s = with!(tree, map => map.shape());
    tell([s.len, s.height, s.violating, s.max_skew].map(f64::from));
    tell([s.depth_sum as f64, s.mean_depth(), s.violating_fraction(), s.sigma()]);
    for word in [s.sigma_sum as u64, (s.sigma_sum >> 64) as u64, s.hash] {
        tell_word(word);
    }
}

/// For each node, its handle, its parent's and its balance.
#[unsafe(no_mangle)]
extern "C" fn nodes(tree: &Tree) {
    with!(tree, map => tell_nodes(map.root()));
}

fn tell_nodes<S>(root: Option<Subtree<Key, (), u32, S>>) {
    let mut waiting = Vec::from_iter(root);
    while let Some(node) = waiting.pop() {
        let parent = node.parent().map_or(0, |parent| number(parent.handle()));
        tell([number(node.handle()).into(), parent.into(), node.balance().into()]);
        waiting.extend(node.left().into_iter().chain(node.right()));
    }
}
