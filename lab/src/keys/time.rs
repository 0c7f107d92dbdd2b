//! Dates and times as people write them.

use clap::ValueEnum;
use jiff::civil::{Date, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::Offset;

#[derive(Clone, Copy, ValueEnum)]
pub enum DateOrder {
    /// 31/12/2024
    DayFirst,
    /// 12/31/2024
    MonthFirst,
}

const DATES: [&str; 15] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d/%b/%Y",
    "%d-%b-%Y",
    "%d-%b-%y",
    "%d %b %Y",
    "%d %B %Y",
    "%a, %d %b %Y",
    "%b %d, %Y",
    "%B %d, %Y",
    "%b %d %Y",
    "%a %b %d",
    "%B %d",
    "%b %d",
];
const DAY_FIRST: [&str; 6] =
    ["%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y", "%d/%m/%y", "%d-%m-%y", "%d.%m.%y"];
const MONTH_FIRST: [&str; 6] =
    ["%m/%d/%Y", "%m-%d-%Y", "%m.%d.%Y", "%m/%d/%y", "%m-%d-%y", "%m.%d.%y"];
const TIMES: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];
/// What may follow a time. `ctime` puts the year there.
const ENDINGS: [&str; 7] = ["", "Z", " UTC", " GMT", " %:z", " %z", " %Y"];
/// It stands in for a year that is not written, and has a 29th of February.
const SOME_YEAR: i16 = 2000;

/// The fields that a pattern finds at the start of a text, and the rest of the text.
fn start<'a>(pattern: &str, text: &'a str) -> Option<(BrokenDownTime, &'a str)> {
    let (fields, length) = BrokenDownTime::parse_prefix(pattern, text).ok()?;
    Some((fields, text.get(length..)?))
}

/// The library takes years of any length, which would make a date of a version such as 1.2.3.
fn has_whole_year(pattern: &str, fields: &BrokenDownTime, written: &str) -> bool {
    let ends_in_two_digits = written.bytes().rev().take_while(u8::is_ascii_digit).count() == 2;
    if pattern.ends_with("%y") {
        ends_in_two_digits
    } else {
        fields.year().is_none_or(|year| year >= 1000)
    }
}

fn time_and_ending(text: &str) -> Option<(Time, BrokenDownTime)> {
    if text.is_empty() {
        return Some((Time::midnight(), BrokenDownTime::default()));
    }
    let text = text.replace(',', ".");
    TIMES.iter().filter_map(|pattern| start(pattern, &text)).find_map(|(time, rest)| {
        let ending = ENDINGS.iter().find_map(|pattern| BrokenDownTime::parse(pattern, rest).ok());
        time.to_time().ok().zip(ending)
    })
}

fn nanoseconds(day: &BrokenDownTime, (time, ending): (Time, BrokenDownTime)) -> Option<i128> {
    let year = day.year().or(ending.year()).unwrap_or(SOME_YEAR);
    let date = Date::new(year, day.month().unwrap_or(1), day.day().unwrap_or(1)).ok()?;
    let offset = ending.offset().or(day.offset()).unwrap_or(Offset::UTC);
    Some(offset.to_timestamp(date.to_datetime(time)).ok()?.as_nanosecond())
}

/// The instant of a date, a time or both, taken as UTC unless it has an offset.
pub fn parse(text: &str, order: DateOrder) -> Option<i128> {
    let text = text.trim_matches(['[', ']']);
    let swappable = match order {
        DateOrder::DayFirst => DAY_FIRST,
        DateOrder::MonthFirst => MONTH_FIRST,
    };
    let with_date = |pattern: &str| {
        let (day, rest) = start(pattern, text)?;
        let time = rest.trim_start_matches(['T', ' ', ':', ',']);
        let is_whole = has_whole_year(pattern, &day, &text[..text.len() - rest.len()]);
        nanoseconds(
            &day,
            time_and_ending(time).filter(|_| is_whole && (rest.is_empty() || time != rest))?,
        )
    };
    let time_alone = || {
        nanoseconds(&BrokenDownTime::default(), time_and_ending(text).filter(|_| !text.is_empty())?)
    };
    DATES.into_iter().chain(swappable).find_map(with_date).or_else(time_alone)
}

/// The same, for a text in a `strptime` pattern of the user's.
pub fn parse_as(text: &str, pattern: &str) -> Option<i128> {
    let fields = BrokenDownTime::parse(pattern, text).ok()?;
    match fields.to_timestamp() {
        Ok(instant) => Some(instant.as_nanosecond()),
        Err(_) => nanoseconds(&fields, (fields.to_time().ok()?, BrokenDownTime::default())),
    }
}
