//! From keys to their ranks.

use std::net::{IpAddr, SocketAddr};

use anyhow::{Context, bail, ensure};
use itertools::Itertools;
use regex_lite::Regex;

use super::format::{Format, KeyType};
use super::guess::{Guesses, mostly, quoted};
use super::kind::{has_digits, hex_digits};
use super::number::{Decimal, Number, parse};
use super::rows::Entry;
use super::time::DateOrder;

/// The keys that say whether an order is in doubt.
const SAMPLE: usize = 2000;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

fn ranks<T: Ord>(keys: impl IntoIterator<Item = T>) -> Vec<u32> {
    let sorted = keys.into_iter().zip(0..).sorted_unstable().collect_vec();
    let mut ranks = vec![0; sorted.len()];
    for (rank, equal) in (0..).zip(sorted.chunk_by(|a, b| a.0 == b.0)) {
        equal.iter().for_each(|&(_, index): &(T, usize)| ranks[index] = rank);
    }
    ranks
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece<'a> {
    /// Without leading zeroes, after their count.
    Digits(usize, &'a str),
    Month(usize),
    Text(&'a str),
}

/// Spaces only separate pieces, so the text itself breaks ties.
fn natural(key: &str) -> (Vec<Piece<'_>>, &str) {
    let class = |character: char| {
        (character.is_ascii_digit(), character.is_alphabetic(), character.is_whitespace())
    };
    let (mut pieces, mut rest) = (Vec::new(), key.trim_start());
    while let Some(first) = rest.chars().next() {
        let piece;
        (piece, rest) =
            rest.split_at(rest.find(|next| class(next) != class(first)).unwrap_or(rest.len()));
        rest = rest.trim_start();
        let (digits, lower) = (piece.trim_start_matches('0'), piece.to_lowercase());
        let month = MONTHS.iter().position(|month| piece.len() >= 3 && month.starts_with(&lower));
        pieces.push(if first.is_ascii_digit() {
            Piece::Digits(digits.len(), digits)
        } else {
            month.map_or(Piece::Text(piece), Piece::Month)
        });
    }
    (pieces, key)
}

fn as_numbers(
    entries: &[Entry],
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<(Vec<u32>, &'static str)> {
    if let Ok(integers) =
        entries.iter().map(|entry| entry.key.parse()).collect::<Result<Vec<i128>, _>>()
    {
        return Ok((ranks(integers), "integers"));
    }
    let read = |mark| -> Result<Vec<_>, &Entry> {
        entries
            .iter()
            .map(|entry| parse(entry.key, format.decimal.unwrap_or(mark)).ok_or(entry))
            .collect()
    };
    let (numbers, mark) = match (read(Decimal::Point), read(Decimal::Comma)) {
        (Ok(point), Ok(comma)) => {
            if let Some(at) = point.iter().zip(&comma).position(|(a, b)| a != b) {
                let Entry { line, key, .. } = entries[at];
                ensure!(
                    ranks(&point) == ranks(&comma),
                    "line {line}: the mark in {key:?} may be decimal or group thousands; pass --decimal point or --decimal comma"
                );
            }
            (point, None)
        }
        (Ok(numbers), Err(decider)) => (numbers, Some(("point", decider))),
        (Err(decider), Ok(numbers)) => (numbers, Some(("comma", decider))),
        (Err(a), Err(b)) => {
            let Entry { line, key, .. } = if a.line > b.line { a } else { b };
            let cause = if format.is_number(key) {
                "has another decimal mark than the keys before it"
            } else {
                "is not a number"
            };
            bail!(
                "line {line}: {} {cause}; correct it, leave it out with --headings or --footers, or pass --as text",
                quoted(key)
            )
        }
    };
    if let Some((mark, Entry { line, key, .. })) = mark {
        guesses.state(
            *line,
            format_args!("has {}, so the decimal mark is taken as a {mark}", quoted(key)),
            "--decimal names it",
        );
    }
    Ok((
        ranks(&numbers),
        if numbers.iter().all(Number::is_integer) { "integers" } else { "real numbers" },
    ))
}

/// Each key as `read` makes it, which fails for one that is not `what`.
fn read_each<'a, T>(
    entries: &[Entry<'a>],
    what: &str,
    read: impl Fn(&'a str) -> Option<T>,
) -> anyhow::Result<Vec<T>> {
    let each = |Entry { line, key, .. }: &Entry<'a>| {
        read(key).with_context(|| {
            format!("line {line}: {} is not {what}; correct it, or pass --as text", quoted(key))
        })
    };
    entries.iter().map(each).collect()
}

fn as_addresses(entries: &[Entry]) -> anyhow::Result<Vec<u32>> {
    let address = |key: &str| key.parse::<IpAddr>().ok();
    for Entry { line, key, .. } in entries {
        let has_prefix = key.split_once('/').is_some_and(|(start, _)| address(start).is_some());
        ensure!(
            !has_prefix && key.parse::<SocketAddr>().is_err(),
            "line {line}: {} is an address with a {}; cut that off, or pass --as natural, which orders IPv4 addresses by value",
            quoted(key),
            if has_prefix { "prefix length" } else { "port" }
        );
    }
    Ok(ranks(read_each(entries, "an IP address", address)?))
}

fn as_times(entries: &[Entry], format: &Format, guesses: &mut Guesses) -> anyhow::Result<Vec<u32>> {
    let read = |order| {
        read_each(entries, "a date or a time like those before it", |key| format.time(key, order))
    };
    let remedy = "--dates day-first or --dates month-first";
    let (times, order, other) = match (read(DateOrder::DayFirst), read(DateOrder::MonthFirst)) {
        (Ok(days), Ok(months)) => {
            if let Some(at) = days.iter().zip(&months).position(|(a, b)| a != b) {
                let Entry { line, key, .. } = entries[at];
                ensure!(
                    ranks(&days) == ranks(&months),
                    "line {line}: the day or the month may come first in {key:?}; pass {remedy}"
                );
                let guess = format_args!(
                    "has {key:?}, in which the day or the month may come first, to the same effect"
                );
                guesses.state(line, guess, &format!("{remedy} says which"));
            }
            return Ok(ranks(days));
        }
        (Ok(days), Err(_)) => (days, "day", DateOrder::MonthFirst),
        (Err(_), months) => (months?, "month", DateOrder::DayFirst),
    };
    if let Some(Entry { line, key, .. }) =
        entries.iter().find(|entry| format.time(entry.key, other).is_none())
    {
        guesses.state(
            *line,
            format_args!("has {key:?}, so the {order} is taken to come first"),
            &format!("{remedy} says which"),
        );
    }
    Ok(ranks(times))
}

/// Some text is plainly meant to have an order that no option gives.
fn refuse_disguised(sample: &[Entry]) -> anyhow::Result<()> {
    let disguises = [
        (
            r"^\d\d?[-/. ]\w{1,9}[-/. ]\d\d(\d\d)?\b|^[A-Z][a-z]{2,8} \d\d?, \d{4}|^\d{4}[-/]\d\d?[-/]\d\b",
            "a date that does not sort as text; correct the dates that cannot be read, give their form with --time-format",
        ),
        (
            r"^[-(]?[$€£¥] ?-?[\d.,]+\)?$|^-?[\d., ]+\s?[$€£¥%]$",
            "a number with a unit; remove the unit",
        ),
    ];
    for (pattern, cause) in disguises {
        let pattern = Regex::new(pattern)?;
        let matching = sample.iter().filter(|entry| pattern.is_match(entry.key)).collect_vec();
        if let Some(Entry { line, key, .. }) =
            matching.first().filter(|_| 4 * matching.len() > sample.len())
        {
            bail!("line {line}: {key:?} looks like {cause}, or pass --as text");
        }
    }
    Ok(())
}

fn guess_type(
    entries: &[Entry],
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<KeyType> {
    let held = format.holds(&entries.iter().map(|entry| entry.key).collect_vec(), false);
    let first = |fits| entries.iter().find(|entry| format.fits(held, entry.key) == fits);
    let not_a_number = || entries.iter().find(|entry| !format.is_number(entry.key));
    let mut state = |decider: Option<&Entry>, kind| {
        let Entry { line, key, .. } = decider.unwrap_or(&entries[0]);
        let guess = format_args!("has {}, and the keys are ordered as {kind}", quoted(key));
        guesses.state(*line, guess, "--as chooses another order");
    };
    let sample = &entries[..entries.len().min(SAMPLE)];
    // Numbers and addresses with a stray key among them are refused, and the others are text.
    let is_certain = matches!(held, KeyType::Number | KeyType::Address) || first(false).is_none();
    match held {
        KeyType::Number => state(first(true), "numbers"),
        KeyType::Address => state(first(true), "addresses"),
        KeyType::Hex if is_certain => state(not_a_number(), "hexadecimal numbers"),
        KeyType::Time if is_certain => state(first(true), "dates and times"),
        _ => {
            refuse_disguised(sample)?;
            state(first(false).or_else(not_a_number), "text");
        }
    }
    if is_certain && held != KeyType::Text {
        return Ok(held);
    }

    let by_text = sample.iter().sorted_by_key(|entry| entry.key).collect_vec();
    let has_digits = |entry: &Entry| has_digits(entry.key);
    let doubt = by_text
        .iter()
        .tuple_windows()
        .find(|(a, b)| has_digits(a) && natural(a.key) > natural(b.key));
    if let Some((a, b)) = doubt {
        let guess = format!(
            "has {}, which as text comes before {} of line {}",
            quoted(a.key),
            quoted(b.key),
            b.line
        );
        guesses.state(a.line, guess, "--as natural orders digits and months by their value");
    }
    if let Some(odd) =
        entries.iter().find(|entry| !has_digits(entry)).filter(|_| mostly(sample, has_digits))
    {
        guesses.state(
            odd.line,
            format_args!("is taken as a key, though {} is unlike the others", quoted(odd.key)),
            "--headings and --footers leave rows out",
        );
    }
    Ok(KeyType::Text)
}

/// The rank of each key, and what the keys are.
pub fn ranked(
    entries: &[Entry],
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<(Vec<u32>, &'static str)> {
    let keys = || entries.iter().map(|entry| entry.key);
    let key_type = format.key_type.map_or_else(|| guess_type(entries, format, guesses), Ok)?;
    let (ranks, kind) = match key_type {
        KeyType::Number => as_numbers(entries, format, guesses)?,
        KeyType::Text => (ranks(keys()), "text"),
        KeyType::Natural => (ranks(keys().map(natural)), "text in natural order"),
        KeyType::Address => (as_addresses(entries)?, "addresses"),
        KeyType::Hex => {
            let digits = read_each(entries, "a hexadecimal number", hex_digits)?;
            let digits = digits.into_iter().map(|digits| digits.trim_start_matches('0'));
            (
                ranks(digits.map(|digits| (digits.len(), digits.to_ascii_lowercase()))),
                "hexadecimal numbers",
            )
        }
        KeyType::Time => (as_times(entries, format, guesses)?, "dates and times"),
    };

    for (option, is_given, serves) in [
        ("--decimal", format.decimal.is_some(), KeyType::Number),
        ("--dates", format.dates.is_some(), KeyType::Time),
        ("--time-format", format.time_format.is_some(), KeyType::Time),
    ] {
        if is_given && key_type != serves {
            guesses.unused(option, format_args!("the keys are read as {kind}"));
        }
    }

    let mut first_with = vec![None; entries.len()];
    let merged = entries
        .iter()
        .zip(&ranks)
        .map(|(entry, &rank)| (*first_with[rank as usize].get_or_insert(entry), entry));
    let merged = merged.filter(|(first, entry)| first.key != entry.key).collect_vec();
    if let Some((first, entry)) = merged.first() {
        let guess = format!(
            "has {}, which is the same key as {} of line {} ({} such in all)",
            quoted(entry.key),
            quoted(first.key),
            first.line,
            merged.len()
        );
        guesses.state(entry.line, guess, "--as text keeps them apart");
    }
    Ok((ranks, kind))
}
