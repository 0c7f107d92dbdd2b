//! The command `tune`: which policy suits these keys?

mod advice;
mod column;
mod decode;
mod keys;
mod number;
mod output;
mod records;
mod replay;

use std::fs;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use advice::Budget;
use anyhow::Context;
use clap::{Args, value_parser};
use keys::{Format, Trace};
use output::Findings;

#[derive(Args)]
pub struct Tune {
    /// One key per line, a CSV table, or lines of `insert KEY` and `remove KEY`. `-` is standard input.
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The replays of each policy, each with another seed.
    #[arg(long, default_value_t = 3, value_parser = value_parser!(u64).range(1..=10_000))]
    runs: u64,
    /// Also writes the findings, with a chart, as a page.
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Budget (by default, a mean depth within 5% of AVL's)")]
    budget: Budget,
    #[command(flatten, next_help_heading = "Reading the file (each is detected unless given)")]
    format: Format,
}

impl Tune {
    pub fn run(self) -> anyhow::Result<()> {
        let (name, bytes) = if self.file.as_os_str() == "-" {
            let mut bytes = Vec::new();
            ("standard input".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (self.file.display().to_string(), fs::read(&self.file))
        };
        let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
        let trace = Trace::read(&bytes, &self.format).context(name.clone())?;
        trace.notes.iter().for_each(|note| eprintln!("{note}"));
        if let Some(path) = &self.html {
            let is_input = path
                .canonicalize()
                .is_ok_and(|path| self.file.canonicalize().is_ok_and(|file| file == path));
            anyhow::ensure!(!is_input, "--html would overwrite the keys in {name}");
        }

        let outcomes = replay::all(&trace, self.runs);
        let findings = Findings {
            name: &name,
            trace: &trace,
            outcomes: &outcomes,
            advice: self.budget.choose(&outcomes),
        };
        io::stdout().write_all(findings.text().as_bytes())?;
        if let Some(path) = &self.html {
            fs::write(path, findings.html()?)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        findings.advice.map(drop).map_err(anyhow::Error::msg)
    }
}
