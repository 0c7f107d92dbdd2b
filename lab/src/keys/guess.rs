//! The record of what was guessed about a file.

use std::fmt::Display;

#[derive(Default)]
pub struct Guesses(pub Vec<String>);

impl Guesses {
    /// `guess` goes on from "Line 7", and `remedy` names the option that overrides it.
    pub fn state(&mut self, line: usize, guess: impl Display, remedy: &str) {
        self.0.push(format!("Line {line} {guess}; {remedy}."));
    }

    /// No option is ignored in silence.
    pub fn unused(&mut self, option: &str, cause: impl Display) {
        self.0.push(format!("Nothing is changed by {option}, since {cause}."));
    }
}

/// Text from the file, short enough for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// Whether something holds for more than half of the items.
pub fn mostly<T>(items: impl IntoIterator<Item = T>, holds: impl Fn(T) -> bool) -> bool {
    items.into_iter().map(|item| if holds(item) { 1 } else { -1 }).sum::<i64>() > 0
}
