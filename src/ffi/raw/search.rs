//! Descents by key. On a desktop each is compiled for every index width and key order.

use core::cmp::Ordering;
use core::ffi::c_void;
use core::ops::{Bound, Deref};

use super::key::Order;
use super::nodes::at_fixed_width;
use super::{Header, Key, RawMap};
use crate::ffi::status::{Outcome, PAVL_CORRUPT, require};
use crate::stats::check_order;
use crate::storage::{COMPACT, Link, Node, Side};
use crate::tree::{LANES, Search, Trail, neighbour};

/// Runs `$body` with `$compare(key, node)`, and with the width and the order as constants.
macro_rules! specialised {
    ($map:expr, |$nodes:ident, $compare:ident| $body:expr) => {{
        let (header, mut any) = (&*$map.header, $map.nodes);
        at_fixed_width!(nodes = any => {
            let $nodes = &*nodes;
            macro_rules! in_order {
                ($order:expr) => {{
                    // SAFETY: the node is this map's, and so is the order.
                    let $compare = |key: &Key, node| unsafe { key.compare(header, $order, $nodes.key(node)) };
                    $body
                }};
            }
            match Order::of(&header.layout) {
                order if COMPACT => in_order!(order),
                Order::Narrow => in_order!(Order::Narrow),
                Order::Wide => in_order!(Order::Wide),
                Order::Bytes => in_order!(Order::Bytes),
                Order::Custom => in_order!(Order::Custom),
            }
        })
    }};
}

impl<H: Deref<Target = Header>> RawMap<H> {
    /// A key that a caller has passed in.
    ///
    /// # Safety
    ///
    /// As for [`Key::new`].
    #[inline(always)]
    pub(in crate::ffi) unsafe fn key_from(&self, key: *const c_void) -> Outcome<Key> {
        // SAFETY: the caller's promise.
        unsafe { Key::new(&self.header.layout, key) }
    }

    /// A node's key, until that node is removed.
    pub(in crate::ffi) fn key_of(&self, node: Node) -> Outcome<Key> {
        // SAFETY: a node's slot holds a key of this map's type.
        unsafe { self.key_from(self.nodes.key(node).cast()) }
    }

    #[inline(always)]
    pub(in crate::ffi) fn compare(&self, key: &Key, node: Node) -> Ordering {
        // SAFETY: the node is this map's, and so is the order.
        unsafe { key.compare(&self.header, Order::of(&self.header.layout), self.nodes.key(node)) }
    }

    /// Descends to `key`, taking an equal key to compare as `tie`.
    #[inline(always)]
    pub(super) fn search(&self, key: &Key, tie: Ordering) -> Search {
        if COMPACT || tie.is_ne() {
            return self.header.search(self.nodes, key, tie);
        }
        specialised!(self, |nodes, compare| self
            .header
            .tree
            .search(nodes, |node| compare(key, node)))
    }

    /// The oldest node with `key`, and the trail to it.
    #[inline(always)]
    pub(in crate::ffi) fn locate(&self, key: &Key) -> (Link, Option<Trail>) {
        if self.header.layout.keeps_equal_keys() {
            let ceiling = self.nearest(Bound::Included(key), Side::Right);
            return (ceiling.filter(|&node| self.compare(key, node).is_eq()), None);
        }
        let Search { found, trail, .. } = self.search(key, Ordering::Equal);
        (found, trail)
    }

    /// The oldest node with each of `keys`.
    #[inline]
    pub(in crate::ffi) fn locate_lanes(&self, keys: &[Key; LANES]) -> [Link; LANES] {
        if self.header.layout.keeps_equal_keys() {
            return keys.each_ref().map(|key| self.locate(key).0);
        }
        specialised!(self, |nodes, compare| self
            .header
            .tree
            .search_lanes(nodes, |lane, node| compare(&keys[lane % LANES], node)))
    }

    /// The first node met when going from `bound` towards `side`.
    #[inline(always)]
    pub(in crate::ffi) fn nearest(&self, bound: Bound<&Key>, side: Side) -> Link {
        let (key, start) = match bound {
            Bound::Included(key) => (key, !side),
            Bound::Excluded(key) => (key, side),
            Bound::Unbounded => return self.header.tree.end(!side),
        };
        self.search(key, start.ordering()).place.neighbour(&self.nodes, side)
    }

    #[inline(always)]
    pub(in crate::ffi) fn neighbour(&self, node: Node, side: Side) -> Link {
        let mut any = self.nodes;
        at_fixed_width!(nodes = any => neighbour(nodes, node, side))
    }

    /// Verifies that the keys of a structurally sound tree are valid and ascend.
    pub(in crate::ffi) fn check_keys(&self, tree: &crate::tree::Tree) -> Outcome {
        let layout = &self.header.layout;
        let is_valid = |node| self.key_of(node).is_ok_and(|key| key.is_canonical(layout));
        require(tree.preorder(&self.nodes).all(is_valid), PAVL_CORRUPT)?;
        let compare = |a, b| self.key_of(a).map_or(Ordering::Greater, |a| self.compare(&a, b));
        check_order(tree, &self.nodes, layout.keeps_equal_keys(), compare).map_err(|_| PAVL_CORRUPT)
    }
}

impl Header {
    fn search(&self, nodes: super::Nodes, key: &Key, tie: Ordering) -> Search {
        let map = RawMap { header: self, nodes };
        specialised!(map, |nodes, compare| self
            .tree
            .search(nodes, |node| compare(key, node).then(tie)))
    }
}
