//! A set of keys as a WebAssembly module. JavaScript keeps the keys as it was given them, and
//! the values, in arrays that the handles index. Handle 0 is none.

#![cfg_attr(panic = "abort", no_std)]

extern crate alloc;

/// Evaluates an expression with the map of any kind of `Tree`.
macro_rules! with {
    ($tree:expr, $map:ident => $body:expr) => {
        match $tree {
            $crate::tree::Tree::Plain($map) => $body,
            $crate::tree::Tree::Counted($map) => $body,
            $crate::tree::Tree::Fixed { map: $map, .. } => $body,
        }
    };
}

mod descent;
mod heap;
mod key;
mod positions;
mod report;
mod snapshot;
mod tree;

#[cfg(all(target_arch = "wasm32", panic = "abort"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
