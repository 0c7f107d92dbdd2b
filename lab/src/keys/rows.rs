//! Finding the keys among the rows: their column, and the rows above and below them.

use std::sync::LazyLock;

use anyhow::{Context, ensure};
use regex_lite::Regex;

use super::format::{Delimiter, Format, KeyType};
use super::guess::{Guesses, quoted};
use super::operation::{Operation, WORD_OPTIONS};
use super::sheet::{Sheet, starts_with_digit};
use super::split::{Record, usual_width};

static TOTAL: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i)^(grand |sub-?)?(totals?|sum|summe|gesamt)( ?:.*)?$").expect("a valid pattern")
});

pub struct Entry<'a> {
    pub line: usize,
    pub key: &'a str,
    pub operation: Operation,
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
            sheet.named(name, guesses).with_context(|| {
                format!(
                    "there is no column {name:?}; {}",
                    sheet.describe(sheet.headings(None, None))
                )
            })
        })
        .transpose()?;
    let operations = sheet.operations(chosen.map(|(_, column)| column), guesses)?;
    let unlike = format
        .headings
        .unwrap_or_else(|| sheet.headings(chosen.map(|(_, column)| column), operations));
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
        if above.is_empty()
            && sheet.holds(keys, Some(keys)) == KeyType::Text
            && !starts_with_digit(records[0].field(keys))
        {
            guesses.state(
                records[0].line,
                format_args!("is taken as a key, {}", whole(&records[0])),
                "pass --headings 1 if it is a heading",
            );
        }
    }

    if operations.is_none() && format.operations.is_none() {
        sheet.mention_operations(rest, keys, guesses);
    }

    if operations.is_none() && format.words.are_given() {
        guesses
            .unused(WORD_OPTIONS, "no column is taken as one of operations; --operations names it");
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

fn is_comment(record: &Record) -> bool {
    !record.starts_with_quote && record.field(0).starts_with('#')
}

/// Says so if lines that look like comments have given keys, unless every line looks so.
fn mention_comments(records: &[Record], comments: &[&Record], guesses: &mut Guesses) {
    let at_top = records.iter().take_while(|record| is_comment(record)).last();
    let top = at_top.map_or(0, |last| last.line);
    if records.iter().all(is_comment) {
        return;
    }
    let (above, among) = comments.split_at(comments.partition_point(|comment| comment.line <= top));
    let skip = format!("--skip {top} leaves it out");
    for (comments, remedy) in [(above, &*skip), (among, "`grep -v '^ *#'` leaves it out")] {
        if let Some(first) = comments.first() {
            let (text, count) = (whole(first), comments.len());
            let guess =
                format!("looks like a comment, {text}, but gives a key ({count} such in all)");
            guesses.state(first.line, guess, remedy);
        }
    }
}

pub fn entries<'a>(
    (records, delimiter): (&'a [Record], Delimiter),
    format: &'a Format,
    guesses: &mut Guesses,
) -> anyhow::Result<Vec<Entry<'a>>> {
    let Body { rows, header, keys, operations } = body(records, format, guesses)?;
    // In a trace, only the inserts may have a value.
    let is_insert = |record: &&Record| {
        operations.is_some_and(|column| {
            format.words.meaning(record.field(column)) == Some(Operation::Insert)
        })
    };
    let width = usual_width(rows).max(usual_width(rows.iter().filter(is_insert)));
    let widest = width.max(header.map_or(0, |header| header.fields.len()));

    // A field that holds the delimiter moves those after it, but not the first.
    let key_stays = format.column.is_some() && keys == 0 && widest > 1;

    let (mut entries, mut repeats, mut blanks) = (Vec::new(), Vec::new(), Vec::new());
    let (mut long, mut comments) = (Vec::new(), Vec::new());
    for record in rows {
        let (line, key) = (record.line, record.field(keys));
        // The last column of a log is free text.
        if delimiter != Delimiter::Space
            && record.fields.iter().skip(widest).any(|field| !field.is_empty())
        {
            let has_spaces = |row: &Record| row.fields.iter().any(|field| field.contains(' '));
            ensure!(
                key_stays,
                "line {line} has more than the {width} fields of the other lines; quote a field that holds the delimiter, or {}",
                if rows.iter().all(has_spaces) {
                    "pass --delimiter space if spaces separate the columns"
                } else {
                    "take out the columns that you need, as with `cut`"
                }
            );
            long.push(record);
        }
        if !format.keep_rows && header.is_some_and(|header| header.fields == record.fields) {
            repeats.push(line);
        } else if !format.keep_rows && key.is_empty() {
            blanks.push(line);
        } else {
            let word = operations.map_or("insert", |column| record.field(column));
            let operation = format.words.meaning(word).with_context(|| {
                format!("line {line}: {word:?} is neither insert, remove nor lookup; name it with one of {WORD_OPTIONS}, or pass --operations none if this is no trace")
            })?;
            entries.push(Entry { line, key, operation });
            comments.extend(is_comment(record).then_some(record));
        }
    }
    if let Some(first) = long.first() {
        let (key, count) = (quoted(first.field(keys)), long.len());
        guesses.state(
            first.line,
            format_args!("has more than the {width} fields of the other lines, and {key} is taken as its key ({count} such in all)"),
            "quote a key that holds the delimiter",
        );
    }
    mention_comments(records, &comments, guesses);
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
