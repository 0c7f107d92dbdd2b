//! Where nodes live: index widths, a map's slots and free list, and an index's links.
//!
//! # The contract with the layers below
//!
//! Slot access is unchecked in release builds. That is sound because the crate keeps one
//! invariant: **a [`Node`] names an occupied slot of the arena it is used with.** Nodes come only
//! from [`Pool::take`], from the links of other nodes, and from [`Pool::resolve`], which checks
//! what a caller hands in. User code (a comparison, summary, rule or destructor) runs only while
//! every link is whole, so no panic or lie of its own can break the invariant. Debug builds check
//! each access. In an index a node likewise names one of its rows, and comes only from
//! [`Table::node_of`] or from a link.

#![expect(unsafe_code, reason = "uninitialised slots and unchecked indexing")]

mod arena;
mod backing;
mod index;
mod lender;
mod node;
mod pairs;
mod pool;
mod processor;
mod slot;
mod table;

pub(crate) use arena::Arena;
pub(crate) use backing::Slots;
pub use backing::{Balanced, Inline, OwnedStorage, Storage};
pub use index::Index;
pub(crate) use lender::Lender;
pub use node::Handle;
pub(crate) use node::{Link, Links, LinksMut, Movable, Node, Place, Placement, Side};
pub(crate) use pairs::{Offset, Pairs, Summaries};
pub(crate) use pool::Pool;
#[cfg(feature = "capi")]
pub(crate) use processor::prefetch;
pub(crate) use processor::{DESKTOP, loaded, opaque};
pub use slot::Slot;
pub(crate) use table::Table;
