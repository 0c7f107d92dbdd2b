//! Running many trials on all cores.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::journal::Journal;
use super::run::{Run, Trial};
use crate::streams::remark;

/// It draws on standard error, if that is a terminal.
pub fn progress_bar(work: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, about {eta} left")
        .expect("a valid template");
    ProgressBar::new(work).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Runs each trial that the journal does not hold already, and returns them all, sorted.
pub fn run_all(
    trials: impl IntoIterator<Item = Trial>,
    journal: Option<&Path>,
) -> anyhow::Result<Vec<Run>> {
    let mut missing: BTreeMap<_, _> =
        trials.into_iter().map(|trial| (trial.key(), trial)).collect();
    let (journal, held) = journal.map(Journal::open).transpose()?.unzip();
    let mut runs = held.unwrap_or_default();
    runs.retain(|run| missing.remove(&run.trial.key()).is_some());
    if !runs.is_empty() {
        remark(format_args!(
            "Resuming: {} runs are done, and {} remain.",
            runs.len(),
            missing.len()
        ));
    }

    // Going by run number fills all cells evenly, so a sweep that is cut short is still of use.
    let mut missing: Vec<Trial> = missing.into_values().collect();
    missing.sort_by_key(|trial| trial.number);
    let progress = progress_bar(missing.iter().map(|trial| trial.cell.steps() as u64).sum());
    let journal = Mutex::new(journal);
    let run = |trial: Trial| {
        let run = trial.run();
        if let Some(journal) = journal.lock().expect("no writer panics").as_mut() {
            journal.append(&run)?;
        }
        progress.inc(trial.cell.steps() as u64);
        Ok(run)
    };
    runs.extend(missing.into_iter().par_bridge().map(run).collect::<anyhow::Result<Vec<_>>>()?);
    runs.sort_by_key(|run| run.trial.key());
    Ok(runs)
}
