//! The options that override each guess.

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::number::{Decimal, parse};

#[derive(Args)]
pub struct Format {
    /// The column of the keys: its heading, or its number from 1.
    #[arg(long)]
    pub column: Option<String>,
    /// The column that says insert or remove, likewise; or `none` for a file that is no trace.
    #[arg(long, value_name = "COLUMN")]
    pub operations: Option<String>,
    /// What separates columns.
    #[arg(long)]
    pub delimiter: Option<Delimiter>,
    /// Reads quotation marks as ordinary characters.
    #[arg(long)]
    pub no_quotes: bool,
    /// The decimal mark.
    #[arg(long)]
    pub decimal: Option<Decimal>,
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
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes())
        .ok_or("it must be a name such as utf-8, windows-1251 or shift_jis")
}

impl Format {
    /// Whether a field is a number under any decimal mark that the options allow.
    pub fn is_number(&self, field: &str) -> bool {
        [Decimal::Point, Decimal::Comma]
            .into_iter()
            .any(|mark| parse(field, self.decimal.unwrap_or(mark)).is_some())
    }

    /// Whether the options allow the keys to be numbers.
    pub fn allows_numbers(&self) -> bool {
        self.key_type.is_none_or(|chosen| chosen == KeyType::Number)
    }
}
