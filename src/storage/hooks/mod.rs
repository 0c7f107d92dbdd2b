//! A tree's nodes: a hook inside each record, wherever the program has put that.

mod hook;
mod links;

pub(crate) use hook::{Arm, Head, Hook, Spot};
pub(crate) use links::Hooks;
