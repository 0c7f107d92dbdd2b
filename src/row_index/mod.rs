//! An index: one order of the rows of an array that stays the program's.

mod update;

mod lookup;

mod rows;

mod subtree;

mod in_place;

mod error;
mod order;

use core::marker::PhantomData;
use core::{fmt, slice};

pub use error::RowError;
use order::with_key;
pub use order::{Order, OrderOn};
pub use rows::Rows;
pub use subtree::Subtree;

use crate::stats::{Corruption, Shape, check_no_wrap, check_order, check_rows};
use crate::storage::{Index, Link, Links, Node, Side, Table};
use crate::summary::Summary;

/// An AVL tree over some of the rows 0 to `N - 1` of an array, in the order `O`: an [`Order`] or an
/// [`OrderOn`].
///
/// It holds links alone, and borrows the records only for a call, so any number of indexes can share
/// one array. Give every call the same array. Remove a row before its key changes, or straight after,
/// and then insert it again.
///
/// ```
/// use pavl::row_index::{Order, RowIndex};
///
/// struct Device { address: u32, seen: u64 }
///
/// struct ByAddress;
///
/// impl Order for ByAddress {
///     type Record = Device;
///     type Key = u32;
///
///     fn key(device: &Device) -> &u32 {
///         &device.address
///     }
/// }
///
/// let devices = [Device { address: 70, seen: 1 }, Device { address: 20, seen: 2 }];
/// let mut by_address = RowIndex::<ByAddress, 2, u8>::new();
/// by_address.insert(&devices, 0).unwrap();
/// by_address.insert(&devices, 1).unwrap();
/// assert_eq!(by_address.find(&devices, &70), Some(0));
/// assert!(by_address.iter().eq([1, 0]));
/// ```
///
/// `I` is the type of a link, and `S` a [`Summary`] of each subtree, to which a whole record is the
/// value. With [`Count`](crate::Count) the index has [`rank`](Self::rank) and
/// [`select`](Self::select).
///
/// | `I` | Bytes for each row, and for one spare | Most rows |
/// |---|---|---|
/// | `u8` | 4 | 127 |
/// | `u16` | 8 | 16,383 |
/// | `u32` | 16 | 536,870,911 |
///
/// A new index is all zeroes, so a `static` one takes no flash. Too many rows do not compile:
///
/// ```compile_fail,E0080
/// # struct Own;
/// # impl pavl::row_index::Order for Own {
/// #     type Record = u32;
/// #     type Key = u32;
/// #     fn key(record: &u32) -> &u32 { record }
/// # }
/// let index = pavl::RowIndex::<Own, 16_384, u16>::new();
/// ```
///
/// # Panics
///
/// The records may be an array, a slice or a vector, and may be fewer than `N`. A call that needs
/// the record of an indexed row that lies beyond them panics, as indexing does. After that, or a
/// panic in a comparison or a summary, the tree is whole and only its summaries may be stale.
pub struct RowIndex<O, const N: usize, I = u32, S: Copy = ()> {
    table: Table<I, S, N>,
    order: PhantomData<fn() -> O>,
}

impl<O, const N: usize, I: Index, S: Copy> RowIndex<O, N, I, S> {
    /// An index with no row in it.
    pub const fn new() -> Self {
        RowIndex { table: Table::EMPTY, order: PhantomData }
    }

    /// The number of rows in the index. O(1).
    pub fn len(&self) -> usize {
        self.table.links().len() as usize
    }

    /// Whether no row is in the index. O(1).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether `row` is in the index. O(1).
    pub fn has(&self, row: usize) -> bool {
        self.member(row).is_some()
    }

    /// Takes every row out. O(`N`).
    pub fn clear(&mut self) {
        self.table.clear();
    }

    /// Measures the tree. O(n).
    pub fn shape(&self) -> Shape {
        let links = &self.table.links();
        Shape::of(links.root(), links)
    }

    #[inline]
    fn member(&self, row: usize) -> Link {
        Table::<I, S, N>::node_of(row).filter(|&node| self.table.links().has(node))
    }

    #[inline]
    fn row_of(node: Node) -> usize {
        Table::<I, S, N>::row_of(node)
    }
}

impl<O: OrderOn, const N: usize, I: Index, S: Summary<O::Key, O::Record>> RowIndex<O, N, I, S> {
    /// Verifies links, balances, summaries and key order. So it finds a key that has changed in
    /// place and is now out of order, and a missing [`refresh`](Self::refresh). O(`N`).
    pub fn check(&self, records: &(impl AsRef<[O::Record]> + ?Sized)) -> Result<(), Corruption> {
        let (links, records) = (&self.table.links(), records.as_ref());
        if self.iter().any(|row| row >= records.len()) {
            return Err(Corruption::Link);
        }
        let record = |node| &records[Self::row_of(node)];
        check_rows(links, N as u32, |node| {
            let of = |side| links.child(node, side).map(|child| self.table.summary(child));
            Self::summarise(record(node), of(Side::Left.into()), of(Side::Right.into()))
                == *self.table.summary(node)
        })?;
        let compare =
            |a, b| with_key::<O, _>(record(a), |a| with_key::<O, _>(record(b), |b| a.cmp(b)));
        check_order(self.span(), links, O::ALLOWS_EQUAL_KEYS, compare)?;
        check_no_wrap(self.span(), links, compare)
    }

    #[inline(always)]
    fn summarise(top: &O::Record, left: Option<&S>, right: Option<&S>) -> S {
        with_key::<O, _>(top, |key| S::summarise(key, top, left, right))
    }
}

impl<O, const N: usize, I: Index, S: Copy> Default for RowIndex<O, N, I, S> {
    fn default() -> Self {
        RowIndex::new()
    }
}

/// `clone_from` copies in place, so a big index need not pass through the stack.
impl<O, const N: usize, I: Index, S: Copy> Clone for RowIndex<O, N, I, S> {
    fn clone(&self) -> Self {
        RowIndex { ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        // A debug build would make an assignment through a copy on the stack.
        slice::from_mut(&mut self.table).copy_from_slice(slice::from_ref(&source.table));
    }
}

impl<O, const N: usize, I: Index, S: Copy> fmt::Debug for RowIndex<O, N, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}
