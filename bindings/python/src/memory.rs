//! Rust's memory, which must run out without an abort.
//!
//! Whatever is large or lasts is asked for through [`fallibly`]. The rest, such as a message or a
//! box inside pyo3, is small and gone when its call returns, and can fall back on a fixed reserve.

#![expect(unsafe_code, reason = "an allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicBool, AtomicU64};

use pyo3::prelude::*;

use crate::objects::no_memory;

#[repr(align(16))]
struct Block(#[expect(dead_code, reason = "only its room is used")] [u8; 512]);

static mut RESERVE: [Block; 64] = [const { Block([0; 512]) }; 64];
/// A bit for each block that is in use.
static TAKEN: AtomicU64 = AtomicU64::new(0);
/// Set only under the GIL, and nothing here allocates without that.
static MAY_FAIL: AtomicBool = AtomicBool::new(false);

fn block_at(memory: *mut u8) -> Option<usize> {
    let block = memory.addr().wrapping_sub((&raw const RESERVE).addr()) / size_of::<Block>();
    (block < 64).then_some(block)
}

#[cold]
fn take_block(layout: Layout) -> *mut u8 {
    let fits = layout.size() <= size_of::<Block>() && layout.align() <= align_of::<Block>();
    let with_one_more = |taken: u64| taken.checked_add(1).map(|next| taken | next);
    if fits
        && !MAY_FAIL.load(Relaxed)
        && let Ok(taken) = TAKEN.fetch_update(AcqRel, Acquire, with_one_more)
    {
        return (&raw mut RESERVE).cast::<Block>().wrapping_add(taken.trailing_ones() as _).cast();
    }
    ptr::null_mut()
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: memory is the system's, or a block that fits the layout and has one user until it is freed.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        let memory = unsafe { System.alloc(layout) };
        if memory.is_null() { take_block(layout) } else { memory }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        match block_at(memory) {
            Some(block) => _ = TAKEN.fetch_and(!(1 << block), AcqRel),
            // SAFETY: the caller's promise, and the system gave it.
            None => unsafe { System.dealloc(memory, layout) },
        }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise. The system gets only its own, and both hold what is copied.
        unsafe {
            let resized = block_at(old).is_none().then(|| System.realloc(old, layout, size));
            resized.filter(|new| !new.is_null()).unwrap_or_else(|| {
                let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !new.is_null() {
                    new.copy_from_nonoverlapping(old, size.min(layout.size()));
                    self.dealloc(old, layout);
                }
                new
            })
        }
    }
}

/// Runs a `try_reserve`, which gets nothing of the reserve.
#[inline]
pub fn fallibly<E>(try_reserve: impl FnOnce() -> Result<(), E>) -> PyResult<()> {
    MAY_FAIL.store(true, Relaxed);
    let outcome = try_reserve();
    MAY_FAIL.store(false, Relaxed);
    outcome.map_err(|_| no_memory())
}

#[inline]
pub fn with_capacity<T>(capacity: usize) -> PyResult<Vec<T>> {
    let mut items = Vec::new();
    fallibly(|| items.try_reserve_exact(capacity)).and(Ok(items))
}

#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> PyResult<()> {
    fallibly(|| items.try_reserve(1)).map(|()| items.push(item))
}

/// `None` at the first item that is.
pub fn collect_all<T>(items: impl ExactSizeIterator<Item = Option<T>>) -> PyResult<Option<Vec<T>>> {
    let len = items.len();
    let mut collected = with_capacity(len)?;
    collected.extend(items.map_while(|item| item));
    Ok((collected.len() == len).then_some(collected))
}

pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> PyResult<Vec<T>> {
    let mut collected = with_capacity(items.len())?;
    collected.extend(items);
    Ok(collected)
}
