//! Playing a trace under many policies.

use indicatif::ProgressBar;
use itertools::iproduct;
use rayon::prelude::*;

use super::effort::{Tree, measured, update};
use crate::experiment::{Setting, progress_bar};

const PS: [f64; 9] = [0.0, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];
/// A tree is becoming a chain once it is this many times as tall as it could be. Random keys make a
/// plain search tree about three times as tall.
const CHAIN: u32 = 6;
/// A replay of so few steps is played to its end, whatever its tree looks like.
const FREE_STEPS: u64 = 100_000;
/// The times that depth is measured in a trace with removals, which may well end empty.
const CHECKPOINTS: usize = 16;
/// About as many updates of the first replay are measured for the nodes that they visit and write.
pub const MEASURED: usize = 2000;
/// A batched lookup of so many keys brings their paths into the cache together, and their updates
/// then wait for no memory.
const AHEAD: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    /// These three are per insert or removal that changed the tree.
    pub rotations: f64,
    pub visited: f64,
    pub written: f64,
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

fn once(
    updates: &[(u32, bool)],
    setting: Setting,
    seed: u64,
    progress: &ProgressBar,
) -> Result<Cost, String> {
    let mut map = Tree::with_policy(setting.policy(), seed);
    let stages = if updates.iter().all(|&(_, inserts)| inserts) { 1 } else { CHECKPOINTS };
    let (mut height, mut depth_sum, mut nodes, mut left) = (0, 0, 0, updates.len());
    let mut steps = 0;
    let (mut efforts, mut keys) = (Vec::new(), Vec::new());
    for stage in updates.chunks(updates.len().div_ceil(stages)) {
        for group in stage.chunks(AHEAD) {
            keys.splice(.., group.iter().map(|update| update.0));
            if map.len() > 1 << 15 {
                std::hint::black_box(map.get_batch(&keys).flatten().count());
            }
            for &step in group {
                // Hashing the position keeps the sample out of step with any rhythm in the trace.
                let lot = (left as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
                if seed == 0 && (lot * updates.len() as u64) >> 32 < MEASURED as u64 {
                    efforts.extend(measured(&mut map, step));
                } else {
                    update(&mut map, step);
                }
                (height, left) = (height.max(map.height()), left - 1);
                steps += u64::from(map.height());
                let least = (map.len() | 0xff).ilog2() + 1;
                if map.height() > CHAIN * least && steps > FREE_STEPS {
                    progress.inc(left as u64);
                    return Err(format!(
                        "the tree is a chain in the making, {} high with {} keys and {left} updates to go",
                        map.height(),
                        map.len()
                    ));
                }
            }
            progress.inc(group.len() as u64);
        }
        (depth_sum, nodes) = (depth_sum + map.shape().depth_sum, nodes + map.len());
    }
    let counters = map.counters();
    let mean = |total: usize| total as f64 / efforts.len().max(1) as f64;
    Ok(Cost {
        rotations: counters.rotations as f64 / (counters.inserts + counters.removals) as f64,
        visited: mean(efforts.iter().map(|effort| effort.visited).sum()),
        written: mean(efforts.iter().map(|effort| effort.written).sum()),
        depth: depth_sum as f64 / nodes.max(1) as f64,
        height,
        len: counters.peak_len,
    })
}

/// AVL comes first.
pub fn all(updates: &[(u32, bool)], runs: u64) -> Vec<Outcome> {
    let bounded = iproduct!([2, 3, 4, 6], [0.0, 0.02, 0.1])
        .map(|(max_skew, p)| Setting::bounded(p, max_skew));
    let switched = [150, 200].map(|percent| Setting::switched(0.01, percent));
    let settings: Vec<_> = [Setting::fixed(1.0)]
        .into_iter()
        .chain(bounded)
        .chain(switched)
        .chain(PS.map(Setting::fixed))
        .collect();
    // With no coin to toss, every run is the same.
    let runs_of = |setting: &Setting| if setting.p == 0.0 || setting.p == 1.0 { 1 } else { runs };
    let progress = progress_bar(settings.iter().map(runs_of).sum::<u64>() * updates.len() as u64);
    let outcome = |setting: Setting| {
        let runs = runs_of(&setting);
        let cost = (0..runs).try_fold(Cost::default(), |sum, seed| {
            let run = once(updates, setting, seed, &progress)?;
            Ok(Cost {
                rotations: sum.rotations + run.rotations / runs as f64,
                visited: sum.visited + run.visited,
                written: sum.written + run.written,
                depth: sum.depth + run.depth / runs as f64,
                height: sum.height.max(run.height),
                len: run.len,
            })
        });
        Outcome { setting, cost }
    };
    settings.into_par_iter().with_max_len(1).map(outcome).collect()
}
