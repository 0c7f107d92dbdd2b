//! Comparisons and destructors that panic or lie.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use pavl::map::RangeMut;
use pavl::{HeapMap, Map, Pcg, Policy, Summary};
use rand::RngExt;

thread_local! {
    /// The call to `burn` that panics, counting from 1; 0 for none.
    static FUSE: Cell<u32> = const { Cell::new(0) };
    static LIES: RefCell<Pcg> = const { RefCell::new(Pcg::new(1)) };
}

fn burn() {
    assert_ne!(FUSE.replace(FUSE.get().saturating_sub(1)), 1, "the fuse has burnt down");
}

fn panics_on_call(call: u32, work: impl FnOnce()) -> bool {
    FUSE.set(call);
    let panicked = catch_unwind(AssertUnwindSafe(work)).is_err();
    FUSE.set(0);
    panicked
}

/// A key that is compared by the function it holds.
#[derive(Clone, Debug)]
struct Key(u32, fn(u32, u32) -> Ordering);

impl Ord for Key {
    fn cmp(&self, other: &Key) -> Ordering {
        self.1(self.0, other.0)
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Key) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Key) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

#[test]
fn a_comparison_that_panics_leaves_the_map_whole() {
    let key = |number| {
        Key(number, |a, b| {
            burn();
            a.cmp(&b)
        })
    };
    let alive = Rc::new(());
    let mut map = Map::<Key, Rc<()>, 300>::new();
    let entries = || (0..200).map(|number| (key(number * 2), alive.clone()));
    assert!(panics_on_call(5, || drop(map.build_sorted(entries()))));
    assert_eq!((map.len(), Rc::strong_count(&alive)), (0, 1));
    map.build_sorted(entries()).unwrap();
    assert!(panics_on_call(5, || drop(map.insert(key(77), alive.clone()))));
    assert!(panics_on_call(5, || drop(map.remove(&key(0)))));
    map.check().unwrap();
    assert_eq!((map.len(), Rc::strong_count(&alive)), (200, 201));
}

/// Takes some values from either end in turn and the rest by a fold. None may come twice.
fn lend_from_both_ends(mut range: RangeMut<Key, Rc<()>>, seed: u32) {
    let (mut random, mut lent) = (Pcg::new(seed.into()), HashSet::new());
    let mut keep = |(_, value): (&Key, &mut Rc<()>)| {
        assert!(lent.insert(&raw const *value), "a value was lent twice");
    };
    for _ in 0..random.random_range(0..200) {
        let entry = if random.random() { range.next() } else { range.next_back() };
        entry.map(&mut keep);
    }
    if random.random() { range.for_each(keep) } else { range.rev().for_each(keep) }
}

#[test]
fn a_comparison_that_lies_loses_and_repeats_no_entry() {
    let key = |number| {
        Key(number, |_, _| LIES.with_borrow_mut(|lies| lies.random_range(0..9_u32).cmp(&4)))
    };
    let alive = Rc::new(());
    let mut map = HeapMap::<Key, Rc<()>>::new();
    for step in 0..5000 {
        match step % 50 {
            0 => drop(map.remove_range(key(0)..key(1))),
            1 | 10..20 => lend_from_both_ends(map.range_mut(key(0)..key(1)), step),
            2 => assert_eq!(map.get_batch(&vec![key(0); 32]).count(), 32),
            3..10 => drop(map.remove(&key(step))),
            _ => drop(map.insert(key(step), alive.clone())),
        }
        assert_eq!([map.iter().count(), Rc::strong_count(&alive) - 1], [map.len(); 2]);
    }
}

#[test]
fn a_destructor_that_panics_drops_nothing_twice() {
    struct Value<'a>(&'a Cell<u32>);

    impl Drop for Value<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() + 1);
            burn();
        }
    }

    let ways: [fn(Map<usize, Value, 5>); 4] = [
        |mut map| map.clear(),
        |map| drop(map),
        |map| map.into_iter().for_each(drop),
        |mut map| map.retain(|_, _| false),
    ];
    for way in ways {
        let drops = [const { Cell::new(0) }; 5];
        let map = drops.iter().map(Value).enumerate().collect();
        assert!(panics_on_call(3, || way(map)));
        assert_eq!(drops.map(Cell::into_inner), [1; 5]);
    }
}

#[test]
fn a_summary_that_panics_leaves_every_entry_reachable() {
    #[derive(Clone, Copy, PartialEq)]
    struct Fragile(u8);

    impl Summary<u32, Rc<()>> for Fragile {
        fn summarise(_: &u32, _: &Rc<()>, _: Option<&Self>, _: Option<&Self>) -> Self {
            burn();
            Fragile(0)
        }
    }

    let (alive, mut random) = (Rc::new(()), Pcg::new(2));
    let mut map = Map::<u32, Rc<()>, 64, u8, Fragile>::with_policy(Policy::AVL, 0);
    for _ in 0..400 {
        let key = random.random_range(0..64);
        panics_on_call(random.random_range(1..12), || {
            if map.remove(&key).is_none() {
                map.insert(key, alive.clone()).unwrap();
            }
        });
        assert!(map.keys().is_sorted());
        assert_eq!([map.iter().count(), Rc::strong_count(&alive) - 1], [map.len(); 2]);
    }
}

#[test]
fn a_key_or_value_whose_destructor_panics_leaks_nothing_else() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Bomb(u32);

    impl Drop for Bomb {
        fn drop(&mut self) {
            burn();
        }
    }

    type Bombs = Map<Bomb, Rc<()>, 4>;
    let calls: [fn(Bombs); 5] = [
        |mut map| drop(map.insert(Bomb(0), Rc::new(()))),
        |mut map| drop(map.remove(&*ManuallyDrop::new(Bomb(0)))),
        |mut map| drop(map.first_entry().map(|entry| entry.remove())),
        |map| drop(map.into_values().next()),
        |mut map| drop(map.drain()),
    ];
    let alive = Rc::new(());
    for call in calls {
        let map = (0..4).map(|key| (Bomb(key), alive.clone())).collect();
        assert!(panics_on_call(1, || call(map)));
        assert_eq!(Rc::strong_count(&alive), 1);
    }
    let map = Map::<Rc<()>, Bomb, 1>::from([(alive.clone(), Bomb(0))]);
    assert!(panics_on_call(1, || drop(map.into_keys().next())));
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn the_check_finds_ticks_that_have_come_full_circle() {
    #[derive(PartialEq, Eq)]
    struct Tick(u32);

    impl Ord for Tick {
        fn cmp(&self, other: &Tick) -> std::cmp::Ordering {
            self.0.wrapping_sub(other.0).cast_signed().cmp(&0)
        }
    }

    impl PartialOrd for Tick {
        fn partial_cmp(&self, other: &Tick) -> Option<std::cmp::Ordering> {
            Some(self.cmp(other))
        }
    }

    let mut ticks: pavl::avl::Set<Tick, 4> = [Tick(1000), Tick(1500)].into();
    assert_eq!(ticks.as_map().check(), Ok(()));
    for tick in [1100 + i32::MAX as u32, 1050] {
        ticks.insert(Tick(tick)).ok().unwrap();
        assert_eq!(ticks.as_map().check(), Err(pavl::Corruption::Order));
    }
}
