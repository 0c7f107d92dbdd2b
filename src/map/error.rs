//! The errors of calls that move many entries.

use core::error::Error;
use core::fmt;

/// The entries do not fit, or a slice cannot serve as an arena. Nothing was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CapacityError(&'static str);

impl CapacityError {
    pub(super) const NO_ROOM: CapacityError = CapacityError("the map has no room for the entries");
    pub(super) const UNUSABLE: CapacityError =
        CapacityError("the slice is empty, or too long for the map's index type");
}

impl fmt::Display for CapacityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Error for CapacityError {}

/// Why [`build_sorted`](crate::MapBase::build_sorted) stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BuildError<T> {
    /// The map had entries, and the input was not read.
    NotEmpty,
    /// This item does not come after the one before it.
    Unsorted(T),
    /// There was no room for this item.
    Full(T),
}

impl<T> BuildError<T> {
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> BuildError<U> {
        match self {
            BuildError::NotEmpty => BuildError::NotEmpty,
            BuildError::Unsorted(item) => BuildError::Unsorted(convert(item)),
            BuildError::Full(item) => BuildError::Full(convert(item)),
        }
    }
}

impl<T> fmt::Display for BuildError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            BuildError::NotEmpty => "only an empty map can be built from sorted input",
            BuildError::Unsorted(_) => "the input is not in ascending order",
            BuildError::Full(_) => "the input has more entries than the map can hold",
        })
    }
}

impl<T: fmt::Debug> Error for BuildError<T> {}
