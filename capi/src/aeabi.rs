//! LLVM calls the Arm run-time ABI's names for the memory functions. A C library that defines those
//! beside its `memcpy` would clash with a firmware's own `memcpy`, so these local symbols lead
//! straight to the plain names.

#![expect(unsafe_code, reason = "assembly")]

macro_rules! forward {
    ($name:literal: $($instruction:literal),*) => {
        core::arch::global_asm!(
            concat!(".section .text.", $name, ",\"ax\",%progbits"),
            ".p2align 1",
            concat!(".thumb_func\n", $name, ":"),
            concat!(".thumb_func\n", $name, "4:"),
            concat!(".thumb_func\n", $name, "8:"),
            // Armv6-M has no branch of enough range for a tail call.
            "push {{r4, lr}}",
            $($instruction,)*
            "pop {{r4, pc}}",
        );
    };
}

forward!("__aeabi_memcpy": "bl memcpy");
forward!("__aeabi_memmove": "bl memmove");
forward!("__aeabi_memset": "movs r3, r1", "movs r1, r2", "movs r2, r3", "bl memset");
forward!("__aeabi_memclr": "movs r2, r1", "movs r1, #0", "bl memset");
