//! Full maps, index widths and small stacks.

use std::sync::Mutex;
use std::thread;

use pavl::{Dial, HeapMap, Index, Map, Pcg, Policy, Probability, SliceMap, Slot};

fn on_a_64_kib_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn full_map_still_replaces_a_value_and_changes_nothing_else() {
    let mut map =
        Map::<u32, char, 2>::with_policy(Policy::fixed(Probability::new(0.5).unwrap()), 1);
    map.extend([(1, 'a'), (2, 'b')]);
    let (mut counters, dial, shape) = (map.counters(), map.dial().clone(), map.shape());
    assert_eq!(map.insert(1, 'c'), Ok(Some('a')));
    assert_eq!(map.insert(3, 'd'), Err((3, 'd')));
    assert_eq!(map.entry(3).or_insert('e'), Err((3, 'e')));
    map.count_refusal();
    counters.refusals = 3;
    assert_eq!((map.counters(), map.dial(), map.shape()), (counters, &dial, shape));
    map.reset_counters();
    assert_eq!((map.counters().refusals, map.counters().peak_len), (0, 2));
}

#[test]
fn append_that_would_not_fit_moves_nothing() {
    let mut map: Map<u32, char, 3> = [(1, 'a'), (2, 'b')].into();
    let mut other: Map<u32, char, 3> = [(2, 'x'), (3, 'y'), (4, 'z')].into();
    assert!(map.append(&mut other).is_err() && other.split_off_into(&3, &mut map).is_err());
    assert_eq!((map.len(), other.len(), map[&2]), (2, 3, 'b'));
    other.pop_last();
    map.append(&mut other).unwrap();
    assert!(map.values().eq(&['a', 'x', 'y']));
}

fn fill_to_capacity<I: Index>(capacity: u32, policy: Policy) {
    let mut slots: Vec<_> = (0..capacity).map(|_| Slot::new()).collect();
    let mut map =
        SliceMap::<u32, u32, I>::from_slots_with_dial(&mut slots, Dial::new(policy, Pcg::new(0)))
            .unwrap();
    map.extend((0..capacity).map(|key| (key, !key)));
    assert!(map.insert(capacity, 0).is_err());
    map.check().unwrap();
    assert!((0..capacity).all(|key| map.remove(&key) == Some(!key)));
}

#[test]
fn each_index_width_fills_to_its_limit() {
    fill_to_capacity::<u8>(127, Policy::BST);
    fill_to_capacity::<u16>(128, Policy::BST);
    fill_to_capacity::<u16>(32_767, Policy::RELAXED);
    fill_to_capacity::<u32>(32_768, Policy::RELAXED);
    fill_to_capacity::<u32>(65_537, Policy::AVL);
}

#[test]
fn a_capacity_that_cannot_work_is_refused_at_run_time_too() {
    assert!(SliceMap::<u8, u8, u8>::from_slots(&mut []).is_err());
    assert!(SliceMap::<u8, u8, u8>::from_slots(&mut [const { Slot::new() }; 128]).is_err());
    let mut map = HeapMap::<u32, (), u8>::new();
    assert_eq!(map.try_extend((0..200).map(|key| (key, ()))), Err((127, ())));
}

#[test]
fn an_entry_costs_four_indices() {
    assert_eq!(
        [
            size_of::<Slot<u32, u32, u8>>(),
            size_of::<Slot<u32, u32, u16>>(),
            size_of::<Slot<u32, u32>>()
        ],
        [12, 16, 24]
    );
}

#[test]
fn a_million_entries_need_no_more_stack() {
    static MAP: Mutex<Map<u32, u32, 1_000_000>> = Mutex::new(Map::new());
    on_a_64_kib_stack(|| {
        let (mut fixed, mut heap) = (MAP.lock().unwrap(), HeapMap::<u32, u32>::new());
        fixed.extend((0..1_000_000).map(|key| (key, key)));
        heap.build_sorted(fixed.iter().map(|(&key, &value)| (key, value))).unwrap();
        assert!(heap.keys().copied().eq(0..1_000_000));
    });
}

#[test]
fn a_million_slots_are_built_in_place() {
    on_a_64_kib_stack(|| {
        let (mut map, mut room) = (Map::<u32, u32, 1_000_000>::new_boxed(), Box::new_uninit());
        let set = pavl::Set::<u32, 1_000_000>::new_in(&mut room);
        assert_eq!((map.insert(1, 2), set.insert(1)), (Ok(None), Ok(true)));
        assert_eq!((map.check(), map.policy()), (Ok(()), Policy::RELAXED));
        assert_eq!(pavl::Set::<u32, 1_000_000>::new_boxed().capacity(), set.capacity());
    });
}

#[test]
fn a_chain_needs_no_more_stack() {
    // Recursion would take at least 16 bytes a level, which is more than this stack has.
    const LEN: u32 = 12_000;
    on_a_64_kib_stack(|| {
        let mut map = HeapMap::<u32, Box<u32>>::with_policy(Policy::BST, 0);
        map.extend((0..LEN).map(|key| (key, Box::new(key))));
        let (mut copy, shape) = (map.clone(), map.shape());
        assert_eq!((shape.height, shape.max_skew), (LEN, LEN - 1));
        assert_eq!(shape.sigma_sum, (2..=u128::from(LEN)).map(|size| (size - 2) * size).sum());
        copy.relayout();
        copy.check().unwrap();
        assert_eq!(copy.shape(), shape);
    });
}
