//! Times pavl beside other ordered maps. `docs/performance.md` gives the method and the results.

mod contender;
mod dial;
mod foreign;
mod plot;
mod race;
mod results;
mod roster;
mod script;
mod tables;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};
use race::Race;
use results::Results;
use roster::NAMES;
use script::Workload;
use tables::SMALL;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// The numbers of entries.
    #[arg(long, value_delimiter = ',', default_value = "1000,60000,1000000")]
    sizes: Vec<NonZeroUsize>,
    /// The samples behind each median; three times as many up to 100,000 entries.
    #[arg(long, default_value = "5")]
    repetitions: NonZeroUsize,
    /// Time these workloads, in place of those that the tables need.
    #[arg(long, value_delimiter = ',')]
    work: Vec<Workload>,
    /// With `--work`, time only these contenders.
    #[arg(long, value_delimiter = ',', requires = "work", value_parser = PossibleValuesParser::new(NAMES))]
    who: Vec<String>,
    /// Instead, study the dial at the first size, and plot it in this SVG file.
    #[arg(long)]
    dial: Option<PathBuf>,
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    let sizes: Vec<usize> = arguments.sizes.iter().map(|size| size.get()).collect();
    if let Some(plot) = arguments.dial {
        return dial::study(sizes[0], arguments.repetitions.get(), &plot);
    }
    let enters = |name: &str, workload, len| {
        if arguments.work.is_empty() {
            return tables::need(name, workload, len);
        }
        arguments.work.contains(&workload)
            && (arguments.who.is_empty() || arguments.who.iter().any(|who| who == name))
    };

    println!("Nanoseconds per operation, or bytes per entry: the median and the range.\n");
    let (mut results, mut random) = (Results::default(), pavl::Pcg::new(1));
    for &len in &sizes {
        for _ in 0..arguments.repetitions.get() * if len <= SMALL { 3 } else { 1 } {
            for &workload in Workload::value_variants() {
                let names: Vec<_> =
                    NAMES.into_iter().filter(|name| enters(name, workload, len)).collect();
                if !names.is_empty() {
                    Race { len, names: &names, random: &mut random, results: &mut results }
                        .sample(workload);
                }
            }
        }
        results.print_times(len, &NAMES);
    }
    if arguments.work.is_empty() {
        tables::print(&results, &sizes);
    }
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    // scapegoat builds its whole arena on the stack.
    let runner = thread::Builder::new().stack_size(256 << 20).spawn(|| run(arguments))?;
    runner.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
