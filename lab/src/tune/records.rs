//! From text to rows of trimmed fields.

use anyhow::{bail, ensure};
use clap::ValueEnum;
use itertools::Itertools;

use super::column::operation;
use super::keys::Format;
use super::number::{Decimal, parse};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Delimiter {
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Each line is one key.
    None,
}

const SEPARATORS: [(Delimiter, u8); 4] = [
    (Delimiter::Tab, b'\t'),
    (Delimiter::Semicolon, b';'),
    (Delimiter::Pipe, b'|'),
    (Delimiter::Comma, b','),
];
/// The lines that detection looks at.
const SAMPLE: usize = 2000;

pub struct Record {
    pub line: usize,
    pub fields: Vec<String>,
}

impl Record {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn split(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let csv = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let record = |record: csv::StringRecord| {
        // The reader's position lies before any blank lines that it has passed over.
        let skipped = |position: &csv::Position| {
            text.as_bytes()[position.byte() as usize..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count()
        };
        let line =
            record.position().map_or(0, |position| position.line() as usize + skipped(position));
        Record { line, fields: record.iter().map(unquoted).collect() }
    };
    // A flexible reader of valid text has nothing to fail on.
    csv.into_records().map_while(Result::ok).map(record)
}

fn unquoted(field: &str) -> String {
    let field = field.trim();
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(field.into(), |inside| inside.trim().replace("\"\"", "\""))
}

fn mostly<T>(items: impl Iterator<Item = T>, holds: impl Fn(T) -> bool) -> bool {
    items.take(SAMPLE).map(|item| if holds(item) { 1 } else { -1 }).sum::<i32>() > 0
}

/// Whether lines such as `1,5` are one number each, and not two columns.
fn commas_are_in_numbers(text: &str, format: &Format) -> anyhow::Result<bool> {
    let is_number = |line: &str| {
        [Decimal::Comma, Decimal::Point].into_iter().any(|decimal| parse(line, decimal).is_some())
    };
    let (headings, numbers): (Vec<_>, Vec<_>) =
        lines(text).take(SAMPLE).partition(|(_, line)| !is_number(line));
    let heading =
        headings.iter().rfind(|heading| numbers.first().is_some_and(|first| heading.0 < first.0));
    if numbers.len() <= headings.len() || heading.is_some_and(|(_, heading)| heading.contains(','))
    {
        return Ok(false);
    }
    let commas_vary = !numbers.iter().map(|(_, line)| line.matches(',').count()).all_equal();
    if heading.is_none() && !commas_vary && format.decimal.is_none() {
        let (line, value) = numbers[0];
        ensure!(
            format.column.is_some(),
            "line {line}: {value:?} may be one number or several columns; pass --decimal or --column"
        );
        return Ok(false);
    }
    Ok(true)
}

fn detect(text: &str, format: &Format) -> anyhow::Result<Delimiter> {
    let splits = |&&(_, separator): &&(Delimiter, u8)| {
        mostly(split(text, separator), |record| record.fields.len() > 1)
    };
    Ok(match SEPARATORS.iter().find(splits) {
        Some((Delimiter::Comma, _)) if commas_are_in_numbers(text, format)? => Delimiter::None,
        Some(&(delimiter, _)) => delimiter,
        None => Delimiter::None,
    })
}

/// The rows that are not blank.
pub fn records(text: &str, format: &Format) -> anyhow::Result<Vec<Record>> {
    // Excel's way to state the delimiter. Its line end stays, so that line numbers hold.
    let stated = SEPARATORS.iter().find_map(|&(delimiter, separator)| {
        Some((delimiter, text.strip_prefix("sep=")?.strip_prefix(char::from(separator))?))
    });
    let text = stated.map_or(text, |(_, rest)| rest);
    let spaced = |line: &str| {
        line.split_once(' ')
            .filter(|(word, key)| operation(word).is_some() && !key.starts_with([',', ';', '|']))
            .is_some()
    };
    let is_spaced_trace =
        format.delimiter.is_none() && mostly(lines(text), |(_, line)| spaced(line));
    let delimiter = match format.delimiter.or(stated.map(|(delimiter, _)| delimiter)) {
        _ if is_spaced_trace => Delimiter::None,
        Some(delimiter) => delimiter,
        None => detect(text, format)?,
    };

    let mut records = match SEPARATORS.iter().find(|(candidate, _)| *candidate == delimiter) {
        Some(&(_, separator)) => split(text, separator).collect_vec(),
        None => {
            let fields = |line: &str| {
                line.splitn(1 + usize::from(is_spaced_trace), ' ').map(unquoted).collect()
            };
            lines(text).map(|(line, text)| Record { line, fields: fields(text) }).collect()
        }
    };
    records.retain(|record| record.fields.iter().any(|field| !field.is_empty()));
    match records.last() {
        None => bail!("it holds no keys"),
        Some(last)
            if text.matches('"').count() % 2 == 1
                && last.fields.iter().any(|field| field.contains('\n')) =>
        {
            bail!("line {}: a quotation mark is never closed", last.line)
        }
        _ => Ok(records),
    }
}
