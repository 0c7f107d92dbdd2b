//! The one piece of code that depends on the processor.

use super::node::{Link, Node};

/// Returns a link that has been loaded by now. Without it the compiler turns a choice between two
/// loads into one load, which waits for the choice.
#[inline]
pub(crate) fn loaded(link: Link) -> Link {
    let number = Node::number_of(link);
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
    Node::from_number(number)
}
