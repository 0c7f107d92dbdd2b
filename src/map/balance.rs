//! The dial, deferred balance, layout and statistics.

use core::fmt::{self, Write};

use super::MapBase;
use crate::policy::{Dial, Policy};
use crate::stats::{
    Corruption, Counters, Shape, Text, check_no_wrap, check_order, check_structure, write_dot,
};
use crate::storage::{Slot, Storage};
use crate::summary::Summary;

impl<K, V, A: Storage<K, V> + ?Sized, G, const MULTI: bool>
    MapBase<K, V, A, Dial<Policy, G>, MULTI>
{
    /// The policy in force.
    pub fn policy(&self) -> Policy {
        self.dial.rule
    }

    /// Sets the policy for later updates. It changes neither the shape nor the generator. O(1).
    pub fn set_policy(&mut self, policy: Policy) {
        self.dial.rule = policy;
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The rule and the generator.
    pub fn dial(&self) -> &B {
        &self.dial
    }

    /// The rule and the generator, to change or reseed.
    pub fn dial_mut(&mut self) -> &mut B {
        &mut self.dial
    }

    /// Works towards an AVL tree, and returns whether any imbalance remains.
    ///
    /// A call takes at most `budget` steps, each a move along one link or one repair, and then at
    /// most one walk to the root. Handles stay valid and updates may come between calls. A whole
    /// tree takes O(n log n) steps at worst; a tree that is AVL already takes none.
    ///
    /// ```
    /// use pavl::{Map, Policy};
    ///
    /// let mut map = Map::<u32, (), 100>::with_policy(Policy::BST, 0);
    /// map.extend((0..100).map(|key| (key, ())));
    /// assert_eq!(map.height(), 100);
    /// while map.rebalance(16) {}
    /// assert!(map.height() <= 9);
    /// ```
    pub fn rebalance(&mut self, budget: u32) -> bool {
        self.tree.rebalance(self.arena.slots_mut(), budget)
    }

    /// Moves the entries within the arena so that lookups miss the cache less. It keeps the
    /// shape, and invalidates every handle. It leaves a map with [`Tickets`](crate::Tickets) as it
    /// is. O(n).
    pub fn relayout(&mut self) {
        if A::Summary::HAS_TICKETS {
            return;
        }
        let (pool, slots) = self.arena.parts();
        self.tree.relayout(slots, pool);
    }

    /// The number of nodes on the longest path from the root. O(1).
    pub fn height(&self) -> u32 {
        self.tree.height
    }

    /// The counters. O(1).
    pub fn counters(&self) -> Counters {
        Counters::of(&self.tree)
    }

    /// Sets the event counters to zero, and the peak length to the length. O(1).
    pub fn reset_counters(&mut self) {
        self.tree.reset_counters();
    }

    /// Measures the tree. O(n).
    pub fn shape(&self) -> Shape {
        Shape::of(self.tree.root, self.slots())
    }

    /// Verifies every invariant: links, balances, summaries, bookkeeping and key order. O(n).
    pub fn check(&self) -> Result<(), Corruption>
    where
        K: Ord,
    {
        let slots = self.slots();
        let is_fresh = |node| *Slot::summary(slots, node) == Slot::fresh_summary(slots, node);
        check_structure(&self.tree, slots, self.arena.pool(), is_fresh)?;
        let compare = |a, b| self.key_of(a).cmp(self.key_of(b));
        check_order(self.tree.span(), slots, MULTI, compare)?;
        check_no_wrap(self.tree.span(), slots, compare)
    }

    /// The tree in Graphviz's DOT language, with its imbalances marked. O(n) to display.
    pub fn dot(&self) -> impl fmt::Display
    where
        K: fmt::Display,
    {
        Dot(self)
    }
}

struct Dot<'a, K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool>(
    &'a MapBase<K, V, A, B, MULTI>,
);

impl<K: fmt::Display, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> fmt::Display
    for Dot<'_, K, V, A, B, MULTI>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Dot(map) = self;
        let mut send = |text: &str| f.write_str(text);
        let mut out = Text(&mut send);
        write_dot(&map.tree, map.slots(), &mut out, |node, out| write!(out, "{}", map.key_of(node)))
    }
}
