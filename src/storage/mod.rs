//! Where nodes live: index widths, slots and the free list.
//!
//! # The contract with the layers below
//!
//! Slot access is unchecked in release builds. That is sound because the crate keeps one
//! invariant: **a [`Node`] names an occupied slot of the arena it is used with.** Nodes come only
//! from [`Pool::take`], from the links of other nodes, and from [`Pool::resolve`], which checks
//! what a caller hands in. User code (a comparison, summary, rule or destructor) runs only while
//! every link is whole, so no panic or lie of its own can break the invariant. Debug builds check
//! each access.

#![expect(unsafe_code, reason = "uninitialised slots and unchecked indexing")]

mod arena;
mod backing;
mod index;
mod lender;
mod node;
mod pool;
mod slot;

pub(crate) use arena::Arena;
pub(crate) use backing::Slots;
pub use backing::{OwnedStorage, Storage};
pub use index::Index;
pub(crate) use lender::Lender;
pub use node::Handle;
pub(crate) use node::{Link, Links, LinksMut, Node, Side};
pub(crate) use pool::Pool;
pub use slot::Slot;

/// Whether to prefer small code to fast code. Bare-metal cores predict no branches and have
/// little flash, so the shortcuts made for desktop processors would only cost them.
pub(crate) const COMPACT: bool = cfg!(target_os = "none");

/// Returns a number that has been loaded by now. Without it the compiler turns a choice between two
/// loads into a load that waits for the choice.
#[inline(always)]
pub(crate) fn in_register(number: u32) -> u32 {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    {
        let mut wide = u64::from(number);
        // SAFETY: there is no instruction, so the number comes back as it went in.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) wide, options(pure, nomem, nostack, preserves_flags));
            u32::try_from(wide).unwrap_unchecked()
        }
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    number
}
