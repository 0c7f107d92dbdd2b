//! The module's memory.

use alloc::alloc::{GlobalAlloc, Layout, alloc, dealloc};
use core::ptr;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use dlmalloc::GlobalDlmalloc;

/// `dlmalloc`, growing by half at a time rather than by a page: V8 may collect all garbage whenever
/// a memory grows. A page that is never touched costs nothing.
struct Heap {
    /// The address up to which the memory has grown.
    end: AtomicUsize,
}

#[global_allocator]
static HEAP: Heap = Heap { end: AtomicUsize::new(0) };

impl Heap {
    fn grow_ahead_of(&self, block: *mut u8, size: usize) -> *mut u8 {
        let used = block.addr() + size;
        if !block.is_null()
            && used > self.end.load(Relaxed)
            && let Ok(room) = Layout::from_size_align(used.div_ceil(2), 1)
        {
            self.end.store(used.saturating_add(room.size()), Relaxed);
            // SAFETY: the size is not 0, and the block is freed with its own layout.
            unsafe {
                let spare = GlobalDlmalloc.alloc(room);
                if !spare.is_null() {
                    GlobalDlmalloc.dealloc(spare, room);
                }
            }
        }
        block
    }
}

// SAFETY: every call is passed on to `dlmalloc`, with the caller's promises.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        self.grow_ahead_of(unsafe { GlobalDlmalloc.alloc(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        self.grow_ahead_of(unsafe { GlobalDlmalloc.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { GlobalDlmalloc.dealloc(block, layout) }
    }
}

/// A block for JavaScript to fill, or null. `size` is not 0.
#[unsafe(no_mangle)]
unsafe extern "C" fn allocate(size: usize) -> *mut u8 {
    // SAFETY: the caller's promise.
    Layout::from_size_align(size, 8).map_or(ptr::null_mut(), |layout| unsafe { alloc(layout) })
}

/// `block` and `size` are those of one call to `allocate`.
#[unsafe(no_mangle)]
unsafe extern "C" fn release(block: *mut u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe { dealloc(block, Layout::from_size_align_unchecked(size, 8)) }
}
