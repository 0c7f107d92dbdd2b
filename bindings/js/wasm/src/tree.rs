//! Making, searching and changing a tree.

use alloc::alloc::{Layout, alloc};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ptr::NonNull;
use core::slice;

use pavl::map::{ReadAhead, Vacancy};
use pavl::{Count, Handle, HeapMap, Pcg, Policy, Probability, SliceMap, Slot};

use crate::key::Key;

pub enum Tree {
    Plain(HeapMap<Key, ()>),
    Counted(HeapMap<Key, (), u32, Count>),
    /// The map borrows the slots, and is dropped before them.
    Fixed {
        map: SliceMap<'static, Key, (), u32, Count>,
        _slots: Vec<Slot<Key, (), u32, Count>>,
    },
}

impl Tree {
    fn fixed(capacity: usize) -> Option<Tree> {
        let mut slots = Vec::new();
        slots.try_reserve_exact(capacity).ok()?;
        slots.resize_with(capacity, Slot::new);
        // SAFETY: the vector outlives the map, and nothing else touches it.
        let borrowed = unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr(), capacity) };
        Some(Tree::Fixed { map: SliceMap::from_slots(borrowed).ok()?, _slots: slots })
    }

    #[inline]
    pub fn fill(&mut self, vacancy: Vacancy, key: Key) -> Option<Handle> {
        with!(self, map => {
            let handle = map.insert_at(vacancy, key, ()).ok()?;
            map.get_at(handle)?.0.handle.set(number(handle));
            Some(handle)
        })
    }
}

pub fn number(handle: Handle) -> u32 {
    handle.index() as u32 + 1
}

/// A tree that grows if `capacity` is 0. Null if there is no room for it.
#[unsafe(no_mangle)]
extern "C" fn make(capacity: usize) -> Option<Box<Tree>> {
    let tree = if capacity == 0 { Tree::Plain(HeapMap::new()) } else { Tree::fixed(capacity)? };
    // `Box::new` would trap if memory has run out.
    // SAFETY: a tree has a size, and a box frees with the global allocator and the same layout.
    unsafe {
        let room = NonNull::new(alloc(Layout::new::<Tree>()))?.cast::<Tree>();
        room.write(tree);
        Some(Box::from_raw(room.as_ptr()))
    }
}

#[unsafe(no_mangle)]
extern "C" fn destroy(_: Box<Tree>) {}

/// The first entry that does not precede the key that is sought.
#[unsafe(no_mangle)]
extern "C" fn seek(tree: &Tree, rough: f64) -> Option<Handle> {
    let sought = Key::new(rough, 0);
    with!(tree, map => map.partition_point(|stored| stored.precedes(&sought)))
}

#[unsafe(no_mangle)]
extern "C" fn find_number(tree: &Tree, key: f64) -> Option<Handle> {
    let sought = Key::new(key, 0);
    with!(tree, map => map.search_by(|stored| stored.order(&sought)).ok())
}

/// The handle of a new entry, or that of an old one negated, or 0 if there is no room.
#[unsafe(no_mangle)]
extern "C" fn insert_number(tree: &mut Tree, key: f64) -> i32 {
    let key = Key::new(key, 0);
    match with!(&*tree, map => map.search_by(|stored| stored.order(&key))) {
        Ok(old) => -(number(old) as i32),
        Err(vacancy) => tree.fill(vacancy, key).map_or(0, number) as i32,
    }
}

/// Adds the key that is sought, which is new, unless there is no room.
#[unsafe(no_mangle)]
extern "C" fn insert(tree: &mut Tree, rough: f64) -> Option<Handle> {
    let key = Key::new(rough, 0);
    let order =
        |stored: &Key| if stored.precedes(&key) { Ordering::Less } else { Ordering::Greater };
    let vacancy = with!(&*tree, map => map.search_by(order)).err()?;
    tree.fill(vacancy, key)
}

#[unsafe(no_mangle)]
extern "C" fn remove(tree: &mut Tree, handle: Handle) {
    with!(tree, map => map.remove_at(handle));
}

#[unsafe(no_mangle)]
extern "C" fn clear(tree: &mut Tree) {
    with!(tree, map => {
        map.clear();
        map.shrink_to_fit();
    });
}

/// The order is a ring: the first entry follows none.
#[unsafe(no_mangle)]
extern "C" fn next(tree: &Tree, handle: Option<Handle>) -> Option<Handle> {
    with!(tree, map => handle.map_or(map.first_handle(), |at| map.next_handle(at)))
}

#[unsafe(no_mangle)]
extern "C" fn previous(tree: &Tree, handle: Option<Handle>) -> Option<Handle> {
    with!(tree, map => handle.map_or(map.last_handle(), |at| map.prev_handle(at)))
}

/// Writes the handle that follows the next run of a range, and then that run. Returns its length.
#[unsafe(no_mangle)]
unsafe extern "C" fn read_ahead(
    tree: &Tree,
    next: Option<Handle>,
    end: Option<Handle>,
    run: u32,
    reverse: bool,
    mut out: *mut Option<Handle>,
    room: usize,
) -> usize {
    let (mut rest, start) = (ReadAhead { next, end, run, reverse }, out);
    // SAFETY: the host has made room for one more than `room`.
    unsafe {
        let count = with!(tree, map => map.read_ahead(&mut rest, room, |handle| {
            out = out.add(1);
            out.write(Some(handle));
        }));
        start.write(rest.next);
        count
    }
}

/// The probabilities are from 0 to 1.
#[unsafe(no_mangle)]
extern "C" fn set_policy(tree: &mut Tree, p: f64, max_skew: u32, p_tall: f64, tall_percent: u32) {
    if let (Some(p), Some(p_tall)) = (Probability::new(p), Probability::new(p_tall)) {
        let policy =
            Policy::fixed(p).with_max_skew(max_skew).with_height_switch(p_tall, tall_percent);
        with!(tree, map => map.set_policy(policy));
    }
}

#[unsafe(no_mangle)]
extern "C" fn set_seed(tree: &mut Tree, seed: u64) {
    with!(tree, map => map.dial_mut().generator = Pcg::new(seed));
}

#[unsafe(no_mangle)]
extern "C" fn rebalance(tree: &mut Tree, budget: u32) -> bool {
    with!(tree, map => map.rebalance(budget))
}

#[unsafe(no_mangle)]
extern "C" fn reset_counters(tree: &mut Tree) {
    with!(tree, map => map.reset_counters());
}
