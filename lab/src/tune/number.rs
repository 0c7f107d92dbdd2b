//! Numbers as people write them.

use std::cmp::Ordering;
use std::sync::LazyLock;

use clap::ValueEnum;
use regex_lite::Regex;

#[derive(Clone, Copy, ValueEnum)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Exact for integers up to 128 bits, which a `f64` would round into their neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i128),
    /// Never NaN, and never a whole number that `Integer` can hold.
    Real(f64),
}

impl Number {
    pub fn compare(&self, other: &Number) -> Ordering {
        let rounded = |number: &Number| match *number {
            Number::Integer(integer) => integer as f64,
            Number::Real(real) => real,
        };
        match (self, other) {
            (Number::Integer(a), Number::Integer(b)) => a.cmp(b),
            _ => rounded(self).total_cmp(&rounded(other)),
        }
    }
}

static GROUPED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[-+]?[1-9]\d{0,2}(_\d\d\d)+(\.\d+)?$").expect("a valid pattern")
});

pub fn parse(text: &str, decimal: Decimal) -> Option<Number> {
    if let Ok(integer) = text.parse().or_else(|error| {
        text.strip_prefix("0x").map_or(Err(error), |digits| i128::from_str_radix(digits, 16))
    }) {
        return Some(Number::Integer(integer));
    }
    let plain = |character| match (character, decimal) {
        (',', Decimal::Comma) => '.',
        (',', Decimal::Point)
        | ('.', Decimal::Comma)
        | (' ' | '\u{a0}' | '\u{202f}' | '\'' | '’', _) => '_',
        ('−', _) => '-',
        _ => character,
    };
    let mut text: String = text.chars().map(plain).collect();
    if text.contains('_') && GROUPED.is_match(&text) {
        text.retain(|character| character != '_');
    }
    if let Ok(integer) = text.parse() {
        return Some(Number::Integer(integer));
    }
    let real = text
        .parse::<f64>()
        .ok()
        .filter(|real| !real.is_nan() && text.contains(['.', 'e', 'E', 'f', 'F']))?;
    Some(if real.fract() == 0.0 && real.abs() < 1e38 {
        Number::Integer(real as i128)
    } else {
        Number::Real(real)
    })
}

pub fn looks_numeric(text: &str) -> bool {
    parse(text, Decimal::Point).or_else(|| parse(text, Decimal::Comma)).is_some()
}
