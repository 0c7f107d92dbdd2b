//! LLVM calls the Arm run-time ABI's names for the memory functions. A C library that defines those
//! beside its `memcpy` would clash with a firmware's own `memcpy`, so these local symbols lead
//! straight to the plain names.

#![expect(unsafe_code, reason = "assembly")]

macro_rules! aliases {
    ($($name:literal = $target:literal),*) => {$(
        core::arch::global_asm!(
            concat!(".set ", $name, ", ", $target),
            concat!(".set ", $name, "4, ", $target),
            concat!(".set ", $name, "8, ", $target),
        );
    )*};
}

/// A function that puts its arguments in the order of `memset`'s.
macro_rules! memset_after {
    ($name:literal: $($instruction:literal),*) => {
        core::arch::global_asm!(
            concat!(".pushsection .text.", $name, ",\"ax\",%progbits"),
            ".p2align 2",
            concat!(".thumb_func\n", $name, ":"),
            $($instruction,)*
            // Armv6-M has no branch of enough range.
            "ldr r3, =memset",
            "bx r3",
            ".ltorg",
            ".popsection",
        );
    };
}

memset_after!("fill": "movs r3, r1", "movs r1, r2", "movs r2, r3");
memset_after!("clear": "movs r2, r1", "movs r1, #0");
aliases!(
    "__aeabi_memcpy" = "memcpy",
    "__aeabi_memmove" = "memmove",
    "__aeabi_memset" = "fill",
    "__aeabi_memclr" = "clear"
);
