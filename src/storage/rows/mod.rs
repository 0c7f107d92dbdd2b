//! An index's nodes: links for each row of an array that stays the program's.

mod pairs;
mod table;

pub(crate) use pairs::{Offset, Pairs, Summaries};
pub(crate) use table::Table;
