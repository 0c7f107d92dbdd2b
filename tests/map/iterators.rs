//! What iterators promise beside their items: hints, shortcuts, `Debug`, `Default` and draining.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use pavl::{HeapMap, HeapSet, Map, MultiMap, Set, map, set};
use rand::RngExt;

use crate::trials;

fn agree_at_each_step<'a>(
    mut ours: impl Iterator<Item = &'a u32> + Clone,
    mut theirs: impl Iterator<Item = &'a u32> + Clone,
) {
    assert_eq!(ours.clone().min(), theirs.clone().min());
    loop {
        assert_eq!(ours.size_hint(), theirs.size_hint());
        let key = ours.next();
        assert_eq!(key, theirs.next());
        if key.is_none() {
            return assert_eq!(ours.next(), None);
        }
    }
}

#[test]
fn algebra_has_the_keys_and_hints_of_std_at_any_two_sizes() {
    for (_, _, mut random) in trials(2000) {
        let [x, y] = [(); 2].map(|()| {
            let (start, len) =
                (random.random_range(0..12), [0, 1, 3, 6, 90][random.random_range(0..5)]);
            (0..len).map(|_| start + random.random_range(0..2 * len)).collect::<BTreeSet<u32>>()
        });
        let a: Set<u32, 200> = x.iter().copied().collect();
        let b: HeapSet<u32, u8> = y.iter().copied().collect();
        agree_at_each_step(a.union(&b), x.union(&y));
        agree_at_each_step(a.intersection(&b), x.intersection(&y));
        agree_at_each_step(a.difference(&b), x.difference(&y));
        agree_at_each_step(a.symmetric_difference(&b), x.symmetric_difference(&y));
        assert_eq!((a.is_subset(&b), a.is_disjoint(&b)), (x.is_subset(&y), x.is_disjoint(&y)));
        assert!((&a | &b).iter().eq(&(&x | &y)) && (&a & &b).iter().eq(&(&x & &y)));
        assert!((&a - &b).iter().eq(&(&x - &y)) && (&a ^ &b).iter().eq(&(&x ^ &y)));
    }
}

#[test]
#[should_panic(expected = "full")]
fn a_union_that_does_not_fit_panics_rather_than_drops_keys() {
    let _ = &Set::<u32, 2>::from([1, 2]) | &Set::<u32, 2>::from([3]);
}

thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });

#[derive(Clone, Debug, PartialEq, Eq)]
struct Counting(u32);

impl Ord for Counting {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn a_large_set_is_not_scanned_for_a_small_one_or_for_its_ends() {
    let mut large = HeapSet::<Counting>::new();
    large.build_sorted((0..100_000).map(Counting)).unwrap();
    let small = Set::<Counting, 1>::from([Counting(99_000)]);
    COMPARISONS.set(0);
    assert!(small.is_subset(&large) && !large.is_subset(&small) && !large.is_disjoint(&small));
    assert!(small.intersection(&large).eq(large.intersection(&small)));
    assert_eq!(small.difference(&large).count(), 0);
    assert_eq!((large.iter().min(), large.iter().max()), (large.first(), large.last()));
    assert_eq!(large.range(..Counting(9000)).max(), Some(&Counting(8999)));
    assert_eq!(large.as_map().iter().max().map(|(key, ())| key), large.iter().last());
    assert_eq!(large.into_iter().max(), Some(Counting(99_999)));
    assert!(COMPARISONS.get() < 200, "{}", COMPARISONS.get());
}

#[test]
fn min_and_max_scan_where_the_order_is_not_the_items_own() {
    let equal: MultiMap<u32, u32, 4> = [(1, 5), (1, 2), (1, 9), (1, 3)].into();
    assert_eq!((equal.iter().min(), equal.values().max()), (Some((&1, &2)), Some(&9)));
    let mut descending = Map::<u32, (), 3>::new();
    for key in [2, 3, 1] {
        let vacancy = descending.search_by(|stored| key.cmp(stored)).unwrap_err();
        descending.insert_at(vacancy, key, ()).unwrap();
    }
    assert_eq!(
        (descending.clone().into_keys().min(), descending.keys().max()),
        (Some(1), Some(&3))
    );
    descending.clear();
    descending.build_as_given([(9, ()), (4, ()), (6, ())]).unwrap();
    assert!(descending.keys().eq(&[9, 4, 6]) && descending.keys().min() == Some(&4));
}

#[test]
fn debug_shows_what_is_left_as_std_does() {
    let entries = [(1, 'a'), (2, 'b'), (3, 'c')];
    let (mut ours, mut theirs) = (Map::<u32, char, 4>::from(entries), BTreeMap::from(entries));
    macro_rules! same {
        ($($call:ident $arguments:tt),*) => {$({
            let (mut ours, mut theirs) = (ours.clone(), theirs.clone());
            let (ours, theirs) = (&mut ours, &mut theirs);
            let (mut ours, mut theirs) = (ours.$call $arguments, theirs.$call $arguments);
            assert_eq!(ours.next(), theirs.next());
            assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
        })*};
    }
    same!(iter(), iter_mut(), keys(), values(), values_mut(), range(..), range_mut(..));
    same!(extract_if(.., |_, _| true));
    for key in [1, 4] {
        assert_eq!(format!("{:?}", ours.entry(key)), format!("{:?}", theirs.entry(key)));
    }
    assert_eq!(format!("{:?}", ours.clone().into_keys()), "[1, 2, 3]");
    assert_eq!(format!("{:?}", ours.clone().drain()), format!("{:?}", theirs.into_iter()));
    let set = Set::<u32, 2>::from([1, 2]);
    assert_eq!(format!("{:?} {:?}", set.union(&set), set.range(2..)), "[1, 2] [2]");
}

#[test]
fn default_iterators_are_empty() {
    fn count<T: Iterator + Default>() -> usize {
        T::default().count()
    }
    type Slots = [pavl::Slot<u8, u8>; 1];
    let counts = [
        count::<map::Iter<u8, u8>>(),
        count::<map::IterMut<u8, u8>>(),
        count::<map::Keys<u8, u8>>(),
        count::<map::Values<u8, u8>>(),
        count::<map::ValuesMut<u8, u8>>(),
        count::<map::Range<u8, u8>>(),
        count::<map::RangeMut<u8, u8>>(),
        count::<map::IntoIter<u8, u8, Slots>>(),
        count::<map::IntoKeys<u8, u8, Slots>>(),
        count::<map::IntoValues<u8, u8, Slots>>(),
        count::<set::Iter<u8>>(),
        count::<set::Range<u8>>(),
    ];
    assert_eq!(counts, [0; 12]);
}

#[test]
fn extract_if_ends_once_its_predicate_has_panicked() {
    let mut set: Set<String, 4> = ["a", "b", "c", "d"].map(String::from).into();
    let mut extracted = set.extract_if(.., |key| key != "b" || panic!());
    assert_eq!(extracted.next().as_deref(), Some("a"));
    assert!(catch_unwind(AssertUnwindSafe(|| extracted.next())).is_err());
    assert_eq!(extracted.next(), None);
    assert!(set.iter().eq(["b", "c", "d"]));
    assert_eq!(set.as_map_mut().extract_if::<str>(.., |_, ()| true).count(), 3);
}

#[test]
fn drain_empties_the_map_however_far_it_gets() {
    let alive = Rc::new(());
    let mut map: HeapMap<u32, Rc<()>> = (0..9).map(|key| (key, alive.clone())).collect();
    let mut drain = map.drain();
    assert_eq!([drain.next(), drain.next_back()].map(|entry| entry.unwrap().0), [0, 8]);
    assert_eq!(drain.len(), 7);
    drop(drain);
    assert_eq!((map.len(), map.counters().removals, Rc::strong_count(&alive)), (0, 9, 1));

    let mut set = Set::<u32, 3>::from([1, 2, 3]);
    let handle = set.as_map().first_handle().unwrap();
    mem::forget(set.drain());
    assert_eq!(set.as_map().get_at(handle), None);
    assert_eq!(set.try_extend([9, 8, 7, 6]), Err(6));
    assert!(set.is_full() && set.as_map().check().is_ok() && set.drain().eq([7, 8, 9]));
}
