//! The C functions as a WebAssembly module, with the two things that JavaScript cannot supply: an
//! allocator for buffers, and callbacks.

#![cfg_attr(panic = "abort", no_std)]

extern crate pavl;

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_void;

use dlmalloc::GlobalDlmalloc;

type Callback = unsafe extern "C" fn(*mut u8, usize, &mut Stream) -> bool;

unsafe extern "C" {
    fn pavl_map_save(map: *const c_void, write: Callback, context: &mut Stream) -> i32;
    fn pavl_map_load(map: *mut c_void, read: Callback, context: &mut Stream) -> i32;
}

#[cfg(all(target_arch = "wasm32", panic = "abort"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}

/// A block aligned for a map, or null.
#[unsafe(no_mangle)]
extern "C" fn allocate(size: usize) -> *mut u8 {
    // SAFETY: the size is not zero.
    Layout::from_size_align(size.max(1), 8)
        .map_or(core::ptr::null_mut(), |layout| unsafe { GlobalDlmalloc.alloc(layout) })
}

/// `block` and `size` are those of one call to `allocate`.
#[unsafe(no_mangle)]
unsafe extern "C" fn release(block: *mut u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe { GlobalDlmalloc.dealloc(block, Layout::from_size_align_unchecked(size.max(1), 8)) }
}

#[repr(C)]
struct Stream {
    at: *mut u8,
    left: usize,
}

unsafe extern "C" fn transfer<const WRITES: bool>(
    bytes: *mut u8,
    size: usize,
    stream: &mut Stream,
) -> bool {
    let Some(left) = stream.left.checked_sub(size) else { return false };
    let (from, to) = if WRITES { (bytes, stream.at) } else { (stream.at, bytes) };
    // SAFETY: pavl passes `size` bytes, and the stream has as many left.
    unsafe { to.copy_from_nonoverlapping(from, size) };
    *stream = Stream { at: stream.at.wrapping_add(size), left };
    true
}

/// `pavl_map_save` into a block of `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn save_to(map: *const c_void, block: *mut u8, size: usize) -> i32 {
    // SAFETY: the caller's promise.
    unsafe { pavl_map_save(map, transfer::<true>, &mut Stream { at: block, left: size }) }
}

/// `pavl_map_load` from a block of `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn load_from(map: *mut c_void, block: *mut u8, size: usize) -> i32 {
    // SAFETY: the caller's promise.
    unsafe { pavl_map_load(map, transfer::<false>, &mut Stream { at: block, left: size }) }
}
