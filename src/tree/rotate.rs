//! The law's repair, for either side and any balances.

use super::ledger::Ledger;
use super::state::Tree;
use crate::storage::{LinksMut, Node, Side};

impl Tree {
    /// Step 4: lowers the violating `node` by a double rotation if its taller child leans the other
    /// way, and else by a single one. Returns the subtree's growth, which is 0 or -1. Summaries are
    /// user code, so they are left until every link is whole.
    ///
    /// ```text
    ///   node             child            node                  inner
    ///   /  \             /   \            /  \                 /     \
    ///  a   child  ->   node   c          a   child    ->    node     child
    ///      /   \       /  \                  /   \          /  \     /   \
    ///     b     c     a    b              inner   d        a    b   c     d
    ///                                     /   \
    ///                                    b     c
    /// ```
    #[inline(never)] // It is rare, and the walk needs the registers.
    pub(super) fn repair(&mut self, nodes: &mut (impl LinksMut + ?Sized), node: Node) -> i32 {
        let tall = Side::right_if(nodes.balance(node) > 0);
        let Some(child) = nodes.child(node, tall) else { return 0 };
        // Each lean is towards the tall side. The new ones follow from the heights of a to d.
        let (skew, lean) = (tall.orient(nodes.balance(node)), tall.orient(nodes.balance(child)));
        let (top, top_lean, node_lean) = match nodes.child(child, !tall) {
            Some(inner) if lean < 0 => {
                self.events.doubles.add(1);
                let inner_lean = tall.orient(nodes.balance(inner));
                // How much shorter b is than c, and c than b. One of the two is 0.
                let (b_lacks, c_lacks) = (inner_lean.max(0), (-inner_lean).max(0));
                self.set_balance(nodes, child, tall.orient(lean + 1 + c_lacks));
                nodes.adopt(child, !tall, nodes.child(inner, tall));
                nodes.adopt(inner, tall, Some(child));
                (inner, b_lacks.min(skew - 2) - c_lacks.min(-1 - lean), skew - 2 - b_lacks)
            }
            _ => {
                self.events.singles.add(1);
                (child, lean.min(skew - 1) - 1, skew - 1 - lean)
            }
        };
        self.set_balance(nodes, node, tall.orient(node_lean));
        self.set_balance(nodes, top, tall.orient(top_lean));
        nodes.adopt(node, tall, nodes.child(top, !tall));
        self.hang(nodes, nodes.place(node), Some(top));
        nodes.adopt(top, !tall, Some(node));
        -i32::from(lean != 0)
    }
}
