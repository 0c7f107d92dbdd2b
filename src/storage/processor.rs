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

/// Returns `value`, and hides from the compiler where it came from. It takes no instruction.
#[inline(always)]
pub(crate) fn opaque<T: Opaque>(value: T) -> T {
    value.opaque()
}

/// What [`opaque`] takes. Miri cannot run `asm!`, so there nothing is hidden.
pub(crate) trait Opaque {
    fn opaque(self) -> Self;
}

/// A number is computed by now, and in this branch. Otherwise the compiler turns a choice between two
/// loads into one load, which waits for the choice.
impl Opaque for u32 {
    #[inline]
    fn opaque(self) -> u32 {
        let number = self;
        #[cfg(not(miri))]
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
}

impl Opaque for Link {
    #[inline]
    fn opaque(self) -> Link {
        Node::from_number(opaque(Node::number_of(self)))
    }
}

/// An address keeps its constant offset. Otherwise the compiler folds that into each use, which costs
/// a Thumb core an addition at every level of a descent.
impl<T> Opaque for *const T {
    #[inline]
    fn opaque(self) -> *const T {
        let address = self;
        #[cfg(all(target_arch = "arm", not(miri)))]
        // SAFETY: there is no instruction, so the address comes back as it went in.
        let address = unsafe {
            let mut word = address.expose_provenance();
            core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
            core::ptr::with_exposed_provenance(word)
        };
        address
    }
}

/// Starts to bring the bytes at `address` into the cache. Any address will do.
#[inline]
pub(crate) fn prefetch(address: *const u8) {
    // SAFETY: a prefetch neither faults nor changes what any read gives.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    unsafe {
        core::arch::asm!("prefetcht0 [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    // SAFETY: as above.
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    let _unused_on_other_processors = address;
}
