//! Adding and removing single entries.

use core::hint::black_box;

use super::{Key, RawMap, Sink, Source, specialised};
use crate::ffi::status::{Outcome, PAVL_FULL, PAVL_OK, pavl_status};
use crate::storage::{Link, LinksMut, Node, Side};
use crate::tree::{Search, Trail, Update};

impl RawMap {
    /// As `enter`, with the update unwound. Says whether the node is new.
    pub(in crate::ffi) fn insert(
        &mut self,
        key: Key,
        value: Source,
        replace: bool,
    ) -> Outcome<(Node, bool)> {
        let map = self;
        specialised!(map.fixed_mut() => {
            let (node, update) = map.enter(key, value, replace)?;
            Ok((node, update.map(|update| map.unwind(update)).is_some()))
        })
    }

    /// Copies out and removes a node that was not found by a descent.
    #[inline(never)]
    pub(in crate::ffi) fn remove_entry(&mut self, node: Node, key_out: Sink, value_out: Sink) {
        key_out.copy(self.stored_key(node));
        value_out.copy(self.stored_value(node));
        let map = self;
        specialised!(map.fixed_mut() => map.remove(node, Trail::UNKNOWN));
    }
}

impl<const WIDTH: u8, const STRIDE: u32> RawMap<WIDTH, STRIDE> {
    /// Finds the node of `key`, or links a new one and returns the update to unwind. The value of
    /// a node that is found is replaced if `replace`.
    #[inline(always)]
    pub(in crate::ffi) fn enter(
        &mut self,
        key: Key,
        value: Source,
        replace: bool,
    ) -> Outcome<(Node, Option<Update>)> {
        let Search { found, place, trail } = self.search(key, Side::Right);
        let found = if self.layout().keeps_equal_keys() { None } else { found };
        let Some(node) = (if found.is_some() { found } else { self.store_key(key) }) else {
            self.tree.tally.refusals += 1;
            return Err(PAVL_FULL);
        };
        if replace || found.is_none() {
            self.store_value(node, value);
        }
        if found.is_some() {
            return Ok((node, None));
        }
        self.nodes.summarise(node);
        Ok((node, Some(self.tree.link(&mut self.nodes, place, trail, node))))
    }

    /// Removes a node, and returns what `unwind` does.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(in crate::ffi) fn remove(&mut self, node: Node, trail: Trail) -> pavl_status {
        let update = self.tree.unlink(&mut self.nodes, node, trail);
        self.pool.release(&mut self.nodes, node);
        self.unwind(update)
    }

    /// Ends an update. It returns `PAVL_OK`, hidden from the optimiser, so that a C function can end
    /// with a tail call to it, which takes that function's frame off the stack.
    #[inline(never)]
    pub(in crate::ffi) fn unwind(&mut self, update: Update) -> pavl_status {
        self.tree.unwind(&mut self.nodes, &mut self.dial, update);
        black_box(PAVL_OK)
    }

    /// Claims a slot as an unlinked leaf.
    #[inline(always)]
    pub(in crate::ffi) fn claim(&mut self) -> Link {
        let capacity = self.layout().capacity;
        self.pool.take(&mut self.nodes, capacity)
    }

    /// Puts a key in an unlinked leaf, which awaits its value.
    #[inline(always)]
    pub(in crate::ffi) fn store_key(&mut self, key: Key) -> Link {
        let node = self.claim()?;
        // SAFETY: a slot has room for a key.
        unsafe { key.source(self.layout()).copy_to(self.nodes.key(node)) };
        Some(node)
    }

    #[inline(always)]
    pub(in crate::ffi) fn store_value(&mut self, node: Node, value: Source) {
        // SAFETY: a slot has room for a value, and every value given to a map has its size.
        unsafe { value.copy_to(self.nodes.value(node)) }
    }
}
