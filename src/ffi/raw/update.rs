//! Adding and removing entries.

use core::hint::black_box;

use super::key::Key;
use super::map::RawMap;
use super::nodes::with_nodes;
use crate::ffi::pointer::{Sink, Source};
use crate::ffi::status::{Outcome, PAVL_FULL, PAVL_OK, outcome, pavl_status};
use crate::storage::{Link, LinksMut, Node, Place, Pool, Side};
use crate::tree::{Search, Tree};

impl RawMap {
    /// Finds the node of `key` or makes one, and reports it and whether it is new. The value of a
    /// node that is found is replaced if `replace`.
    #[inline]
    pub(in crate::ffi) fn enter(
        &mut self,
        key: Key,
        value: Source,
        replace: bool,
        report: impl FnOnce(Node, bool),
    ) -> Outcome {
        let tie = self.layout.keeps_equal_keys().then_some(Side::Right);
        let Search { found, place } = self.search(key, tie, true);
        if let Some(node) = found.filter(|_| tie.is_none()) {
            if replace {
                self.store_value(node, value);
            }
            report(node, false);
            return Ok(());
        }
        let (node, rest) = self.link(key, value, place);
        report(node.ok_or(PAVL_FULL)?, true);
        rest.map_or(Ok(()), |place| outcome(self.unwind(place, 1)))
    }

    /// Copies out and removes a node.
    #[inline]
    pub(in crate::ffi) fn remove(&mut self, node: Node, key_out: Sink, value_out: Sink) -> Outcome {
        key_out.copy(self.stored_key(node));
        value_out.copy(self.stored_value(node));
        self.unlink(node).map_or(Ok(()), |place| outcome(self.unwind(place, -1)))
    }

    // These three stay apart, so that their frames do not add up on the stack.
    #[inline(never)]
    fn link(&mut self, key: Key, value: Source, place: Place) -> (Link, Option<Place>) {
        let Some(node) = self.claim() else {
            self.tree.refuse();
            return (None, None);
        };
        self.store_key(node, key);
        self.store_value(node, value);
        with_nodes!(self, nodes => {
            nodes.summarise(node);
            (Some(node), self.tree.link(nodes, place, node))
        })
    }

    #[inline(never)]
    fn unlink(&mut self, node: Node) -> Option<Place> {
        with_nodes!(self, nodes => {
            let rest = self.tree.unlink(nodes, node);
            self.pool.release(nodes, node);
            rest
        })
    }

    /// It returns `PAVL_OK`, hidden from the optimiser, so that a C function ends with a tail call to
    /// it, which takes that function's frame off the stack too.
    #[inline(never)]
    fn unwind(&mut self, place: Place, change: i32) -> pavl_status {
        with_nodes!(self, nodes => self.tree.unwind(nodes, &mut self.dial, place, change));
        black_box(PAVL_OK)
    }

    /// Runs `fill`, which stores entries in this empty map and returns their tree. If it fails, the
    /// map stays empty.
    pub(in crate::ffi) fn fill(
        &mut self,
        fill: impl FnOnce(&mut Self) -> Outcome<Tree>,
    ) -> Outcome {
        self.pool = Pool::EMPTY;
        self.tree = fill(self).inspect_err(|_| self.pool = Pool::EMPTY)?;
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
