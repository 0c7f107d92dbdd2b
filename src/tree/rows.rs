//! The updates of an index. It is always AVL, and records next to nothing.

use super::avl::resummarise;
use super::ledger::Ledger;
use super::update::{insert, remove};
use crate::policy::Avl;
use crate::storage::{Index, Link, LinksMut, Node, Offset, Pairs, Placement, Side, Summaries};

/// An index's ledger: the root and the length, which lie among its links.
struct Sentinel;

impl<I: Index, S> Ledger<Pairs<'_, I, S>, Offset<I>> for Sentinel {
    #[inline(always)]
    fn hang(&mut self, rows: &mut Pairs<I, S>, place: Offset<I>, top: Link) {
        rows.hang(place, top);
    }

    #[inline(always)]
    fn enter(&mut self, rows: &mut Pairs<I, S>, place: Offset<I>, leaf: Node) {
        rows.hang(place, Some(leaf));
        rows.set_len(rows.len() + 1);
    }

    #[inline(always)]
    fn leave(&mut self, rows: &mut Pairs<I, S>) {
        rows.set_len(rows.len() - 1);
    }
}

/// Links a row that is not in the index at the vacant `place`.
#[inline(always)]
pub(crate) fn insert_row<I: Index>(
    rows: &mut Pairs<I, impl Summaries>,
    place: Offset<I>,
    node: Node,
) {
    rows.set_child(node, Side::Left.into(), None);
    rows.set_child(node, Side::Right.into(), None);
    rows.set_balance(node, 0);
    rows.summarise(node);
    let _always_retraced = insert((&mut Sentinel, rows), &Avl::default(), place, node);
}

/// Unlinks a row that is in the index.
#[inline(always)]
pub(crate) fn remove_row<I: Index>(rows: &mut Pairs<I, impl Summaries>, node: Node) {
    let free = |rows: &mut Pairs<I, _>| rows.release(node);
    let _always_retraced = remove((&mut Sentinel, rows), &Avl::default(), node, free);
}

/// Recomputes the summaries from a row that is in the index up to the root.
#[inline]
pub(crate) fn refresh_row<I: Index>(rows: &mut Pairs<I, impl Summaries>, node: Node) {
    resummarise(rows, Offset::under(node, Side::Left.into()), None);
}
