//! Samples, and the tables made from them.

use std::collections::HashMap;

#[derive(Default)]
pub struct Results {
    samples: HashMap<(usize, &'static str, &'static str), Vec<f64>>,
    /// In the order in which they were first measured.
    labels: Vec<&'static str>,
}

pub fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
}

fn print_row(cells: impl IntoIterator<Item = impl AsRef<str>>) {
    println!(
        "|{}",
        cells.into_iter().map(|cell| format!(" {} |", cell.as_ref())).collect::<String>()
    );
}

pub fn print_heading(columns: &[&str]) {
    print_row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

const BINARY_TREES: &[&str] = &["std::map", "Boost", "tree.h"];
const B_TREES: &[&str] = &["Abseil", "BTreeMap"];
const UPDATES_AND_LOOKUP: &[&str] = &["insert", "lookup", "remove"];
const BULK: &[&str] = &["fill", "scan"];
/// Ours, the peers and the work.
const RATIOS: [(&str, &[&str], &[&str]); 19] = [
    ("Tree", &["Boost", "tree.h"], UPDATES_AND_LOOKUP),
    ("Index", &["Boost", "tree.h"], UPDATES_AND_LOOKUP),
    ("Typed AVL", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("Typed RELAXED", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("C++ AVL", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("C++ RELAXED", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("C AVL", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("C RELAXED", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("Rust AVL", BINARY_TREES, UPDATES_AND_LOOKUP),
    ("Typed AVL", B_TREES, UPDATES_AND_LOOKUP),
    ("Typed AVL", B_TREES, BULK),
    ("C++ AVL", B_TREES, BULK),
    ("C++ RELAXED", B_TREES, BULK),
    ("C AVL", B_TREES, BULK),
    ("Rust AVL", B_TREES, BULK),
    ("Rust AVL", &["BTreeMap"], &["lookup", "relaid lookup"]),
    ("Rust AVL", &["BTreeMap"], &["batch", "relaid batch"]),
    ("Rust AVL", &["scapegoat"], &["insert", "remove"]),
    ("C++ AVL", &["std::map"], UPDATES_AND_LOOKUP),
];

impl Results {
    pub fn add(&mut self, len: usize, label: &'static str, name: &'static str, sample: f64) {
        self.samples.entry((len, label, name)).or_default().push(sample);
        if !self.labels.contains(&label) {
            self.labels.push(label);
        }
    }

    pub fn median(&self, len: usize, label: &'static str, name: &'static str) -> Option<f64> {
        self.samples.get(&(len, label, name)).map(|samples| median(samples))
    }

    /// Each cell is the median, and the median deviation from it as a percentage.
    pub fn print_table(&self, len: usize, names: &[&'static str]) {
        print_heading(&[&[format!("{len} entries").as_str()], self.labels.as_slice()].concat());
        for &name in names.iter().filter(|name| self.median(len, self.labels[0], name).is_some()) {
            let cell = |&label: &&'static str| {
                let samples = &self.samples[&(len, label, name)];
                let middle = median(samples);
                let deviation = median(
                    &samples.iter().map(|sample| (sample - middle).abs()).collect::<Vec<_>>(),
                );
                format!(
                    "{middle:.*} ±{:.0}%",
                    usize::from(middle < 100.0),
                    100.0 * deviation / middle
                )
            };
            print_row([name.to_string()].into_iter().chain(self.labels.iter().map(cell)));
        }
        println!();
    }

    /// Each ratio is the time of the plain way over that of the same map's bulk way.
    pub fn print_gains(&self, sizes: &[usize], names: &[&'static str]) {
        print_heading(&["Ours", "iterate / scan, by size", "insert / fill, by size"]);
        for &name in names.iter().filter(|name| name.contains(' ')) {
            let gains = |plain, bulk| {
                let gain =
                    |&len| Some(self.median(len, plain, name)? / self.median(len, bulk, name)?);
                let gains = sizes.iter().filter_map(gain).map(|gain| format!("{gain:.2}"));
                gains.collect::<Vec<_>>().join("; ")
            };
            print_row([name, &gains("iterate", "scan"), &gains("insert", "fill")]);
        }
        println!();
    }

    /// Each ratio is the fastest peer's time over ours.
    pub fn print_ratios(&self, sizes: &[usize]) {
        print_heading(&["Ours", "Peers", "Work", "Ratios, by size", "Geometric mean"]);
        for (ours, peers, labels) in RATIOS {
            let ratio = |len, label| {
                let fastest = peers
                    .iter()
                    .filter_map(|peer| self.median(len, label, peer))
                    .reduce(f64::min)?;
                Some(fastest / self.median(len, label, ours)?)
            };
            let by_size = |&len: &usize| {
                labels.iter().map(|label| ratio(len, label)).collect::<Option<Vec<_>>>()
            };
            let ratios: Vec<_> = sizes.iter().filter_map(by_size).collect();
            let all = ratios.concat();
            if !all.is_empty() {
                let mean =
                    (all.iter().map(|ratio| ratio.ln()).sum::<f64>() / all.len() as f64).exp();
                let list = |ratios: &Vec<f64>| {
                    ratios.iter().map(|ratio| format!("{ratio:.2}")).collect::<Vec<_>>().join(", ")
                };
                let listed = ratios.iter().map(list).collect::<Vec<_>>().join("; ");
                print_row([
                    ours,
                    &peers.join(", "),
                    &labels.join(", "),
                    &listed,
                    &format!("{mean:.2}"),
                ]);
            }
        }
    }
}
