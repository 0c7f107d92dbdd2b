//! Figures, tables and the page that holds them.

mod claim;
mod figure;
mod page;

pub use claim::{Claim, VERDICTS, claims_table, with_error};
pub use figure::{Axis, Figure};
pub use page::{Block, Section, Table, page, write_data};
