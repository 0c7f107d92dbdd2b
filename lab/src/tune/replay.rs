//! Playing a trace under many policies.

use itertools::iproduct;
use pavl::HeapMap;
use rayon::prelude::*;

use super::keys::Trace;
use crate::experiment::{Setting, progress_bar};

const PS: [f64; 9] = [0.0, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];
/// A replay is given up once the rest of it could visit this many nodes, which takes seconds.
const MOST_STEPS: u64 = 1_000_000_000;
/// No balanced tree is this tall, so a long trace alone never ends a replay.
const TALL: u64 = 200;
/// The times that depth is measured in a trace with removals, which may well end empty.
const CHECKPOINTS: usize = 16;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    /// Per insert or removal that changed the tree.
    pub rotations: f64,
    pub depth: f64,
    /// The greatest at any time in any run.
    pub height: u32,
    /// The most entries at any time.
    pub len: u32,
}

pub struct Outcome {
    pub setting: Setting,
    /// Or why the policy was skipped.
    pub cost: Result<Cost, String>,
}

fn once(updates: &[(u32, bool)], setting: Setting, seed: u64) -> Result<Cost, String> {
    let mut map = HeapMap::<u32, ()>::with_policy(setting.policy(), seed);
    let stages = if updates.iter().all(|&(_, inserts)| inserts) { 1 } else { CHECKPOINTS };
    let (mut height, mut depth_sum, mut nodes, mut left) = (0, 0, 0, updates.len() as u64);
    for stage in updates.chunks(updates.len().div_ceil(stages)) {
        for &(key, inserts) in stage {
            if inserts {
                map.extend([(key, ())]);
            } else {
                map.remove(&key);
            }
            (height, left) = (height.max(map.height()), left - 1);
            if u64::from(map.height()) > TALL.max(MOST_STEPS / left.max(1)) {
                return Err(format!(
                    "the tree is a chain {height} high with {left} keys to go, which would take too long"
                ));
            }
        }
        (depth_sum, nodes) = (depth_sum + map.shape().depth_sum, nodes + map.len());
    }
    let counters = map.counters();
    let rotations = counters.rotations as f64 / (counters.inserts + counters.removals) as f64;
    Ok(Cost {
        rotations,
        depth: depth_sum as f64 / nodes.max(1) as f64,
        height,
        len: counters.peak_len,
    })
}

/// AVL comes first.
pub fn all(trace: &Trace, runs: u64) -> Vec<Outcome> {
    let bounded = iproduct!([2, 3, 4, 6], [0.0, 0.02, 0.1])
        .map(|(max_skew, p)| Setting::bounded(p, max_skew));
    let switched = [150, 200].map(|percent| Setting::switched(0.01, percent));
    let settings: Vec<_> = [Setting::fixed(1.0)]
        .into_iter()
        .chain(bounded)
        .chain(switched)
        .chain(PS.map(Setting::fixed))
        .collect();
    let progress = progress_bar(settings.len() as u64);
    let outcome = |setting: Setting| {
        // With no coin to toss, every run is the same.
        let runs = if setting.p == 0.0 || setting.p == 1.0 { 1 } else { runs };
        let cost = (0..runs).try_fold(Cost::default(), |sum, seed| {
            let Cost { rotations, depth, height, len } = once(&trace.updates, setting, seed)?;
            Ok(Cost {
                rotations: sum.rotations + rotations / runs as f64,
                depth: sum.depth + depth / runs as f64,
                height: sum.height.max(height),
                len,
            })
        });
        progress.inc(1);
        Outcome { setting, cost }
    };
    settings.into_par_iter().with_max_len(1).map(outcome).collect()
}
