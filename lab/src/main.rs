//! The lab. `docs/lab.md` is its manual.

// The layers, each using only those above it.
mod analysis;
mod keys;
mod streams;

mod experiment;

mod report;

mod paper;
mod sweep;
mod tune;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[derive(Parser)]
#[command(version, about)]
struct Arguments {
    /// The number of threads; by default, one for each core. Results do not depend on it.
    #[arg(long, global = true)]
    threads: Option<NonZeroUsize>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Runs a grid of sizes, policies and key orders, and prints CSV.
    Sweep(sweep::Sweep),
    /// Joins the per-run CSV of shards or journals, and prints what one sweep would have.
    Merge(sweep::Merge),
    /// Reproduces the paper, as an HTML report with its figures and data.
    Paper(paper::Paper),
    /// Replays your own keys under many policies, and recommends one.
    Tune(tune::Tune),
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.map_or(0, NonZeroUsize::get))
        .build_global()?;
    match arguments.command {
        Command::Sweep(sweep) => sweep.run(),
        Command::Merge(merge) => merge.run(),
        Command::Paper(paper) => paper.run(),
        Command::Tune(tune) => tune.run(),
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Arguments::parse()) else {
        return ExitCode::SUCCESS;
    };
    streams::remark(format_args!("pavl-lab: {error:#}"));
    ExitCode::FAILURE
}
