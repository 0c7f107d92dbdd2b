//! Runs and cells as CSV. Columns are read by name, so a later release may add some.

use anyhow::ensure;
use itertools::Itertools;
use pavl::Probability;
use serde::{Deserialize, Serialize};

use super::cell::{Cell, Order, Setting};
use super::run::{Measures, Run, Trial};
use super::shard::Shard;
use crate::analysis::Estimate;

/// The columns that say which run a row is.
#[derive(Serialize, Deserialize)]
pub(super) struct Identity {
    order: Order,
    n: u32,
    p: f64,
    max_skew: u32,
    p_tall: f64,
    tall_percent: u32,
    seed: u64,
    run: u32,
}

impl Identity {
    pub(super) fn trial(self) -> anyhow::Result<Trial> {
        let Identity { order, n, p, max_skew, p_tall, tall_percent, seed, run } = self;
        ensure!(
            Probability::new(p).and(Probability::new(p_tall)).is_some(),
            "a probability is not from 0 to 1"
        );
        Ok(Trial {
            cell: Cell { order, n, setting: Setting { p, max_skew, p_tall, tall_percent } },
            seed,
            number: run,
        })
    }
}

pub(super) fn row(run: &Run) -> (Identity, Measures) {
    let Trial { cell: Cell { order, n, setting }, seed, number } = run.trial;
    let Setting { p, max_skew, p_tall, tall_percent } = setting;
    (Identity { order, n, p, max_skew, p_tall, tall_percent, seed, run: number }, run.measures)
}

/// The last column of a shard's output.
#[derive(Serialize)]
struct Origin {
    shard: String,
}

/// A row for each run.
pub fn runs_csv(runs: &[Run], shard: Option<Shard>) -> anyhow::Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    for run in runs {
        match shard {
            Some(shard) => csv.serialize((row(run), Origin { shard: shard.to_string() }))?,
            None => csv.serialize(row(run))?,
        }
    }
    Ok(csv.into_inner()?)
}

/// A row for each cell of sorted runs, with the mean of each measure and its standard error.
pub fn cells_csv(runs: &[Run]) -> anyhow::Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    for (index, runs) in runs.chunk_by(|a, b| a.trial.cell == b.trial.cell).enumerate() {
        let Cell { order, n, setting } = runs[0].trial.cell;
        let mut columns = vec![
            ("order".to_string(), order.to_string()),
            ("n".into(), n.to_string()),
            ("p".into(), setting.p.to_string()),
            ("max_skew".into(), setting.max_skew.to_string()),
            ("p_tall".into(), setting.p_tall.to_string()),
            ("tall_percent".into(), setting.tall_percent.to_string()),
            ("runs".into(), runs.len().to_string()),
        ];
        for (column, (name, _)) in runs[0].measures.named().into_iter().enumerate() {
            let Estimate { value, error } = Estimate::of_mean(
                &runs.iter().map(|run| run.measures.named()[column].1).collect_vec(),
            );
            let error = if error.is_nan() { String::new() } else { error.to_string() };
            columns.extend([(name.into(), value.to_string()), (format!("{name}_se"), error)]);
        }
        if index == 0 {
            csv.write_record(columns.iter().map(|column| &column.0))?;
        }
        csv.write_record(columns.iter().map(|column| &column.1))?;
    }
    Ok(csv.into_inner()?)
}
