//! AVL's retrace, as in a textbook. It is what the law comes to while every imbalance is repaired
//! and none is old: no skew exceeds 2, and no coin is tossed.
//!
//! Each retrace returns the last node that it has lowered by a rotation, for `resummarise`.

use super::ledger::Ledger;
use super::state::summarise;
use crate::storage::{Link, LinksMut, Placement};

/// Ends an insert, which has made the subtree at `place` one taller.
#[inline]
pub(super) fn retrace_taller<L: LinksMut<P> + ?Sized, P: Placement>(
    ledger: &mut impl Ledger<L, P>,
    nodes: &mut L,
    mut place: P,
) -> Link<P::Node> {
    while let Some((node, side)) = place.split() {
        let balance = nodes.balance(node);
        if balance == 0 {
            nodes.set_balance(node, side.orient(1));
            place = nodes.place(node);
        } else if balance == side.orient(1) {
            restore(ledger, nodes, place);
            return Some(node);
        } else {
            nodes.set_balance(node, 0);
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
        place = nodes.place(node);
        let balance = nodes.balance(node);
        if balance == 0 {
            nodes.set_balance(node, side.orient(-1));
            return lowered;
        } else if balance == side.orient(1) {
            nodes.set_balance(node, 0);
        } else {
            let shrank = restore(ledger, nodes, P::under(node, !side));
            lowered = Some(node);
            if !shrank {
                return lowered;
            }
        }
    }
    ledger.grow(-1);
    lowered
}

/// Repairs the node above a subtree that is taller than its sibling by 2, and says whether that
/// has made the node's own subtree shorter.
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
    taller: P,
) -> bool {
    let Some((node, tall)) = taller.split() else { return false };
    let Some(child) = nodes.child(node, tall) else { return false };
    let (outwards, balance) = (tall.orient(1), nodes.balance(child));
    let top = match nodes.child(child, !tall) {
        Some(inner) if balance == -outwards => {
            ledger.count_double_rotation();
            let lean = nodes.balance(inner);
            nodes.set_balance(inner, 0);
            nodes.set_balance(node, if lean == outwards { -lean } else { 0 });
            nodes.set_balance(child, if lean == outwards { 0 } else { -lean });
            nodes.adopt(child, !tall, nodes.child(inner, tall));
            nodes.adopt(inner, tall, Some(child));
            inner
        }
        _ => {
            ledger.count_single_rotation();
            // Only a removal can find the child level, and both then keep a lean.
            nodes.set_balance(node, outwards - balance);
            nodes.set_balance(child, balance - outwards);
            child
        }
    };
    nodes.adopt(node, tall, nodes.child(top, !tall));
    ledger.hang(nodes, nodes.place(node), Some(top));
    nodes.adopt(top, !tall, Some(node));
    nodes.balance(top) == 0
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
