//! Lines such as `insert 7 64`: is all after the word the key, or does a value follow the key?

use std::collections::HashSet;

use itertools::Itertools;

use super::format::{Format, KeyType};
use super::guess::{Guesses, mostly, quoted};
use super::operation::Operation;
use super::split::{Record, lines, spaced};

/// Whether most lines start with the word of an operation and a space.
pub fn are_steps(text: &str, format: &Format) -> bool {
    let is_step = |(word, key): (&str, &str)| {
        format.words.meaning(word).is_some() && !key.starts_with([',', ';', '|'])
    };
    format.delimiter.is_none()
        && format.operations.as_deref() != Some("none")
        && mostly(lines(text), |(_, line)| line.split_once(' ').is_some_and(is_step))
}

/// Each line as its word and its key.
pub fn steps(text: &str, format: &Format, guesses: &mut Guesses) -> Vec<Record> {
    let meaning = |step: &Record| format.words.meaning(step.field(0));
    let whole = spaced(text, 2, format);
    if !whole.iter().any(|step| step.field(1).contains(char::is_whitespace)) {
        return whole;
    }
    let mut cut = spaced(text, 3, format);
    let long = (0..cut.len())
        .filter(|&at| cut[at].fields.len() > 2 && meaning(&cut[at]).is_some())
        .collect_vec();
    let Some(&first) = long.first() else { return whole };

    // The best evidence is what the removals and lookups name.
    let is_insert = |step: &&Record| meaning(step) == Some(Operation::Insert);
    let [found_whole, found_cut] = [&whole, &cut].map(|steps| {
        let inserted: HashSet<_> =
            steps.iter().filter(is_insert).map(|step| step.field(1)).collect();
        whole.iter().filter(|step| !is_insert(step) && inserted.contains(step.field(1))).count()
    });
    // The next best is a number or an address and a value, which together are no number or time.
    let fits = |usual: [KeyType; 2], step: &Record| {
        usual.iter().any(|&it| format.fits(format.key_type.unwrap_or(it), step.field(1)))
    };
    let has_value = |&at: &usize| {
        let value = cut[at].field(2);
        fits([KeyType::Number, KeyType::Address], &cut[at])
            && (!value.contains(' ') || value.split_whitespace().all(|word| format.is_number(word)))
    };
    let is_one_key = |&at: &usize| fits([KeyType::Number, KeyType::Time], &whole[at]);
    let distinct = |steps: &[Record]| steps.iter().map(|step| step.field(1)).unique().count();
    let are_values = found_cut > found_whole
        || mostly(&long, has_value)
            && !long.iter().all(is_one_key)
            && (found_cut == found_whole || distinct(&cut) == distinct(&whole));

    let (line, all) = (whole[first].line, quoted(whole[first].field(1)));
    if !are_values {
        guesses.state(
            line,
            format_args!("has {all}, all of which is taken as the key"),
            "--column 2 takes only its first word",
        );
        return whole;
    }
    let guess = format!("has {all}, of which {} is taken as the key", quoted(cut[first].field(1)));
    let joiner = if found_cut > found_whole { "quoting" } else { "--as text" };
    guesses.state(line, guess, &format!("--column chooses another word, and {joiner} joins them"));
    cut.iter_mut().for_each(|step| step.fields.truncate(2));
    cut
}
