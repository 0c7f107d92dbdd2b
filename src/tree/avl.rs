//! AVL's retrace, as in a textbook. It is what the law comes to while every imbalance is repaired
//! and none is old: no skew exceeds 2, and no coin is tossed.
//!
//! Each retrace returns the last node that it has lowered by a rotation, for `resummarise`.

use super::ledger::Ledger;
use super::state::summarise;
use crate::storage::{Direction, LEVEL, Link, LinksMut, Placement};

/// Ends an insert, which has made the subtree at `place` one taller.
#[inline]
pub(super) fn retrace_taller<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &mut impl Ledger<L, P>,
    nodes: &mut L,
    mut place: P,
) -> Link<P::Node> {
    while let Some((node, side)) = place.split() {
        let lean = nodes.lean(node);
        if lean == LEVEL {
            nodes.set_lean(node, side.lean());
            place = nodes.place(node);
        } else if lean == side.lean() {
            restore(ledger, nodes, node, side);
            return Some(node);
        } else {
            nodes.set_lean(node, LEVEL);
            return None;
        }
    }
    ledger.grow(1);
    None
}

/// Ends a removal, which has made the subtree at `place` one shorter.
#[inline]
pub(super) fn retrace_shorter<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &mut impl Ledger<L, P>,
    nodes: &mut L,
    mut place: P,
) -> Link<P::Node> {
    let mut lowered = None;
    while let Some((node, side)) = place.split() {
        let lean = nodes.lean(node);
        if lean == LEVEL {
            nodes.set_lean(node, (!side).lean());
            return lowered;
        } else if lean == side.lean() {
            nodes.set_lean(node, LEVEL);
            place = nodes.place(node);
        } else {
            place = nodes.place(node);
            let shrank = restore(ledger, nodes, node, !side);
            lowered = Some(node);
            if !shrank {
                return lowered;
            }
        }
    }
    ledger.grow(-1);
    lowered
}

/// Repairs a node that is taller by 2 on one side, and says whether that has made its subtree
/// shorter.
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
fn restore<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &mut impl Ledger<L, P>,
    nodes: &mut L,
    node: P::Node,
    tall: P::Side,
) -> bool {
    let short = !tall;
    let Some(child) = nodes.promised_child(node, tall) else { return false };
    let (mut top, lean) = (child, nodes.lean(child));
    if lean == LEVEL {
        // Only a removal can find the child level, and both then keep a lean.
        ledger.count_single_rotation();
        nodes.set_lean(child, short.lean());
    } else {
        nodes.set_lean(node, LEVEL);
        nodes.set_lean(child, LEVEL);
        if lean == tall.lean() {
            ledger.count_single_rotation();
        } else {
            let Some(inner) = nodes.promised_child(child, short) else { return false };
            ledger.count_double_rotation();
            nodes.adopt(child, short, nodes.child(inner, tall));
            nodes.adopt(inner, tall, Some(child));
            // Whichever gets the shorter of b and c leans away from it.
            let lean = nodes.lean(inner);
            if lean != LEVEL {
                nodes.set_lean(inner, LEVEL);
                let (lower, side) = if lean == tall.lean() { (node, short) } else { (child, tall) };
                nodes.set_lean(lower, side.lean());
            }
            top = inner;
        }
    }
    ledger.hang(nodes, nodes.place(node), Some(top));
    nodes.adopt(node, tall, nodes.child(top, short));
    nodes.adopt(top, short, Some(node));
    nodes.lean(top) == LEVEL
}

/// Brings the summaries up to date after a retrace from `place`. Summaries are a program's own
/// code, so they wait until the tree is AVL again.
pub(crate) fn resummarise<P: Placement>(
    nodes: &mut (impl LinksMut<P> + ?Sized),
    place: P,
    lowered: Link<P::Node>,
) {
    // Up to the top of the highest rotation, children may have moved too.
    let mut rotated = lowered.and_then(|node| nodes.parent(node));
    let mut next = place.parent();
    while let Some(node) = next {
        summarise(nodes, node, rotated.is_some());
        rotated = rotated.filter(|&top| top != node);
        next = nodes.parent(node);
    }
}
