//! The options that override each guess.

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::number::{Decimal, parse};
use super::operation::Words;
use super::time::{self, DateOrder};

#[derive(Args)]
pub struct Format {
    /// The column of the keys: its heading, or its number from 1.
    #[arg(long)]
    pub column: Option<String>,
    /// The column that says insert, remove or look up, likewise; or `none` for a file that is no trace.
    #[arg(long, value_name = "COLUMN")]
    pub operations: Option<String>,
    #[command(flatten)]
    pub words: Words,
    /// What separates columns.
    #[arg(long)]
    pub delimiter: Option<Delimiter>,
    /// Reads quotation marks, and between spaces square brackets, as ordinary characters.
    #[arg(long)]
    pub no_quotes: bool,
    /// The decimal mark.
    #[arg(long)]
    pub decimal: Option<Decimal>,
    /// Whether the day or the month comes first in a date such as 4/12/2016.
    #[arg(long, value_name = "ORDER")]
    pub dates: Option<DateOrder>,
    /// The form of dates and times, as for `strptime`: `%Y%m%d %H%M`.
    #[arg(long, value_name = "PATTERN")]
    pub time_format: Option<String>,
    /// Leaves out this many lines at the top, before anything is guessed.
    #[arg(long, value_name = "LINES", default_value_t = 0)]
    pub skip: usize,
    /// The number of rows above the keys, which may be 0.
    #[arg(long, value_name = "ROWS")]
    pub headings: Option<usize>,
    /// The number of rows below the keys, which may be 0.
    #[arg(long, value_name = "ROWS")]
    pub footers: Option<usize>,
    /// Keeps the rows that repeat the heading or have an empty key.
    #[arg(long)]
    pub keep_rows: bool,
    /// The encoding of a file that has no byte-order mark.
    #[arg(long, value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    /// How keys are ordered.
    #[arg(long = "as", value_name = "TYPE")]
    pub key_type: Option<KeyType>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Delimiter {
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Any run of spaces or tabs.
    Space,
    /// Each line is one key.
    None,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum KeyType {
    /// Exactly, to any number of digits.
    Number,
    /// By Unicode code point.
    Text,
    /// As text, but runs of digits by their value and English months by the calendar.
    Natural,
    /// As IPv4 or IPv6 addresses.
    Address,
    /// As hexadecimal numbers, with or without `0x`.
    Hex,
    /// As dates and times.
    Time,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes())
        .ok_or("it must be a name such as utf-8, windows-1251 or shift_jis")
}

impl Format {
    pub fn column_number(&self) -> Option<usize> {
        self.column.as_deref()?.parse().ok()
    }

    /// Whether the options say that a text is a trace, and so has at least two columns.
    pub fn asks_for_trace(&self, text: &str) -> bool {
        match self.operations.as_deref() {
            Some(column) => column != "none",
            None => {
                self.words.are_given()
                    && text.split([' ', ',', '\n']).any(|word| self.words.given(word).is_some())
            }
        }
    }

    /// Whether a field is a number under any decimal mark that the options allow.
    pub fn is_number(&self, field: &str) -> bool {
        [Decimal::Point, Decimal::Comma]
            .into_iter()
            .any(|mark| parse(field, self.decimal.unwrap_or(mark)).is_some())
    }

    /// The instant that a field names, under this order of day and month unless an option gives one.
    pub fn time(&self, field: &str, order: DateOrder) -> Option<i128> {
        match &self.time_format {
            Some(pattern) => time::parse_as(field, pattern),
            None => time::parse(field, self.dates.unwrap_or(order)),
        }
    }
}
