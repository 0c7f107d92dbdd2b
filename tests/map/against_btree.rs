//! Every operation, in seeded random order, beside `BTreeMap`.

use std::collections::BTreeMap;
use std::ops::{Bound, RangeBounds};

use pavl::map::{BuildError, Entry};
use pavl::{Count, Dial, HeapMap, Map, MapBase, Pcg, SliceMap, Slot, Storage};
use rand::RngExt;

use crate::{random_range, trials};

type Model = BTreeMap<u32, u64>;
const KEYS: u32 = 120;

trait Tested: Storage<u32, u64, Summary: pavl::IgnoresValues> {}
impl<A: Storage<u32, u64, Summary: pavl::IgnoresValues>> Tested for A {}

#[expect(clippy::incompatible_msrv, reason = "the model is newer than the crate needs")]
fn update(map: &mut MapBase<u32, u64, impl Tested>, model: &mut Model, random: &mut Pcg) {
    let (key, value) = (random.random_range(0..KEYS), random.random_range(0..1000));
    match random.random_range(0..100) {
        0..50 => assert_eq!(map.insert(key, value), Ok(model.insert(key, value))),
        50..60 => assert_eq!(map.remove(&key), model.remove(&key)),
        60..63 => assert_eq!(map.pop_first(), model.pop_first()),
        63..66 => assert_eq!(map.pop_last(), model.pop_last()),
        66..72 => {
            let ours = map.entry(key).and_modify(|old| *old += 1).or_insert(value);
            assert_eq!(
                ours.unwrap(),
                model.entry(key).and_modify(|old| *old += 1).or_insert(value)
            );
        }
        72..76 => match map.entry(key) {
            Entry::Occupied(entry) => {
                assert_eq!(Some(entry.remove_entry()), model.remove_entry(&key))
            }
            Entry::Vacant(entry) => {
                assert_eq!(entry.insert(value).ok(), Some(model.entry(key).or_insert(value)))
            }
        },
        76..79 => assert_eq!(
            map.find(&key).and_then(|handle| map.remove_at(handle)),
            model.remove_entry(&key)
        ),
        79..82 => {
            let range = random_range(random, key);
            map.range_mut(range).rev().for_each(|(_, old)| *old += value);
            model.range_mut(range).for_each(|(_, old)| *old += value);
        }
        82..84 => {
            let range = random_range(random, key);
            assert_eq!(map.remove_range(range), model.extract_if(range, |_, _| true).count());
        }
        84..86 => {
            let odd = |_: &u32, value: &mut u64| *value % 2 == 1;
            assert!(map.extract_if(key.., odd).take(2).eq(model.extract_if(key.., odd).take(2)));
        }
        86 => {
            map.retain(|&other, _| other % 13 != key % 13);
            model.retain(|&other, _| other % 13 != key % 13);
        }
        87..89 => {
            let mut tail = HeapMap::<u32, u64>::new();
            map.split_off_into(&key, &mut tail).unwrap();
            assert!(tail.iter().eq(model.range(key..)) && map.iter().eq(model.range(..key)));
            tail.insert(key / 2, value).unwrap();
            model.insert(key / 2, value);
            map.append(&mut tail).unwrap();
            assert!(tail.is_empty());
        }
        89..92 => {
            let mut cursor = map.lower_bound_mut(Bound::Included(&key));
            let first = model.range(key..).next().map(|(&key, _)| key);
            assert_eq!(cursor.remove_current(), first.and_then(|key| model.remove_entry(&key)));
            let second = model.range_mut(key..).next().map(|(_, old)| *old = value);
            assert_eq!(cursor.update(|old| *old = value), second);
        }
        92..94 => map.values_mut().chain(model.values_mut()).for_each(|old| *old += 1),
        94..96 => {
            map.get_mut(&key).into_iter().chain(model.get_mut(&key)).for_each(|old| *old = value)
        }
        96..98 => assert_eq!(map.rebalance(key / 4), map.shape().violating > 0),
        98 => {
            let shape = map.shape();
            map.relayout();
            assert_eq!(map.shape(), shape);
        }
        _ => {
            map.clear();
            map.build_sorted(model.clone()).unwrap();
            assert_eq!(map.height(), usize::BITS - model.len().leading_zeros());
        }
    }
}

fn compare(map: &MapBase<u32, u64, impl Tested>, model: &Model, random: &mut Pcg) {
    map.check().unwrap();
    assert_eq!(map.len(), model.len());
    assert!(map.iter().eq(model) && map.keys().rev().eq(model.keys().rev()));
    assert_eq!(
        (map.first_key_value(), map.last_key_value()),
        (model.first_key_value(), model.last_key_value())
    );
    let counters = map.counters();
    assert_eq!(counters.inserts - counters.removals, model.len() as u64);

    let key = random.random_range(0..KEYS);
    assert_eq!(
        (map.get(&key), map.contains_key(&key)),
        (model.get(&key), model.contains_key(&key))
    );
    assert_eq!(map.floor(&key), model.range(..=key).next_back());
    assert_eq!(map.lower(&key), model.range(..key).next_back());
    assert_eq!(map.ceiling(&key), model.range(key..).next());
    assert_eq!(map.higher(&key), model.range(key + 1..).next());

    let range = random_range(random, key);
    let (mut ours, mut theirs) =
        (map.range(range), model.iter().filter(|(key, _)| range.contains(key)));
    for _ in 0..14 {
        if random.random() {
            assert_eq!(ours.next(), theirs.next());
        } else {
            assert_eq!(ours.next_back(), theirs.next_back());
        }
    }
    let keys: Vec<u32> = (0..key % 40).map(|_| random.random_range(0..KEYS)).collect();
    assert!(map.get_batch(&keys).eq(keys.iter().map(|key| model.get(key))));
}

fn drive<A: Tested>(
    mut map: MapBase<u32, u64, A>,
    mut random: Pcg,
    also: impl Fn(&MapBase<u32, u64, A>, &Model),
) {
    let mut model = Model::new();
    for _ in 0..1500 {
        update(&mut map, &mut model, &mut random);
        compare(&map, &model, &mut random);
        also(&map, &model);
    }
    assert!(map.into_iter().rev().eq(model.into_iter().rev()));
}

#[test]
fn an_inline_map_agrees() {
    for (seed, policy, random) in trials(12) {
        drive(Map::<u32, u64, { KEYS as usize }, u8>::with_policy(policy, seed), random, |_, _| {});
    }
}

#[test]
fn a_slice_map_agrees() {
    let mut slots = [const { Slot::new() }; KEYS as usize];
    for (seed, policy, random) in trials(12) {
        let map = SliceMap::<u32, u64, u16>::from_slots_with_dial(
            &mut slots,
            Dial::new(policy, Pcg::new(seed)),
        );
        drive(map.unwrap(), random, |_, _| {});
    }
}

#[test]
fn a_counted_heap_map_agrees_on_positions_too() {
    for (seed, policy, random) in trials(12) {
        drive(HeapMap::<u32, u64, u32, Count>::with_policy(policy, seed), random, |map, model| {
            for (position, entry) in model.iter().enumerate().step_by(7) {
                assert_eq!((map.select(position), map.rank(entry.0)), (Some(entry), position));
            }
            assert_eq!((map.select(model.len()), map.rank(&KEYS)), (None, model.len()));
        });
    }
}

#[test]
fn building_gives_a_valid_tree_at_every_length() {
    for len in 0..300 {
        let mut map = HeapMap::<u32, (), u16, Count>::new();
        map.build_sorted((0..len).map(|key| (key, ()))).unwrap();
        map.check().unwrap();
        assert!(map.keys().copied().eq(0..len) && map.shape().violating == 0);
    }
}

#[test]
fn building_refuses_unsorted_input_and_hands_it_back() {
    let mut map = Map::<u32, char, 3>::new();
    assert_eq!(
        map.build_sorted([(1, 'a'), (2, 'b'), (2, 'c')]),
        Err(BuildError::Unsorted((2, 'c')))
    );
    assert_eq!(map.build_sorted([(5, 'a')]), Err(BuildError::NotEmpty));
    map.clear();
    assert_eq!(map.build_sorted((0..9).map(|key| (key, 'x'))), Err(BuildError::Full((3, 'x'))));
    map.check().unwrap();
}

#[test]
fn a_cursor_that_removes_even_keys_visits_all_six() {
    let mut map: Map<u32, (), 6> = (1..=6).map(|key| (key, ())).collect();
    let (mut cursor, mut visited) = (map.cursor_first_mut(), Vec::new());
    while let Some((&key, _)) = cursor.current() {
        visited.push(key);
        if key % 2 == 0 {
            cursor.remove_current();
        } else {
            cursor.move_next();
        }
    }
    assert_eq!(visited, [1, 2, 3, 4, 5, 6]);
    assert!(map.keys().eq(&[1, 3, 5]));
}

#[test]
fn handles_survive_other_updates_and_growth() {
    let mut map = HeapMap::<u32, u32, u32, (), Dial, true>::new();
    let handles: Vec<_> = (0..1000).map(|key| map.insert(key * 7 % 1000, key).unwrap()).collect();
    map.retain(|_, value| *value % 3 == 0);
    while map.rebalance(10) {}
    for (value, handle) in (0..).zip(handles) {
        assert_eq!(map.get_at(handle), (value % 3 == 0).then_some((&(value * 7 % 1000), &value)));
    }
}
