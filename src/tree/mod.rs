//! The engine: links, rotations, unwinding and walks. It knows nothing of keys or values, and every
//! language runs it.
//!
//! Start with `update.rs`, `avl.rs` and `law.rs`. Nothing here recurses or keeps a path: each node knows where
//! it hangs.

// Each uses only those above it.
mod events;

mod state;

mod walk;

mod scan;

mod search;

mod ledger;

mod avl;

mod update;

mod rotate;

mod ahead;

mod law;

mod build;
#[cfg(feature = "capi")]
mod hooks;
mod rank;
mod rebalance;
mod relayout;
mod rows;

pub(crate) use avl::resummarise;
pub(crate) use build::PreorderBuilder;
#[cfg(feature = "capi")]
pub(crate) use hooks::{holds_hook, insert_hook, refresh_hook, remove_hook, replace_hook};
pub(crate) use rank::{rank, select};
pub(crate) use rows::{insert_row, refresh_row, remove_row};
pub(crate) use scan::{scan, scan_into};
pub(crate) use search::{LANES, Search, descend, nearest, within};
pub(crate) use state::{Sweep, Tree, violates};
pub(crate) use update::{Unbalanced, insert, remove, unlink};
pub(crate) use walk::{Span, Step, beside, neighbour, outermost, tour};
