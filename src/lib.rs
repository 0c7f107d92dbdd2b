//! An ordered map that needs no heap: an AVL tree that repairs each imbalance with probability p.
//!
//! ```
//! let mut readings = pavl::avl::Map::<u32, f32, 100>::new();
//! readings.insert(20, 1.5).unwrap();
//! readings.insert(10, 0.5).unwrap();
//! assert_eq!(readings.first_key_value(), Some((&10, &0.5)));
//! assert_eq!(readings.floor(&25), Some((&20, &1.5)));
//! ```
//!
//! The maps of [`avl`] are always AVL, and are the ones to declare unless you mean to turn the dial.
//!
//! [`Map`] holds its entries inline and [`SliceMap`] in a caller's slice; with the feature `alloc`,
//! `HeapMap` grows. [`MapView`] is a `Map` of any capacity. All are names for [`MapBase`], where
//! the methods are. A [`Policy`] sets their dial, from a plain search tree to AVL.
//!
//! A [`RowIndex`] holds no entries, and orders the rows of an array that stays the program's.
//!
//! Costs are given in terms of the tree's height h, which is O(log n) under the default policy.
//! Nothing recurses, and stack use does not depend on the tree.

#![no_std]
#![deny(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, each using only those above it.
mod summary;

mod storage;

mod policy;

pub mod model;

mod tree;

mod stats;

pub mod snapshot;

pub mod map;

pub mod set;

pub mod avl;

pub mod row_index;

mod interop;

#[cfg(feature = "capi")]
mod ffi;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/rust.md")]
#[doc = include_str!("../docs/indexes.md")]
struct Manual;

#[cfg(feature = "alloc")]
pub use map::HeapMap;
pub use map::{Map, MapBase, MapView, MultiMap, SliceMap, Ticket};
pub use policy::{Balancer, Dial, Imbalance, Pcg, Policy, Probability, Rule};
pub use rand_core;
pub use row_index::RowIndex;
#[cfg(feature = "alloc")]
pub use set::HeapSet;
pub use set::{Set, SetBase, SetView, SliceSet};
pub use stats::{Corruption, Counters, Shape};
pub use storage::{Handle, Index, OwnedStorage, Slot, Storage};
pub use summary::{Count, Counted, IgnoresValues, Summary, Tickets};
