//! From text to rows of trimmed fields.

use anyhow::ensure;
use itertools::Itertools;

use super::format::{Delimiter, Format};
use super::guess::{Guesses, mostly, quoted};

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

/// Whether a word of a trace inserts or removes.
pub fn operation(word: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let inserts = is_among(["insert", "put", "add", "+"]);
    (inserts || is_among(["remove", "delete", "del", "-"])).then_some(inserts)
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn unquoted(field: &str, format: &Format) -> String {
    let field = field.trim();
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside
        .filter(|_| !format.no_quotes)
        .map_or(field.into(), |inside| inside.trim().replace("\"\"", "\""))
}

/// Each row, with the text from its start on.
fn split<'a>(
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
    for (line, rest, record) in split(text, separator, format) {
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

/// The first of the lines, such as `1,5`, if they are one number each and not two columns.
fn commas_are_in_numbers<'a>(
    text: &'a str,
    format: &Format,
) -> anyhow::Result<Option<(usize, &'a str)>> {
    let (numbers, headings): (Vec<_>, Vec<_>) =
        lines(text).take(SAMPLE).partition(|(_, line)| format.is_number(line));
    let heading =
        headings.iter().rfind(|heading| numbers.first().is_some_and(|first| heading.0 < first.0));
    let names_a_later_column =
        format.column.as_deref().and_then(|column| column.parse().ok()) > Some(1_usize);
    if numbers.len() <= headings.len()
        || heading.is_some_and(|(_, heading)| heading.contains(','))
        || names_a_later_column
    {
        return Ok(None);
    }
    let commas_vary = !numbers.iter().map(|(_, line)| line.matches(',').count()).all_equal();
    if heading.is_none() && !commas_vary && format.decimal.is_none() {
        let (line, value) = numbers[0];
        ensure!(
            format.column.is_some(),
            "line {line}: {value:?} may be one number or several columns; pass --decimal or --column"
        );
        return Ok(None);
    }
    Ok(numbers.into_iter().find(|(_, line)| line.contains(',')))
}

fn detect(text: &str, format: &Format, guesses: &mut Guesses) -> anyhow::Result<Delimiter> {
    for (delimiter, separator) in SEPARATORS {
        let rows = split(text, separator, format)
            .take(SAMPLE)
            .map(|(line, _, row)| (line, row.len() > 1))
            .collect_vec();
        let Some(&(line, _)) = rows.iter().find(|row| row.1).filter(|_| mostly(&rows, |row| row.1))
        else {
            continue;
        };
        if delimiter == Delimiter::Comma
            && let Some((line, number)) = commas_are_in_numbers(text, format)?
        {
            guesses.state(
                line,
                format_args!("is taken as one number, {}", quoted(number)),
                "--delimiter comma makes columns of it",
            );
            break;
        }
        guesses.state(
            line,
            format_args!("is taken as columns, split at {:?}", char::from(separator)),
            "--delimiter names another mark, or none",
        );
        return Ok(delimiter);
    }
    Ok(Delimiter::None)
}

/// The rows that are not blank or skipped.
pub fn records(text: &str, format: &Format, guesses: &mut Guesses) -> anyhow::Result<Vec<Record>> {
    // Excel's way to state the delimiter.
    let stated = SEPARATORS.iter().find_map(|&(delimiter, separator)| {
        text.strip_prefix("sep=")?.starts_with(char::from(separator)).then_some(delimiter)
    });
    // The ends of skipped lines stay, so that line numbers hold.
    let skipped =
        text.split_inclusive('\n').take(format.skip.max(stated.is_some().into())).collect_vec();
    let text = &("\n".repeat(skipped.len()) + &text[skipped.iter().map(|line| line.len()).sum()..]);

    let spaced = |line: &str| {
        line.split_once(' ').is_some_and(|(word, key)| {
            operation(word).is_some() && !key.starts_with([',', ';', '|'])
        })
    };
    let is_spaced_trace = format.delimiter.is_none()
        && format.operations.as_deref() != Some("none")
        && mostly(lines(text), |(_, line)| spaced(line));
    let delimiter = match format.delimiter.or(stated) {
        _ if is_spaced_trace => Delimiter::None,
        Some(delimiter) => delimiter,
        None => detect(text, format, guesses)?,
    };

    let mut records = match SEPARATORS.iter().find(|(candidate, _)| *candidate == delimiter) {
        Some(&(_, separator)) => table(text, separator, format, guesses)?,
        None => {
            let fields = |line: &str| {
                line.splitn(1 + usize::from(is_spaced_trace), ' ')
                    .map(|field| unquoted(field, format))
                    .collect()
            };
            lines(text).map(|(line, text)| Record { line, fields: fields(text) }).collect()
        }
    };
    records.retain(|record| record.fields.iter().any(|field| !field.is_empty()));
    ensure!(format.skip == 0 || !records.is_empty(), "it holds no keys after line {}", format.skip);
    ensure!(!records.is_empty(), "it holds no keys");
    Ok(records)
}
