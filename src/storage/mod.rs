//! Where nodes live: index widths, a map's slots and free list, an index's links, and hooks.
//!
//! # The contract with the other layers
//!
//! Slot access is unchecked in release builds. That is sound because the crate keeps one
//! invariant: **a [`Node`] names an occupied slot of the arena it is used with.** A node comes from
//! [`Pool::take`], from another's link, or from [`Pool::resolve`], which checks what a caller hands
//! in. Only code that goes through the slots by number makes its own, and keeps within those that the
//! pool has touched: the pool, the arena, and `tree`'s `build` and `relayout`. In an index a node
//! likewise names one of its rows, and comes from [`Table::node_of`] or from a link.
//!
//! User code (a comparison, summary, rule or destructor) runs only while every link is whole, so no
//! panic or lie of its own can break the invariant. Debug builds check each access.

#![expect(unsafe_code, reason = "uninitialised slots and unchecked indexing")]

#[cfg(feature = "capi")]
mod hooks;
mod node;
mod processor;
mod rows;
mod slots;
mod width;

#[cfg(feature = "capi")]
pub(crate) use hooks::{Arm, Head, Hook, Hooks, Spot};
pub use node::Handle;
pub(crate) use node::{
    Direction, LEVEL, Link, Links, LinksMut, Movable, Node, Place, Placement, Side, Summaries,
};
#[cfg(feature = "capi")]
pub(crate) use processor::prefetch;
pub(crate) use processor::{DESKTOP, opaque};
pub(crate) use rows::{Offset, Pairs, Table};
pub(crate) use slots::{Arena, Lender, Pool, Slots};
pub use slots::{Balanced, Inline, OwnedStorage, Slot, Storage};
pub use width::Index;
