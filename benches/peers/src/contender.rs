//! What a contender must do, and how the Rust ones do it.

use std::collections::BTreeMap;

use pavl::Pcg;
use pavl::avl::HeapMap;
use pavl::rand_core::Rng;
use scapegoat::SgMap;

pub trait Key: Copy + Ord + Default + 'static {
    fn random(random: &mut Pcg) -> Self;
    /// The value stored under this key: its first 8 bytes.
    fn value(&self) -> u64;
}

impl Key for u64 {
    fn random(random: &mut Pcg) -> u64 {
        random.next_u64()
    }

    fn value(&self) -> u64 {
        *self
    }
}

impl Key for [u8; 32] {
    fn random(random: &mut Pcg) -> Self {
        let mut bytes = [0; 32];
        random.fill_bytes(&mut bytes);
        bytes
    }

    fn value(&self) -> u64 {
        u64::from_ne_bytes(self.as_chunks().0[0])
    }
}

#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Phase {
    Clear,
    Insert,
    Lookup,
    Batch,
    Iterate,
    Remove,
    /// For each key: pop the first entry, then insert the key.
    Timers,
    /// For each pair of keys: remove the first, then insert the second.
    Churn,
    Relayout,
    /// As `Iterate`, by the fastest way that the map has.
    Scan,
    /// As `Insert`, by the fastest way that takes keys in any order.
    Fill,
}

pub trait Contender<K> {
    /// Runs a phase, and returns the wrapping sum of the values that it has read.
    fn run(&mut self, phase: Phase, keys: &[K]) -> u64;
}

pub fn total(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, u64::wrapping_add)
}

/// The three Rust maps share their method names but no trait. `$extra` are a map's own phases.
macro_rules! run_phase {
    ($map:ident, $phase:ident, $keys:ident, $($extra:tt)*) => {{
        macro_rules! insert {
            ($key:expr) => {{
                let _ = $map.insert($key, $key.value());
            }};
        }
        match $phase {
            $($extra)*
            Phase::Iterate => {
                let mut sum = 0u64;
                for value in $map.values() {
                    sum = sum.wrapping_add(*value);
                }
                sum
            }
            Phase::Scan => total($map.values().copied()),
            Phase::Fill => {
                $map.extend($keys.iter().map(|key| (*key, key.value())));
                0
            }
            Phase::Remove => total($keys.iter().map(|key| $map.remove(key).unwrap_or(0))),
            Phase::Clear => {
                $map.clear();
                0
            }
            Phase::Insert => {
                $keys.iter().for_each(|&key| insert!(key));
                0
            }
            Phase::Timers => total($keys.iter().map(|&key| {
                let due = $map.pop_first().map_or(0, |(_, value)| value);
                insert!(key);
                due
            })),
            Phase::Churn => total($keys.as_chunks().0.iter().map(|&[old, new]| {
                let removed = $map.remove(&old).unwrap_or(0);
                insert!(new);
                removed
            })),
            _ => total($keys.iter().map(|key| $map.get(key).copied().unwrap_or(0))),
        }
    }};
}

impl<K: Key> Contender<K> for HeapMap<K, u64> {
    fn run(&mut self, phase: Phase, keys: &[K]) -> u64 {
        run_phase!(self, phase, keys,
            Phase::Batch => total(self.get_batch(keys).map(|value| value.copied().unwrap_or(0))),
            Phase::Relayout => { self.relayout(); 0 }
        )
    }
}

impl<K: Key> Contender<K> for BTreeMap<K, u64> {
    fn run(&mut self, phase: Phase, keys: &[K]) -> u64 {
        run_phase!(self, phase, keys,)
    }
}

impl<K: Key, const N: usize> Contender<K> for SgMap<K, u64, N> {
    fn run(&mut self, phase: Phase, keys: &[K]) -> u64 {
        run_phase!(self, phase, keys,)
    }
}
