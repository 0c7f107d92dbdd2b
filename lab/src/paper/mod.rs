//! The command `paper`: a counterpart of each figure and table in Hayagriv Desikan, "Probabilistic
//! AVL Trees (p-AVL): Relaxing Deterministic Balancing", arXiv 2604.02223.

mod beyond;
mod data;
mod depth;
mod imbalances;
mod pareto;
mod plan;
mod rotations;
mod sigma;

use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use clap::{Args, value_parser};
use data::Data;
use itertools::{Itertools, iproduct};
use plan::{LARGE, Plan, TAIL_PS};

use crate::experiment::{Cell, Trial, cells_csv, run_all};
use crate::report::{Block, Section, Table, VERDICTS, page, write_data};
use crate::streams::print;

#[derive(Args)]
pub struct Paper {
    /// The directory for the report. Runs that it holds already are not repeated.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Smaller sizes and fewer runs: under two minutes on two cores.
    #[arg(long)]
    quick: bool,
    /// The sizes, in place of the paper's 8,000 to 512,000.
    #[arg(long, value_delimiter = ',', value_parser = value_parser!(u32).range(100..=1 << 24))]
    n: Vec<u32>,
    /// The runs for each point; by default 208.
    #[arg(long, value_parser = value_parser!(u32).range(4..=100_000))]
    runs: Option<u32>,
    /// The runs for each point above N = 128,000; by default as many as for the others.
    #[arg(long, value_parser = value_parser!(u32).range(8..=100_000))]
    large_runs: Option<u32>,
    /// The runs for each distribution; by default 4,096.
    #[arg(long, value_parser = value_parser!(u32).range(20..=1_000_000))]
    tail_runs: Option<u32>,
    /// Fixes every result.
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

impl Paper {
    pub fn run(self) -> anyhow::Result<()> {
        let scale = if self.quick { Plan::quick() } else { Plan::full() };
        let plan = Plan {
            sizes: if self.n.is_empty() {
                scale.sizes
            } else {
                self.n.into_iter().sorted().dedup().collect()
            },
            runs: self.runs.unwrap_or(scale.runs),
            large_runs: self.large_runs.or(self.runs).unwrap_or(scale.large_runs),
            tail_runs: self.tail_runs.unwrap_or(scale.tail_runs),
        };
        fs::create_dir_all(&self.out)
            .with_context(|| format!("cannot create {}", self.out.display()))?;
        let runs = run_all(trials(&plan, self.seed), Some(&self.out.join("runs.csv")))?;
        fs::write(self.out.join("cells.csv"), cells_csv(&runs)?)?;

        let data = Data::new(&plan, &runs);
        let parts = [
            rotations::section,
            imbalances::section,
            depth::section,
            pareto::section,
            sigma::section,
            beyond::section,
        ];
        let mut sections = Vec::from(parts.map(|section| section(&data)));
        sections.insert(0, summary(&plan, self.seed, &sections));
        write_data(&self.out, &sections)?;
        let index = self.out.join("index.html");
        fs::write(&index, page("The p-AVL paper, reproduced with pavl", &sections)?)?;
        Ok(print(format!("{}\n", index.display()).as_bytes())?)
    }
}

/// Every run that the sections need.
fn trials(plan: &Plan, seed: u64) -> impl Iterator<Item = Trial> {
    let curves = iproduct!(&plan.sizes, plan::grid()).map(|(&n, p)| Cell::random(n, p));
    let points =
        curves.chain(pareto::cells(plan)).chain(depth::cells(plan)).chain(beyond::cells(plan));
    let tails = iproduct!(plan.tail_sizes(), TAIL_PS).map(|(&n, p)| Cell::random(n, p));
    let points = points.flat_map(|cell| iproduct!([cell], 0..plan.runs_at(cell.n)));
    let trials = points.chain(iproduct!(tails, 0..plan.tail_runs));
    trials.map(move |(cell, number)| Trial { cell, seed, number })
}

fn summary(plan: &Plan, seed: u64, sections: &[Section]) -> Section {
    let tally = |block: &Block| {
        let Block::Claims(_, caption, claims) = block else { return None };
        let counts = VERDICTS.map(|verdict| {
            claims.iter().filter(|claim| claim.verdict() == verdict).count().to_string()
        });
        Some([caption.to_string()].into_iter().chain(counts).collect())
    };
    let rows = sections.iter().flat_map(|section| &section.blocks).filter_map(tally).collect();
    let large = match plan.sizes.last().map(|&n| plan.runs_at(n)) {
        Some(runs) if runs != plan.runs => format!(" ({runs} above N = {LARGE})"),
        _ => String::new(),
    };
    let blocks = vec![
        Block::Text(format!(
            "This report holds pavl's own tree against Hayagriv Desikan, \"Probabilistic AVL Trees (p-AVL): Relaxing \
             Deterministic Balancing\", arXiv 2604.02223. It uses N = {}, {} values of p, {} runs for each point{large} and {} for \
             each distribution, from seed {seed}. Runs with the same number share their keys across policies.",
            plan.sizes.iter().join(", "), plan::grid().len(), plan.runs, plan.tail_runs,
        )),
        "Each error is a standard error, by a jackknife over up to eight groups of runs. A number agrees if it lies within three \
         of them, plus the paper's rounding. The paper's own error is not known, so a gap of under 5% has a verdict of its own. \
         A number is undetermined if the fit fails, or if it agrees only because our error is over a quarter of it.".into(),
        Block::Table("verdicts", "The verdicts in each table", Table { columns: ["Table"].into_iter().chain(VERDICTS).collect(), rows }),
    ];
    Section { title: "Summary", blocks }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_two_largest_sizes_get_fewer_runs() {
        let plan = Plan { large_runs: 8, ..Plan::full() };
        let runs = |n| trials(&plan, 1).filter(|trial| trial.cell == Cell::random(n, 0.5)).count();
        assert_eq!([128_000, 256_000, 512_000].map(runs), [208, 8, 8]);
    }
}
