//! Reading subtree summaries: a view of a node, and rank and select.

use core::fmt;

use super::RowIndex;
use crate::storage::{Index, Links, Node, Side, Table};
use crate::summary::Counted;
use crate::tree::{rank, select};

/// A row and all below it, for a search of one's own: by a summary, or by another type of key.
#[derive(Clone, Copy)]
pub struct Subtree<'a, const N: usize, I = u32, S: Copy = ()> {
    table: &'a Table<I, S, N>,
    top: Node,
}

impl<O, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// The whole tree, unless it is empty. O(1).
    pub fn root(&self) -> Option<Subtree<'_, N, I, S>> {
        Some(Subtree { table: &self.table, top: self.table.links().root()? })
    }
}

impl<O, const N: usize, I: Index, S: Copy + Counted> RowIndex<O, N, I, S> {
    /// The number of rows before `row`, if that is in the index. O(log n).
    pub fn rank(&self, row: usize) -> Option<usize> {
        let size = |node| self.table.summary(node).count();
        Some(rank(&self.table.links(), self.member(row)?, size) as usize)
    }

    /// The row that has `position` rows before it. O(log n).
    pub fn select(&self, position: usize) -> Option<usize> {
        let (links, size) = (&self.table.links(), |node| self.table.summary(node).count());
        select(links, links.root(), position.try_into().ok()?, size).map(Self::row_of)
    }
}

impl<'a, const N: usize, I: Index, S: Copy> Subtree<'a, N, I, S> {
    /// The row at the top.
    pub fn row(self) -> usize {
        Table::<I, S, N>::row_of(self.top)
    }

    /// The summary of the whole subtree.
    pub fn summary(self) -> &'a S {
        self.table.summary(self.top)
    }

    /// The right subtree's height minus the left one's.
    pub fn balance(self) -> i32 {
        self.table.links().balance(self.top)
    }

    /// The subtree of lesser keys.
    pub fn left(self) -> Option<Self> {
        Some(Subtree { top: self.table.links().child(self.top, Side::Left.into())?, ..self })
    }

    /// The subtree of greater keys.
    pub fn right(self) -> Option<Self> {
        Some(Subtree { top: self.table.links().child(self.top, Side::Right.into())?, ..self })
    }
}

impl<const N: usize, I: Index, S: Copy> fmt::Debug for Subtree<'_, N, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subtree").field(&self.row()).finish()
    }
}
