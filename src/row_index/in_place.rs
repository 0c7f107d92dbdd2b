//! Making an index where it is to lie, so that none passes through the stack.

#![expect(unsafe_code, reason = "an index is initialised in place")]

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::mem::MaybeUninit;

use super::RowIndex;
use crate::storage::{Index, Table};

impl<O, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// As [`new`](Self::new), built in `room`. O(`N`).
    ///
    /// ```compile_fail,E0080
    /// pavl::RowIndex::<(), 128, u8>::new_in(&mut core::mem::MaybeUninit::uninit());
    /// ```
    pub fn new_in(room: &mut MaybeUninit<Self>) -> &mut Self {
        let () = Table::<I, S, N>::FITS;
        // SAFETY: an index holds integers and uninitialised summaries, and is empty when all zeroes.
        unsafe {
            room.as_mut_ptr().write_bytes(0, 1);
            room.assume_init_mut()
        }
    }

    /// As [`new`](Self::new), built on the heap. `Box::new(RowIndex::new())` may build it on the stack
    /// first.
    #[cfg(feature = "alloc")]
    pub fn new_boxed() -> Box<Self> {
        let mut room = Box::new_uninit();
        Self::new_in(&mut room);
        // SAFETY: `new_in` has initialised it.
        unsafe { room.assume_init() }
    }
}
