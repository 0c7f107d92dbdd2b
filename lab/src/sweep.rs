//! The commands `sweep` and `merge`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use clap::{Args, value_parser};
use itertools::{Itertools, iproduct};
use pavl::Probability;
use same_file::Handle;

use crate::experiment::{
    Cell, Order, Run, Setting, Shard, Trial, cells_csv, missing, read_runs, run_all, runs_csv,
};
use crate::streams::{keep_apart, print, remark};

/// Some minutes of one core.
const MOST_STEPS_IN_A_RUN: f64 = 1e11;
const MOST_RUNS: usize = 100_000_000;
/// A node, and the list of keys, which churn makes twice as long.
const BYTES_PER_KEY: usize = 28;
/// Its place in the queue, its measures and its row.
const BYTES_PER_RUN: usize = 600;

#[derive(Args)]
pub struct Sweep {
    /// The numbers of keys. This and the other lists are separated by commas.
    #[arg(long, required = true, value_delimiter = ',', value_parser = value_parser!(u32).range(1..=1 << 28))]
    n: Vec<u32>,
    /// The probabilities of a repair.
    #[arg(long, required = true, value_delimiter = ',', value_parser = probability)]
    p: Vec<f64>,
    /// The bounds on skew; 0 for none.
    #[arg(long, value_delimiter = ',', default_value = "0")]
    max_skew: Vec<u32>,
    /// The thresholds of the height switch; 0 for none.
    #[arg(long, value_delimiter = ',', default_value = "0")]
    tall_percent: Vec<u32>,
    /// The probabilities above that threshold.
    #[arg(long, value_delimiter = ',', default_value = "1", value_parser = probability)]
    p_tall: Vec<f64>,
    /// The orders of the keys.
    #[arg(long, value_delimiter = ',', default_value = "random")]
    order: Vec<Order>,
    /// The runs in each cell.
    #[arg(long, default_value_t = 20, value_parser = value_parser!(u32).range(1..=10_000_000))]
    runs: u32,
    /// Fixes every result.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Prints a row for each run, not for each cell.
    #[arg(long)]
    per_run: bool,
    /// Keeps each finished run in this file, and skips those that it holds already.
    #[arg(long)]
    journal: Option<PathBuf>,
    /// Does share I of K, counting from 1, and prints its runs for `merge`.
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
}

#[derive(Args)]
pub struct Merge {
    /// Per-run CSV files. A run that is in several counts once.
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Prints a row for each run, not for each cell.
    #[arg(long)]
    per_run: bool,
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|&p| Probability::new(p).is_some())
        .map(f64::abs)
        .ok_or("it must be a number from 0 to 1")
}

/// Refuses work that is beyond the limit, or that this process cannot get the memory for.
fn check_size(cells: &[Cell], runs: usize) -> anyhow::Result<()> {
    ensure!(
        runs <= MOST_RUNS,
        "the sweep has {runs} runs, and the limit is {MOST_RUNS}; split it with --shard"
    );
    let largest = cells.iter().map(|cell| cell.n as usize).max().unwrap_or(0);
    let at_once = rayon::current_num_threads().min(runs);
    let bytes = at_once * largest * BYTES_PER_KEY + runs * BYTES_PER_RUN;
    ensure!(
        Vec::<u8>::new().try_reserve_exact(bytes).is_ok(),
        "the sweep would need about {} MB of memory, for {runs} runs and {at_once} trees of {largest} keys at once; lower --n, --runs or --threads",
        bytes / 1_000_000
    );
    Ok(())
}

fn print_runs(runs: &[Run], per_run: bool, shard: Option<Shard>) -> anyhow::Result<()> {
    Ok(print(&if per_run || shard.is_some() { runs_csv(runs, shard) } else { cells_csv(runs) }?)?)
}

fn keep_output_from(input: &Path) -> anyhow::Result<()> {
    let refusal = format!("the output would go into {}, which is read", input.display());
    if input.is_file() {
        keep_apart(&Handle::from_path(input), Handle::stdout(), refusal)
    } else {
        Ok(())
    }
}

impl Sweep {
    pub fn run(self) -> anyhow::Result<()> {
        let mut cells = Vec::new();
        for (&order, &n, &p, &max_skew, &tall_percent, &p_tall) in iproduct!(
            &self.order,
            &self.n,
            &self.p,
            &self.max_skew,
            &self.tall_percent,
            &self.p_tall
        ) {
            let setting = Setting {
                p,
                max_skew,
                p_tall: if tall_percent == 0 { 0.0 } else { p_tall },
                tall_percent,
            };
            let cell = Cell { order, n, setting };
            ensure!(
                cell.steps() <= MOST_STEPS_IN_A_RUN,
                "{n} {order} keys at {setting} make a chain, and each run would visit about {:.0e} nodes; lower --n, raise --p or set --max-skew",
                cell.steps()
            );
            cells.push(cell);
        }
        cells.sort_by_key(Cell::key);
        cells.dedup();
        let Shard { share, of } = self.shard.unwrap_or(Shard { share: 1, of: 1 });
        check_size(&cells, cells.len().saturating_mul(self.runs as usize).div_ceil(of))?;
        let trials = iproduct!(cells, 0..self.runs).map(|(cell, number)| Trial {
            cell,
            seed: self.seed,
            number,
        });
        self.journal.as_deref().map_or(Ok(()), keep_output_from)?;
        let runs = run_all(trials.skip(share - 1).step_by(of), self.journal.as_deref())?;
        print_runs(&runs, self.per_run, self.shard)
    }
}

impl Merge {
    pub fn run(self) -> anyhow::Result<()> {
        let (mut runs, mut shards) = (Vec::new(), BTreeSet::new());
        for path in &self.files {
            keep_output_from(path)?;
            let (more, shard) = read_runs(path)?;
            runs.extend(more);
            shards.extend(shard);
        }
        ensure!(!runs.is_empty(), "the files hold no runs");
        runs.sort_by_key(|run| run.trial.key());
        runs.dedup_by_key(|run| run.trial.key());
        let series =
            runs.chunk_by(|a, b| (a.trial.cell, a.trial.seed) == (b.trial.cell, b.trial.seed));
        let gaps =
            series.filter(|runs| runs[runs.len() - 1].trial.number as usize >= runs.len()).count();
        let absent = missing(&shards);
        if !absent.is_empty() {
            remark(format_args!(
                "These shards are missing or empty: {}.",
                absent.iter().join(", ")
            ));
        } else if gaps > 0 {
            remark(format_args!(
                "{gaps} cells have gaps in their run numbers, so a shard is missing or unfinished."
            ));
        }
        print_runs(&runs, self.per_run, None)
    }
}
