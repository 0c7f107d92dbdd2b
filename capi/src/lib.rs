//! The final artifact. `tools/build-library` compiles it, with all it uses, into one object file.

// Cargo's own profiles unwind, which needs std; only the library's profiles abort.
#![cfg_attr(panic = "abort", no_std)]

extern crate pavl;

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod aeabi;
#[cfg(panic = "abort")]
mod panic;
