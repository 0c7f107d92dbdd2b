//! A ticket names its own entry for as long as that lasts, and never another.

use std::collections::BTreeSet;
use std::io::{Read, Write};

use pavl::map::Ticket;
use pavl::{Count, HeapMap, Pcg, Summary, Tickets, avl};
use rand::RngExt;

use crate::trials;

#[test]
fn a_timer_that_has_fired_does_not_cancel_the_next_in_its_slot() {
    let mut timers = avl::MultiMap::<u32, &str, 4, u8, Tickets>::new();
    let handle = timers.insert(5, "blink").unwrap();
    let blink = timers.ticket(handle).unwrap();
    timers.pop_first();
    assert_eq!((timers.redeem(blink), timers.ticket(handle)), (None, None));
    assert_eq!(timers.insert(5, "beep"), Ok(handle));
    assert_eq!(timers.redeem(blink), None);
    assert_eq!(timers.redeem(timers.ticket(handle).unwrap()), Some(handle));
}

/// Each value is a number that no other entry has had, so it tells whose ticket is whose.
type Numbered<S> = HeapMap<u32, u32, u16, Tickets<S>>;

fn change<S>(map: &mut Numbered<S>, random: &mut Pcg, numbers: &mut impl Iterator<Item = u32>)
where
    S: Summary<u32, u32>,
{
    let key = random.random_range(0..24);
    let mut fresh = (0..key).zip(numbers.by_ref());
    match random.random_range(0..40) {
        0 => map.clear(),
        1 => drop(map.drain()),
        2 => {
            map.clear();
            map.build_sorted(fresh).unwrap();
        }
        3 => {
            let mut file = Vec::new();
            fresh.collect::<Numbered<S>>().save(|bytes| file.write_all(bytes)).unwrap();
            let mut reader = file.as_slice();
            map.clear();
            map.load(|bytes| reader.read_exact(bytes)).unwrap();
        }
        4 => {
            let entries = fresh.by_ref().filter(|(key, _)| !map.contains_key(key));
            map.append(&mut entries.collect::<Numbered<S>>()).unwrap();
        }
        5 => drop(map.split_off(&key)),
        6 => map.relayout(),
        7 => map.shrink_to_fit(),
        8 => map.reset_counters(),
        9 => _ = map.rebalance(20),
        10 => *map = map.clone(),
        11 => *map = Numbered::new_after(map),
        _ if map.remove(&key).is_some() => {}
        _ => _ = map.insert(key, numbers.next().unwrap()).unwrap(),
    }
}

fn play<S: Summary<u32, u32>>(also: impl Fn(&Numbered<S>)) {
    for (seed, policy, mut random) in trials(4) {
        let (mut map, mut numbers) = (Numbered::<S>::with_policy(policy, seed), 0..);
        let (mut issued, mut seen) = (Vec::<(Ticket, u32)>::new(), BTreeSet::new());
        for _ in 0..400 {
            change(&mut map, &mut random, &mut numbers);
            for (key, &number) in map.iter().filter(|entry| seen.insert(*entry.1)) {
                issued.push((map.ticket(map.find(key).unwrap()).unwrap(), number));
            }
            let present: BTreeSet<u32> = map.values().copied().collect();
            for &(ticket, number) in &issued {
                let named = map.redeem(ticket).map(|handle| map.get_at(handle).unwrap().1);
                assert_eq!(named, present.get(&number));
            }
            map.check().unwrap();
            also(&map);
        }
    }
}

#[test]
fn a_ticket_follows_its_entry_through_every_kind_of_change() {
    play::<()>(|_| {});
}

#[test]
fn tickets_go_with_a_summary() {
    play::<Count>(|map| {
        assert!(map.keys().enumerate().all(|(position, key)| map.rank(key) == position));
    });
}

#[test]
fn a_new_value_keeps_the_ticket() {
    let mut map: avl::Map<u32, char, 2, u8, Tickets> = [(1, 'a')].into();
    let ticket = map.ticket(map.find(&1).unwrap()).unwrap();
    map.insert(1, 'b').unwrap();
    *map.get_mut(&1).unwrap() = 'c';
    assert_eq!(map.get_at(map.redeem(ticket).unwrap()), Some((&1, &'c')));
}

#[test]
fn tickets_take_four_bytes_an_entry() {
    type Slot<S> = pavl::Slot<u32, u32, u8, S>;
    assert_eq!(size_of::<Slot<Tickets>>(), size_of::<Slot<()>>() + 4);
}
