//! An index's nodes: links for each row of an array that stays the program's.

mod offset;
mod pairs;
mod table;

pub(crate) use offset::Offset;
pub(crate) use pairs::Pairs;
pub(crate) use table::Table;
