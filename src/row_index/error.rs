//! Why an index has refused a row.

use core::error::Error;
use core::fmt;

/// Why an index has refused a row. Nothing was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum RowError {
    /// The row lies beyond the index, or beyond the records.
    OutOfRange,
    /// The row is in the index already.
    AlreadyIndexed,
    /// The row is not in the index.
    NotIndexed,
    /// This other row has the same key.
    KeyExists(usize),
}

impl fmt::Display for RowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RowError::OutOfRange => f.write_str("the row is out of range"),
            RowError::AlreadyIndexed => f.write_str("the row is in the index already"),
            RowError::NotIndexed => f.write_str("the row is not in the index"),
            RowError::KeyExists(owner) => write!(f, "row {owner} has the same key"),
        }
    }
}

impl Error for RowError {}
