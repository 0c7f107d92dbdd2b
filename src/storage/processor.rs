//! The code that depends on the processor.

use super::node::{Link, Node};

/// A microcontroller has little flash and stack, no cache to miss and no branch to mispredict, so
/// what hides those on a desktop would only cost it.
///
/// A desktop is whatever runs Unix, Windows or WebAssembly, unless a build sets `--cfg pavl_desktop`
/// to `"0"` or `"1"`. `include/pavl/compiler.h` has the same rule. Both ways give the same answers.
pub(crate) const DESKTOP: bool = cfg!(pavl_desktop = "1")
    || cfg!(not(pavl_desktop = "0"))
        && cfg!(any(unix, windows, target_family = "wasm"))
        // Rust counts these systems for microcontrollers as Unix, and C does not.
        && cfg!(not(any(target_os = "espidf", target_os = "nuttx", target_os = "rtems")));

/// Returns a number that has been computed by now, and in this branch. Without it the compiler turns
/// a choice between two loads into one load, which waits for the choice.
#[inline]
pub(crate) fn opaque(number: u32) -> u32 {
    #[cfg(any(
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_arch = "arm",
        target_arch = "riscv32"
    ))]
    // SAFETY: there is no instruction, so the number comes back as it went in.
    let number = unsafe {
        let mut word = number as usize;
        core::arch::asm!("/* {} */", inout(reg) word, options(nomem, nostack, preserves_flags));
        u32::try_from(word).unwrap_unchecked()
    };
    number
}

/// The same for a link.
#[inline]
pub(crate) fn loaded(link: Link) -> Link {
    Node::from_number(opaque(Node::number_of(link)))
}

/// The same for an address. The compiler would fold a constant offset into each use of it, which costs
/// a Thumb core an addition at every level of a descent.
#[inline]
pub(super) fn settled<T>(address: *const T) -> *const T {
    #[cfg(target_arch = "arm")]
    // SAFETY: as in `opaque`.
    let address = unsafe {
        let mut word = address.expose_provenance();
        core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
        core::ptr::with_exposed_provenance(word)
    };
    address
}

/// Starts to bring the bytes at `address` into the cache. Any address will do.
#[inline]
pub(crate) fn prefetch(address: *const u8) {
    // SAFETY: a prefetch neither faults nor changes what any read gives.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        core::arch::asm!("prefetcht0 [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    // SAFETY: as above.
    #[cfg(target_arch = "aarch64")]
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    let _unused_on_other_processors = address;
}
