//! The owner of a Rust index's links and summaries.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::offset::Offset;
use super::pairs::Pairs;
use crate::storage::node::{Link, Node, Summaries};
use crate::storage::processor::opaque;
use crate::storage::width::Index;

/// An array of pairs for `N` rows, after the sentinel's.
#[derive(Clone, Copy)]
#[repr(C)]
struct Array<I, const N: usize>([I; 2], [[I; 2]; N]);

/// A summary is initialised for each row that is in the index: a leaf gets its own before it is
/// linked.
#[derive(Clone, Copy)]
pub(crate) struct Table<I, S: Copy, const N: usize> {
    children: Array<I, N>,
    parents: Array<I, N>,
    summaries: [MaybeUninit<S>; N],
}

impl<I: Index, S: Copy, const N: usize> Table<I, S, N> {
    /// Fails to compile unless the links can name every row.
    pub(crate) const FITS: () = {
        let fits = N > 0 && N as u64 <= Offset::<I>::MAX_ROWS as u64;
        assert!(fits, "an index needs at least one row, and no more than its link type can name");
    };

    pub(crate) const EMPTY: Self = {
        let () = Self::FITS;
        let zeroes = Array([I::ZERO; 2], [[I::ZERO; 2]; N]);
        Table { children: zeroes, parents: zeroes, summaries: [MaybeUninit::uninit(); N] }
    };

    /// The node of a row, whether it is in the index or not.
    #[inline]
    pub(crate) fn node_of(row: usize) -> Link {
        if row < N { Offset::<I>::node_of(row as u32) } else { None }
    }

    #[inline]
    pub(crate) fn row_of(node: Node) -> usize {
        Offset::<I>::row_of(Some(node)) as usize
    }

    /// Finds each node's item in an array that goes by rows. One that has every row needs no bounds
    /// check, and for most sizes of item a single shift or multiplication.
    #[inline(always)]
    pub(crate) fn items<'a, T>(items: &'a [T]) -> impl Fn(Node) -> &'a T {
        let before_first = opaque(items.as_ptr().wrapping_sub(1));
        move |node| {
            if items.len() < N {
                return &items[Self::row_of(node)];
            }
            let (size, pair) = (size_of::<T>(), Offset::<I>::PAIR as usize);
            let offset = node.number() as usize;
            let bytes =
                if size % pair == 0 { offset * (size / pair) } else { offset / pair * size };
            // SAFETY: a node is a whole number of pairs, one more than its row, which is below N.
            unsafe { &*before_first.wrapping_byte_add(bytes) }
        }
    }

    pub(crate) fn clear(&mut self) {
        for Array(sentinel, rows) in [&mut self.children, &mut self.parents] {
            *sentinel = [I::ZERO; 2];
            rows.fill([I::ZERO; 2]);
        }
    }

    /// The links, which the caller only reads.
    #[inline]
    pub(crate) fn links(&self) -> Pairs<'_, I> {
        // SAFETY: the arrays are borrowed for as long as the view lives.
        unsafe {
            Pairs::new((&raw const self.children).cast(), (&raw const self.parents).cast(), ())
        }
    }

    /// The links to change. `summarise` gives a node's summary from those of its children.
    #[inline]
    pub(crate) fn links_mut(
        &mut self,
        summarise: impl Fn(Node, Option<&S>, Option<&S>) -> S,
    ) -> Pairs<'_, I, impl Summaries> {
        let summaries = Computed::<I, _, _, N>(&mut self.summaries, summarise, PhantomData);
        let (children, parents) = (&raw mut self.children, &raw mut self.parents);
        // SAFETY: the arrays are borrowed mutably for as long as the view lives.
        unsafe { Pairs::new(children.cast(), parents.cast(), summaries) }
    }

    /// The summary of a node that is in the index.
    #[inline]
    pub(crate) fn summary(&self, node: Node) -> &S {
        debug_assert!(self.links().has(node));
        // SAFETY: such a node has its summary.
        unsafe { Self::items(&self.summaries)(node).assume_init_ref() }
    }
}

struct Computed<'a, I, S, F, const N: usize>(&'a mut [MaybeUninit<S>; N], F, PhantomData<I>);

impl<I: Index, S: Copy, F, const N: usize> Summaries for Computed<'_, I, S, F, N>
where
    F: Fn(Node, Option<&S>, Option<&S>) -> S,
{
    #[inline]
    fn are_kept(&self) -> bool {
        size_of::<S>() > 0
    }

    #[inline]
    fn update(&mut self, top: Node, [left, right]: [Link; 2]) {
        let Computed(summaries, summarise, _) = self;
        let item = Table::<I, S, N>::items(&summaries[..]);
        // SAFETY: a child is in the index, so it has its summary.
        let of = |child: Link| Some(unsafe { item(child?).assume_init_ref() });
        let summary = summarise(top, of(left), of(right));
        drop(item);
        summaries[Table::<I, S, N>::row_of(top)] = MaybeUninit::new(summary);
    }
}
