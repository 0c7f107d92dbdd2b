//! A map that keeps equal keys, beside a stably sorted vector.

use std::ops::RangeBounds;

use pavl::{Count, MultiMap};
use rand::RngExt;

use crate::{random_range, trials};

#[test]
fn equal_keys_stay_in_arrival_order() {
    for (seed, policy, mut random) in trials(16) {
        let mut map = MultiMap::<u32, u32, 1000, u16, Count>::with_policy(policy, seed);
        let mut model: Vec<(u32, u32)> = Vec::new();
        for arrival in 0..1000 {
            let key = random.random_range(0..20);
            let [start, end] =
                [key, key + 1].map(|limit| model.partition_point(|entry| entry.0 < limit));
            assert_eq!(map.rank(&key), start);
            assert_eq!(map.get(&key), model[start..end].first().map(|entry| &entry.1));
            assert_eq!(map.floor(&key), model[..end].last().map(|(key, value)| (key, value)));
            match random.random_range(0..10) {
                0..6 => {
                    map.insert(key, arrival).unwrap();
                    model.insert(end, (key, arrival));
                }
                6..8 => assert_eq!(map.remove(&key), (start < end).then(|| model.remove(start).1)),
                8 => assert_eq!(map.pop_first(), (!model.is_empty()).then(|| model.remove(0))),
                _ => drop(map.rebalance(20)),
            }
            map.check().unwrap();
            let range = random_range(&mut random, key);
            let expected = model.iter().filter(|entry| range.contains(&entry.0)).copied();
            assert!(map.range(range).map(|(&key, &value)| (key, value)).eq(expected));
        }
    }
}
