//! From a user's file to a trace of ranks. Only the order of keys shapes a tree.
//!
//! One rule holds throughout. Whatever the file does not state is a guess: it is made only where no
//! option has settled the matter, and goes through [`Guesses`](guess::Guesses), which names the line
//! that decided it and the option that overrides it.

// Each uses only those above it.
mod guess;

mod number;
mod operation;
mod time;

mod format;

mod decode;
mod kind;
mod split;

mod steps;

mod records;

mod sheet;

mod rows;

mod order;

mod trace;

pub use decode::read_lines;
pub use format::Format;
pub use trace::Trace;
