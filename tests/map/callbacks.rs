//! A program's own code runs in the middle of a change: a comparison, a rule, a summary, a closure
//! or a destructor. It cannot reach the map, but it can panic.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use pavl::{
    Corruption, Dial, HeapMap, HeapSet, Imbalance, Pcg, Probability, Rule, Set, Summary, avl,
};
use rand::RngExt;

thread_local! {
    static FUSE: Cell<u32> = const { Cell::new(0) };
}

fn burn() {
    if FUSE.replace(FUSE.get().saturating_sub(1)) == 1 {
        resume_unwind(Box::new(()));
    }
}

fn panics_on_call(call: u32, work: impl FnOnce()) -> bool {
    FUSE.set(call);
    let panicked = catch_unwind(AssertUnwindSafe(work)).is_err();
    FUSE.set(0);
    panicked
}

#[derive(Debug, PartialEq, Eq)]
struct Key(u32);

impl Ord for Key {
    fn cmp(&self, other: &Key) -> Ordering {
        burn();
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Key) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

struct Value(u32);

impl Drop for Value {
    fn drop(&mut self) {
        burn();
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Total<const BURNS: bool>(u32);

impl<const BURNS: bool> Summary<Key, Value> for Total<BURNS> {
    fn summarise(_: &Key, value: &Value, left: Option<&Self>, right: Option<&Self>) -> Self {
        if BURNS {
            burn();
        }
        Total(value.0 + left.map_or(0, |total| total.0) + right.map_or(0, |total| total.0))
    }
}

struct Burning;

impl Rule for Burning {
    fn probability(&mut self, _: Imbalance) -> Probability {
        burn();
        Probability::new(0.5).unwrap()
    }
}

/// It says that it repairs every imbalance, so it must not be asked about one.
struct BurningAvl;

impl Rule for BurningAvl {
    fn probability(&mut self, _: Imbalance) -> Probability {
        Probability::ZERO
    }

    fn repairs_all(&self) -> bool {
        burn();
        true
    }
}

/// Random updates that panic at random. Each changes at most its own key.
macro_rules! survives_panics {
    ($map:expr, $verdict:pat) => {
        let (mut map, mut random, mut panics) = ($map, Pcg::new(3), 0);
        for _ in 0..5000 {
            let (key, call) = (random.random_range(0..60), random.random_range(0..3));
            let others = |keys: Vec<&Key>| -> BTreeSet<u32> {
                keys.iter().map(|stored| stored.0).filter(|&stored| stored != key).collect()
            };
            let (before, found) = (others(map.keys().collect()), map.find(&Key(key)));
            panics +=
                u32::from(panics_on_call(random.random_range(1..16), || match (call, found) {
                    (0, _) => drop(map.remove(&Key(key))),
                    (1, Some(handle)) => {
                        _ = map.update_at(handle, |value| *value = Value(value.0 + 1))
                    }
                    _ => drop(map.insert(Key(key), Value(1))),
                }));
            assert!(matches!(map.check(), $verdict), "{:?}", map.check());
            assert_eq!(others(map.keys().collect()), before);
        }
        assert!(panics > 500);
    };
}

#[test]
fn a_map_is_whole_whatever_panics() {
    survives_panics!(
        HeapMap::<Key, Value, u32, (), _>::with_dial(Dial::new(Burning, Pcg::new(0))),
        Ok(())
    );
    survives_panics!(HeapMap::<Key, Value, u32, Total<false>>::new(), Ok(()));
    survives_panics!(avl::HeapMap::<Key, Value, u32, Total<false>>::new(), Ok(()));
}

#[test]
fn a_map_is_whole_if_its_rule_panics_on_saying_that_it_repairs_all() {
    let new = || HeapMap::<Key, Value, u32, (), _>::with_dial(Dial::new(BurningAvl, Pcg::new(0)));
    survives_panics!(new(), Ok(()));
    let mut map = new();
    map.extend((0..100).map(|key| (Key(key), Value(1))));
    assert_eq!(map.shape().violating, 0);
}

#[test]
fn a_summary_that_panics_leaves_only_summaries_stale() {
    let mut map = avl::HeapMap::<Key, Value, u32, Total<true>>::new();
    for key in 0..200 {
        panics_on_call(2 + key % 9, || drop(map.insert(Key(key), Value(1))));
        assert_eq!(map.shape().violating, 0);
    }
    survives_panics!(
        HeapMap::<Key, Value, u32, Total<true>>::new(),
        Ok(()) | Err(Corruption::Summary)
    );
}

#[test]
fn replace_keeps_the_key_if_a_comparison_panics() {
    let mut set: Set<Key, 8> = (0..7).map(Key).collect();
    for call in 1..10 {
        panics_on_call(call, || drop(set.replace(Key(2))));
        assert_eq!(set.len(), 7);
    }
}

#[test]
#[expect(clippy::derive_ord_xor_partial_ord, reason = "the mistake that the set must survive")]
fn set_algebra_asks_only_cmp() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd)]
    struct Backwards(u32);

    impl Ord for Backwards {
        fn cmp(&self, other: &Self) -> Ordering {
            other.0.cmp(&self.0)
        }
    }

    let set = |bits: u32| -> HeapSet<_> {
        (0..4).filter(|at| bits >> at & 1 == 1).map(Backwards).collect()
    };
    for (a, b) in (0..256).map(|both| (both % 16, both / 16)) {
        assert_eq!((&set(a) & &set(b), &set(a) - &set(b)), (set(a & b), set(a & !b)));
        assert_eq!(
            (set(a).is_disjoint(&set(b)), set(a).is_subset(&set(b))),
            (a & b == 0, a & !b == 0)
        );
    }
}
