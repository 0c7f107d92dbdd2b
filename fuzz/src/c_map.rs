//! A map behind the C functions, in a heap block of its exact size for the sanitizer to guard.

use std::ffi::c_void;
use std::io::Read;
use std::{ptr, slice};

/// `pavl_config` on a 64-bit machine, as words.
#[repr(C, align(8))]
struct Config([u32; 22]);

const CAPACITY: usize = 7;
const FLAGS: usize = 14;
const TICKETS: u32 = 16;

#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Ticket([u32; 2]);

type Callback = extern "C" fn(*mut u8, usize, *mut c_void) -> bool;

unsafe extern "C" {
    fn pavl_snapshot_config(bytes: *const u8, size: usize, config: &mut Config) -> i32;
    fn pavl_map_bytes(config: &Config) -> usize;
    fn pavl_map_init(buffer: *mut u64, size: usize, config: &Config, map: &mut *mut u64) -> i32;
    fn pavl_map_load(map: *mut u64, read: Callback, context: *mut c_void) -> i32;
    fn pavl_map_save(map: *const u64, write: Callback, context: *mut c_void) -> i32;
    fn pavl_map_check(map: *const u64) -> i32;
    fn pavl_map_put(map: *mut u64, key: &u32, value: &u16) -> i32;
    fn pavl_map_remove(map: *mut u64, key: &u32, value: *mut u16) -> i32;
    fn pavl_map_remove_range(map: *mut u64, low: &u32, high: &u32, count: *mut u32) -> i32;
    fn pavl_map_pop_first(map: *mut u64, key: *mut u32, value: *mut u16) -> i32;
    fn pavl_map_set_policy(map: *mut u64, policy: &[u32; 4]) -> i32;
    fn pavl_map_rebalance(map: *mut u64, budget: u32, more: &mut bool) -> i32;
    fn pavl_map_relayout(map: *mut u64) -> i32;
    fn pavl_map_find(map: *const u64, key: &u32, handle: &mut u32) -> i32;
    fn pavl_map_key(map: *const u64, handle: u32) -> Option<&'static u32>;
    fn pavl_map_rekey(map: *mut u64, handle: u32, key: &u32) -> i32;
    fn pavl_map_ticket(map: *const u64, handle: u32, ticket: &mut Ticket) -> i32;
    fn pavl_map_redeem(map: *const u64, ticket: Ticket) -> u32;
    fn pavl_map_scan(map: *const u64, from: u32, handles: *mut u32, most: u32) -> u32;
    fn pavl_map_put_batch(
        map: *mut u64,
        keys: *const u32,
        values: *const u16,
        count: u32,
        done: &mut u32,
    ) -> i32;
}

extern "C" fn read(bytes: *mut u8, size: usize, rest: *mut c_void) -> bool {
    // SAFETY: `load` passes a `&[u8]` as the context, and pavl a buffer of this size.
    unsafe { (*rest.cast::<&[u8]>()).read_exact(slice::from_raw_parts_mut(bytes, size)).is_ok() }
}

extern "C" fn write(bytes: *mut u8, size: usize, all: *mut c_void) -> bool {
    // SAFETY: `save` passes a `Vec<u8>` as the context, and pavl a buffer of this size.
    unsafe { (*all.cast::<Vec<u8>>()).extend(slice::from_raw_parts(bytes, size)) };
    true
}

/// Any snapshot loads, but the updates are only for `u32` keys with `u16` values.
pub struct CMap(Vec<u64>);

impl CMap {
    /// Loads a snapshot of whatever type it states, unless its entries are huge.
    pub fn load(mut bytes: &[u8], capacity: u32, has_tickets: bool) -> Option<CMap> {
        let mut config = Config([0; 22]);
        // SAFETY: each pointer leads to what pavl.h asks for.
        unsafe {
            (pavl_snapshot_config(bytes.as_ptr(), bytes.len(), &mut config) == 0).then_some(())?;
            config.0[CAPACITY] = capacity;
            config.0[FLAGS] |= if has_tickets { TICKETS } else { 0 };
            let size = Some(pavl_map_bytes(&config)).filter(|size| (1..1 << 20).contains(size))?;
            let (mut buffer, mut map) = (vec![0; size / 8], ptr::null_mut());
            assert_eq!(pavl_map_init(buffer.as_mut_ptr(), size, &config, &mut map), 0);
            let status = pavl_map_load(map, read, (&raw mut bytes).cast());
            assert_eq!(pavl_map_check(map), 0);
            (status == 0).then_some(CMap(buffer))
        }
    }

    pub fn save(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        // SAFETY: the buffer holds a map.
        unsafe {
            assert_eq!(pavl_map_check(self.0.as_ptr()), 0);
            assert_eq!(pavl_map_save(self.0.as_ptr(), write, (&raw mut bytes).cast()), 0);
        }
        bytes
    }

    pub fn put(&mut self, key: u32, value: u16) -> bool {
        // SAFETY: the buffer holds a map of these types.
        unsafe { pavl_map_put(self.0.as_mut_ptr(), &key, &value) == 0 }
    }

    /// How many were put.
    pub fn put_batch(&mut self, entries: &[(u32, u16)]) -> usize {
        let (keys, values): (Vec<u32>, Vec<u16>) = entries.iter().copied().unzip();
        let (count, mut done) = (entries.len() as u32, 0);
        // SAFETY: as in `put`, and both arrays have `count` elements.
        let status = unsafe {
            pavl_map_put_batch(
                self.0.as_mut_ptr(),
                keys.as_ptr(),
                values.as_ptr(),
                count,
                &mut done,
            )
        };
        assert_eq!(status == 0, done == count);
        done as usize
    }

    /// The handle of a key, or 0.
    fn find(&self, key: u32) -> u32 {
        let mut handle = 0;
        // SAFETY: as in `put`.
        unsafe { pavl_map_find(self.0.as_ptr(), &key, &mut handle) };
        handle
    }

    fn key(&self, handle: u32) -> Option<u32> {
        // SAFETY: as in `put`, and the key is copied at once.
        unsafe { pavl_map_key(self.0.as_ptr(), handle).copied() }
    }

    pub fn rekey(&mut self, old: u32, new: u32) -> bool {
        let handle = self.find(old);
        // SAFETY: as in `put`.
        unsafe { pavl_map_rekey(self.0.as_mut_ptr(), handle, &new) == 0 }
    }

    pub fn ticket(&self, key: u32) -> Option<Ticket> {
        let mut ticket = Ticket::default();
        // SAFETY: the buffer holds a map.
        let status = unsafe { pavl_map_ticket(self.0.as_ptr(), self.find(key), &mut ticket) };
        (status == 0).then_some(ticket)
    }

    /// The key of a ticket's entry.
    pub fn redeem(&self, ticket: Ticket) -> Option<u32> {
        // SAFETY: the buffer holds a map.
        self.key(unsafe { pavl_map_redeem(self.0.as_ptr(), ticket) })
    }

    /// The keys from one that is present.
    pub fn scan(&self, from: u32, most: u8) -> Vec<u32> {
        let mut handles = vec![0; most.into()];
        // SAFETY: the buffer holds a map, and there is room for `most` handles.
        let count = unsafe {
            pavl_map_scan(self.0.as_ptr(), self.find(from), handles.as_mut_ptr(), most.into())
        };
        handles[..count as usize].iter().map(|&handle| self.key(handle).unwrap()).collect()
    }

    pub fn remove(&mut self, key: u32) -> bool {
        // SAFETY: as in `put`.
        unsafe { pavl_map_remove(self.0.as_mut_ptr(), &key, ptr::null_mut()) == 0 }
    }

    pub fn remove_range(&mut self, low: u32, high: u32) {
        // SAFETY: as in `put`.
        assert_eq!(
            unsafe { pavl_map_remove_range(self.0.as_mut_ptr(), &low, &high, ptr::null_mut()) },
            0
        );
    }

    pub fn pop_first(&mut self) -> bool {
        // SAFETY: the buffer holds a map.
        unsafe { pavl_map_pop_first(self.0.as_mut_ptr(), ptr::null_mut(), ptr::null_mut()) == 0 }
    }

    pub fn set_policy(&mut self, policy: [u32; 4]) {
        // SAFETY: the buffer holds a map.
        assert_eq!(unsafe { pavl_map_set_policy(self.0.as_mut_ptr(), &policy) }, 0);
    }

    pub fn rebalance(&mut self, budget: u32) -> bool {
        let mut more = false;
        // SAFETY: the buffer holds a map.
        assert_eq!(unsafe { pavl_map_rebalance(self.0.as_mut_ptr(), budget, &mut more) }, 0);
        more
    }

    pub fn relayout(&mut self) {
        // SAFETY: the buffer holds a map.
        assert_eq!(unsafe { pavl_map_relayout(self.0.as_mut_ptr()) }, 0);
    }
}
