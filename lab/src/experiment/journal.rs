//! The file that lets a killed sweep resume: per-run CSV, with each run appended as it ends.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, bail, ensure};

use super::run::{Measures, Run};
use super::shard::Shard;
use super::table::{Identity, row};
use crate::streams::remark;

const FIRST_COLUMNS: &[u8] = b"order,n,p,max_skew,p_tall,tall_percent,seed,run,";

/// Without the last line if a kill has cut it short.
fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1)]
}

/// The runs, and the shard that they are, if the first row says so.
fn parse(bytes: &[u8]) -> anyhow::Result<(Vec<Run>, Option<Shard>)> {
    // A shard's output may go on as a journal, whose rows lack its last column.
    let mut csv = csv::ReaderBuilder::new().flexible(true).from_reader(whole_lines(bytes));
    let names = csv.headers()?.clone();
    let is_ours = names.iter().any(|name| name == "run")
        || (names.is_empty() && bytes.iter().zip(FIRST_COLUMNS).all(|(a, b)| a == b));
    ensure!(is_ours, "it is not the per-run CSV that --journal, --shard and --per-run write");
    let (column, mut shard) = (names.iter().position(|name| name == "shard"), None);
    let names: csv::StringRecord = names.iter().take(column.unwrap_or(names.len())).collect();
    let run = |record: csv::Result<csv::StringRecord>| {
        let record = record?;
        shard = shard.or_else(|| record.get(column?)?.parse().ok());
        let trial = record.deserialize::<Identity>(Some(&names))?.trial()?;
        Ok(Run { trial, measures: record.deserialize::<Measures>(Some(&names))? })
    };
    Ok((csv.records().map(run).collect::<anyhow::Result<_>>()?, shard))
}

pub fn read_runs(path: &Path) -> anyhow::Result<(Vec<Run>, Option<Shard>)> {
    let read = || {
        let bytes = fs::read(path)?;
        if whole_lines(&bytes).len() < bytes.len() {
            remark(format_args!(
                "The last line of {} has no end, so it may be cut short and is left out.",
                path.display()
            ));
        }
        parse(&bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

pub(super) struct Journal(csv::Writer<File>);

impl Journal {
    /// Opens or creates a journal, and returns the runs that it holds.
    pub(super) fn open(path: &Path) -> anyhow::Result<(Journal, Vec<Run>)> {
        let open = || {
            let mut file = File::options().read(true).append(true).create(true).open(path)?;
            if let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
                bail!("another sweep is using it; give each shard its own journal");
            }
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes)?;
            let (runs, whole) = (parse(&bytes)?.0, whole_lines(&bytes));
            ensure!(
                whole.is_empty() || whole.starts_with(FIRST_COLUMNS),
                "its columns have been rearranged"
            );
            file.set_len(whole.len() as u64)?;
            Ok((
                Journal(csv::WriterBuilder::new().has_headers(whole.is_empty()).from_writer(file)),
                runs,
            ))
        };
        open().with_context(|| format!("cannot use the journal {}", path.display()))
    }

    pub(super) fn append(&mut self, run: &Run) -> anyhow::Result<()> {
        self.0.serialize(row(run))?;
        self.0.flush().context("cannot write to the journal")
    }
}
