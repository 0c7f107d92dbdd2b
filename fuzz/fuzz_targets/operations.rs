//! Any series of operations leaves the Rust map, the C map and a `BTreeMap` in agreement.

#![no_main]

use std::collections::BTreeMap;

use arbitrary::Arbitrary;
use pavl::{Policy, Probability};
use pavl_fuzz::{CMap, RustMap, save};

#[derive(Arbitrary, Debug)]
enum Operation {
    Insert { first: u8, count: u8, value: u16 },
    PutBatch(Vec<(u8, u16)>),
    Rekey(u8, u8),
    TakeTicket(u8),
    Scan { from: u8, most: u8 },
    Remove(u8),
    RemoveRange(u8, u8),
    PopFirst,
    SetPolicy { eighths: [u8; 2], max_skew: u8, tall_percent: u8 },
    Rebalance(u8),
    Relayout,
    Reload,
}

libfuzzer_sys::fuzz_target!(|input: (bool, Vec<Operation>)| {
    let (has_tickets, operations) = input;
    let (mut map, mut model) = (RustMap::new(), BTreeMap::new());
    let mut c_map = CMap::load(&save(&map), 127, has_tickets).unwrap();
    // Each with the key of its entry, until that goes.
    let mut tickets = Vec::new();
    for operation in operations {
        match operation {
            Operation::Insert { first, count, value } => {
                for key in (u32::from(first)..).take(usize::from(count % 16) + 1) {
                    let fits = model.len() < 127 || model.contains_key(&key);
                    let expected =
                        if fits { Ok(model.insert(key, value)) } else { Err((key, value)) };
                    assert_eq!((map.insert(key, value), c_map.put(key, value)), (expected, fits));
                }
            }
            Operation::PutBatch(entries) => {
                let entries = Vec::from_iter(entries.iter().map(|&(k, v)| (u32::from(k), v)));
                let fitting = entries.iter().take_while(|(k, v)| map.insert(*k, *v).is_ok());
                let done = fitting.count();
                model.extend(entries[..done].iter().copied());
                assert_eq!(c_map.put_batch(&entries), done);
            }
            Operation::Rekey(old, new) => {
                let (old, new) = (u32::from(old), u32::from(new));
                let is_allowed =
                    model.contains_key(&old) && (old == new || !model.contains_key(&new));
                assert_eq!(c_map.rekey(old, new), is_allowed);
                if is_allowed {
                    let value = model.remove(&old).unwrap();
                    model.insert(new, value);
                    assert_eq!((map.remove(&old), map.insert(new, value)), (Some(value), Ok(None)));
                    for (_, key) in tickets.iter_mut().filter(|(_, key)| *key == Some(old)) {
                        *key = Some(new);
                    }
                }
            }
            Operation::TakeTicket(key) => {
                let ticket = c_map.ticket(key.into());
                assert_eq!(ticket.is_some(), has_tickets && model.contains_key(&key.into()));
                tickets.extend(ticket.map(|ticket| (ticket, Some(u32::from(key)))));
            }
            Operation::Scan { from, most } => {
                let from = u32::from(from);
                let expected = Vec::from_iter(model.range(from..).map(|(key, _)| *key));
                let mut folded = Vec::new();
                map.range(from..).for_each(|(key, _)| folded.push(*key));
                assert_eq!(folded, expected);
                let count =
                    if model.contains_key(&from) { expected.len().min(most.into()) } else { 0 };
                assert_eq!(c_map.scan(from, most), expected[..count]);
            }
            Operation::Remove(key) => {
                let expected = model.remove(&key.into());
                assert_eq!(
                    (map.remove(&key.into()), c_map.remove(key.into())),
                    (expected, expected.is_some())
                );
            }
            Operation::RemoveRange(low, high) => {
                let range = u32::from(low)..high.into();
                model.retain(|key, _| !range.contains(key));
                c_map.remove_range(range.start, range.end);
                map.remove_range(range);
            }
            Operation::PopFirst => {
                let expected = model.pop_first();
                assert_eq!((map.pop_first(), c_map.pop_first()), (expected, expected.is_some()));
            }
            Operation::SetPolicy { eighths, max_skew, tall_percent } => {
                let bits = eighths.map(|eighths| u32::from(eighths % 9) << 28);
                let [p, p_tall] = bits.map(|bits| Probability::from_bits(bits).unwrap());
                let (max_skew, tall_percent) = (u32::from(max_skew % 6), tall_percent.into());
                map.set_policy(
                    Policy::fixed(p)
                        .with_max_skew(max_skew)
                        .with_height_switch(p_tall, tall_percent),
                );
                c_map.set_policy([bits[0], max_skew, bits[1], tall_percent]);
            }
            Operation::Rebalance(budget) => {
                assert_eq!(map.rebalance(budget.into()), c_map.rebalance(budget.into()))
            }
            Operation::Relayout => {
                map.relayout();
                c_map.relayout();
            }
            Operation::Reload => {
                c_map = CMap::load(&c_map.save(), 127, has_tickets).unwrap();
                tickets.clear();
            }
        }
        for (ticket, key) in &mut tickets {
            *key = key.filter(|key| model.contains_key(key));
            assert_eq!(c_map.redeem(*ticket), *key);
        }
        map.check().unwrap();
    }
    assert!(map.iter().eq(&model));
    assert_eq!(save(&map), c_map.save());
});
