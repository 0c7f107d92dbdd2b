//! Finding the keys among the rows: their column, and the headings above them.

use anyhow::{Context, bail, ensure};
use itertools::Itertools;

use super::keys::Format;
use super::number::looks_numeric;
use super::records::Record;

/// The most rows that titles and a header may take.
const MOST_HEADINGS: usize = 10;

pub struct Entry<'a> {
    pub line: usize,
    pub key: &'a str,
    pub inserts: bool,
}

/// Whether a word of a trace inserts or removes.
pub fn operation(word: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let inserts = is_among(["insert", "put", "add", "+"]);
    (inserts || is_among(["remove", "delete", "del", "-"])).then_some(inserts)
}

fn most(records: &[Record], holds: impl Fn(&Record) -> bool) -> bool {
    2 * records.iter().filter(|record| holds(record)).count() > records.len()
}

/// The row and the column of a heading with this name.
fn named(records: &[Record], name: &str) -> Option<(usize, usize)> {
    let column = |record: &Record| {
        record.fields.iter().position(|field| field.to_lowercase() == name.trim().to_lowercase())
    };
    records
        .iter()
        .take(MOST_HEADINGS)
        .enumerate()
        .find_map(|(row, record)| Some((row, column(record)?)))
}

struct Sheet<'a> {
    records: &'a [Record],
    /// The columns that most rows fill.
    filled: Vec<usize>,
    /// The column that says insert or remove, in a trace.
    operations: Option<usize>,
}

impl<'a> Sheet<'a> {
    fn new(records: &'a [Record]) -> Sheet<'a> {
        let width = records.iter().map(|record| record.fields.len()).max().unwrap_or(0);
        let filled = (0..width)
            .filter(|&column| most(records, |record| !record.field(column).is_empty()))
            .collect_vec();
        let names_operations = |&column: &usize| {
            filled.len() > 1 && most(records, |record| operation(record.field(column)).is_some())
        };
        Sheet { records, operations: filled.iter().copied().find(names_operations), filled }
    }

    /// The rows at the top that have a word in every column that otherwise holds numbers or
    /// operations, or that are a lone title over several columns.
    fn headings(&self) -> usize {
        let numeric = self
            .filled
            .iter()
            .filter(|&&column| most(self.records, |record| looks_numeric(record.field(column))))
            .collect_vec();
        let is_heading = |record: &&Record| match self.operations {
            Some(column) => operation(record.field(column)).is_none(),
            None if numeric.is_empty() => {
                self.filled.len() > 1
                    && record.fields.iter().filter(|field| !field.is_empty()).count() == 1
            }
            None => numeric.iter().all(|&&column| !looks_numeric(record.field(column))),
        };
        self.records.iter().take(MOST_HEADINGS).take_while(is_heading).count()
    }

    /// The number of rows above the keys, and the keys' column.
    fn locate(&self, choice: Option<&str>) -> anyhow::Result<(usize, usize)> {
        let headings = self.headings();
        let header = &self.records[headings.saturating_sub(1)];
        let columns = || {
            format!(
                "line {} has {}",
                header.line,
                header.fields.iter().map(|field| format!("{field:?}")).join(", ")
            )
        };
        let candidates = self
            .filled
            .iter()
            .copied()
            .filter(|&column| Some(column) != self.operations)
            .collect_vec();
        let by_name = |name| named(self.records, name).map(|(row, column)| (row + 1, column));
        match (choice, choice.and_then(|choice| choice.parse::<usize>().ok()), &candidates[..]) {
            (_, Some(number), _)
                if (1..=header.fields.len().max(self.filled.len())).contains(&number) =>
            {
                Ok((headings, number - 1))
            }
            (Some(name), ..) => {
                by_name(name).with_context(|| format!("there is no column {name:?}; {}", columns()))
            }
            (None, _, &[only]) => Ok(by_name("key")
                .filter(|&(rows, _)| rows <= headings + 1)
                .unwrap_or((headings, only))),
            _ => by_name("key").with_context(|| {
                format!("{}; choose a column with --column, or pass --delimiter none", columns())
            }),
        }
    }
}

pub fn entries<'a>(
    records: &'a [Record],
    format: &Format,
    notes: &mut Vec<String>,
) -> anyhow::Result<Vec<Entry<'a>>> {
    let records = &records[records.partition_point(|record| record.line <= format.skip)..];
    ensure!(!records.is_empty(), "it holds no keys after line {}", format.skip);
    let sheet = Sheet::new(records);
    let (headings, column) = sheet.locate(format.column.as_deref())?;
    let (above, body) = records.split_at(headings);
    notes.extend(above.iter().map(|record| {
        format!("Line {} is taken as a heading: {:?}.", record.line, record.fields.join(" ").trim())
    }));

    let width = body
        .iter()
        .map(|record| record.fields.len())
        .counts()
        .into_iter()
        .max_by_key(|&(width, count)| (count, width))
        .map_or(0, |(width, _)| width);
    let (mut entries, mut blank) = (Vec::new(), Vec::new());
    for record in body
        .iter()
        .filter(|record| above.last().is_none_or(|header| header.fields != record.fields))
    {
        let (line, key) = (record.line, record.field(column));
        if record
            .fields
            .iter()
            .skip(width.max(above.last().map_or(0, |header| header.fields.len())))
            .any(|field| !field.is_empty())
        {
            bail!(
                "line {line} has more than the {width} fields of the other lines; quote a field that holds the delimiter"
            );
        }
        let word = sheet.operations.map_or("insert", |column| record.field(column));
        let inserts = operation(word)
            .with_context(|| format!("line {line}: {word:?} is neither insert nor remove"))?;
        if key.is_empty() { blank.push(line) } else { entries.push(Entry { line, key, inserts }) }
    }
    if let Some(first) = blank.first() {
        notes.push(format!(
            "{} rows have no key and are left out; the first is line {first}.",
            blank.len()
        ));
    }
    ensure!(!entries.is_empty(), "it holds no keys");
    Ok(entries)
}
