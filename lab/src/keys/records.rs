//! From text to rows: choosing what separates their fields.

use std::sync::LazyLock;

use anyhow::ensure;
use itertools::Itertools;
use regex_lite::Regex;

use super::format::{Delimiter, Format, KeyType};
use super::guess::{Guesses, mostly, quoted};
use super::split::{Record, SEPARATORS, lines, split, widths};
use super::steps::{are_steps, steps};

/// The lines that detection looks at.
const SAMPLE: usize = 2000;

/// How a file of another format starts and ends, its name, and what to do.
const MARKUP: [(&str, &[char], &str, &str); 2] = [
    (
        r#"^[\[\s]*\{\s*"[^"]*"\s*:|^[\[\s]+("[^"]*"|[-\d.]+)\s*,"#,
        &['}', ']'],
        "JSON",
        "put one key on each line, as with `jq -r .NAME` or `jq -r '.[]'`",
    ),
    (r"(?is)^<(\?xml|!doctype)\s.*(</|/>)", &['>'], "XML or HTML", "save the keys as CSV"),
];

/// XML need not declare itself, but a chat's log has such tags too.
static TAGS: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?s)^<[?!]?[a-zA-Z][\w.:-]*[\s>].*(</|/>)").expect("a valid pattern")
});

static OPEN_CALL: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#"^[^"]*\s\w+\([^)]*$"#).expect("a valid pattern"));

/// The first of the lines, such as `1,5`, if they are one number each and not two columns.
fn commas_are_in_numbers<'a>(
    text: &'a str,
    format: &Format,
) -> anyhow::Result<Option<(usize, &'a str)>> {
    let (numbers, headings): (Vec<_>, Vec<_>) =
        lines(text).take(SAMPLE).partition(|(_, line)| format.is_number(line));
    let heading =
        headings.iter().rfind(|heading| numbers.first().is_some_and(|first| heading.0 < first.0));
    if numbers.len() <= headings.len()
        || heading.is_some_and(|(_, heading)| heading.contains(','))
        || format.column_number() > Some(1)
        || format.asks_for_trace(text)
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

/// The first line with `least` fields under a delimiter, if most lines have so many.
fn shows(text: &str, delimiter: Delimiter, least: usize, format: &Format) -> Option<usize> {
    let rows = widths(text, delimiter, format).take(SAMPLE).collect_vec();
    let first = rows.iter().find(|row| row.1 >= least)?;
    mostly(&rows, |row| row.1 >= least).then_some(first.0)
}

/// A web server's log has semicolons and commas, but only within its quoted fields.
fn is_only_quoted(text: &str, separator: u8, format: &Format) -> bool {
    let is_hidden = |line: &str| {
        line.contains(char::from(separator))
            && !line.split('"').step_by(2).any(|outside| outside.contains(char::from(separator)))
    };
    !format.no_quotes && mostly(lines(text).take(SAMPLE), |(_, line)| is_hidden(line))
}

/// A log of calls, such as strace's, has commas and bars, but only among the arguments.
fn is_only_in_calls(text: &str, separator: u8) -> bool {
    let starts =
        lines(text).take(SAMPLE).filter_map(|(_, line)| line.split_once(char::from(separator)));
    mostly(starts, |(start, _)| OPEN_CALL.is_match(start))
}

/// The first line of columns between spaces. Keys often hold spaces, so only an option asks for those.
fn shows_spaces(text: &str, format: &Format) -> Option<usize> {
    let Some(column) = format.column.as_deref().map(str::trim) else {
        return shows(text, Delimiter::Space, 2, format).filter(|_| format.asks_for_trace(text));
    };
    let is_one_key = |line: &str| format.is_number(line) || format.fits(KeyType::Time, line);
    let least = match column.parse() {
        Ok(1)
            if !format.asks_for_trace(text)
                && mostly(lines(text).take(SAMPLE), |(_, line)| is_one_key(line)) =>
        {
            return None;
        }
        Ok(number) => 2.max(number),
        // A heading alone on its line is over whole lines, unless it and R's row names are quoted.
        Err(_)
            if lines(text)
                .take(SAMPLE)
                .any(|(_, line)| line.trim_matches('"').eq_ignore_ascii_case(column))
                && !lines(text).take(SAMPLE).all(|(_, line)| line.starts_with('"')) =>
        {
            return None;
        }
        Err(_) => 2,
    };
    shows(text, Delimiter::Space, least, format)
}

fn detect(text: &str, format: &Format, guesses: &mut Guesses) -> anyhow::Result<Delimiter> {
    let remedy = "--delimiter names another mark, or none";
    let spaces = shows_spaces(text, format);
    let wanted = format.column_number().filter(|_| spaces.is_some());
    for (delimiter, separator) in SEPARATORS {
        let line = shows(text, delimiter, wanted.unwrap_or(2).max(2), format);
        let is_inside_fields = || {
            is_only_quoted(text, separator, format)
                || spaces.is_some() && is_only_in_calls(text, separator)
        };
        let Some(line) = line.filter(|_| !is_inside_fields()) else {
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
            return Ok(Delimiter::None);
        }
        guesses.state(
            line,
            format_args!("is taken as columns, split at {:?}", char::from(separator)),
            remedy,
        );
        return Ok(delimiter);
    }
    let Some(line) = spaces else { return Ok(Delimiter::None) };
    guesses.state(
        line,
        "is taken as columns, split at spaces that are not in quotation marks or square brackets",
        remedy,
    );
    Ok(Delimiter::Space)
}

/// Names a format that is not read, since its lines would pass for text keys.
fn refuse_markup(text: &str, format: &Format, guesses: &mut Guesses) -> anyhow::Result<()> {
    if format.delimiter.is_some()
        || matches!(format.key_type, Some(KeyType::Text | KeyType::Natural))
    {
        return Ok(());
    }
    // These options may cut the keys out of it, or out of a table that only starts and ends like it.
    let is_table = format.column_number().is_some() || format.footers.is_some();
    let line = lines(text).next().map_or(1, |(line, _)| line);
    for (start, ends, name, remedy) in MARKUP {
        if text.trim_end().ends_with(ends) && Regex::new(start)?.is_match(text.trim_start()) {
            ensure!(is_table, "this is {name}; {remedy}, or pass --as text if each line is a key");
            guesses.state(
                line,
                format_args!("looks like {name}, but is read as plain text"),
                remedy,
            );
            return Ok(());
        }
    }
    if text.trim_end().ends_with('>') && TAGS.is_match(text.trim_start()) {
        let remedy = "if this is XML or HTML, save the keys as CSV";
        guesses.state(line, "starts with a tag, but is read as plain text", remedy);
    }
    Ok(())
}

/// The rows that are not blank or skipped, and what separates their fields.
pub fn records(
    text: &str,
    format: &Format,
    guesses: &mut Guesses,
) -> anyhow::Result<(Vec<Record>, Delimiter)> {
    // Excel's way to state the delimiter.
    let stated = SEPARATORS.iter().find_map(|&(delimiter, separator)| {
        text.strip_prefix("sep=")?.starts_with(char::from(separator)).then_some(delimiter)
    });
    // The ends of skipped lines stay, so that line numbers hold.
    let skipped =
        text.split_inclusive('\n').take(format.skip.max(stated.is_some().into())).collect_vec();
    let text = &("\n".repeat(skipped.len()) + &text[skipped.iter().map(|line| line.len()).sum()..]);

    refuse_markup(text, format, guesses)?;
    let are_steps = are_steps(text, format);
    let delimiter = match format.delimiter.or(stated) {
        _ if are_steps => Delimiter::Space,
        Some(delimiter) => delimiter,
        None => detect(text, format, guesses)?,
    };
    let mut records = if are_steps && format.column.is_none() {
        steps(text, format, guesses)
    } else {
        split(text, delimiter, format, guesses)?
    };
    records.retain(|record| record.fields.iter().any(|field| !field.is_empty()));
    ensure!(format.skip == 0 || !records.is_empty(), "it holds no keys after line {}", format.skip);
    ensure!(!records.is_empty(), "it holds no keys");
    Ok((records, delimiter))
}
