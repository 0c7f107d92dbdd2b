//! The one place that decides what a column holds.

use std::net::IpAddr;

use itertools::Itertools;

use super::format::{Format, KeyType};
use super::guess::mostly;
use super::operation::Words;
use super::time::DateOrder;

/// About as many fields, spread over a column, say what it holds.
const SAMPLE: usize = 2000;
/// A column of operations has no more words than this.
const FEW_WORDS: usize = 8;

pub fn sample<T>(rows: &[T]) -> impl Iterator<Item = &T> + Clone {
    rows.iter().step_by(rows.len().div_ceil(SAMPLE) | 1)
}

pub fn has_digits(field: &str) -> bool {
    field.contains(|character: char| character.is_ascii_digit())
}

/// The digits of a hexadecimal number.
pub fn hex_digits(field: &str) -> Option<&str> {
    let digits = field.strip_prefix("0x").or(field.strip_prefix("0X")).unwrap_or(field);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(digits)
}

impl Format {
    /// Whether a field can be a key of this type.
    pub fn fits(&self, key_type: KeyType, field: &str) -> bool {
        match key_type {
            KeyType::Number => self.is_number(field),
            KeyType::Hex => hex_digits(field).is_some(),
            KeyType::Address => {
                // Under a decimal mark, 1.234.100.200 is a number.
                field.parse::<IpAddr>().is_ok()
                    && (self.decimal.is_none() || !self.is_number(field))
            }
            KeyType::Time => [DateOrder::DayFirst, DateOrder::MonthFirst]
                .into_iter()
                .any(|order| self.time(field, order).is_some()),
            KeyType::Text | KeyType::Natural => true,
        }
    }

    /// What most of a column's fields are.
    pub fn holds(&self, column: &[&str], may_have_heading: bool) -> KeyType {
        let most_fit = |key_type| mostly(sample(column), |field| self.fits(key_type, field));
        // A word such as "face" is hexadecimal too, and so shows nothing where it may be a heading.
        let shows_hex = |(row, field): (usize, &&str)| {
            self.fits(KeyType::Hex, field)
                && !self.is_number(field)
                && (row > 0
                    || !may_have_heading
                    || field.starts_with(|first: char| first.is_ascii_digit()))
        };
        let is_hex = || {
            most_fit(KeyType::Hex)
                && mostly(sample(column), |field| has_digits(field))
                && column.iter().enumerate().any(shows_hex)
        };
        if self.time_format.is_some() && most_fit(KeyType::Time) {
            return KeyType::Time;
        }
        if is_hex() {
            return KeyType::Hex;
        }
        [KeyType::Address, KeyType::Number, KeyType::Time]
            .into_iter()
            .find(|&it| most_fit(it))
            .unwrap_or(KeyType::Text)
    }
}

/// The words of a column that has only a few, each used several times, as one of operations has.
pub fn few_words<'a>(column: &[&'a str], known: &Words) -> Option<Vec<&'a str>> {
    let words = sample(column)
        .copied()
        .unique_by(|word| word.to_lowercase())
        .take(FEW_WORDS + 1)
        .collect_vec();
    let is_word =
        |word: &&str| !word.is_empty() && word.chars().all(|it| it.is_alphabetic() || it == '_');
    let is_known = |word: &&str| word.len() > 1 && known.meaning(word).is_some();
    let are_words = words.iter().all(is_word) || words.iter().any(is_known);
    (words.len() <= FEW_WORDS && words.len() < column.len() && are_words).then_some(words)
}
