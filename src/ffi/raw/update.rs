//! Adding and removing entries.

use super::key::Key;
use super::map::RawMap;
use super::nodes::with_nodes;
use crate::ffi::pointer::{Sink, Source};
use crate::ffi::status::{Outcome, PAVL_FULL, PAVL_KEY_EXISTS, require};
use crate::storage::{Link, LinksMut, Node, Place, Pool, Side};
use crate::tree::{self, Search, Unbalanced};

impl RawMap {
    /// Finds the node of `key` or makes one, and says whether it is new. The value of a node that
    /// is found is replaced if `replace`.
    #[inline(always)]
    pub(in crate::ffi) fn enter(
        &mut self,
        key: Key,
        value: Source,
        replace: bool,
    ) -> Outcome<(Node, bool)> {
        let Search { found, place } = self.search_to_insert(key);
        if let Some(node) = found {
            if replace {
                self.store_value(node, value);
            }
            return Ok((node, false));
        }
        let Some(node) = self.claim() else {
            self.tree.refuse();
            return Err(PAVL_FULL);
        };
        self.store_key(node, key);
        self.store_value(node, value);
        self.set_serial(node, self.tree.arrivals().wrapping_add(1));
        self.attach(node, place);
        Ok((node, true))
    }

    /// Copies out and removes a node.
    #[inline]
    pub(in crate::ffi) fn remove(&mut self, node: Node, key_out: Sink, value_out: Sink) {
        key_out.copy(self.stored_key(node));
        value_out.copy(self.stored_value(node));
        self.detach(node);
    }

    pub(in crate::ffi) fn rekey(&mut self, node: Node, key: Key) -> Outcome {
        let is_free =
            self.layout.keeps_equal_keys() || self.locate(key).is_none_or(|it| it == node);
        require(is_free, PAVL_KEY_EXISTS)?;
        self.detach(node);
        // Going past an equal key, this descent ends at a vacant place even if the order lies.
        let place = self.search(key, Some(Side::Right), true).place;
        // The slot that was freed last is claimed first.
        self.claim();
        self.store_key(node, key);
        self.attach(node, place);
        Ok(())
    }

    #[inline]
    fn search_to_insert(&self, key: Key) -> Search {
        let tie = self.layout.keeps_equal_keys().then_some(Side::Right);
        let Search { found, place } = self.search(key, tie, true);
        Search { found: found.filter(|_| tie.is_none()), place }
    }

    fn attach(&mut self, node: Node, place: Place) {
        let update = with_nodes!(self, nodes => {
            nodes.summarise(node);
            tree::insert((&mut self.tree, nodes), &self.dial, place, node)
        });
        if let Some(update) = update {
            self.unwind(update);
        }
    }

    fn detach(&mut self, node: Node) {
        let ((), update) = with_nodes!(self, nodes => {
            let free = |nodes: &mut _| self.pool.release(nodes, node);
            tree::remove((&mut self.tree, nodes), &self.dial, node, free)
        });
        if let Some(update) = update {
            self.unwind(update);
        }
    }

    fn unwind(&mut self, update: Unbalanced<Place>) {
        with_nodes!(self, nodes => self.tree.unwind(nodes, &mut self.dial, update));
    }

    /// Runs `fill`, which stores and links entries in this empty map. If it fails, the map is empty
    /// again, and none of them counts as removed.
    pub(in crate::ffi) fn fill(&mut self, fill: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        self.pool = Pool::EMPTY;
        fill(self).inspect_err(|_| {
            self.tree.len = 0;
            self.clear();
        })?;
        if self.layout.has_tickets() {
            self.pool.touched().for_each(|node| self.set_serial(node, self.tree.arrivals()));
        }
        Ok(())
    }

    /// Claims a slot as an unlinked leaf.
    pub(in crate::ffi) fn claim(&mut self) -> Link {
        self.pool.take(&mut self.nodes(), self.layout.capacity)
    }

    pub(in crate::ffi) fn store_key(&mut self, node: Node, key: Key) {
        // SAFETY: a slot has room for a key.
        unsafe { self.key_bytes(key).copy_to(self.key(node)) }
    }

    pub(in crate::ffi) fn store_value(&mut self, node: Node, value: Source) {
        // SAFETY: a slot has room for a value, and every value given to a map has its size.
        unsafe { value.copy_to(self.value(node)) }
    }
}
