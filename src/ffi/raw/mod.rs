//! A map as it lies in a C buffer: the engine at each index width, and the descent for keys whose
//! type is known only at run time.

// Each uses only those above it.
mod layout;

mod nodes;

mod map;

mod engine;

mod rows;

mod hooks;

mod describe;

mod check;

mod holds;

mod key;

mod search;

mod update;

pub(super) use key::Key;
pub(super) use layout::Layout;
pub(super) use map::RawMap;
