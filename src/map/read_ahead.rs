//! Reading a range a run at a time, for a loop that cannot borrow the map between its steps.

use core::ops::ControlFlow::{Break, Continue};

use super::MapBase;
use crate::storage::{Handle, Links, Node, Pool, Side, Storage};
use crate::tree::{neighbour, scan};

/// A loop may end early, so its first run is this short. Each later one is this many times as long.
const GROWTH: u32 = 4;

/// What is left of a range that [`read_ahead`](MapBase::read_ahead) is going through.
///
/// It holds handles, so make a new one whenever an entry has come or gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct ReadAhead {
    /// The next entry to read.
    pub next: Option<Handle>,
    /// The entry to stop at, which is not read; `None` to read as far as the map goes.
    pub end: Option<Handle>,
    /// The number of entries that were last read; 0 at first.
    pub run: u32,
    /// Whether it goes against the key order.
    pub reverse: bool,
}

impl ReadAhead {
    /// Gives `write` the nodes of the next run, each with its index.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        nodes: &(impl Links + ?Sized),
        pool: &Pool,
        room: u32,
        mut write: impl FnMut(u32, Node),
    ) -> u32 {
        if room == 0 || self.next == self.end {
            return 0;
        }
        let first = self.next.and_then(|next| pool.resolve(nodes, next.number()));
        let most = self.run.max(1).saturating_mul(GROWTH).min(room);
        let (side, end, mut next) = (Side::right_if(!self.reverse), self.end, None);
        let (Break(count) | Continue(count)) =
            scan(nodes, (first, side), most, 0, |count, node| {
                if Some(node.handle()) == end {
                    next = Some(node);
                    return Break(count);
                }
                write(count, node);
                if count + 1 < most {
                    return Continue(count + 1);
                }
                next = neighbour(nodes, node, side);
                Break(most)
            });
        (self.next, self.run) = (next.map(Node::handle), count);
        count
    }
}

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// Shows `visit` the next few handles of a range, at most `room`, and returns how many: 0 once
    /// the range has ended.
    ///
    /// It is for the iterators of other languages. The runs start short and grow, so a loop that
    /// ends early wastes little, and a long one has the speed of a [`scan`](Self::scan).
    ///
    /// ```
    /// use pavl::map::ReadAhead;
    ///
    /// let map: pavl::Map<u32, (), 100> = (0..100).map(|key| (key, ())).collect();
    /// let mut rest = ReadAhead { next: map.find(&90), end: map.find(&9), run: 0, reverse: true };
    /// let mut keys = Vec::new();
    /// while map.read_ahead(&mut rest, 256, |at| keys.push(*map.get_at(at).unwrap().0)) > 0 {}
    /// assert!(keys.into_iter().eq((10..=90).rev()));
    /// ```
    #[inline]
    pub fn read_ahead(
        &self,
        rest: &mut ReadAhead,
        room: usize,
        mut visit: impl FnMut(Handle),
    ) -> usize {
        let room = room.min(self.len()) as u32;
        rest.advance(self.slots(), self.arena.pool(), room, |_, node| visit(node.handle())) as usize
    }
}
