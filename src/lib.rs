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
//! # The dial
//!
//! An insert or a removal can leave a node whose subtrees differ in height by more than 1. An AVL tree
//! always repairs such an *imbalance*, by a rotation, and a plain search tree never does. A map here
//! tosses a seeded coin, and repairs with probability p. That setting is the *dial*, and a [`Policy`]
//! turns it. A lower p gives fewer rotations and a deeper tree, but seldom saves time.
//!
//! The types of [`avl`] have no dial and are always AVL. Declare those unless you mean to experiment.
//! Their namesakes at the root have the dial, and start at [`Policy::RELAXED`].
//!
//! # Types
//!
//! | Type | Where its entries are |
//! |---|---|
//! | [`Map`], [`Set`], and [`MultiMap`] for equal keys | Inline, up to a capacity in the type |
//! | [`MapView`], [`SetView`] | In one of those, of any capacity, behind a reference |
//! | [`SliceMap`], [`SliceSet`] | In a slice that you lend |
//! | `HeapMap`, `HeapSet` | In a vector that grows |
//! | [`RowIndex`] | In your own array, whose rows it only orders |
//!
//! The maps and sets are names for [`MapBase`] and [`SetBase`], where the methods are. Costs are given
//! in terms of the tree's height h, which is O(log n) in an AVL tree and under the default policy.
//! Nothing recurses, and stack use does not depend on the tree.
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` | `HeapMap`, `HeapSet` and each `new_boxed` |
//! | `serde` | `Serialize` and `Deserialize` for maps and sets |
//! | `defmt` | `Format` for maps, sets, errors, counters and shapes |
//! | `heapless` | Conversions to and from its `Vec` and `LinearMap` |
//! | `capi`, or by its other name `capi-fast` | The `pavl_` functions of the C library |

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
pub use map::{Map, MapBase, MapView, MultiMap, SliceMap};
pub use policy::{Balancer, Dial, Imbalance, Pcg, Policy, Probability, Rule};
pub use rand_core;
pub use row_index::RowIndex;
#[cfg(feature = "alloc")]
pub use set::HeapSet;
pub use set::{Set, SetBase, SetView, SliceSet};
pub use stats::{Corruption, Counters, Shape};
pub use storage::{Handle, Index, OwnedStorage, Slot, Storage};
pub use summary::{Count, Counted, IgnoresValues, Summary, Tickets};
