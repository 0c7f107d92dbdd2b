//! All that `tune` learns from a file.

use anyhow::ensure;

use super::decode::decode;
use super::format::Format;
use super::guess::Guesses;
use super::order::ranked;
use super::records::records;
use super::rows::entries;

pub struct Trace {
    /// A key's rank, and whether it is inserted or removed.
    pub updates: Vec<(u32, bool)>,
    /// How many keys were read, and as what.
    pub summary: String,
    /// The first and the last key, as written.
    pub ends: [String; 2],
    /// What was guessed or left out.
    pub notes: Vec<String>,
}

impl Trace {
    pub fn read(bytes: &[u8], format: &Format) -> anyhow::Result<Trace> {
        let guesses = &mut Guesses::default();
        let records = records(&decode(bytes, format.encoding, guesses)?, format, guesses)?;
        let entries = entries(&records, format, guesses)?;
        let (ranks, kind) = ranked(&entries, format, guesses)?;

        let distinct = ranks.iter().max().map_or(0, |last| last + 1);
        let removals = entries.iter().filter(|entry| !entry.inserts).count();
        ensure!(removals < entries.len(), "it holds only removals");
        let mut summary = format!("Read {} keys as {kind}, {distinct} distinct", entries.len());
        if removals > 0 {
            summary += &format!(": {} inserts and {removals} removals", entries.len() - removals);
        }
        Ok(Trace {
            updates: ranks.into_iter().zip(entries.iter().map(|entry| entry.inserts)).collect(),
            summary: summary + ".",
            ends: [0, entries.len() - 1].map(|index| entries[index].key.into()),
            notes: std::mem::take(&mut guesses.0),
        })
    }
}
