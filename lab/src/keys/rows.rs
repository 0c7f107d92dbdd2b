//! Finding the keys among the rows: their column, and the rows above and below them.

use std::net::IpAddr;
use std::sync::LazyLock;

use anyhow::{Context, bail, ensure};
use itertools::Itertools;
use regex_lite::Regex;

use super::format::Format;
use super::guess::{Guesses, mostly, quoted};
use super::records::{Record, operation};

/// The most rows that titles and a header may take.
const MOST_HEADINGS: usize = 10;
/// About as many rows, spread over the file, say what a column holds.
const SAMPLE: usize = 2000;

static TOTAL: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i)^(grand |sub-?)?(totals?|sum|summe|gesamt)( ?:.*)?$").expect("a valid pattern")
});

pub struct Entry<'a> {
    pub line: usize,
    pub key: &'a str,
    pub inserts: bool,
}

/// What a field looks like. A row is unlike the others where its field is a word and theirs are not.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Look {
    Word,
    /// As a date or a time does.
    StartsWithDigit,
    /// A number or an address.
    Value,
}

struct Sheet<'a> {
    records: &'a [Record],
    format: &'a Format,
    /// The columns that most rows fill.
    filled: Vec<usize>,
}

impl<'a> Sheet<'a> {
    fn new(records: &'a [Record], format: &'a Format) -> Sheet<'a> {
        let mut sheet = Sheet { records, format, filled: Vec::new() };
        let width = records.iter().map(|record| record.fields.len()).max().unwrap_or(0);
        sheet.filled =
            (0..width).filter(|&column| sheet.most(column, |field| !field.is_empty())).collect();
        sheet
    }

    fn most(&self, column: usize, holds: impl Fn(&str) -> bool) -> bool {
        let sample = self.records.iter().step_by(self.records.len().div_ceil(SAMPLE) | 1);
        mostly(sample, |record| holds(record.field(column)))
    }

    fn look(&self, field: &str) -> Look {
        if self.format.is_number(field) || field.parse::<IpAddr>().is_ok() {
            Look::Value
        } else if field.starts_with(|first: char| first.is_ascii_digit()) {
            Look::StartsWithDigit
        } else {
            Look::Word
        }
    }

    /// The column that an option names, and the rows down to its heading if it names one.
    fn named(&self, name: &str) -> Option<(Option<usize>, usize)> {
        let top = || self.records.iter().take(MOST_HEADINGS.max(self.format.headings.unwrap_or(0)));
        let width =
            top().map(|record| record.fields.len()).max().unwrap_or(0).max(self.filled.len());
        if let Some(number) =
            name.parse::<usize>().ok().filter(|number| (1..=width).contains(number))
        {
            return Some((None, number - 1));
        }
        let column = |record: &Record| {
            record
                .fields
                .iter()
                .position(|field| field.to_lowercase() == name.trim().to_lowercase())
        };
        top().enumerate().find_map(|(row, record)| Some((Some(row + 1), column(record)?)))
    }

    /// The column that says insert or remove, if this is a trace.
    fn operations(
        &self,
        keys: Option<usize>,
        guesses: &mut Guesses,
    ) -> anyhow::Result<Option<usize>> {
        match self.format.operations.as_deref() {
            Some("none") => return Ok(None),
            Some(name) => {
                return Ok(Some(
                    self.named(name).with_context(|| format!("there is no column {name:?}"))?.1,
                ));
            }
            None => {}
        }
        // A sign means much else, so it does not outweigh a choice of column.
        let says = |field: &str| operation(field).filter(|_| keys.is_none() || field.len() > 1);
        let candidates =
            self.filled.iter().filter(|&&column| self.filled.len() > 1 && Some(column) != keys);
        Ok(candidates
            .copied()
            .filter(|&column| self.most(column, |field| says(field).is_some()))
            .find(|&column| {
                let insert =
                    self.records.iter().find(|record| says(record.field(column)) == Some(true));
                insert
                    .inspect(|record| {
                        let guess = format!(
                            "says {}, so the file is taken as a trace",
                            quoted(record.field(column))
                        );
                        guesses.state(
                            record.line,
                            guess,
                            "--operations none reads every row as a key",
                        );
                    })
                    .is_some()
            }))
    }

    /// The rows at the top that are unlike the others in every column that shows it, or that are a
    /// lone title over several columns.
    fn headings(&self, operations: Option<usize>) -> usize {
        let usual = |column| {
            [Look::Value, Look::StartsWithDigit]
                .into_iter()
                .find(|&look| self.most(column, |field| self.look(field) >= look))
        };
        // Where a lone column was declared to be text, a word in it shows nothing.
        let telling =
            self.filled.iter().filter(|_| self.filled.len() > 1 || self.format.allows_numbers());
        let telling = telling.filter_map(|&column| Some((column, usual(column)?))).collect_vec();
        let is_heading = |record: &&Record| match operations {
            Some(column) => operation(record.field(column)).is_none(),
            None if telling.is_empty() => {
                self.filled.len() > 1
                    && record.fields.iter().filter(|field| !field.is_empty()).count() == 1
            }
            None => telling.iter().all(|&(column, usual)| self.look(record.field(column)) < usual),
        };
        self.records.iter().take(MOST_HEADINGS).take_while(is_heading).count()
    }

    /// The column of the keys, where no option names it.
    fn choose(
        &self,
        headings: usize,
        operations: Option<usize>,
        guesses: &mut Guesses,
    ) -> anyhow::Result<(Option<usize>, usize)> {
        let by_name = self.named("key").filter(|_| self.format.headings != Some(0));
        let candidates =
            self.filled.iter().copied().filter(|&column| Some(column) != operations).collect_vec();
        if let [only] = candidates[..] {
            return Ok(by_name
                .filter(|&(rows, _)| rows <= Some(headings + 1))
                .unwrap_or((None, only)));
        }
        let (rows, column) = by_name.with_context(|| {
            format!(
                "{}; choose a column with --column, or pass --delimiter none",
                self.describe(headings)
            )
        })?;
        let line = self.records[rows.unwrap_or(1) - 1].line;
        guesses.state(
            line,
            "has a column named \"key\", which is taken",
            "--column chooses another",
        );
        Ok((rows, column))
    }

    fn describe(&self, headings: usize) -> String {
        let header = &self.records[headings.clamp(1, self.records.len()) - 1];
        format!(
            "line {} has {}",
            header.line,
            header.fields.iter().take(30).map(|field| quoted(field)).join(", ")
        )
    }
}

fn whole(record: &Record) -> String {
    quoted(record.fields.join(" ").trim())
}

/// The rows between the headings and the footers, the last heading, and the two columns.
struct Body<'a> {
    rows: &'a [Record],
    header: Option<&'a Record>,
    keys: usize,
    operations: Option<usize>,
}

fn body<'a>(
    records: &'a [Record],
    format: &'a Format,
    guesses: &mut Guesses,
) -> anyhow::Result<Body<'a>> {
    let sheet = Sheet::new(records, format);
    let chosen = format
        .column
        .as_deref()
        .map(|name| {
            sheet.named(name).with_context(|| {
                format!("there is no column {name:?}; {}", sheet.describe(sheet.headings(None)))
            })
        })
        .transpose()?;
    let operations = sheet.operations(chosen.map(|(_, column)| column), guesses)?;
    let unlike = format.headings.unwrap_or_else(|| sheet.headings(operations));
    let (named, keys) = chosen.map_or_else(|| sheet.choose(unlike, operations, guesses), Ok)?;
    let (above, rest) =
        records.split_at(format.headings.or(named).unwrap_or(unlike).min(records.len()));
    if format.headings.is_none() {
        for record in above {
            guesses.state(
                record.line,
                format_args!("is taken as a heading, {}", whole(record)),
                "--headings says how many there are",
            );
        }
        if above.is_empty() && sheet.look(records[0].field(keys)) == Look::Word {
            guesses.state(
                records[0].line,
                format_args!("is taken as a key, {}", whole(&records[0])),
                "pass --headings 1 if it is a heading",
            );
        }
    }

    let is_total = |record: &Record| record.fields.iter().any(|field| TOTAL.is_match(field));
    let footers = format.footers.unwrap_or_else(|| {
        let total = rest.last().filter(|last| rest.len() > 1 && is_total(last));
        total
            .inspect(|last| {
                guesses.state(
                    last.line,
                    format_args!("is left out as a total, {}", whole(last)),
                    "--footers 0 keeps it",
                )
            })
            .is_some()
            .into()
    });
    Ok(Body {
        rows: &rest[..rest.len().saturating_sub(footers)],
        header: above.last(),
        keys,
        operations,
    })
}

pub fn entries<'a>(
    records: &'a [Record],
    format: &'a Format,
    guesses: &mut Guesses,
) -> anyhow::Result<Vec<Entry<'a>>> {
    let Body { rows, header, keys, operations } = body(records, format, guesses)?;
    let widths = rows.iter().map(|record| record.fields.len()).counts();
    let width = widths
        .into_iter()
        .max_by_key(|&(width, count)| (count, width))
        .map_or(0, |(width, _)| width);
    let widest = width.max(header.map_or(0, |header| header.fields.len()));

    let (mut entries, mut repeats, mut blanks) = (Vec::new(), Vec::new(), Vec::new());
    for record in rows {
        let (line, key) = (record.line, record.field(keys));
        if record.fields.iter().skip(widest).any(|field| !field.is_empty()) {
            bail!(
                "line {line} has more than the {width} fields of the other lines; quote a field that holds the delimiter"
            );
        } else if !format.keep_rows && header.is_some_and(|header| header.fields == record.fields) {
            repeats.push(line);
        } else if !format.keep_rows && key.is_empty() {
            blanks.push(line);
        } else {
            let word = operations.map_or("insert", |column| record.field(column));
            let inserts = operation(word).with_context(|| {
                format!("line {line}: {word:?} is neither insert nor remove; pass --operations none if this is no trace")
            })?;
            entries.push(Entry { line, key, inserts });
        }
    }
    for (lines, cause) in [(repeats, "repeats the heading"), (blanks, "has no key")] {
        if let Some(&first) = lines.first() {
            guesses.state(
                first,
                format_args!("{cause} and is left out ({} such in all)", lines.len()),
                "--keep-rows keeps them",
            );
        }
    }
    ensure!(!entries.is_empty(), "it holds no keys");
    Ok(entries)
}
