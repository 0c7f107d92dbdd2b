//! Moving nodes, in place, so that a descent touches few cache lines and pages.

use super::ledger::Ledger;
use super::state::Tree;
use crate::storage::{Link, Movable, Node, Place, Placement, Pool, Side};

/// About as many nodes as lie in each subtree that is packed apart: half a page of them.
const BLOCK: u32 = 64;

impl Tree {
    /// Packs the nodes into the first slots, keeping the shape.
    ///
    /// The top of the tree, which every descent passes, comes first and breadth-first: the slots
    /// already filled are the queue, as in Cheney's collector. Each subtree below it then follows
    /// in one piece, in pre-order.
    pub(crate) fn relayout(&mut self, nodes: &mut (impl Movable + ?Sized), pool: &mut Pool) {
        let (mut scanned, mut filled) = (0, 0);
        self.pack(nodes, self.root, &mut filled);
        let mut top = filled;
        while let Some(node) = Node::from_number(scanned + 1).filter(|_| scanned < top) {
            for side in Side::BOTH {
                if filled < self.len / BLOCK {
                    self.pack(nodes, nodes.child(node, side), &mut filled);
                    top = filled;
                } else {
                    self.pack_subtree(nodes, Place::under(node, side), &mut filled);
                }
            }
            scanned += 1;
        }
        *pool = Pool::packed(filled);
        self.supersede(&self.clone());
    }

    fn pack_subtree(&mut self, nodes: &mut (impl Movable + ?Sized), top: Place, filled: &mut u32) {
        let mut place = top;
        while let Some((parent, side)) = place.split() {
            if let child @ Some(_) = nodes.child(parent, side) {
                self.pack(nodes, child, filled);
                place = Place::new(Node::from_number(*filled), Side::Left);
                continue;
            }
            while let Some((parent, Side::Right)) = place.split().filter(|_| place != top) {
                place = nodes.place(parent);
            }
            if place == top {
                return;
            }
            place = Place::new(place.parent(), Side::Right);
        }
    }

    /// Moves a node into the slot after the `filled` ones, and what was there into its old slot.
    fn pack(&mut self, nodes: &mut (impl Movable + ?Sized), node: Link, filled: &mut u32) {
        let (Some(node), Some(target)) = (node, Node::from_number(*filled + 1)) else {
            return;
        };
        *filled += 1;
        if node == target {
            return;
        }
        let renamed = |link: Link| match link {
            Some(slot) if slot == node => Some(target),
            Some(slot) if slot == target => Some(node),
            _ => link,
        };
        let neighbours =
            |slot| (slot, nodes.place(slot), Side::BOTH.map(|side| nodes.child(slot, side)));
        let moved =
            [Some(neighbours(node)), (!Pool::is_vacant(nodes, target)).then(|| neighbours(target))];
        nodes.swap_slots(node, target);
        if moved[1].is_none() {
            Pool::mark_vacant(nodes, node);
        }
        for (slot, place, children) in moved.into_iter().flatten() {
            let slot = renamed(Some(slot));
            self.hang(nodes, Place::new(renamed(place.parent()), place.side()), slot);
            for side in Side::BOTH {
                self.hang(nodes, Place::new(slot, side), renamed(children[side as usize]));
            }
        }
        self.ends = self.ends.map(renamed);
        self.sweep.at = renamed(self.sweep.at);
    }
}
