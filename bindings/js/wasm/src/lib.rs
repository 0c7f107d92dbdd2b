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

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

/// A block for JavaScript to fill, or null. `size` is not 0.
#[unsafe(no_mangle)]
unsafe extern "C" fn allocate(size: usize) -> *mut u8 {
    // SAFETY: the caller's promise.
    core::alloc::Layout::from_size_align(size, 8)
        .map_or(core::ptr::null_mut(), |layout| unsafe { alloc::alloc::alloc(layout) })
}

/// `block` and `size` are those of one call to `allocate`.
#[unsafe(no_mangle)]
unsafe extern "C" fn release(block: *mut u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe { alloc::alloc::dealloc(block, core::alloc::Layout::from_size_align_unchecked(size, 8)) }
}
