//! A ranked index behind the engine's C functions, used as `include/pavl/index_steps.h` uses them.
//! Each array is a heap block of its own, for the sanitizer to guard.

use std::ptr::null;

pub const ROWS: usize = 100;

unsafe extern "C" {
    fn pavl_v1_index_insert_with8(
        children: *mut u8,
        parents: *mut u8,
        node: u32,
        place: u32,
        counts: *mut u8,
        summarise: *const (),
        records: *const (),
    );
    fn pavl_v1_index_remove_with8(
        children: *mut u8,
        parents: *mut u8,
        node: u32,
        counts: *mut u8,
        summarise: *const (),
        records: *const (),
    );
    fn pavl_v1_index_select8(
        children: *const u8,
        parents: *const u8,
        at: u32,
        counts: *const u8,
    ) -> u32;
    fn pavl_v1_index_check8(
        children: *const u8,
        parents: *const u8,
        rows: u32,
        counts: *const u8,
    ) -> i32;
}

/// The children, the parents and the counts.
#[derive(Clone)]
pub struct CIndex([Vec<u8>; 3]);

impl Default for CIndex {
    fn default() -> CIndex {
        CIndex([2, 2, 1].map(|bytes| vec![0; bytes * (ROWS + 1)]))
    }
}

fn node_of(row: usize) -> u32 {
    2 * (row as u32 + 1)
}

fn row_of(node: u32) -> Option<usize> {
    (node as usize / 2).checked_sub(1)
}

impl CIndex {
    /// Links a row that is not in the index, and that `is_after` some of the others.
    pub fn insert(&mut self, row: usize, is_after: impl Fn(usize) -> bool) {
        let mut place = 1;
        while let Some(other) = row_of(self.0[0][place as usize].into()) {
            place = node_of(other) + u32::from(is_after(other));
        }
        let [children, parents, counts] = self.0.each_mut().map(|array| array.as_mut_ptr());
        // SAFETY: the arrays are those of a sound index, and the place is vacant.
        unsafe {
            pavl_v1_index_insert_with8(
                children,
                parents,
                node_of(row),
                place,
                counts,
                null(),
                null(),
            )
        }
    }

    /// Unlinks a row that is in the index.
    pub fn remove(&mut self, row: usize) {
        let [children, parents, counts] = self.0.each_mut().map(|array| array.as_mut_ptr());
        // SAFETY: the arrays are those of a sound index.
        unsafe {
            pavl_v1_index_remove_with8(children, parents, node_of(row), counts, null(), null())
        }
    }

    pub fn select(&self, position: u32) -> Option<usize> {
        let [children, parents, counts] = self.0.each_ref().map(|array| array.as_ptr());
        // SAFETY: the arrays are those of a sound index.
        row_of(unsafe { pavl_v1_index_select8(children, parents, position, counts) })
    }

    pub fn is_sound(&self) -> bool {
        let [children, parents, counts] = self.0.each_ref().map(|array| array.as_ptr());
        // SAFETY: the arrays have their sizes, and the check asks no more.
        unsafe { pavl_v1_index_check8(children, parents, ROWS as u32, counts) == 0 }
    }

    /// A copy in which some bits of some bytes have flipped.
    pub fn damaged(&self, flips: &[(u16, u8)]) -> CIndex {
        let mut copy = self.clone();
        for &(at, bits) in flips {
            if let Some(byte) = copy.0.iter_mut().flatten().nth(at.into()) {
                *byte ^= bits;
            }
        }
        copy
    }
}
