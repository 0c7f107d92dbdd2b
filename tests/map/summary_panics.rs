//! A summary that panics, at every point of every call that changes a map.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use pavl::{Corruption, HeapMap, IgnoresValues, Policy, Summary};

use crate::POLICIES;

thread_local! {
    static FUSE: Cell<u32> = const { Cell::new(0) };
}

/// Always the same, so that it is never stale and `check` goes on to judge everything else. It
/// has a byte because a map never computes a summary of no size.
#[derive(Clone, Copy, PartialEq)]
struct Burning(u8);

impl Summary<u32, u32> for Burning {
    fn summarise(_: &u32, _: &u32, _: Option<&Self>, _: Option<&Self>) -> Self {
        if FUSE.replace(FUSE.get().saturating_sub(1)) == 1 {
            resume_unwind(Box::new(()));
        }
        Burning(7)
    }
}

impl IgnoresValues for Burning {}

type Map = HeapMap<u32, u32, u32, Burning>;

const LEN: u32 = 25;

fn entries(keys: impl Iterator<Item = u32>) -> impl Iterator<Item = (u32, u32)> {
    keys.map(|key| (key, key))
}

fn reload(map: &mut Map) {
    let mut bytes = Vec::new();
    let Ok(()) = map.save::<Infallible>(|piece| {
        bytes.extend(piece);
        Ok(())
    });
    let mut rest = &bytes[..];
    map.clear();
    map.load(|piece| std::io::Read::read_exact(&mut rest, piece)).unwrap();
}

type Call = fn(&mut Map, &mut Map);

const CALLS: &[(&str, Call)] = &[
    ("rebalance", |map, _| _ = map.rebalance(u32::MAX)),
    ("rebalance in steps", |map, _| while map.rebalance(3) {}),
    ("insert", |map, _| (0..2 * LEN).for_each(|key| _ = map.insert(key, key))),
    ("entry", |map, _| (0..2 * LEN).for_each(|key| _ = map.entry(key).insert_entry(key))),
    ("insert_at", |map, _| _ = map.insert_at(map.search_by(|key| key.cmp(&7)).unwrap_err(), 7, 7)),
    ("extend", |map, _| map.extend(entries((0..2 * LEN).rev()))),
    ("remove", |map, _| (0..LEN).for_each(|i| _ = map.remove(&(i * 14 % (2 * LEN))))),
    ("remove_at", |map, _| _ = map.remove_at(map.root().unwrap().handle())),
    ("pop", |map, _| while map.pop_first().and(map.pop_last()).is_some() {}),
    ("update_at", |map, _| _ = map.update_at(map.last_handle().unwrap(), |_| ())),
    ("cursor", |map, _| _ = map.cursor_first_mut().remove_current()),
    ("retain", |map, _| map.retain(|key, _| key % 4 == 0)),
    ("remove_range", |map, _| _ = map.remove_range(10..30)),
    ("append", |map, other| other.append(map).unwrap()),
    ("split_off_into", |map, other| map.split_off_into(&20, other).unwrap()),
    ("build_sorted", |_, other| other.build_sorted(entries(0..LEN)).unwrap()),
    ("load", |map, _| reload(map)),
];

/// The links, balances and bookkeeping are right, and an iterator lends each value once.
fn assert_whole(map: &mut Map, case: &str) {
    assert_eq!(map.check(), Ok::<_, Corruption>(()), "{case}");
    let keys: Vec<u32> = map.keys().copied().collect();
    let mut values = map.values_mut();
    let (last, mut lent) = (values.next_back(), Vec::new());
    values.for_each(|value| lent.push(*value));
    lent.extend(last.copied());
    assert_eq!(lent, keys, "{case}");
}

#[test]
fn a_map_is_whole_wherever_its_summary_panics() {
    let mut cut_short = BTreeSet::new();
    let orders: [fn(u32) -> u32; 3] =
        [|i| i, |i| i * 7 % LEN, |i| if i % 2 == 0 { i / 2 } else { LEN - 1 - i / 2 }];
    for (order, filling) in orders.into_iter().flat_map(|it| POLICIES.map(|policy| (it, policy))) {
        for (policy, (name, call)) in [filling, Policy::AVL].into_iter().flat_map(with_each_call) {
            let mut start = Map::with_policy(filling, 1);
            start.extend(entries((0..LEN).map(|i| 2 * order(i))));
            start.set_policy(policy);
            for point in 1.. {
                let (mut map, mut other) = (start.clone(), Map::with_policy(policy, 2));
                FUSE.set(point);
                let panicked = catch_unwind(AssertUnwindSafe(|| call(&mut map, &mut other)));
                let was_reached = FUSE.replace(0) == 0;
                let case = format!("{name} at call {point}, {filling:?} then {policy:?}");
                assert_eq!(panicked.is_err(), was_reached, "{case}");
                for map in [&mut map, &mut other] {
                    assert_whole(map, &case);
                    assert!(!map.rebalance(u32::MAX), "{case}");
                    assert_whole(map, &case);
                }
                if !was_reached {
                    break;
                }
                cut_short.insert(name);
            }
        }
    }
    assert_eq!(cut_short, CALLS.iter().map(|&(name, _)| name).collect());
}

fn with_each_call(policy: Policy) -> impl Iterator<Item = (Policy, (&'static str, Call))> {
    CALLS.iter().map(move |&call| (policy, call))
}
