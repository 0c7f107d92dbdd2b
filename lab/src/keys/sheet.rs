//! The columns of a table, and its headings.

use anyhow::Context;
use itertools::Itertools;

use super::format::{Format, KeyType};
use super::guess::{Guesses, mostly, quoted};
use super::kind::{few_words, sample};
use super::operation::{Operation, WORD_OPTIONS};
use super::split::{Record, usual_width};

/// The most rows that titles and a header may take.
const MOST_HEADINGS: usize = 10;

pub struct Sheet<'a> {
    records: &'a [Record],
    format: &'a Format,
    /// The columns that most rows fill.
    filled: Vec<usize>,
}

impl<'a> Sheet<'a> {
    pub fn new(records: &'a [Record], format: &'a Format) -> Sheet<'a> {
        let mut sheet = Sheet { records, format, filled: Vec::new() };
        let width = records.iter().map(|record| record.fields.len()).max().unwrap_or(0);
        sheet.filled =
            (0..width).filter(|&column| sheet.most(column, |field| !field.is_empty())).collect();
        sheet
    }

    fn most(&self, column: usize, holds: impl Fn(&str) -> bool) -> bool {
        mostly(sample(self.records), |record| holds(record.field(column)))
    }

    /// The type of the keys is the one that an option gives, if one does.
    pub fn holds(&self, column: usize, keys: Option<usize>) -> KeyType {
        let is_keys = keys == Some(column) || self.filled.len() == 1;
        let given = self.format.key_type.filter(|_| is_keys);
        given.unwrap_or_else(|| self.format.holds(&fields(self.records, column), true))
    }

    /// The column that an option names, and the rows down to its heading if it names one.
    pub fn named(&self, name: &str, guesses: &mut Guesses) -> Option<(Option<usize>, usize)> {
        let top = || self.records.iter().take(MOST_HEADINGS.max(self.format.headings.unwrap_or(0)));
        let width =
            top().map(|record| record.fields.len()).max().unwrap_or(0).max(self.filled.len());
        if let Some(number) =
            name.parse::<usize>().ok().filter(|number| (1..=width).contains(number))
        {
            return Some((None, number - 1));
        }
        let name = name.trim();
        let (row, positions) = top().enumerate().find_map(|(row, record)| {
            let like =
                record.fields.iter().positions(|field| field.to_lowercase() == name.to_lowercase());
            Some((row, like.min_set_by_key(|&at| record.field(at) != name)))
                .filter(|found| !found.1.is_empty())
        })?;
        let (column, doubt) = self.under(row, positions[0]);
        if let Some(doubt) =
            doubt.or((positions.len() > 1).then_some("has the heading more than once"))
        {
            let guess = format!("{doubt}, and {name:?} is taken as column {}", column + 1);
            guesses.state(self.records[row].line, guess, "a column's number chooses another");
        }
        Some((Some(row + 1), column))
    }

    /// The column under a heading, and the reason for doubt if the rows have another width.
    fn under(&self, header_row: usize, position: usize) -> (usize, Option<&'static str>) {
        let (header, rows) = (&self.records[header_row], &self.records[header_row + 1..]);
        let (headings, width) = (header.fields.len(), usual_width(rows));
        // Rows may end with the delimiter.
        let overflows = rows.iter().any(|row| !row.field(headings).is_empty());
        let is_comment =
            header.field(0) == "#" && rows.iter().all(|row| row.fields.len() < headings);
        if width == headings || width > headings && !overflows {
            (position, None)
        } else if width == headings + 1 && self.has_row_names(header, rows) {
            (position + 1, Some("has no heading over the row names, as R writes a table"))
        } else if width == headings + 1 {
            (
                position,
                Some("lacks a heading, which is taken to be the last and not one over row names"),
            )
        } else if width + 1 == headings && is_comment && position > 0 {
            (position - 1, Some("starts with a \"#\" that heads no column"))
        } else {
            (position, Some("does not have one heading for each column"))
        }
    }

    /// Whether the field that has no heading is a row's first. R quotes the headings and the names.
    /// Bare names must count the rows, and the last field must be no overflow of free text.
    fn has_row_names(&self, header: &Record, rows: &[Record]) -> bool {
        let counts_from =
            |first: usize| rows.iter().zip(first..).all(|(row, at)| row.field(0).parse() == Ok(at));
        header.starts_with_quote && rows[0].starts_with_quote
            || (counts_from(0) || counts_from(1))
                && mostly(sample(rows), |row| self.format.is_number(row.field(header.fields.len())))
    }

    /// The column that says insert, remove or look up, if this is a trace.
    pub fn operations(
        &self,
        keys: Option<usize>,
        guesses: &mut Guesses,
    ) -> anyhow::Result<Option<usize>> {
        match self.format.operations.as_deref() {
            Some("none") => return Ok(None),
            Some(name) => {
                return Ok(Some(
                    self.named(name, guesses)
                        .with_context(|| format!("there is no column {name:?}"))?
                        .1,
                ));
            }
            None => {}
        }
        let words = &self.format.words;
        let evidence = |column| {
            let fields = || sample(self.records).map(|record| record.field(column));
            let is_named = fields().any(|field| words.given(field).is_some());
            // A sign means much else, so alone it does not outweigh a choice of column.
            let says = |field: &str| {
                words.meaning(field).filter(|_| is_named || keys.is_none() || field.len() > 1)
            };
            let is_meant = is_named || mostly(fields(), |field| says(field).is_some());
            let is_insert =
                |record: &&Record| says(record.field(column)) == Some(Operation::Insert);
            let insert = is_meant.then(|| self.records.iter().find(is_insert))??;
            // Codes such as 1 turn up in other columns too. The usual words take the first column.
            let unknown_words = fields().filter(|field| says(field).is_none()).count();
            let doubt = (unknown_words, fields().filter_map(says).all_equal());
            Some((words.are_given().then_some(doubt), column, insert))
        };
        let candidates = self
            .filled
            .iter()
            .copied()
            .filter(|&column| self.filled.len() > 1 && Some(column) != keys);
        let best = candidates.filter_map(evidence).min_by_key(|&(doubt, ..)| doubt);
        Ok(best.map(|(_, column, insert)| {
            let guess =
                format!("says {}, so the file is taken as a trace", quoted(insert.field(column)));
            guesses.state(insert.line, guess, "--operations none reads every row as a key");
            column
        }))
    }

    /// Says so if a column that looks like one of operations is not used.
    pub fn mention_operations(&self, rows: &[Record], keys: usize, guesses: &mut Guesses) {
        for &column in self.filled.iter().filter(|&&column| column != keys) {
            if let Some(words) = few_words(&fields(rows, column), &self.format.words) {
                let words = words.into_iter().map(quoted).join(", ");
                guesses.state(
                    rows[0].line,
                    format_args!("starts a few repeated words in column {} ({words}), which is not used, so every row is an insert", column + 1),
                    &format!("--operations takes the column, and {WORD_OPTIONS} say what its words mean"),
                );
            }
        }
    }

    /// The rows at the top that are unlike the others in every column that shows it, or that are a
    /// lone title over several columns.
    pub fn headings(&self, keys: Option<usize>, operations: Option<usize>) -> usize {
        // Text shows it only if it mostly starts with a digit, and has not been declared to be text.
        let is_telling = |&(column, held): &(usize, KeyType)| {
            let is_declared = self.format.key_type.is_some() && self.filled.len() == 1;
            !matches!(held, KeyType::Text | KeyType::Natural)
                || !is_declared && self.most(column, starts_with_digit)
        };
        let held = self.filled.iter().map(|&column| (column, self.holds(column, keys)));
        let telling = held.filter(is_telling).collect_vec();
        let is_unlike = |field: &str, held| match held {
            KeyType::Text | KeyType::Natural => !starts_with_digit(field),
            KeyType::Time => !starts_with_digit(field) && !self.format.fits(held, field),
            _ => !self.format.fits(held, field),
        };
        let is_heading = |record: &Record| match operations {
            Some(column) => self.format.words.meaning(record.field(column)).is_none(),
            None if telling.is_empty() => {
                self.filled.len() > 1
                    && record.fields.iter().filter(|field| !field.is_empty()).count() == 1
            }
            None => telling.iter().all(|&(column, held)| is_unlike(record.field(column), held)),
        };
        // If no keys follow, these rows are keys of the wrong type, and the error should name one.
        let first_key = self.records.iter().position(|record| !is_heading(record));
        first_key.unwrap_or(0).min(MOST_HEADINGS)
    }

    /// The column of the keys, where no option names it.
    pub fn choose(
        &self,
        headings: usize,
        operations: Option<usize>,
        guesses: &mut Guesses,
    ) -> anyhow::Result<(Option<usize>, usize)> {
        let by_name =
            (self.format.headings != Some(0)).then(|| self.named("key", guesses)).flatten();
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

    pub fn describe(&self, headings: usize) -> String {
        let header = &self.records[headings.clamp(1, self.records.len()) - 1];
        format!(
            "line {} has {}",
            header.line,
            header.fields.iter().take(30).map(|field| quoted(field)).join(", ")
        )
    }
}

fn fields(rows: &[Record], column: usize) -> Vec<&str> {
    rows.iter().map(|record| record.field(column)).collect()
}

pub fn starts_with_digit(field: &str) -> bool {
    field.starts_with(|first: char| first.is_ascii_digit())
}
