//! When does p < 1 pay? The cost of an update across p and `max_skew`.

use std::cell::Cell;
use std::path::Path;
use std::time::Instant;

use pavl::{HeapMap, Pcg, Policy, Probability, Summary};
use plotters::chart::SeriesLabelPosition;

use crate::contender::Phase;
use crate::plot::{self, Panel};
use crate::results::{median, print_heading};
use crate::script::{self, Step};

const PS: [f64; 7] = [0.001, 0.005, 0.02, 0.05, 0.2, 0.5, 1.0];
const MAX_SKEWS: [u32; 3] = [0, 2, 4];

/// A digest of the subtree, as in a Merkle tree: 64 dependent rounds of mixing.
#[derive(Clone, Copy, PartialEq)]
struct Digest(u64);

impl Summary<u64, u64> for Digest {
    fn summarise(key: &u64, _: &u64, left: Option<&Self>, right: Option<&Self>) -> Self {
        let seed = key
            ^ left.map_or(0, |digest| digest.0)
            ^ right.map_or(0, |digest| digest.0).rotate_left(1);
        Digest(
            (0..64).fold(seed, |bits, _| (bits ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)),
        )
    }
}

/// Counts how often it is computed. A summary of no size would never be.
#[derive(Clone, Copy, PartialEq)]
struct Witness(u8);

thread_local!(static SUMMARIES: Cell<usize> = const { Cell::new(0) });

impl Summary<u64, u64> for Witness {
    fn summarise(_: &u64, _: &u64, _: Option<&Self>, _: Option<&Self>) -> Self {
        SUMMARIES.set(SUMMARIES.get() + 1);
        Witness(0)
    }
}

/// Fills a map and churns it. Returns the nanoseconds per update, and the number of updates.
fn play<S: Summary<u64, u64>>(policy: Policy, script: &[Step<u64>]) -> (f64, f64) {
    let mut map = HeapMap::<u64, u64, u32, S>::with_policy(policy, 0);
    let start = Instant::now();
    for step in script {
        for (index, &key) in step.keys.iter().enumerate() {
            let removes = matches!(step.phase, Phase::Churn) && index % 2 == 0;
            assert!(if removes {
                map.remove(&key).is_some()
            } else {
                map.insert(key, key) == Ok(None)
            });
        }
    }
    let updates = script.iter().map(|step| step.keys.len()).sum::<usize>() as f64;
    (start.elapsed().as_secs_f64() * 1e9 / updates, updates)
}

const COLUMNS: [&str; 3] = ["ns, plain", "ns, costly summary", "summaries recomputed"];

/// Prints a table, and draws it in `plot`.
pub fn study(len: usize, repetitions: usize, plot: &Path) -> anyhow::Result<()> {
    let policies = MAX_SKEWS
        .map(|bound| PS.map(|p| Policy::fixed(Probability::new(p).unwrap()).with_max_skew(bound)));
    let mut samples = vec![[const { Vec::new() }; COLUMNS.len()]; PS.len() * MAX_SKEWS.len()];
    let mut random = Pcg::new(1);
    for _ in 0..repetitions {
        let script = script::churn(len, &mut random);
        for (&policy, samples) in policies.as_flattened().iter().zip(&mut samples) {
            let (updates, summaries) = (play::<Witness>(policy, &script).1, SUMMARIES.take());
            let (plain, costly) =
                (play::<()>(policy, &script).0, play::<Digest>(policy, &script).0);
            let figures = [plain, costly, summaries as f64 / updates];
            samples.iter_mut().zip(figures).for_each(|(samples, sample)| samples.push(sample));
        }
    }
    let rows: Vec<_> =
        samples.iter().map(|row| row.each_ref().map(|samples| median(samples))).collect();

    print_heading(&[&["max_skew", "p"], &COLUMNS[..]].concat());
    for (policy, [plain, costly, summaries]) in policies.as_flattened().iter().zip(&rows) {
        println!(
            "| {} | {:.3} | {plain:.0} | {costly:.0} | {summaries:.1} |",
            policy.max_skew(),
            policy.p().to_f64()
        );
    }
    draw(&rows, plot)
}

fn draw(rows: &[[f64; COLUMNS.len()]], path: &Path) -> anyhow::Result<()> {
    let panel = |column: usize| {
        let line = |(rows, bound): (&[[f64; COLUMNS.len()]], u32)| {
            let label = if bound == 0 { "no bound".into() } else { format!("max_skew {bound}") };
            (label, PS.into_iter().zip(rows.iter().map(|row| row[column])).collect())
        };
        let lines = rows.chunks(PS.len()).zip(MAX_SKEWS).map(line).collect();
        Panel { caption: format!("Per update: {}", COLUMNS[column]), lines }
    };
    plot::draw(path, "p", SeriesLabelPosition::LowerRight, &[0, 1, 2].map(panel))
}
