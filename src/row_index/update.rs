//! Inserting and removing rows.

use super::{OrderOn, RowError, RowIndex, with_key};
use crate::storage::{Index, Node, Pairs, Side, Summaries, Table};
use crate::summary::Summary;
use crate::tree::{Search, insert_row, refresh_row, remove_row};

impl<O: OrderOn, const N: usize, I: Index, S: Summary<O::Key, O::Record>> RowIndex<O, N, I, S> {
    /// Inserts a row, after any with an equal key. O(log n).
    #[inline]
    pub fn insert(
        &mut self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        row: usize,
    ) -> Result<(), RowError> {
        let (Some(node), Some(record)) =
            (Table::<I, S, N>::node_of(row), records.as_ref().get(row))
        else {
            return Err(RowError::OutOfRange);
        };
        if self.table.links().has(node) {
            return Err(RowError::AlreadyIndexed);
        }
        let tie = O::ALLOWS_EQUAL_KEYS.then_some(Side::Right);
        match with_key::<O, _>(record, |key| self.search(records, key, tie)) {
            Search { found: Some(owner), .. } if !O::ALLOWS_EQUAL_KEYS => {
                return Err(RowError::KeyExists(Self::row_of(owner)));
            }
            Search { place, .. } => insert_row(&mut self.links_mut(records), place, node),
        }
        Ok(())
    }

    /// Removes a row. It compares nothing, so the row's key may have changed already; the records are
    /// read only for summaries. O(log n).
    #[inline]
    pub fn remove(
        &mut self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        row: usize,
    ) -> Result<(), RowError> {
        let node = self.require(row)?;
        remove_row(&mut self.links_mut(records), node);
        Ok(())
    }

    /// Brings the summaries up to date after a change to what they read in this row. O(log n).
    pub fn refresh(
        &mut self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
        row: usize,
    ) -> Result<(), RowError> {
        let node = self.require(row)?;
        refresh_row(&mut self.links_mut(records), node);
        Ok(())
    }

    #[inline]
    fn require(&self, row: usize) -> Result<Node, RowError> {
        let node = Table::<I, S, N>::node_of(row).ok_or(RowError::OutOfRange)?;
        if self.table.links().has(node) { Ok(node) } else { Err(RowError::NotIndexed) }
    }

    #[inline]
    fn links_mut(
        &mut self,
        records: &(impl AsRef<[O::Record]> + ?Sized),
    ) -> Pairs<'_, I, impl Summaries> {
        self.table.links_mut(move |node, left, right| {
            let record = Table::<I, S, N>::items(records.as_ref())(node);
            Self::summarise(record, left, right)
        })
    }
}
