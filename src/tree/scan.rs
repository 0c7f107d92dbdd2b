//! Reading many nodes in key order, so that their cache misses overlap.
//!
//! A walk waits for each node before it knows the next. A scan walks only the top of the tree, and
//! reads each low subtree, a block, breadth-first: a whole level is then on its way at once.
//!
//! The balances only guide the choice of blocks. If one is wrong the scan is slower, but its order
//! is still the walk's, on which the iterators that lend `&mut` rely.

use core::hint::black_box;
use core::ops::ControlFlow::{self, Break, Continue};

use super::walk::{Span, neighbour};
use crate::storage::{DESKTOP, Link, Links, Node, Placement, Side};

/// The height of the tallest block.
const TALLEST: u32 = 9;
const POSITIONS: usize = 1 << TALLEST;
/// Fewer nodes than this are not worth setting up a scan for.
const FEW: u32 = 24;
/// A node that is taller than this is walked past, since measuring it may take as many steps.
const MEASURED: u32 = 64;

/// Folds the nodes from `first` on towards `side`, until `visit` breaks. It will want at least
/// `expected` of them, if there are so many; beyond those, the more it takes the more is read ahead.
#[inline]
pub(crate) fn scan<T>(
    nodes: &(impl Links + ?Sized),
    (first, side): (Link, Side),
    expected: u32,
    mut state: T,
    mut visit: impl FnMut(T, Node) -> ControlFlow<T, T>,
) -> ControlFlow<T, T> {
    let (mut next, mut seen) = (first, 0_u32);
    while let Some(node) = next {
        if DESKTOP
            && expected.abs_diff(seen) >= FEW
            && seen.is_multiple_of(FEW)
            && let Some(height) = height_of(nodes, node)
        {
            let mut scan = Scan::new(node, height, side);
            while let run @ [_, ..] = scan.next_run(nodes, expected.abs_diff(seen)) {
                seen = seen.wrapping_add(run.len() as u32);
                state = run.iter().flatten().copied().try_fold(state, &mut visit)?;
            }
            break;
        }
        state = visit(state, node)?;
        (next, seen) = (neighbour(nodes, node, side), seen.wrapping_add(1));
    }
    Continue(state)
}

impl Span {
    /// Folds the nodes from the end on `side`. There are at least `expected`.
    #[inline]
    pub(crate) fn fold<T>(
        self,
        nodes: &(impl Links + ?Sized),
        (side, expected): (Side, usize),
        state: T,
        mut visit: impl FnMut(T, Node) -> T,
    ) -> T {
        let (start, last) = ((self.end(side), !side), self.end(!side));
        let (Break(state) | Continue(state)) =
            scan(nodes, start, expected as u32, state, |state, node| {
                let state = visit(state, node);
                if Some(node) == last { Break(state) } else { Continue(state) }
            });
        state
    }
}

/// Gives `write` at most `most` nodes from `first` on towards `side`, each with its index, and returns how many.
pub(crate) fn scan_into(
    nodes: &(impl Links + ?Sized),
    (first, side): (Link, Side),
    most: u32,
    mut write: impl FnMut(u32, Node),
) -> u32 {
    let start = (first.filter(|_| most > 0), side);
    let (Break(count) | Continue(count)) = scan(nodes, start, most, 0, |count, node| {
        write(count, node);
        if count + 1 < most { Continue(count + 1) } else { Break(most) }
    });
    count
}

fn height_of(nodes: &(impl Links + ?Sized), mut node: Node) -> Option<u32> {
    (1..MEASURED).find(|_| {
        let taller = nodes.child(node, Side::right_if(nodes.balance(node) > 0));
        taller.inspect(|&child| node = child).is_none()
    })
}

/// How much lower than `node` its subtree on `side` is.
#[inline]
fn drop_to(nodes: &(impl Links + ?Sized), node: Node, side: Side) -> u32 {
    1 + side.orient(-nodes.balance(node)).max(0).cast_unsigned()
}

struct Scan {
    /// The next node to give, and its height.
    next: Link,
    height: u32,
    side: Side,
    /// A block breadth-first, and then the run that is given.
    queue: [Link; POSITIONS],
    /// The position of each node of the queue in a complete tree, which is its place in the order.
    positions: [u16; POSITIONS],
    by_position: [Link; POSITIONS],
}

impl Scan {
    #[inline]
    fn new(first: Node, height: u32, side: Side) -> Scan {
        let (queue, positions) = ([None; POSITIONS], [0; POSITIONS]);
        Scan { next: Some(first), height, side, queue, positions, by_position: queue }
    }

    /// The next node and the block after it, which is chosen to hold no more than about `wanted`.
    fn next_run(&mut self, nodes: &(impl Links + ?Sized), wanted: u32) -> &[Link] {
        let Some(first) = self.next else { return &[] };
        let limit = (u32::BITS + 1 - wanted.leading_zeros()).min(TALLEST);
        // Down to the nearest subtree that is low enough.
        let (mut parent, mut side) = (first, self.side);
        let (block, height) = loop {
            let height = self.height.wrapping_sub(drop_to(nodes, parent, side));
            match nodes.child(parent, side) {
                Some(child) if height > limit => (parent, self.height) = (child, height),
                block => break (block, height),
            }
            side = !self.side;
        };
        // Up to the node after that subtree. What follows that node is wanted soon.
        self.next = Some(parent);
        while side == self.side && self.next.is_some() {
            self.next = nodes.place(parent).split().map(|above| {
                (parent, side) = above;
                self.height = self.height.wrapping_add(drop_to(nodes, parent, side));
                parent
            });
        }
        nodes.prefetch(nodes.child(parent, self.side));

        let (in_use, met) = self.read(nodes, block, height);
        let mut len = 1;
        for (mut bits, by_position) in in_use.into_iter().zip(self.by_position.chunks_exact(64)) {
            while bits != 0 {
                self.queue[len % POSITIONS] = by_position[bits.trailing_zeros() as usize % 64];
                (bits, len) = (bits & (bits - 1), len + 1);
            }
        }
        if len != met + 1 {
            // Two nodes have had one position, so the block is taller than its balances claim.
            (self.next, len) = (neighbour(nodes, first, self.side), 1);
        }
        self.queue[0] = Some(first);
        &self.queue[..len.min(POSITIONS)]
    }

    /// Fills `by_position` with a block, and returns a bit for each position in use and the number
    /// of nodes that it has met. No branch depends on whether a child is there.
    #[inline]
    fn read(
        &mut self,
        nodes: &(impl Links + ?Sized),
        top: Link,
        height: u32,
    ) -> ([u64; POSITIONS / 64], usize) {
        let mut in_use = [0; POSITIONS / 64];
        (self.queue[0], self.positions[0]) = (top, 1_u16.wrapping_shl(height) / 2);
        let (mut head, mut tail) = (0, usize::from(top.is_some()));
        while head < tail
            && let Some(&Some(node)) = self.queue.get(head)
        {
            let position = usize::from(self.positions[head]) % POSITIONS;
            self.by_position[position] = Some(node);
            in_use[position / 64] |= 1 << (position % 64);
            let half = (position & position.wrapping_neg()) / 2;
            for (side, position) in [(!self.side, position - half), (self.side, position + half)] {
                let child = nodes.child(node, side);
                nodes.prefetch(child);
                if cfg!(target_family = "wasm") {
                    // It has no prefetch, but a load that nothing waits for does much the same.
                    black_box(nodes.balance(child.unwrap_or(node)));
                }
                self.queue[tail % POSITIONS] = child;
                self.positions[tail % POSITIONS] = position as u16;
                tail += usize::from(child.is_some());
            }
            head += 1;
        }
        (in_use, tail)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::policy::Pcg;
    use crate::storage::{LinksMut, Pool, Slot};
    use crate::tree::Tree;

    #[test]
    fn wrong_balances_do_not_change_the_order() {
        const LEN: u32 = 1500;
        let slots = &mut [const { Slot::<(), ()>::new() }; LEN as usize][..];
        let (mut pool, mut tree, mut random) = (Pool::EMPTY, Tree::EMPTY, Pcg::new(1));
        while pool.take(slots, LEN).is_some() {}
        tree.link_sorted(slots, LEN);
        for round in 0..40 {
            for node in pool.touched() {
                if random.random_range(0..200) < round {
                    slots.set_balance(node, random.random_range(-12..12));
                }
            }
            for (side, expected) in [(Side::Left, 0), (Side::Right, LEN as usize)] {
                let mut walk = tree.span();
                tree.span().fold(slots, (side, expected), (), |(), node| {
                    assert_eq!(Some(node), walk.take(slots, side));
                });
                assert_eq!(walk.take(slots, side), None);
            }
        }
    }
}
