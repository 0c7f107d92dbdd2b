//! The C functions: argument checks and translation, over the untyped map in `raw`.
//!
//! cbindgen turns these modules into `include/pavl.h`, in this order, so their doc comments are the
//! C manual. Every function has the same contract, which opens that header and is called "the
//! pointer rules" here: a pointer that is not null leads to memory of the stated size, and no
//! other call uses a map while one changes it.

#![expect(unsafe_code, reason = "C passes raw pointers")]
#![expect(non_camel_case_types, reason = "the types bear their C names")]

// Each uses only those above it.
mod status;

/// cbindgen:ignore
mod pointer;

mod names;

mod head;

mod policy;

mod config;

/// cbindgen:ignore
mod raw;

mod lifecycle;

mod update;

mod lookup;

mod handles;

mod read_ahead;

mod tickets;

mod bulk;

mod balance;

mod stats;

mod dot;

mod snapshot;
