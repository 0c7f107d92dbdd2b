//! A first comparison with `BTreeMap`, for `cargo bench`. `make bench` is the full one.

use std::collections::BTreeMap;

use divan::Bencher;
use pavl::rand_core::Rng;
use pavl::{HeapMap, Pcg, Policy};
use rand::seq::SliceRandom;
use serde::{Serialize, Serializer};

const LEN: usize = 60_000;

trait Contender: Extend<(u64, u64)> + Sized {
    fn empty() -> Self;
    fn get(&self, key: &u64) -> Option<&u64>;
    fn remove(&mut self, key: &u64) -> Option<u64>;
}

struct Pavl<const IS_AVL: bool>(HeapMap<u64, u64>);
type Avl = Pavl<true>;
type Relaxed = Pavl<false>;

impl<const IS_AVL: bool> Extend<(u64, u64)> for Pavl<IS_AVL> {
    fn extend<T: IntoIterator<Item = (u64, u64)>>(&mut self, entries: T) {
        self.0.extend(entries);
    }
}

impl<const IS_AVL: bool> Contender for Pavl<IS_AVL> {
    fn empty() -> Self {
        Pavl(HeapMap::with_policy(if IS_AVL { Policy::AVL } else { Policy::RELAXED }, 0))
    }

    fn get(&self, key: &u64) -> Option<&u64> {
        self.0.get(key)
    }

    fn remove(&mut self, key: &u64) -> Option<u64> {
        self.0.remove(key)
    }
}

impl Contender for BTreeMap<u64, u64> {
    fn empty() -> Self {
        BTreeMap::new()
    }

    fn get(&self, key: &u64) -> Option<&u64> {
        BTreeMap::get(self, key)
    }

    fn remove(&mut self, key: &u64) -> Option<u64> {
        BTreeMap::remove(self, key)
    }
}

/// Times `work` on fresh random keys, in a map that holds them already if `filled`.
fn time<M: Contender>(bencher: Bencher, filled: bool, work: impl Fn(&mut M, &[u64])) {
    let mut random = Pcg::new(1);
    let input = || {
        let (mut map, mut keys) = (M::empty(), Vec::from_iter((0..LEN).map(|_| random.next_u64())));
        map.extend(keys.iter().filter(|_| filled).map(|&key| (key, key)));
        keys.shuffle(&mut random);
        (map, keys)
    };
    bencher.counter(LEN).with_inputs(input).bench_local_refs(|(map, keys)| work(map, keys));
}

#[divan::bench(types = [Avl, Relaxed, BTreeMap<u64, u64>])]
fn insert<M: Contender>(bencher: Bencher) {
    time(bencher, false, |map: &mut M, keys| map.extend(keys.iter().map(|&key| (key, key))));
}

#[divan::bench(types = [Avl, Relaxed, BTreeMap<u64, u64>])]
fn lookup<M: Contender>(bencher: Bencher) {
    time(bencher, true, |map: &mut M, keys| {
        assert!(keys.iter().all(|key| map.get(key) == Some(key)))
    });
}

#[divan::bench(types = [Avl, Relaxed, BTreeMap<u64, u64>])]
fn remove<M: Contender>(bencher: Bencher) {
    time(bencher, true, |map: &mut M, keys| {
        assert!(keys.iter().all(|key| map.remove(key) == Some(*key)))
    });
}

/// A whole map as JSON; with `as_a_loop`, as serde writes any map that it is given as an iterator.
#[divan::bench(args = [false, true])]
fn serialize(bencher: Bencher, as_a_loop: bool) {
    time(bencher, true, |Pavl(map): &mut Avl, _| {
        let json = &mut serde_json::Serializer::new(std::io::sink());
        if as_a_loop { json.collect_map(&*map) } else { map.serialize(json) }.unwrap();
    });
}

fn main() {
    divan::main();
}
