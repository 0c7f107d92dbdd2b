//! From a user's file to a trace of ranks. Only the order of keys shapes a tree.

use std::cmp::Ordering;

use anyhow::{bail, ensure};
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use itertools::Itertools;
use regex_lite::Regex;

use super::column::{Entry, entries};
use super::decode::{decode, encoding};
use super::number::{Decimal, Number, looks_numeric, parse};
use super::records::{Delimiter, records};

#[derive(Args)]
pub struct Format {
    /// The column of the keys: its heading, or its number from 1.
    #[arg(long)]
    pub column: Option<String>,
    /// What separates columns.
    #[arg(long)]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark.
    #[arg(long)]
    pub decimal: Option<Decimal>,
    /// Leaves out this many lines at the top.
    #[arg(long, value_name = "LINES", default_value_t = 0)]
    pub skip: usize,
    /// The code page of a file that is not Unicode.
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// How keys are ordered.
    #[arg(long = "as", value_name = "TYPE")]
    key_type: Option<KeyType>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum KeyType {
    Number,
    /// By Unicode code point.
    Text,
}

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

fn ranks<T>(keys: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Vec<u32> {
    let sorted = (0..keys.len()).sorted_by(|&a, &b| compare(&keys[a], &keys[b])).collect_vec();
    let mut ranks = vec![0; keys.len()];
    for (rank, equal) in (0..).zip(sorted.chunk_by(|&a, &b| compare(&keys[a], &keys[b]).is_eq())) {
        equal.iter().for_each(|&index| ranks[index] = rank);
    }
    ranks
}

fn as_numbers(entries: &[Entry], decimal: Option<Decimal>) -> anyhow::Result<Vec<Number>> {
    let read = |decimal| -> Result<Vec<_>, &Entry> {
        entries.iter().map(|entry| parse(entry.key, decimal).ok_or(entry)).collect()
    };
    let [point, comma] = [Decimal::Point, Decimal::Comma].map(|mark| read(decimal.unwrap_or(mark)));
    match (point, comma) {
        (Ok(point), Ok(comma)) => {
            if let Some(((entry, _), _)) =
                entries.iter().zip(&point).zip(&comma).find(|((_, a), b)| a != b)
            {
                let Entry { line, key, .. } = entry;
                let same_order = ranks(&point, Number::compare) == ranks(&comma, Number::compare);
                ensure!(
                    same_order,
                    "line {line}: the mark in {key:?} may be decimal or group thousands; pass --decimal point or --decimal comma"
                );
            }
            Ok(point)
        }
        (Ok(numbers), _) | (_, Ok(numbers)) => Ok(numbers),
        (Err(a), Err(b)) => {
            let Entry { line, key, .. } = if a.line > b.line { a } else { b };
            let cause = if looks_numeric(key) {
                "has another decimal mark than the keys before it"
            } else {
                "is not a number"
            };
            bail!("line {line}: {key:?} {cause}; correct it, or pass --as text")
        }
    }
}

/// Some text is plainly meant to have another order than that of its characters.
fn refuse_disguised(entries: &[Entry]) -> anyhow::Result<()> {
    let disguises = [
        (
            r"^\d\d?[-/. ]\w{1,9}[-/. ]\d\d(\d\d)?\b|^[A-Z][a-z]{2,8} \d\d?, \d{4}|^\d{4}[-/]\d\d?[-/]\d\b",
            "a date that does not sort as text; write dates as 2024-01-31",
        ),
        (
            r"^[-(]?[$€£¥] ?-?[\d.,]+\)?$|^-?[\d., ]+\s?[$€£¥%]$",
            "a number with a unit; remove the unit",
        ),
    ];
    for (pattern, cause) in disguises {
        let pattern = Regex::new(pattern)?;
        let matching =
            entries.iter().take(1000).filter(|entry| pattern.is_match(entry.key)).collect_vec();
        if let Some(Entry { line, key, .. }) =
            matching.first().filter(|_| 4 * matching.len() > entries.len().min(1000))
        {
            bail!("line {line}: {key:?} looks like {cause}, or pass --as text");
        }
    }
    Ok(())
}

impl Trace {
    pub fn read(bytes: &[u8], format: &Format) -> anyhow::Result<Trace> {
        let mut notes = Vec::new();
        let records = records(&decode(bytes, format.encoding, &mut notes)?, format)?;
        let entries = entries(&records, format, &mut notes)?;
        let mostly_numbers =
            || 2 * entries.iter().filter(|entry| looks_numeric(entry.key)).count() > entries.len();
        let (ranks, kind) =
            if format.key_type.map_or_else(mostly_numbers, |chosen| chosen == KeyType::Number) {
                let numbers = as_numbers(&entries, format.decimal)?;
                let whole = numbers.iter().all(|number| matches!(number, Number::Integer(_)));
                (ranks(&numbers, Number::compare), if whole { "integers" } else { "real numbers" })
            } else {
                if format.key_type.is_none() {
                    refuse_disguised(&entries)?;
                }
                (ranks(&entries, |a, b| a.key.cmp(b.key)), "text")
            };

        let (distinct, removals) = (
            ranks.iter().max().map_or(0, |last| last + 1),
            entries.iter().filter(|entry| !entry.inserts).count(),
        );
        ensure!(removals < entries.len(), "it holds only removals");
        let mut summary = format!("Read {} keys as {kind}, {distinct} distinct", entries.len());
        if removals > 0 {
            summary += &format!(": {} inserts and {removals} removals", entries.len() - removals);
        }
        let ends = [0, entries.len() - 1].map(|index| entries[index].key.into());
        Ok(Trace {
            updates: ranks.into_iter().zip(entries.iter().map(|entry| entry.inserts)).collect(),
            summary: summary + ".",
            ends,
            notes,
        })
    }
}
