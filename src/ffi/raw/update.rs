//! Adding and removing single entries.

use core::cmp::Ordering;

use super::nodes::at_fixed_width;
use super::{Header, Key, Sink, Source, Writer};
use crate::ffi::status::{Outcome, PAVL_FULL};
use crate::storage::{LinksMut, Node};
use crate::tree::{Search, Trail};

impl Writer<'_> {
    /// Inserts an entry, or replaces the value of an equal key.
    #[inline(always)]
    pub(in crate::ffi) fn put(&mut self, key: &Key, value: Source) -> Outcome {
        let (node, inserted) = self.insert(key, value)?;
        if !inserted {
            self.store_value(node, value);
        }
        Ok(())
    }

    /// Finds the node of `key` or inserts one, and says whether it is new.
    #[inline(always)]
    pub(in crate::ffi) fn insert(&mut self, key: &Key, value: Source) -> Outcome<(Node, bool)> {
        let tie =
            if self.header.layout.keeps_equal_keys() { Ordering::Greater } else { Ordering::Equal };
        let Search { found, place, trail } = self.search(key, tie);
        if let Some(node) = found {
            return Ok((node, false));
        }
        let node = self.store(key, value).inspect_err(|_| self.header.tree.tally.refusals += 1)?;
        let Header { tree, dial, .. } = self.header;
        at_fixed_width!(nodes = self.nodes => {
            nodes.summarise(node);
            let update = tree.link(nodes, place, trail, node);
            tree.unwind(nodes, dial, update);
        });
        Ok((node, true))
    }

    /// Removes a node, once its value has been copied out.
    #[inline(always)]
    pub(in crate::ffi) fn remove(&mut self, node: Node, trail: Option<Trail>, value_out: Sink) {
        value_out.copy(self.stored_value(node));
        let Header { tree, dial, pool, .. } = self.header;
        at_fixed_width!(nodes = self.nodes => {
            let update = tree.unlink(nodes, node, trail);
            pool.release(nodes, node);
            tree.unwind(nodes, dial, update);
        });
    }

    /// Removes a node that was not found by a descent. Rare calls share this one copy of the code.
    #[inline(never)]
    pub(in crate::ffi) fn remove_entry(&mut self, node: Node, key_out: Sink, value_out: Sink) {
        key_out.copy(self.stored_key(node));
        self.remove(node, None, value_out);
    }

    /// Claims a slot as an unlinked leaf.
    #[inline(always)]
    pub(in crate::ffi) fn claim(&mut self) -> Outcome<Node> {
        let Header { pool, layout, .. } = self.header;
        at_fixed_width!(nodes = self.nodes => pool.take(nodes, layout.capacity)).ok_or(PAVL_FULL)
    }

    /// Puts an entry in an unlinked leaf.
    #[inline(always)]
    pub(in crate::ffi) fn store(&mut self, key: &Key, value: Source) -> Outcome<Node> {
        let node = self.claim()?;
        // SAFETY: a slot has aligned room for a key.
        unsafe { key.store(&self.header.layout, self.nodes.key(node)) };
        self.store_value(node, value);
        Ok(node)
    }

    #[inline(always)]
    fn store_value(&mut self, node: Node, value: Source) {
        // SAFETY: a slot has room for a value, and every value given to a map has its size.
        unsafe { Sink::new(self.value_of(node)) }.copy(value);
    }
}
