//! Pointers from C, checked once and then safe to use until the call returns.

use core::ffi::c_void;
use core::{ptr, slice};

use super::status::{Outcome, PAVL_INVALID_ARGUMENT, PAVL_MISALIGNED, require};
use crate::storage::DESKTOP;

/// A `T` that needs no more alignment than a pointer. The heaps of 32-bit firmware give only 4, even
/// where the ABI asks 8 for a `u64`.
#[repr(C)]
#[cfg_attr(target_pointer_width = "32", repr(packed(4)))]
pub(super) struct OnHeap<T>(pub(super) T);

pub(super) fn checked<T>(pointer: *const T) -> Outcome<*const T> {
    require(!pointer.is_null(), PAVL_INVALID_ARGUMENT)?;
    require(pointer.is_aligned(), PAVL_MISALIGNED)?;
    Ok(pointer)
}

/// # Safety
///
/// The pointer rules hold for `pointer` while the result lives.
pub(super) unsafe fn input<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    // SAFETY: the caller's promise, for a pointer that is neither null nor misaligned.
    Ok(unsafe { &*checked(pointer)? })
}

/// Where a result goes, if anywhere.
pub(super) struct Out<T>(*mut OnHeap<T>);

impl<T> Out<T> {
    /// # Safety
    ///
    /// The pointer rules hold for `pointer` while the result lives.
    pub(super) unsafe fn required(pointer: *mut T) -> Outcome<Self> {
        checked(pointer.cast::<OnHeap<T>>()).map(|_| Out(pointer.cast()))
    }

    /// # Safety
    ///
    /// As for `required`.
    pub(super) unsafe fn optional(pointer: *mut T) -> Outcome<Self> {
        let pointer = pointer.cast::<OnHeap<T>>();
        require(pointer.is_aligned(), PAVL_MISALIGNED).map(|()| Out(pointer))
    }

    pub(super) fn write(self, result: T) {
        if !self.0.is_null() {
            // SAFETY: the constructor's promise and check.
            unsafe { self.0.write(OnHeap(result)) }
        }
    }
}

/// The bytes of a key or a value, at any alignment.
#[derive(Clone, Copy)]
pub(super) struct Source {
    start: *const u8,
    size: usize,
}

impl Source {
    /// # Safety
    ///
    /// The pointer rules hold for `start` while the result lives.
    pub(super) unsafe fn new(start: *const c_void, size: u32) -> Outcome<Source> {
        require(size == 0 || !start.is_null(), PAVL_INVALID_ARGUMENT)?;
        Ok(Source { start: start.cast(), size: size as usize })
    }

    /// # Safety
    ///
    /// `start` leads to `size` bytes while the result lives.
    pub(super) unsafe fn at(start: *const u8, size: u32) -> Source {
        Source { start, size: size as usize }
    }

    /// Copies as `memmove` does, since a caller may pass a pointer into the map itself.
    ///
    /// # Safety
    ///
    /// `target` has room for these bytes.
    pub(super) unsafe fn copy_to(self, target: *mut u8) {
        // SAFETY: the caller's promise and the constructor's. The usual sizes spare a call.
        unsafe {
            match self.size {
                8 if DESKTOP => ptr::copy(self.start, target, 8),
                4 if DESKTOP => ptr::copy(self.start, target, 4),
                size => ptr::copy(self.start, target, size),
            }
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        // SAFETY: the constructor's promise.
        if self.size == 0 { &[] } else { unsafe { slice::from_raw_parts(self.start, self.size) } }
    }
}

/// Where a key or a value is copied, if anywhere.
#[derive(Clone, Copy)]
pub(super) struct Sink(*mut u8);

impl Sink {
    pub(super) const NOWHERE: Sink = Sink(ptr::null_mut());

    /// # Safety
    ///
    /// Unless it is null, `start` has room for what is copied to it while the result lives.
    pub(super) unsafe fn new<T>(start: *mut T) -> Sink {
        Sink(start.cast())
    }

    pub(super) fn copy(self, source: Source) {
        if !self.0.is_null() {
            // SAFETY: the constructor's promise.
            unsafe { source.copy_to(self.0) }
        }
    }
}
