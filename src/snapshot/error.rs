//! Why a snapshot is refused.

use core::fmt;

/// Why a snapshot did not load. `E` is the reader's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LoadError<E> {
    /// The reader failed, as it does when the snapshot is cut short.
    Truncated(E),
    /// The bytes do not begin as a snapshot does.
    NotASnapshot,
    /// A later release wrote the snapshot, in a format that this one cannot read.
    NewerVersion,
    /// A checksum is wrong, or the contents are not a valid map.
    Damaged,
    /// The snapshot differs in its [`KeyType`](super::KeyType), the size of a key or of a value, or
    /// on equal keys. It records no more than those, so `u16` keys load as `i16` if their order
    /// allows, and `u32` values as `f32`.
    WrongType,
    /// The snapshot has more entries than the map can hold.
    TooLarge,
    /// The map has entries, which a failed load would have lost.
    NotEmpty,
    /// The map is always AVL, and the snapshot has another policy or holds an imbalance.
    NotAvl,
}

impl<E> fmt::Display for LoadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LoadError::Truncated(_) => "the snapshot ends early or could not be read",
            LoadError::NotASnapshot => "the data is not a pavl snapshot",
            LoadError::NewerVersion => "the snapshot needs a later release of pavl",
            LoadError::Damaged => "the snapshot is damaged",
            LoadError::WrongType => "the snapshot holds other types of key or value than the map",
            LoadError::TooLarge => "the snapshot has more entries than the map can hold",
            LoadError::NotEmpty => "a snapshot loads only into an empty map",
            LoadError::NotAvl => "the map is always AVL, and the snapshot's policy or shape is not",
        })
    }
}

impl<E: fmt::Debug> core::error::Error for LoadError<E> {}
