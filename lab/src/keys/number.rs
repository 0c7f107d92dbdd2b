//! Numbers as people write them.

use std::sync::LazyLock;

use bigdecimal::BigDecimal;
use clap::ValueEnum;
use regex_lite::Regex;

#[derive(Clone, Copy, ValueEnum)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Exact, since a `f64` would round a long number into its neighbours.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    MinusInfinity,
    Finite(BigDecimal),
    Infinity,
}

impl Number {
    pub fn is_integer(&self) -> bool {
        matches!(self, Number::Finite(number) if number.is_integer())
    }
}

/// Arithmetic on a longer number or a greater exponent could take minutes.
const MOST_DIGITS: usize = 5000;

static GROUPED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[-+]?[1-9]\d{0,2}(_\d\d\d)+(\.\d+)?$").expect("a valid pattern")
});

pub fn parse(text: &str, decimal: Decimal) -> Option<Number> {
    if let Ok(integer) = text.parse().or_else(|error| {
        text.strip_prefix("0x").map_or(Err(error), |digits| i128::from_str_radix(digits, 16))
    }) {
        return Some(Number::Finite(integer.into()));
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
    // The standard library's grammar says what a number is.
    let rounded =
        text.parse::<f64>().ok().filter(|real| !real.is_nan() && text.len() <= MOST_DIGITS)?;
    if text.contains(['i', 'I']) {
        return Some(if rounded < 0.0 { Number::MinusInfinity } else { Number::Infinity });
    }
    let exact: BigDecimal = text.parse().ok()?;
    (exact.fractional_digit_count().unsigned_abs() <= MOST_DIGITS as u64)
        .then_some(Number::Finite(exact))
}
