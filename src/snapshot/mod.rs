//! Portable snapshots: a map with its shape, policy, counters and generator, as a stream of bytes.
//!
//! See [`MapBase::save`](crate::MapBase::save). `docs/snapshots.md` specifies the format.

mod checksum;
mod codec;
mod error;
mod header;
mod stream;

pub(crate) use codec::Plain;
pub use codec::{Codec, Persist};
pub use error::LoadError;
pub use header::{Format, HEADER_BYTES, Info, KeyType, inspect};
pub(crate) use stream::{Loader, save};
