//! A vacancy that has gone stale is refused, and one that has not is honoured.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pavl::map::Vacancy;
use pavl::{HeapMap, Policy};
use rand::RngExt;

use crate::trials;

fn vacancy(map: &HeapMap<u32, ()>, key: u32) -> Vacancy {
    map.search_by(|stored| stored.cmp(&key)).unwrap_err()
}

fn takes(map: &mut HeapMap<u32, ()>, vacancy: Vacancy, key: u32) -> bool {
    catch_unwind(AssertUnwindSafe(|| map.insert_at(vacancy, key, ()).unwrap())).is_ok()
}

#[test]
fn a_rotation_does_not_revive_a_filled_gap() {
    let mut map = HeapMap::with_policy(Policy::AVL, 0);
    map.extend([(10, ()), (30, ())]);
    let (twenty, fifteen) = (vacancy(&map, 20), vacancy(&map, 15));
    assert!(takes(&mut map, twenty, 20));
    assert!(!takes(&mut map, fifteen, 15));
    assert!(map.keys().eq(&[10, 20, 30]));
}

#[test]
fn changes_elsewhere_leave_it_good() {
    let mut map = HeapMap::with_policy(Policy::BST, 0);
    map.extend([(20, ()), (10, ()), (30, ())]);
    let [five, forty] = [5, 40].map(|key| vacancy(&map, key));
    map.reset_counters();
    assert!(takes(&mut map, five, 5) && takes(&mut map, forty, 40));
    let one = vacancy(&map, 1);
    map.pop_last();
    assert!(takes(&mut map, one, 1));
}

#[test]
fn a_removal_and_an_insert_together_void_it() {
    let mut map = HeapMap::<u32, ()>::new();
    map.extend([10, 20, 30, 40].map(|key| (key, ())));
    let gap = vacancy(&map, 35);
    map.remove(&10);
    map.insert(5, ()).unwrap();
    assert!(!takes(&mut map, gap, 35));
    let gap = vacancy(&map, 35);
    assert!(takes(&mut map, gap, 35));
}

#[test]
fn no_series_of_changes_lets_it_break_the_order() {
    for (seed, policy, mut random) in trials(2000) {
        let mut map = HeapMap::with_policy(policy, seed);
        map.extend((0..5).map(|_| (2 * random.random_range(0..10), ())));
        let key = 1 + 2 * random.random_range(0..10);
        let found = vacancy(&map, key);
        for _ in 0..random.random_range(0..4) {
            let other = 2 * random.random_range(0..10);
            match random.random_range(0..10) {
                0 => map.relayout(),
                1 => _ = map.rebalance(5),
                2..6 => _ = map.remove(&other),
                _ => _ = map.insert(other, ()),
            }
        }
        takes(&mut map, found, key);
        assert_eq!(map.check(), Ok(()), "seed {seed}");
    }
}
