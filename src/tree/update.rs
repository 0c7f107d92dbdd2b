//! The insert and the removal that every map and index runs: linking and unlinking a node as a plain
//! search tree does it, and then AVL's retrace if that will do. No entry ever moves.

use super::avl::{resummarise, retrace_shorter, retrace_taller};
use super::ledger::Ledger;
use super::walk::outermost;
use crate::policy::Balancer;
use crate::storage::{LinksMut, Placement, Side};

/// An update that [the law's walk](super::Tree::unwind) must end. That is left to the caller, who
/// keeps it out of line, so that an update that ends by the retrace needs few registers.
#[derive(Clone, Copy)]
pub(crate) struct Unbalanced<P> {
    /// Where the subtree hangs that has changed.
    pub(super) place: P,
    /// What the update has added to its height, and to the length: 1 or -1.
    pub(super) change: i32,
}

/// Hangs the new `leaf` at the vacant `place`.
#[inline(always)]
#[must_use]
pub(crate) fn insert<L: LinksMut<P> + ?Sized, P: Placement>(
    (ledger, nodes): (&mut impl Ledger<L, P>, &mut L),
    dial: &impl Balancer,
    place: P,
    leaf: P::Node,
) -> Option<Unbalanced<P>> {
    ledger.enter(nodes, place, leaf);
    if !stays_avl(ledger, nodes, dial) {
        return Some(Unbalanced { place, change: 1 });
    }
    let lowered = retrace_taller(ledger, nodes, place);
    if nodes.has_summaries() {
        resummarise(nodes, place, lowered);
    }
    None
}

/// Takes `node` out of the tree. It is given to `free` before any summary or rule can panic.
#[inline(always)]
#[must_use]
pub(crate) fn remove<L: LinksMut<P> + ?Sized, P: Placement, T>(
    (ledger, nodes): (&mut impl Ledger<L, P>, &mut L),
    dial: &impl Balancer,
    node: P::Node,
    free: impl FnOnce(&mut L) -> T,
) -> (T, Option<Unbalanced<P>>) {
    if !dial.is_always_avl() {
        ledger.pass_sweep_on(nodes, node);
    }
    let (place, lost) = unlink(ledger, nodes, node);
    if !dial.is_always_avl() {
        ledger.forget_balance(lost);
    }
    let freed = free(nodes);
    if !stays_avl(ledger, nodes, dial) {
        return (freed, Some(Unbalanced { place, change: -1 }));
    }
    let lowered = retrace_shorter(ledger, nodes, place);
    if nodes.has_summaries() {
        resummarise(nodes, place, lowered);
    }
    (freed, None)
}

/// Whether the law comes to AVL's retrace.
#[inline(always)]
fn stays_avl<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &impl Ledger<L, P>,
    nodes: &L,
    dial: &impl Balancer,
) -> bool {
    dial.is_always_avl() || ledger.is_avl() && dial.repairs_all() && nodes.may_retrace()
}

/// Returns the place of the subtree that has shrunk, and the one balance that has left the tree. If
/// `node` has two children, its successor takes its place.
#[inline(always)]
pub(crate) fn unlink<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &mut impl Ledger<L, P>,
    nodes: &mut L,
    node: P::Node,
) -> (P, i32) {
    ledger.leave(nodes);
    let [left, right] =
        [nodes.child(node, Side::Left.into()), nodes.child(node, Side::Right.into())];
    let (Some(_), Some(right)) = (left, right) else {
        let place = nodes.place(node);
        ledger.hang(nodes, place, left.or(right));
        ledger.pass_end_on(nodes, node, left.or(right));
        return (place, nodes.balance(node));
    };
    let successor = outermost(nodes, right, Side::Left);
    let mut shorter = P::under(successor, Side::Right.into());
    nodes.adopt(successor, Side::Left.into(), left);
    if successor != right {
        shorter = nodes.place(successor);
        ledger.hang(nodes, shorter, nodes.child(successor, Side::Right.into()));
        nodes.adopt(successor, Side::Right.into(), Some(right));
    }
    ledger.hang(nodes, nodes.place(node), Some(successor));
    let lost = nodes.balance(successor);
    nodes.set_lean(successor, nodes.lean(node));
    (shorter, lost)
}
