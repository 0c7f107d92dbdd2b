//! Deferred balance: making a tree AVL a few steps at a time.
//!
//! A sweep visits the nodes in post-order, so both subtrees of a node are AVL when it is reached.
//! Repairing the node lowers it by a level, where it is repaired again until it fits: the classic
//! AVL join, O(log n) a node. Updates between calls can only leave work for one more sweep.

use core::mem;

use super::state::{Sweep, Tree, summarise, violates};
use crate::storage::{LinksMut, Node, Placement, Side};

// A sweep's phase is `DESCENDING`, or `VISITING` plus the number of levels that repairs have lowered
// its node. The subtrees beside those levels are done, so the sweep climbs straight past them.
const DESCENDING: u32 = Sweep::START.phase;
const VISITING: u32 = DESCENDING + 1;

/// The sweep during a call.
struct Cursor {
    node: Node,
    phase: u32,
    /// The growth of the node's subtree that its parent has not absorbed yet; never positive.
    debt: i32,
    /// Whether a rotation has made the summaries above stale.
    rotated: bool,
}

/// A call that a summary may cut short by panicking. Until the cursor's debt has reached the root,
/// the balances above it are wrong.
struct Unfinished<'a, L: LinksMut + ?Sized>(&'a mut Tree, &'a mut L, Cursor);

impl<L: LinksMut + ?Sized> Drop for Unfinished<'_, L> {
    fn drop(&mut self) {
        let Unfinished(tree, nodes, cursor) = self;
        cursor.rotated = false;
        while tree.climb(*nodes, cursor).is_some() {}
    }
}

impl Tree {
    /// Takes at most `budget` steps and one walk to the root; says whether an imbalance remains.
    pub(crate) fn rebalance(&mut self, nodes: &mut (impl LinksMut + ?Sized), budget: u32) -> bool {
        let Some(node) = self.sweep.at.or(self.root) else {
            return false;
        };
        let phase = if self.sweep.at.is_some() { self.sweep.phase } else { DESCENDING };
        let mut call = Unfinished(self, nodes, Cursor { node, phase, debt: 0, rotated: false });
        let Unfinished(tree, nodes, cursor) = &mut call;
        for _ in 0..budget {
            if tree.violating == 0 && cursor.debt == 0 {
                break;
            }
            tree.step(*nodes, cursor);
        }
        tree.sweep = Sweep { at: Some(cursor.node), phase: cursor.phase };
        while cursor.rotated && tree.climb(*nodes, cursor).is_some() {}
        mem::forget(call);
        if self.violating == 0 {
            self.sweep = Sweep::START;
        }
        self.violating != 0
    }

    fn step(&mut self, nodes: &mut (impl LinksMut + ?Sized), cursor: &mut Cursor) {
        let node = cursor.node;
        if cursor.phase == DESCENDING {
            if !(self.sink(nodes, cursor, Side::Left) || self.sink(nodes, cursor, Side::Right)) {
                cursor.phase = VISITING;
            }
        } else if violates(nodes.balance(node)) {
            let short = Side::right_if(nodes.balance(node) < 0);
            let growth = self.repair(nodes, node);
            let top = nodes.parent(node).unwrap_or(node);
            let phase = cursor.phase.saturating_add(1);
            *cursor = Cursor { node: top, phase, debt: cursor.debt + growth, rotated: true };
            summarise(nodes, top, true);
            self.sink(nodes, cursor, short);
        } else {
            cursor.phase = match self.climb(nodes, cursor) {
                None => DESCENDING,
                Some(_) if cursor.phase > VISITING => cursor.phase - 1,
                Some(Side::Left) if self.sink(nodes, cursor, Side::Right) => DESCENDING,
                Some(_) => VISITING,
            };
        }
    }

    /// Moves the cursor to its parent, which absorbs the debt, and returns the side it came from.
    /// At the root it stays, and the tree's height absorbs the debt.
    fn climb(&mut self, nodes: &mut (impl LinksMut + ?Sized), cursor: &mut Cursor) -> Option<Side> {
        let Some((parent, side)) = nodes.place(cursor.node).split() else {
            self.height = self.height.wrapping_add_signed(cursor.debt);
            (cursor.debt, cursor.rotated) = (0, false);
            return None;
        };
        (_, cursor.debt) = self.absorb(nodes, (parent, side), cursor.debt);
        cursor.node = parent;
        if cursor.rotated {
            nodes.summarise(parent);
        }
        Some(side)
    }

    /// Moves the cursor to its child on `side`, if there is one.
    ///
    /// The debt comes along, which spares a stack of debts: the node's balance is set as if that
    /// child were tall enough to make up the lost height, and the child then owes the difference.
    fn sink(
        &mut self,
        nodes: &mut (impl LinksMut + ?Sized),
        cursor: &mut Cursor,
        side: Side,
    ) -> bool {
        let Some(child) = nodes.child(cursor.node, side) else {
            return false;
        };
        if cursor.debt != 0 {
            let lean = side.orient(nodes.balance(cursor.node));
            cursor.debt += lean.min(0);
            self.tilt(nodes, (cursor.node, side), -cursor.debt);
        }
        cursor.node = child;
        true
    }
}
