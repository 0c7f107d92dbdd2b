//! Descents by key.

use core::cmp::Ordering;
use core::ffi::c_void;
use core::ops::Bound;

use super::probe::{PREPARES, Probe, with_probe};
use super::{Key, RawMap, Sink, specialised};
use crate::ffi::lifecycle::pavl_map;
use crate::ffi::status::{Outcome, PAVL_CORRUPT, require};
use crate::stats::check_order;
use crate::storage::{COMPACT, Link, Node, Side};
use crate::tree::{LANES, Place, Search, Trail, Tree};

impl RawMap {
    /// Checks the two arguments that most calls begin with. After it, `map` is known to be a map.
    ///
    /// # Safety
    ///
    /// As for [`RawMap::open`] and [`Key::new`].
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(in crate::ffi) unsafe fn admit(map: *const pavl_map, key: *const c_void) -> Outcome<Key> {
        // SAFETY: the caller's promise.
        unsafe { Key::new(RawMap::open(map)?.layout(), key) }
    }

    /// A key that a caller has passed in.
    ///
    /// # Safety
    ///
    /// As for [`Key::new`].
    #[inline]
    pub(in crate::ffi) unsafe fn key_from(&self, key: *const c_void) -> Outcome<Key> {
        // SAFETY: the caller's promise.
        unsafe { Key::new(self.layout(), key) }
    }

    /// A node's key, until that node is removed.
    pub(in crate::ffi) fn key_of(&self, node: Node) -> Outcome<Key> {
        // SAFETY: a node's slot holds a key of this map's type.
        unsafe { self.key_from(self.nodes.key(node).cast()) }
    }

    /// The first node met when going from `bound` towards `side`.
    #[inline]
    pub(in crate::ffi) fn nearest(&self, bound: Bound<Key>, side: Side) -> Link {
        let (key, start) = match bound {
            Bound::Included(key) => (key, !side),
            Bound::Excluded(key) => (key, side),
            Bound::Unbounded => return self.tree.end(!side),
        };
        let map = self;
        specialised!(map.fixed() => map.search_past(key, start.orient(1)).1.neighbour(&map.nodes, side))
    }

    /// Verifies that the keys of a structurally sound tree are valid and ascend.
    pub(in crate::ffi) fn check_keys(&self, tree: &Tree) -> Outcome {
        let is_valid = |node| {
            self.key_of(node)
                .is_ok_and(|key| key.source(self.layout()).bytes() == self.stored_key(node).bytes())
        };
        require(tree.preorder(&self.nodes).all(is_valid), PAVL_CORRUPT)?;
        let compare =
            |a, b| self.key_of(a).map_or(Ordering::Greater, |a| self.compare(a, b).cmp(&0));
        check_order(tree, &self.nodes, self.layout().keeps_equal_keys(), compare)
            .map_err(|_| PAVL_CORRUPT)
    }
}

impl<const WIDTH: u8, const STRIDE: u32> RawMap<WIDTH, STRIDE> {
    /// Descends to `key`, taking an equal key to compare as `tie`. It finds the last equal node
    /// that it meets.
    #[inline(never)]
    fn search_past(&self, key: Key, tie: i32) -> (Link, Place) {
        let mut found = None;
        let search = with_probe!(self, probe => {
            let probe = probe(key);
            self.tree.search(&self.nodes, |node| {
                let mut order = if !PREPARES {
                    self.fixed::<0, 0>().compare(key, node)
                } else {
                    probe.compare(self, node) as i32
                };
                if order == 0 {
                    (found, order) = (Some(node), tie);
                }
                order.cmp(&0)
            })
        });
        (found, search.place)
    }

    /// Descends to `key`. A lookup keeps to the left of equal keys, and an insert to the right.
    #[inline(always)]
    pub(super) fn search(&self, key: Key, side: Side) -> Search {
        let equal_keys = self.layout().keeps_equal_keys();
        if COMPACT || equal_keys {
            let (found, place) = self.search_past(key, if equal_keys { side.orient(1) } else { 0 });
            return Search { found, place, trail: Trail::UNKNOWN };
        }
        with_probe!(self, probe => {
            let probe = probe(key);
            match side {
                Side::Left => self.tree.search(&self.nodes, |node| probe.compare(self, node)),
                Side::Right => self.tree.search_to_insert(&self.nodes, |node| probe.compare(self, node)),
            }
        })
    }

    /// The oldest node with `key`, and the trail to it.
    #[inline(always)]
    pub(in crate::ffi) fn locate(&self, key: Key) -> (Link, Trail) {
        let Search { found, trail, .. } = self.search(key, Side::Left);
        (found, trail)
    }

    /// Finds `key` and copies its value out, which is also how a removal begins.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(in crate::ffi) fn fetch(&self, key: Key, value_out: Sink) -> Option<(Node, Trail)> {
        let (node, trail) = self.locate(key);
        let node = node?;
        value_out.copy(self.stored_value(node));
        Some((node, trail))
    }

    /// The oldest node with each of `keys`.
    #[inline]
    pub(in crate::ffi) fn locate_lanes(&self, keys: [Key; LANES]) -> [Link; LANES] {
        if self.layout().keeps_equal_keys() {
            return keys.map(|key| self.search_past(key, -1).0);
        }
        with_probe!(self, probe => {
            let probes = keys.map(probe);
            self.tree.search_lanes(&self.nodes, |lane, node| probes[lane % LANES].compare(self, node))
        })
    }
}
