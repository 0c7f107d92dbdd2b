//! Inserts in batches, where a program cannot tell them from single ones.

use core::any::TypeId;
use core::array;
use core::hint::black_box;
use core::mem::needs_drop;

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{Slot, Storage};
use crate::tree::LANES;

/// Comparing one of these runs none of a program's code.
fn is_integer<K>() -> bool {
    macro_rules! any_of {
        ($($type:ty),*) => { $(typeid::of::<K>() == TypeId::of::<$type>())||* };
    }
    any_of!(u16, i16, u32, i32, u64, i64, u128, i128, usize, isize, char)
}

/// Entries that have been taken from an iterator. They are inserted even if it then panics.
struct Batch<'a, K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool> {
    map: &'a mut MapBase<K, V, A, B, MULTI>,
    entries: [Option<(K, V)>; LANES],
}

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool> Drop
    for Batch<'_, K, V, A, B, MULTI>
{
    fn drop(&mut self) {
        for (key, value) in self.entries.iter_mut().map_while(Option::take) {
            let _has_room = self.map.put(key, value);
        }
    }
}

impl<K: Ord, V, A: Storage<K, V> + ?Sized, B: Balancer, const MULTI: bool>
    MapBase<K, V, A, B, MULTI>
{
    /// Whether a batch would pay, fit, and run none of a program's code but its iterator.
    #[inline]
    pub(super) fn gains_by_batches(&self) -> bool {
        let slot_bytes = size_of::<Slot<K, V, A::Index, A::Summary>>();
        self.tree.outgrows_cache(slot_bytes)
            && slot_bytes <= 256
            && self.capacity() - self.len() >= LANES
            && is_integer::<K>()
            && !needs_drop::<V>()
            && size_of::<A::Summary>() == 0
            && self.dial.is_built_in()
    }

    /// Inserts batches while they gain, and says whether the iterator may have more.
    #[inline(never)]
    pub(super) fn put_batch(&mut self, entries: &mut impl Iterator<Item = (K, V)>) -> bool {
        while self.gains_by_batches() {
            let mut batch = Batch { map: self, entries: array::from_fn(|_| None) };
            for room in &mut batch.entries {
                *room = entries.next();
                if room.is_none() {
                    return false;
                }
            }
            batch.map.warm(&batch.entries);
        }
        true
    }

    /// Brings the paths to some keys into the cache, unless they start after the last entry.
    fn warm(&self, entries: &[Option<(K, V)>; LANES]) {
        let Some((first, _)) = &entries[0] else { return };
        let keys = entries.each_ref().map(|entry| entry.as_ref().map_or(first, |(key, _)| key));
        let order = |lane: usize, node| keys[lane].cmp(self.key_of(node));
        if self.tree.past_the_end(|last| order(0, last).is_gt()).is_none() {
            black_box(self.tree.search_lanes(self.slots(), order));
        }
    }
}
