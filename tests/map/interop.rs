//! Views, heapless and defmt.

use heapless::{LinearMap, Vec};
use pavl::{HeapMap, Map, MapView, Set, SetView};

#[test]
fn views_of_unlike_capacities_work_together() {
    let (mut small, mut large) = (Map::<u32, char, 2>::new(), Map::<u32, char, 9>::new());
    let [a, b]: [&mut MapView<u32, char>; 2] = [&mut small, &mut large];
    a.extend([(1, 'a'), (2, 'b')]);
    *b.entry(3).or_insert('x').unwrap() = 'c';
    assert!(a.is_full() && a.append(b).is_err() && b.append(a).is_ok());
    assert_eq!((a.capacity(), format!("{b:?}")), (2, "{1: 'a', 2: 'b', 3: 'c'}".into()));

    let (odd, low) = (Set::<u32, 3>::from([1, 3, 5]), Set::<u32, 5>::from([1, 2, 3]));
    let [odd, low]: [&SetView<u32>; 2] = [odd.as_view(), low.as_view()];
    assert!(odd.difference(low).eq(&[5]) && odd != low);
}

#[test]
fn a_heap_map_is_full_only_at_its_limit() {
    const EMPTY: &Set<u8, 1> = &Set::new();
    const { assert!(EMPTY.is_empty()) };
    let mut map = HeapMap::<u32, (), u8>::new();
    for key in 0..127 {
        assert!(!map.is_full() && map.insert(key, ()).is_ok());
    }
    assert!(map.is_full());
}

#[test]
fn heapless_containers_convert_both_ways() {
    let pairs = Vec::<_, 3>::from_array([(2, 'x'), (1, 'a'), (2, 'b')]);
    let linear = LinearMap::from(Map::<u32, char, 3>::from(pairs));
    assert!(linear.iter().eq([(&1, &'a'), (&2, &'b')]));
    assert_eq!(Vec::from(Map::<u32, char, 3, u8>::from(linear)), [(1, 'a'), (2, 'b')]);
    assert_eq!(Vec::<u8, 2>::from(Set::<u8, 2>::from(Vec::<u8, 2>::from_array([9, 4]))), [4, 9]);
}

#[test]
fn defmt_logs_entries_in_order_and_every_report() {
    fn logged(value: &impl defmt::Format) -> std::vec::Vec<u8> {
        defmt::export::fmt(value);
        defmt::export::fetch_bytes()
    }
    // The rest of the bytes are the small numbers of interned strings.
    let payload = |bytes: std::vec::Vec<u8>| bytes.into_iter().filter(|&byte| byte >= 200);
    let map = Map::<u8, u8, 2>::from([(202, 212), (201, 211)]);
    assert!(payload(logged(&map)).eq([201, 211, 202, 212]));
    assert!(payload(logged(&Set::<u8, 2>::from([250, 240]))).eq([240, 250]));
    assert!(payload(logged(&pavl::map::BuildError::Full(222_u8))).eq([222]));
    let hash = map.shape().hash.to_le_bytes();
    assert!(logged(&map.shape()).windows(8).any(|bytes| bytes == hash));
    assert!(logged(&map.counters()).windows(8).any(|bytes| bytes == 2_u64.to_le_bytes()));
    let error = Map::<u8, u8, 1>::new().try_reserve(2).unwrap_err();
    assert!(logged(&error).ends_with(error.to_string().as_bytes()));
}
