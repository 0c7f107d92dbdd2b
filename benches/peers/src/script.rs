//! The workloads: keys and right answers, made before any clock starts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use clap::ValueEnum;
use pavl::Pcg;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::contender::{Key, Phase, total};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Workload {
    Random,
    Bulk,
    Batches,
    Ascending,
    Timers,
    Churn,
    Wide,
    Latency,
}

/// A phase, timed if it has a label.
pub struct Step<K> {
    pub label: Option<&'static str>,
    pub phase: Phase,
    pub keys: Vec<K>,
    pub answer: u64,
}

fn step<K>(
    label: impl Into<Option<&'static str>>,
    phase: Phase,
    keys: Vec<K>,
    answer: u64,
) -> Step<K> {
    Step { label: label.into(), phase, keys, answer }
}

pub fn random_keys<K: Key>(len: usize, random: &mut Pcg) -> Vec<K> {
    (0..len).map(|_| K::random(random)).collect()
}

/// Inserts random keys, then runs each phase on them in a fresh order.
fn on_random_keys<K: Key>(
    len: usize,
    random: &mut Pcg,
    phases: &[(Option<&'static str>, Phase)],
) -> Vec<Step<K>> {
    let mut keys = random_keys::<K>(len, random);
    let sum = total(keys.iter().map(K::value));
    let next = |&(label, phase): &(Option<&'static str>, Phase)| {
        keys.shuffle(random);
        match phase {
            Phase::Insert | Phase::Fill => step(label, phase, keys.clone(), 0),
            Phase::Relayout => step(label, phase, Vec::new(), 0),
            _ => step(label, phase, keys.clone(), sum),
        }
    };
    phases.iter().map(next).collect()
}

pub fn random(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    let phases = [("insert", Phase::Insert), ("lookup", Phase::Lookup), ("remove", Phase::Remove)];
    on_random_keys(len, random, &phases.map(|(label, phase)| (Some(label), phase)))
}

pub fn bulk(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    // The lookups leave the walk and the scan the same cache.
    let phases = [
        (Some("fill"), Phase::Fill),
        (None, Phase::Batch),
        (Some("iterate"), Phase::Iterate),
        (None, Phase::Batch),
        (Some("scan"), Phase::Scan),
    ];
    on_random_keys(len, random, &phases)
}

pub fn batches(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    let phases = [
        (None, Phase::Fill),
        (Some("batch"), Phase::Batch),
        (None, Phase::Relayout),
        (Some("relaid lookup"), Phase::Lookup),
    ];
    on_random_keys(len, random, &phases)
}

pub fn wide(len: usize, random: &mut Pcg) -> Vec<Step<[u8; 32]>> {
    let phases = [
        ("32 B insert", Phase::Insert),
        ("32 B lookup", Phase::Lookup),
        ("32 B remove", Phase::Remove),
    ];
    on_random_keys(len, random, &phases.map(|(label, phase)| (Some(label), phase)))
}

pub fn ascending(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    let mut keys = random_keys::<u64>(len, random);
    keys.sort_unstable();
    let sum = total(keys.iter().copied());
    vec![step("ascending", Phase::Insert, keys, 0), step(None, Phase::Iterate, Vec::new(), sum)]
}

/// Each timer that fires is set again, a random time later. The low bits keep deadlines distinct.
pub fn timers(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    const SERIAL_BITS: u32 = 26;
    let mut serial = 0;
    let mut later = |now: u64| {
        serial += 1;
        ((now >> SERIAL_BITS) + random.random_range(1..1 << 30)) << SERIAL_BITS | serial
    };
    let first: Vec<u64> = (0..len).map(|_| later(0)).collect();
    let mut queue: BinaryHeap<_> = first.iter().copied().map(Reverse).collect();
    let (mut rest, mut fired) = (Vec::new(), Vec::new());
    while let Some(Reverse(now)) = queue.pop().filter(|_| rest.len() < len) {
        let deadline = later(now);
        queue.push(Reverse(deadline));
        rest.push(deadline);
        fired.push(now);
    }
    vec![step(None, Phase::Insert, first, 0), step("timers", Phase::Timers, rest, total(fired))]
}

/// A random entry gives way to a random new one.
pub fn churn(len: usize, random: &mut Pcg) -> Vec<Step<u64>> {
    let first = random_keys::<u64>(len, random);
    let mut present = first.clone();
    let mut replace =
        |new| [std::mem::replace(&mut present[random.random_range(0..len)], new), new];
    let pairs: Vec<_> = first.iter().map(|key| replace(key.rotate_left(29) ^ 1)).collect();
    let removed = total(pairs.iter().map(|pair| pair[0]));
    vec![
        step(None, Phase::Insert, first, 0),
        step("churn", Phase::Churn, pairs.into_flattened(), removed),
    ]
}
