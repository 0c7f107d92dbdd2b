//! Times pavl beside other ordered maps. `docs/performance.md` gives the method and the results.

mod contender;
mod dial;
mod foreign;
mod plot;
mod race;
mod results;
mod roster;
mod script;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};
use race::Race;
use results::Results;
use roster::NAMES;
use script::Workload;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// The numbers of entries.
    #[arg(long, value_delimiter = ',', default_value = "1000,60000,1000000")]
    sizes: Vec<NonZeroUsize>,
    /// The samples behind each median; three times as many up to 100,000 entries.
    #[arg(long, default_value = "3")]
    repetitions: NonZeroUsize,
    /// Only these workloads.
    #[arg(long, value_delimiter = ',')]
    work: Vec<Workload>,
    /// Only these contenders.
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(NAMES))]
    who: Vec<String>,
    /// Instead, study the dial at the first size, and plot it in this SVG file.
    #[arg(long)]
    dial: Option<PathBuf>,
    /// Also plot time against size, in updates.svg and bulk.svg of this directory.
    #[arg(long)]
    plots: Option<PathBuf>,
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    let sizes: Vec<usize> = arguments.sizes.iter().map(|size| size.get()).collect();
    if let Some(plot) = arguments.dial {
        return dial::study(sizes[0], arguments.repetitions.get(), &plot);
    }
    let chosen =
        |name: &&str| arguments.who.is_empty() || arguments.who.iter().any(|who| who == name);
    let names: Vec<_> = NAMES.into_iter().filter(chosen).collect();
    let workloads =
        if arguments.work.is_empty() { Workload::value_variants() } else { &arguments.work };

    println!("Nanoseconds per operation, or bytes per entry: median and median deviation.\n");
    let (mut results, mut random) = (Results::default(), pavl::Pcg::new(1));
    for &len in &sizes {
        let mut race = Race { len, names: &names, random: &mut random, results: &mut results };
        for _ in 0..arguments.repetitions.get() * if len <= 100_000 { 3 } else { 1 } {
            workloads.iter().for_each(|&workload| race.sample(workload));
        }
        results.print_table(len, &names);
    }
    results.print_gains(&sizes, &names);
    results.print_ratios(&sizes);
    arguments.plots.map_or(Ok(()), |directory| plot::by_size(&results, &sizes, &directory))
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    // scapegoat builds its whole arena on the stack.
    let runner = thread::Builder::new().stack_size(256 << 20).spawn(|| run(arguments))?;
    runner.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
