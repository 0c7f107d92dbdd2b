//! The one place that splits lines into trimmed fields.

use anyhow::ensure;
use itertools::Itertools;

use super::format::{Delimiter, Format};
use super::guess::Guesses;

pub const SEPARATORS: [(Delimiter, u8); 4] = [
    (Delimiter::Tab, b'\t'),
    (Delimiter::Semicolon, b';'),
    (Delimiter::Pipe, b'|'),
    (Delimiter::Comma, b','),
];

pub struct Record {
    pub line: usize,
    pub starts_with_quote: bool,
    pub fields: Vec<String>,
}

impl Record {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn unquoted(field: &str, format: &Format) -> String {
    let field = field.trim();
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside
        .filter(|_| !format.no_quotes)
        .map_or(field.into(), |inside| inside.trim().replace("\"\"", "\""))
}

/// Splits at spaces into at most `most` fields. What is in quotation marks or square brackets is one.
fn words(line: &str, most: usize, format: &Format) -> Vec<String> {
    let (mut fields, mut rest) = (Vec::new(), line);
    while !rest.is_empty() {
        let closer = [('"', '"'), ('[', ']')]
            .into_iter()
            .find(|pair| rest.starts_with(pair.0) && !format.no_quotes);
        let closes = |&(at, _): &(usize, &str)| {
            at > 0
                && !rest[..at].ends_with('\\')
                && rest[at + 1..].chars().next().is_none_or(char::is_whitespace)
        };
        let closed =
            closer.and_then(|pair| rest.match_indices(pair.1).find(closes)).map(|(at, _)| at + 1);
        let end =
            closed.or_else(|| rest.find(char::is_whitespace)).filter(|_| fields.len() + 1 < most);
        let field;
        (field, rest) = rest.split_at(end.unwrap_or(rest.len()));
        fields.push(unquoted(field, format));
        rest = rest.trim_start();
    }
    fields
}

/// Each row, with the text from its start on.
fn marked<'a>(
    text: &'a str,
    separator: u8,
    format: &Format,
) -> impl Iterator<Item = (usize, &'a str, csv::StringRecord)> {
    let csv = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .quoting(!format.no_quotes)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    // A flexible reader of valid text has nothing to fail on.
    csv.into_records().map_while(Result::ok).filter_map(move |record| {
        // The reader's position lies before any blank lines that it has passed over.
        let position = record.position()?;
        let before = &text[position.byte() as usize..];
        let rest = before.trim_start_matches('\n');
        Some((position.line() as usize + before.len() - rest.len(), rest, record))
    })
}

fn table(
    text: &str,
    separator: u8,
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<Vec<Record>> {
    let (mut records, mut joined) = (Vec::new(), Vec::new());
    for (line, rest, record) in marked(text, separator, format) {
        // The reader forgives a stray quotation mark, and swallows the lines after it.
        for field in record.iter().filter(|field| field.contains('\n')) {
            let row =
                &rest[..rest.floor_char_boundary(2 * record.as_slice().len() + 3 * record.len())];
            ensure!(
                row.contains(&format!("\"{}\"", field.replace('"', "\"\""))),
                "line {line}: a quotation mark is never closed at the end of a field; pass --no-quotes if it is part of the text"
            );
            joined.push(line);
        }
        records.push(Record {
            line,
            starts_with_quote: rest.starts_with('"'),
            fields: record.iter().map(|field| unquoted(field, format)).collect(),
        });
    }
    if let Some(&line) = joined.first() {
        let guess = format!(
            "has a quoted field that goes on over a line end, so those lines are one row ({} such in all)",
            joined.len()
        );
        guesses.state(line, guess, "--no-quotes keeps them apart");
    }
    Ok(records)
}

/// The number of fields in each row, under a delimiter.
pub fn widths<'a>(
    text: &'a str,
    delimiter: Delimiter,
    format: &'a Format,
) -> Box<dyn Iterator<Item = (usize, usize)> + 'a> {
    match separator(delimiter) {
        Some(mark) => Box::new(marked(text, mark, format).map(|(line, _, row)| (line, row.len()))),
        None => {
            Box::new(lines(text).map(|(line, text)| (line, words(text, usize::MAX, format).len())))
        }
    }
}

fn separator(delimiter: Delimiter) -> Option<u8> {
    SEPARATORS.iter().find(|(candidate, _)| *candidate == delimiter).map(|&(_, mark)| mark)
}

/// Each line split at spaces. It has at most `most` fields, and the last takes the rest.
pub fn spaced(text: &str, most: usize, format: &Format) -> Vec<Record> {
    let record = |(line, text): (usize, &str)| Record {
        line,
        starts_with_quote: text.starts_with('"'),
        fields: words(text, most, format),
    };
    lines(text).map(record).collect()
}

/// The rows of a text.
pub fn split(
    text: &str,
    delimiter: Delimiter,
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<Vec<Record>> {
    match separator(delimiter) {
        Some(mark) => table(text, mark, format, guesses),
        None => Ok(spaced(text, if delimiter == Delimiter::None { 1 } else { usize::MAX }, format)),
    }
}

/// The number of fields that most of the rows have.
pub fn usual_width<'a>(rows: impl IntoIterator<Item = &'a Record>) -> usize {
    let widths = rows.into_iter().map(|record| record.fields.len()).counts();
    widths.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}
