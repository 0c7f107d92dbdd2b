//! All that `tune` learns from a file.

use std::mem::{replace, take};

use anyhow::ensure;
use itertools::Itertools;

use super::decode::decode;
use super::format::Format;
use super::guess::{Guesses, quoted};
use super::operation::Operation;
use super::order::ranked;
use super::records::records;
use super::rows::{Entry, entries};

pub struct Trace {
    /// A key's rank, and whether it is inserted or removed. Lookups are left out.
    pub updates: Vec<(u32, bool)>,
    /// How many keys were read, and as what.
    pub summary: String,
    /// The first and the last key, as written.
    pub ends: [String; 2],
    /// What was guessed or left out.
    pub notes: Vec<String>,
}

/// What reading and replaying take at most for each line and each field, beside copies of the text.
const BYTES_PER_LINE: usize = 300;
const BYTES_PER_FIELD: usize = 80;

/// Refuses a file that this process cannot get the memory for.
fn check_size(bytes: &[u8]) -> anyhow::Result<()> {
    let count = |marks: &[u8]| bytes.iter().filter(|byte| marks.contains(byte)).count();
    let lines = count(b"\n").max(count(b"\r"));
    let fields = [b"\t", b";", b"|", b",", b" "].map(|mark| count(mark)).into_iter().max();
    let needed = 4 * bytes.len() + BYTES_PER_LINE * lines + BYTES_PER_FIELD * fields.unwrap_or(0);
    ensure!(
        Vec::<u8>::new().try_reserve_exact(needed).is_ok(),
        "its {lines} lines would need about {} MB of memory, which is not to be had; pass fewer, as with `head`",
        needed / 1_000_000
    );
    Ok(())
}

/// Says so if most removals find nothing, as when the wrong text is taken as the key.
fn mention_misses(entries: &[Entry], ranks: &[u32], removals: usize, guesses: &mut Guesses) {
    let mut is_in = vec![false; ranks.len()];
    let misses = |&(entry, &rank): &(&Entry, &u32)| {
        let is_insert = entry.operation == Operation::Insert;
        entry.operation != Operation::Lookup
            && !replace(&mut is_in[rank as usize], is_insert)
            && !is_insert
    };
    let missed = entries.iter().zip(ranks).filter(misses).collect_vec();
    if 2 * missed.len() > removals {
        let Entry { line, key, .. } = missed[0].0;
        let guess = format!(
            "removes {}, which is not there ({} of the {removals} removals find nothing)",
            quoted(key),
            missed.len()
        );
        guesses.state(*line, guess, "--column says where the key is");
    }
}

impl Trace {
    pub fn read(bytes: &[u8], format: &Format) -> anyhow::Result<Trace> {
        let guesses = &mut Guesses::default();
        check_size(bytes)?;
        let (records, delimiter) =
            records(&decode(bytes, format.encoding, guesses)?, format, guesses)?;
        let entries = entries((&records, delimiter), format, guesses)?;
        let (ranks, kind) = ranked(&entries, format, guesses)?;

        let distinct = ranks.iter().max().map_or(0, |last| last + 1);
        let counts = entries.iter().counts_by(|entry| entry.operation);
        let [inserts, removals, lookups] =
            [Operation::Insert, Operation::Remove, Operation::Lookup]
                .map(|operation| counts.get(&operation).copied().unwrap_or(0));
        ensure!(inserts > 0, "it holds only removals and lookups");
        mention_misses(&entries, &ranks, removals, guesses);
        let mut summary = format!("Read {} keys as {kind}, {distinct} distinct", entries.len());
        match (removals, lookups) {
            (0, 0) => {}
            (_, 0) => summary += &format!(": {inserts} inserts and {removals} removals"),
            _ => {
                summary +=
                    &format!(": {inserts} inserts, {removals} removals and {lookups} lookups")
            }
        }
        let steps = ranks.into_iter().zip(entries.iter().map(|entry| entry.operation));
        let changes = steps.filter(|&(_, operation)| operation != Operation::Lookup);
        Ok(Trace {
            updates: changes
                .map(|(rank, operation)| (rank, operation == Operation::Insert))
                .collect(),
            summary: summary + ".",
            ends: [0, entries.len() - 1].map(|index| entries[index].key.into()),
            notes: take(&mut guesses.0),
        })
    }
}
