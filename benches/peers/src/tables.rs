//! The tables of `docs/performance.md`.

use crate::results::{Results, median, print_row, spread};
use crate::script::Workload::{self, Ascending, Batches, Bulk, Random, Timers, Wide};

/// A map of up to so many entries is quick to time, so it gets more samples and more workloads.
pub const SMALL: usize = 100_000;

/// A title, and the contenders of whom the fastest counts.
type Who = (&'static str, &'static [&'static str]);
/// A workload, and those of its steps that count.
type Work = (Workload, &'static [&'static str]);

/// The time of `theirs` by the peers, over that of `ours` by one contender.
struct Row {
    title: &'static str,
    name: &'static str,
    ours: Work,
    peers: Who,
    theirs: Work,
}

const fn row(title: &'static str, name: &'static str, work: Work, peers: Who) -> Row {
    Row { title, name, ours: work, peers, theirs: work }
}

/// One way of a map's against another way of its own.
const fn gain(title: &'static str, ours: Work, peers: Who, theirs: Work) -> Row {
    Row { title, name: peers.1[0], ours, peers, theirs }
}

const BINARY_TREES: Who = ("Binary trees", &["std::map", "Boost", "tree.h"]);
const B_TREES: Who = ("B-trees", &["Abseil", "BTreeMap"]);
const ALL_THREE: Work = (Random, &["insert", "lookup", "remove"]);
const INSERT: Work = (Random, &["insert"]);
const LOOKUP: Work = (Random, &["lookup"]);
const REMOVAL: Work = (Random, &["remove"]);
const LOOP: Work = (Bulk, &["iterate"]);
const SCAN: Work = (Bulk, &["scan"]);
const FILL: Work = (Bulk, &["fill"]);

const CONTAINERS: &[Row] = &[
    row("Always-AVL map in C", "C", ALL_THREE, BINARY_TREES),
    row("Always-AVL map in C", "C", ALL_THREE, B_TREES),
    row("Always-AVL map in C++", "C++", ALL_THREE, ("`std::map`", &["std::map"])),
    row("Always-AVL map in Rust", "Rust", ALL_THREE, ("`BTreeMap`", &["BTreeMap"])),
    row("Always-AVL map in Rust", "Rust", ALL_THREE, ("`scapegoat`", &["scapegoat"])),
    row("Tree", "Tree", ALL_THREE, BINARY_TREES),
    row("Index", "Index", ALL_THREE, BINARY_TREES),
    row("Typed map with the dial, at AVL", "C at AVL", ALL_THREE, BINARY_TREES),
    row("Typed map with the dial, RELAXED", "C RELAXED", ALL_THREE, BINARY_TREES),
    row("Untyped map, at AVL", "Untyped at AVL", ALL_THREE, BINARY_TREES),
];

const OPERATIONS: &[Row] = &[
    row("Insert", "C", INSERT, BINARY_TREES),
    row("Lookup", "C", LOOKUP, BINARY_TREES),
    row("Removal", "C", REMOVAL, BINARY_TREES),
    row("Ascending insert", "C", (Ascending, &["ascending"]), BINARY_TREES),
    row("Timer's step", "C", (Timers, &["timers"]), BINARY_TREES),
    row("32-byte keys", "C", (Wide, &["32 B insert", "32 B lookup", "32 B remove"]), BINARY_TREES),
    row("Insert", "C", INSERT, B_TREES),
    row("Lookup", "C", LOOKUP, B_TREES),
    row("Removal", "C", REMOVAL, B_TREES),
    row("Scan", "C", SCAN, B_TREES),
    row("Fill", "C", FILL, B_TREES),
];

const BULK_CALLS: &[Row] = &[
    gain("Scan in C", SCAN, ("Its loop", &["C"]), LOOP),
    gain("Fill in C", FILL, ("Its inserts", &["C"]), INSERT),
    gain("Lookups in batches, in Rust", (Batches, &["batch"]), ("Its lookups", &["Rust"]), LOOKUP),
    gain(
        "Lookups after `relayout`, in Rust",
        (Batches, &["relaid lookup"]),
        ("Its lookups", &["Rust"]),
        LOOKUP,
    ),
];

const TABLES: [(&str, &[Row]); 3] =
    [("Ours", CONTAINERS), ("Operation", OPERATIONS), ("Call", BULK_CALLS)];

/// Whether a table has a cell for this contender at this work.
pub fn need(name: &str, workload: Workload, len: usize) -> bool {
    let enters = |row: &Row| {
        (row.name == name && row.ours.0 == workload)
            || (row.peers.1.contains(&name) && row.theirs.0 == workload)
    };
    (len <= SMALL || !matches!(workload, Timers | Wide))
        && TABLES.iter().any(|(_, rows)| rows.iter().any(enters))
}

impl Row {
    /// For each sample, the geometric mean of its steps' ratios. The fastest peer at a step is the one
    /// with the least median.
    fn ratios(&self, results: &Results, len: usize) -> Option<Vec<f64>> {
        let pair = |(&ours, &theirs)| {
            let peers = self.peers.1.iter().filter_map(|peer| results.samples(len, theirs, peer));
            let fastest = peers.min_by(|a, b| median(a).total_cmp(&median(b)))?;
            Some((fastest, results.samples(len, ours, self.name)?))
        };
        let steps: Vec<_> =
            self.ours.1.iter().zip(self.theirs.1).map(pair).collect::<Option<_>>()?;
        let mean = |sample: usize| {
            let ratios = steps.iter().map(|(theirs, ours)| theirs[sample] / ours[sample]);
            ratios.product::<f64>().powf(1.0 / steps.len() as f64)
        };
        Some((0..steps[0].0.len()).map(mean).collect())
    }
}

fn with_commas(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

pub fn print(results: &Results, sizes: &[usize]) {
    let columns: Vec<_> =
        sizes.iter().map(|&len| format!("{} entries", with_commas(len))).collect();
    for (heading, rows) in TABLES {
        println!("| {heading} | Against | {} |", columns.join(" | "));
        println!("|---|---|{}", "--:|".repeat(sizes.len()));
        for row in rows {
            let cell = |&len| row.ratios(results, len).map_or(String::new(), |it| spread(&it, 2));
            print_row(
                [row.title, row.peers.0]
                    .map(String::from)
                    .into_iter()
                    .chain(sizes.iter().map(cell)),
            );
        }
        println!();
    }
}
