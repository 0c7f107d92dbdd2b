//! Running the contenders in turn on the same keys.

use std::time::Instant;

use pavl::Pcg;

use crate::contender::{Contender, Key, Phase};
use crate::foreign::heap_bytes;
use crate::results::Results;
use crate::roster::make;
use crate::script::{self, Step, Workload, random_keys};

/// A small map is refilled with fresh keys until a sample has this many operations, so that the
/// branch predictor cannot learn the keys.
const OPERATIONS_PER_SAMPLE: usize = 120_000;

pub struct Race<'a> {
    pub len: usize,
    pub names: &'a [&'static str],
    pub random: &'a mut Pcg,
    pub results: &'a mut Results,
}

impl Race<'_> {
    /// Takes one sample of each contender.
    pub fn sample(&mut self, workload: Workload) {
        match workload {
            Workload::Random => self.time(script::random),
            Workload::Bulk => self.time(script::bulk),
            Workload::Batches => self.time(script::batches),
            Workload::Ascending => self.time(script::ascending),
            Workload::Timers => self.time(script::timers),
            Workload::Churn => self.time(script::churn),
            Workload::Wide => self.time(script::wide),
            Workload::Latency => self.latency_and_memory(),
        }
    }

    fn time<K: Key>(&mut self, script: fn(usize, &mut Pcg) -> Vec<Step<K>>) {
        let rounds = OPERATIONS_PER_SAMPLE.div_ceil(self.len).min(self.len);
        let scripts: Vec<_> = (0..rounds).map(|_| script(self.len, self.random)).collect();
        for &name in self.names {
            let Some(mut map) = warm(name, self.len) else { continue };
            let mut seconds = vec![0.0; scripts[0].len()];
            for script in &scripts {
                map.run(Phase::Clear, &[]);
                for (step, seconds) in script.iter().zip(&mut seconds) {
                    let start = Instant::now();
                    let answer = map.run(step.phase, &step.keys);
                    *seconds += start.elapsed().as_secs_f64();
                    assert_eq!(answer, step.answer, "{name} gives a wrong answer");
                }
            }
            for (label, seconds) in scripts[0].iter().map(|step| step.label).zip(seconds) {
                if let Some(label) = label {
                    self.results.add(
                        self.len,
                        label,
                        name,
                        seconds * 1e9 / (rounds * self.len) as f64,
                    );
                }
            }
        }
    }

    fn latency_and_memory(&mut self) {
        let rounds = OPERATIONS_PER_SAMPLE.div_ceil(self.len).min(self.len);
        let keys = random_keys::<u64>(rounds * self.len, self.random);
        let mut nanoseconds = vec![0; keys.len()];
        for &name in self.names {
            let before = heap_bytes();
            let Some(mut map) = warm(name, self.len) else { continue };
            for (index, (&key, nanoseconds)) in keys.iter().zip(&mut nanoseconds).enumerate() {
                if index % self.len == 0 {
                    map.run(Phase::Clear, &[]);
                }
                let start = Instant::now();
                map.run(Phase::Insert, &[key]);
                *nanoseconds = start.elapsed().as_nanos();
            }
            let bytes = heap_bytes().saturating_sub(before) as f64 / self.len as f64;
            let tail = *nanoseconds.select_nth_unstable(keys.len() * 999 / 1000).1;
            self.results.add(self.len, "99.9% insert", name, tail as f64);
            self.results.add(self.len, "bytes", name, bytes);
        }
    }
}

/// The foreign pools are zeroed when made. This gives Rust's arena its pages too.
fn warm<K: Key>(name: &str, len: usize) -> Option<Box<dyn Contender<K>>> {
    let mut map = make(name, len)?;
    if name.starts_with("Rust") {
        let mut keys = random_keys::<K>(len, &mut Pcg::new(0));
        keys.sort_unstable();
        map.run(Phase::Insert, &keys);
    }
    Some(map)
}
