//! The command `tune`: which policy suits these keys?

mod advice;
mod code;
mod effort;
mod output;
mod replay;

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use advice::Budget;
use anyhow::Context;
use clap::{Args, value_parser};
use output::Findings;
use same_file::Handle;

use crate::keys::{Format, Trace, read_lines};
use crate::streams::{keep_apart, print, remark};

/// Beyond so many updates, seeds differ too little to be worth repeating.
const LONG_TRACE: usize = 300_000;

#[derive(Args)]
pub struct Tune {
    /// One key per line, a CSV table, a log, or lines of `insert KEY` and `remove KEY`. `-` is standard input.
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The replays of each policy, each with another seed; by default 3, or 1 for a long trace.
    #[arg(long, value_parser = value_parser!(u64).range(1..=10_000))]
    runs: Option<u64>,
    /// Also writes the findings, with a chart, as a page.
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Budget (by default, a mean depth within 5% of AVL's)")]
    budget: Budget,
    #[command(flatten, next_help_heading = "Reading the file (each is detected unless given)")]
    format: Format,
}

impl Tune {
    fn read(&self) -> anyhow::Result<(String, Trace)> {
        let (name, bytes, input) = if self.file.as_os_str() == "-" {
            ("standard input".into(), read_lines(io::stdin()), Handle::stdin())
        } else {
            let (name, file) = (self.file.display().to_string(), File::open(&self.file));
            let file = file.with_context(|| format!("cannot read {name}"))?;
            (name, read_lines(&file), Handle::from_file(file))
        };
        keep_apart(
            &input,
            Handle::stdout(),
            format_args!("the output would go into the keys in {name}"),
        )?;
        // Opening anything else, such as a named pipe, could wait for ever.
        if let Some(page) = self.html.as_ref().filter(|page| page.is_file()) {
            keep_apart(
                &input,
                Handle::from_path(page),
                format_args!("--html would overwrite the keys in {name}"),
            )?;
        }
        let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
        let trace = Trace::read(&bytes, &self.format).context(name.clone())?;
        Ok((name, trace))
    }

    pub fn run(self) -> anyhow::Result<()> {
        let (name, mut trace) = self.read()?;
        let is_long = trace.updates.len() > LONG_TRACE;
        if is_long && self.runs.is_none() {
            trace.notes.push(format!("With over {LONG_TRACE} updates, each policy is replayed once; --runs asks for more."));
        }
        trace.notes.iter().for_each(remark);

        let outcomes =
            replay::all(&trace.updates, self.runs.unwrap_or(if is_long { 1 } else { 3 }));
        let advice = self.budget.choose(&outcomes);
        let findings = Findings { name: &name, trace: &trace, outcomes: &outcomes, advice };
        print(findings.text().as_bytes())?;
        if let Some(path) = &self.html {
            fs::write(path, findings.html()?)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        findings.advice.map(drop).map_err(anyhow::Error::msg)
    }
}
