//! The way to `foreign.cpp`, and to the allocator's own account of the heap.

#![expect(unsafe_code, reason = "calls into C++")]

use std::ffi::c_void;
use std::marker::PhantomData;

use pavl::Policy;

use crate::contender::{Contender, Key, Phase};

#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Peer {
    Untyped,
    TypedAvl,
    Typed,
    Cpp,
    Index,
    Tree,
    StdMap,
    Abseil,
    Boost,
    Bsd,
}

unsafe extern "C" {
    safe fn foreign_new(
        peer: Peer,
        key_size: usize,
        capacity: usize,
        p: u32,
        max_skew: u32,
    ) -> *mut c_void;
    fn foreign_run(contender: *mut c_void, phase: Phase, keys: *const c_void, count: usize) -> u64;
    fn foreign_delete(contender: *mut c_void);
}

pub struct Foreign<K>(*mut c_void, PhantomData<K>);

impl<K: Key> Foreign<K> {
    pub fn new(peer: Peer, capacity: usize, policy: Policy) -> Self {
        Foreign(
            foreign_new(peer, size_of::<K>(), capacity, policy.p().to_bits(), policy.max_skew()),
            PhantomData,
        )
    }
}

impl<K: Key> Contender<K> for Foreign<K> {
    fn run(&mut self, phase: Phase, keys: &[K]) -> u64 {
        // SAFETY: the keys have the size given to `new`, and every script keeps within the capacity
        // and asks only for keys that are there.
        unsafe { foreign_run(self.0, phase, keys.as_ptr().cast(), keys.len()) }
    }
}

impl<K> Drop for Foreign<K> {
    fn drop(&mut self) {
        // SAFETY: the pointer came from `foreign_new`.
        unsafe { foreign_delete(self.0) }
    }
}

/// The bytes that both languages now hold on the heap, with the allocator's overhead.
pub fn heap_bytes() -> usize {
    // SAFETY: it only reads the allocator's statistics.
    let heap = unsafe { libc::mallinfo2() };
    heap.uordblks + heap.hblkhd
}
