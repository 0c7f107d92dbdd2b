//! Descents by key.

use core::cmp::Ordering;
use core::hint::black_box;
use core::ops::Bound;

use super::key::{Key, Probe};
use super::map::RawMap;
use super::nodes::with_nodes;
use crate::ffi::names::pavl_handle;
use crate::ffi::status::{Outcome, PAVL_CORRUPT, require};
use crate::map::ReadAhead;
use crate::stats::check_order;
use crate::storage::{DESKTOP, Link, Node, Side};
use crate::tree::{LANES, Search, beside, neighbour, scan_into};

impl RawMap {
    /// A node's key, until that node is removed.
    pub(in crate::ffi) fn key_of(&self, node: Node) -> Outcome<Key> {
        // SAFETY: a node's slot holds a key of this map's type.
        unsafe { self.key_from(self.key(node).cast()) }
    }

    /// Orders `key` against a node's.
    pub(in crate::ffi) fn compare(&self, key: Key, node: Node) -> Ordering {
        // SAFETY: both keys are this map's.
        unsafe { self.order(self.probe(key), self.key(node)) }
    }

    /// Descends to `key`, and past an equal one to the side `tie`.
    pub(super) fn search(&self, key: Key, tie: Option<Side>, to_insert: bool) -> Search {
        // SAFETY: both keys are this map's. Each arm gets a loop of its own.
        unsafe {
            match self.probe(key) {
                Probe::Narrow(number) => self.search_by(tie, to_insert, |at| number.order(at)),
                Probe::Wide(number) if DESKTOP => {
                    self.search_by(tie, to_insert, |at| number.order(at))
                }
                Probe::Prefixed(prefix, key) if DESKTOP => {
                    self.search_by(tie, to_insert, |at| self.order_prefixed(prefix, key, at))
                }
                probe => self.search_by(tie, to_insert, |at| self.order(probe, at)),
            }
        }
    }

    fn search_by(
        &self,
        tie: Option<Side>,
        to_insert: bool,
        order: impl Fn(*const u8) -> Ordering,
    ) -> Search {
        let (any, offset) = (self.nodes(), self.layout.key_offset.into());
        let compare = |node| order(any.within(node, offset));
        if to_insert && let Some(search) = self.tree.past_the_end(|last| compare(last).is_gt()) {
            return search;
        }
        with_nodes!(self, nodes => self.tree.search(nodes, tie, compare))
    }

    /// The oldest node with `key`.
    pub(in crate::ffi) fn locate(&self, key: Key) -> Link {
        self.search(key, self.layout.keeps_equal_keys().then_some(Side::Left), false).found
    }

    /// The oldest node with each of `keys`.
    pub(in crate::ffi) fn locate_lanes(&self, keys: [Key; LANES]) -> [Link; LANES] {
        if self.layout.keeps_equal_keys() {
            return keys.map(|key| self.locate(key));
        }
        self.search_lanes(keys)
    }

    /// Brings the paths to `keys` into the cache, unless they start after the last entry.
    pub(in crate::ffi) fn warm(&self, keys: [Key; LANES]) {
        if self.tree.past_the_end(|last| self.compare(keys[0], last).is_gt()).is_none() {
            black_box(self.search_lanes(keys));
        }
    }

    fn search_lanes(&self, keys: [Key; LANES]) -> [Link; LANES] {
        // SAFETY: both keys are this map's, and so of the size that the first one's probe shows.
        unsafe {
            match self.probe(keys[0]) {
                Probe::Narrow(_) => {
                    self.lanes_by(keys.map(|key| self.narrow(key)), |number, at| number.order(at))
                }
                Probe::Wide(_) => {
                    self.lanes_by(keys.map(|key| self.wide(key)), |number, at| number.order(at))
                }
                _ => self
                    .lanes_by(keys.map(|key| self.probe(key)), |probe, at| self.order(probe, at)),
            }
        }
    }

    fn lanes_by<P: Copy>(
        &self,
        probes: [P; LANES],
        order: impl Fn(P, *const u8) -> Ordering,
    ) -> [Link; LANES] {
        let (any, offset) = (self.nodes(), self.layout.key_offset.into());
        let compare = |lane: usize, node| order(probes[lane % LANES], any.within(node, offset));
        with_nodes!(self, nodes => self.tree.search_lanes(nodes, compare))
    }

    /// The node beside that of a handle that a caller has passed in.
    pub(in crate::ffi) fn step(&self, handle: pavl_handle, side: Side) -> Link {
        with_nodes!(self, nodes => neighbour(nodes, self.pool.resolve(nodes, handle)?, side))
    }

    /// Gives `write` at most `most` nodes, from that of a handle that a caller has passed in.
    pub(in crate::ffi) fn scan(
        &self,
        from: pavl_handle,
        most: u32,
        write: impl FnMut(u32, Node),
    ) -> u32 {
        with_nodes!(self, nodes => scan_into(nodes, (self.pool.resolve(nodes, from), Side::Right), most, write))
    }

    /// Gives `write` the next run of a range that a caller has passed in.
    pub(in crate::ffi) fn read_ahead(
        &self,
        rest: &mut ReadAhead,
        room: u32,
        write: impl FnMut(u32, Node),
    ) -> u32 {
        with_nodes!(self, nodes => rest.advance(nodes, &self.pool, room, write))
    }

    /// The first node met when going from `bound` towards `side`.
    pub(in crate::ffi) fn nearest(&self, bound: Bound<Key>, side: Side) -> Link {
        let (key, start) = match bound {
            Bound::Included(key) => (key, !side),
            Bound::Excluded(key) => (key, side),
            Bound::Unbounded => return self.tree.end(!side),
        };
        beside(&self.nodes(), self.search(key, Some(start), false).place, side)
    }

    /// Orders the keys of two nodes.
    pub(in crate::ffi) fn compare_stored(&self, a: Node, b: Node) -> Ordering {
        self.key_of(a).map_or(Ordering::Greater, |a| self.compare(a, b))
    }

    /// Verifies that the keys of a structurally sound tree are valid and ascend.
    pub(in crate::ffi) fn check_keys(&self) -> Outcome {
        let is_valid = |node| self.key_of(node).is_ok_and(|key| self.is_stored_as(key, node));
        require(self.tree.preorder(&self.nodes()).all(is_valid), PAVL_CORRUPT)?;
        let compare = |a, b| self.compare_stored(a, b);
        check_order(self.tree.span(), &self.nodes(), self.layout.keeps_equal_keys(), compare)
            .map_err(|_| PAVL_CORRUPT)
    }
}
