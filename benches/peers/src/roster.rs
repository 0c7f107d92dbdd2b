//! Who takes part.

use std::collections::BTreeMap;

use pavl::Policy;
use pavl::avl::HeapMap;
use scapegoat::SgMap;

use crate::contender::{Contender, Key};
use crate::foreign::{Foreign, Peer};

/// The first three are maps that are always AVL.
pub const NAMES: [&str; 14] = [
    "C",
    "C++",
    "Rust",
    "Tree",
    "Index",
    "C at AVL",
    "C RELAXED",
    "Untyped at AVL",
    "std::map",
    "Boost",
    "tree.h",
    "Abseil",
    "BTreeMap",
    "scapegoat",
];

/// An empty map for `len` entries; none if that contender cannot hold so many.
pub fn make<K: Key>(name: &str, len: usize) -> Option<Box<dyn Contender<K>>> {
    let policy = if name.ends_with("RELAXED") { Policy::RELAXED } else { Policy::AVL };
    let foreign = |peer| Box::new(Foreign::new(peer, len, policy));
    Some(match (name, len) {
        ("C", ..=1_000_000) => foreign(Peer::TypedAvl),
        ("C++", ..=1_000_000) => foreign(Peer::Cpp),
        ("Tree", _) => foreign(Peer::Tree),
        ("Index", ..=1_000_000) => foreign(Peer::Index),
        ("C at AVL" | "C RELAXED", ..=1_000_000) => foreign(Peer::Typed),
        ("Untyped at AVL", _) => foreign(Peer::Untyped),
        ("std::map", _) => foreign(Peer::StdMap),
        ("Boost", _) => foreign(Peer::Boost),
        ("tree.h", _) => foreign(Peer::Bsd),
        ("Abseil", _) => foreign(Peer::Abseil),
        ("BTreeMap", _) => Box::new(BTreeMap::new()),
        ("scapegoat", ..=1000) => Box::new(SgMap::<K, u64, 1000>::new()),
        ("scapegoat", ..=60_000) => Box::new(SgMap::<K, u64, 60_000>::new()),
        ("Rust", _) => {
            let mut map = HeapMap::<K, u64>::new();
            map.try_reserve(len).ok()?;
            Box::new(map)
        }
        _ => return None,
    })
}
