//! What a tree can tell about itself: counters, shape, a picture, and whether it is sound.

mod check;
mod counters;
mod dot;
mod shape;

pub use check::Corruption;
#[cfg(feature = "capi")]
pub(crate) use check::check_avl;
pub(crate) use check::{check_no_wrap, check_order, check_rows, check_structure};
pub use counters::Counters;
pub(crate) use dot::{Text, write_dot};
pub use shape::Shape;
