//! Who takes part.

use std::collections::BTreeMap;

use pavl::{HeapMap, Policy, Probability};
use scapegoat::SgMap;

use crate::contender::{Contender, Key};
use crate::foreign::{Foreign, Peer};

/// p = 0.0184 is the knee of the paper's Pareto frontier.
const KNEE: Policy = Policy::fixed(Probability::new(0.0184).unwrap());

pub const NAMES: [&str; 18] = [
    "Tree",
    "Index",
    "Typed AVL",
    "Typed RELAXED",
    "C++ AVL",
    "C++ RELAXED",
    "C AVL",
    "C RELAXED",
    "C p=0.0184",
    "Rust AVL",
    "Rust RELAXED",
    "Rust p=0.0184",
    "std::map",
    "Boost",
    "tree.h",
    "Abseil",
    "BTreeMap",
    "scapegoat",
];

/// An empty map for `len` entries; none if that contender cannot hold so many.
pub fn make<K: Key>(name: &str, len: usize) -> Option<Box<dyn Contender<K>>> {
    let (family, policy) = match name.split_once(' ') {
        Some((family, "AVL")) => (family, Policy::AVL),
        Some((family, "RELAXED")) => (family, Policy::RELAXED),
        Some((family, _)) => (family, KNEE),
        None => (name, Policy::AVL),
    };
    let foreign = |peer| Box::new(Foreign::new(peer, len, policy));
    Some(match (family, len) {
        ("Typed", ..=1_000_000) => foreign(Peer::Typed),
        ("C++", ..=1_000_000) => foreign(Peer::Cpp),
        ("Index", ..=1_000_000) => foreign(Peer::Index),
        ("Tree", _) => foreign(Peer::Tree),
        ("C", _) => foreign(Peer::Untyped),
        ("std::map", _) => foreign(Peer::StdMap),
        ("Boost", _) => foreign(Peer::Boost),
        ("tree.h", _) => foreign(Peer::Bsd),
        ("Abseil", _) => foreign(Peer::Abseil),
        ("BTreeMap", _) => Box::new(BTreeMap::new()),
        ("scapegoat", ..=1000) => Box::new(SgMap::<K, u64, 1000>::new()),
        ("scapegoat", ..=60_000) => Box::new(SgMap::<K, u64, 60_000>::new()),
        ("Rust", _) => {
            let mut map = HeapMap::<K, u64>::with_policy(policy, 0);
            map.try_reserve(len).ok()?;
            Box::new(map)
        }
        _ => return None,
    })
}
