//! The commands `sweep` and `merge`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::ensure;
use clap::{Args, value_parser};
use itertools::{Itertools, iproduct};
use pavl::Probability;

use crate::experiment::{
    Cell, Order, Run, Setting, Trial, cells_csv, read_runs, run_all, runs_csv,
};

/// Some minutes of one core.
const MOST_STEPS_IN_A_RUN: f64 = 1e11;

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
    #[arg(long, value_name = "I/K", value_parser = shard)]
    shard: Option<(usize, usize)>,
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

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(share, of)| share.parse().ok().zip(of.parse().ok()));
    numbers
        .filter(|&(share, of)| (1..=of).contains(&share))
        .ok_or("it must be I/K with I from 1 to K, such as 2/8")
}

fn print(runs: &[Run], per_run: bool) -> anyhow::Result<()> {
    Ok(io::stdout().write_all(&if per_run { runs_csv(runs) } else { cells_csv(runs) }?)?)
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
        let (share, of) = self.shard.unwrap_or((1, 1));
        let trials = iproduct!(cells, 0..self.runs).map(|(cell, number)| Trial {
            cell,
            seed: self.seed,
            number,
        });
        print(
            &run_all(trials.skip(share - 1).step_by(of), self.journal.as_deref())?,
            self.per_run || self.shard.is_some(),
        )
    }
}

impl Merge {
    pub fn run(self) -> anyhow::Result<()> {
        let mut runs: Vec<Run> =
            self.files.iter().map(|path| read_runs(path)).flatten_ok().try_collect()?;
        ensure!(!runs.is_empty(), "the files hold no runs");
        runs.sort_by_key(|run| run.trial.key());
        runs.dedup_by_key(|run| run.trial.key());
        let series =
            runs.chunk_by(|a, b| (a.trial.cell, a.trial.seed) == (b.trial.cell, b.trial.seed));
        let gaps =
            series.filter(|runs| runs[runs.len() - 1].trial.number as usize >= runs.len()).count();
        if gaps > 0 {
            eprintln!(
                "{gaps} cells have gaps in their run numbers, so a shard is missing or unfinished."
            );
        }
        print(&runs, self.per_run)
    }
}
