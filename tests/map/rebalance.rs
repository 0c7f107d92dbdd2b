//! Deferred balance.

use pavl::model::worst_case_height;
use pavl::{Count, HeapMap, Policy};
use rand::RngExt;

use crate::trials;

#[test]
fn a_chain_becomes_avl_in_n_log_n_steps() {
    const LEN: u32 = 4096;
    let orders: [fn(u32) -> u32; 3] =
        [|i| i, |i| LEN - i, |i| if i % 2 == 0 { i } else { 2 * LEN - i }];
    for order in orders {
        let mut map = HeapMap::<u32, ()>::with_policy(Policy::BST, 0);
        map.extend((0..LEN).map(|i| (order(i), ())));
        assert_eq!(map.height(), LEN);
        assert!(!map.rebalance(2 * LEN * LEN.ilog2()));
        map.check().unwrap();
        assert!(map.shape().max_skew <= 1 && map.height() <= worst_case_height(Policy::AVL, LEN));
    }
}

#[test]
fn each_call_keeps_its_budget_and_a_valid_tree_with_updates_between() {
    for (seed, policy, mut random) in trials(24) {
        let mut map = HeapMap::<u32, (), u16, Count>::with_policy(Policy::BST, seed);
        map.extend(
            (0..300).map(|i| (if seed % 3 == 0 { i } else { random.random_range(0..500) }, ())),
        );
        map.set_policy(policy);
        for call in 0.. {
            assert!(call < 10_000, "seed {seed} does not finish");
            let key = random.random_range(0..500);
            if call < 200 && map.remove(&key).is_none() {
                map.insert(key, ()).unwrap();
            }
            let (budget, before) = (random.random_range(0..8), map.counters().repairs);
            let more = map.rebalance(budget);
            map.check().unwrap();
            assert!(map.counters().repairs - before <= budget.into());
            assert_eq!(more, map.shape().violating > 0);
            if !more {
                break;
            }
        }
    }
}
