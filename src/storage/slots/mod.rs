//! A map's nodes: slots that hold links and an entry, and the list of those that are free.

mod arena;
mod backing;
mod lender;
mod pool;
mod slot;

pub(crate) use arena::Arena;
pub(crate) use backing::Slots;
pub use backing::{Balanced, Inline, OwnedStorage, Storage};
pub(crate) use lender::Lender;
pub(crate) use pool::Pool;
pub use slot::Slot;
