//! Scans and batches give what walks and single inserts give.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pavl::map::ReadAhead;
use pavl::{HeapMap, Policy, SliceMap, Slot};
use rand::RngExt;

use crate::trials;

fn push<T>(mut seen: Vec<T>, item: T) -> Vec<T> {
    seen.push(item);
    seen
}

fn one_by_one<T>(mut items: impl Iterator<Item = T>) -> Vec<T> {
    std::iter::from_fn(|| items.next()).collect()
}

#[test]
fn a_fold_is_the_walk_on_any_shape_from_either_end() {
    for (seed, policy, mut random) in trials(48) {
        let len = [0, 1, 30, 200, 3000, 20_000][seed as usize / 8];
        let mut map = HeapMap::<u32, u32>::with_policy(policy, seed);
        // A run of sorted keys makes a chain of what the policy allows.
        map.extend((0..len.min(300) * (seed as u32 / 4 % 2)).map(|key| (key * len / 300, 0)));
        map.extend((0..len).map(|_| (random.random_range(0..2 * len), 0)));
        assert_eq!(map.iter().fold(vec![], push), one_by_one(map.iter()));
        assert_eq!(map.keys().rfold(vec![], push), one_by_one(map.keys().rev()));
        for _ in 0..20 {
            let [low, high] = [(); 2].map(|()| random.random_range(0..=2 * len));
            let range = || map.range(low..high);
            assert_eq!(range().fold(vec![], push), one_by_one(range()));
            assert_eq!(range().rfold(vec![], push), one_by_one(range().rev()));
        }
        let mut values = map.values_mut();
        let ends = [values.next(), values.next_back()];
        values.chain(ends.into_iter().flatten()).for_each(|value| *value += 1);
        assert!(map.values().all(|&value| value == 1));
    }
}

#[test]
fn reading_ahead_is_the_walk_in_runs_that_grow() {
    for (seed, policy, mut random) in trials(8) {
        let mut map = HeapMap::<u32, ()>::with_policy(policy, seed);
        map.extend((0..3000).map(|_| (random.random_range(0..9000), ())));
        let mut handles = Vec::from_iter(map.keys().filter_map(|key| map.find(key)));
        for (reverse, room) in [(false, 1), (true, 3), (false, 100), (true, usize::MAX)] {
            let from = random.random_range(0..handles.len());
            let to = random.random_range(from..handles.len() + 500).min(handles.len());
            let (next, end) = (Some(handles[from]), handles.get(to).copied());
            let (mut rest, mut seen) = (ReadAhead { next, end, run: 0, reverse }, vec![]);
            for most in (1..).map(|round| 4_usize.saturating_pow(round).min(room)) {
                let expected = most.min(to - from - seen.len());
                assert_eq!(map.read_ahead(&mut rest, room, |at| seen.push(at)), expected);
                if expected == 0 {
                    break;
                }
            }
            assert_eq!(seen, handles[from..to]);
            handles.reverse();
        }
    }
}

fn scattered(count: u64) -> impl Iterator<Item = (u64, u64)> {
    (0..count).map(|index| (index.wrapping_mul(0x9e37_79b9_7f4a_7c15) % 300_007, index))
}

#[test]
fn extend_builds_the_same_tree_and_stops_at_the_same_entry() {
    let [mut a, mut b] = [(); 2].map(|()| one_by_one((0..100_003).map(|_| Slot::new())));
    let mut batched = SliceMap::<u64, u64>::from_slots(&mut a).unwrap();
    let mut single = SliceMap::<u64, u64>::from_slots(&mut b).unwrap();
    let (mut ours, mut theirs) = (scattered(200_000), scattered(200_000));
    let refused = theirs.find(|&(key, value)| single.insert(key, value).is_err());
    assert_eq!(batched.try_extend(&mut ours).err(), Some(refused.unwrap()));
    assert_eq!(ours.next(), theirs.next());
    assert_eq!((batched.shape(), batched.counters()), (single.shape(), single.counters()));
    assert!(batched == single);
}

#[test]
fn extend_keeps_what_an_iterator_gave_before_it_panicked() {
    let mut map = HeapMap::<u64, u64>::with_policy(Policy::AVL, 0);
    let failing = scattered(100_000).inspect(|&(_, index)| assert!(index < 90_005));
    assert!(catch_unwind(AssertUnwindSafe(|| map.extend(failing))).is_err());
    assert!(map == scattered(90_005).collect::<HeapMap<_, _>>());
}

#[test]
fn a_heap_map_gives_back_its_room() {
    let mut map: HeapMap<u64, u64> = scattered(100_000).collect();
    map.retain(|_, &mut index| index == 99_999);
    map.shrink_to_fit();
    assert_eq!((map.capacity(), map.check()), (1, Ok(())));
    map.extend(scattered(10));
    assert_eq!((map.len(), map.check()), (11, Ok(())));
}
