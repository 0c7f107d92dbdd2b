//! The engine: links, rotations, unwinding and walks. It knows nothing of keys or values, and every
//! language runs it.
//!
//! Start with `law.rs`. Nothing here recurses or keeps a path: each node knows where it hangs.

// Each uses only those above it.
mod state;

mod walk;

mod search;

mod rotate;

mod shortcut;

mod law;

mod update;

mod build;
mod rank;
mod rebalance;
mod relayout;

pub(crate) use build::PreorderBuilder;
pub(crate) use rank::{rank, select};
pub(crate) use search::{LANES, Search};
pub(crate) use state::{Sweep, Tally, Tree, violates};
pub(crate) use walk::{Span, Step, beside, neighbour};
