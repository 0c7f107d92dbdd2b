//! Positions in key order, from the size of each subtree.

use crate::storage::{Link, Links, Placement, Side};

/// The number of nodes before `node`.
#[inline]
pub(crate) fn rank<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    mut node: P::Node,
    size: impl Fn(P::Node) -> u32,
) -> u32 {
    let left_size = |node| nodes.child(node, Side::Left.into()).map_or(0, &size);
    let mut before = left_size(node);
    while let Some((parent, side)) = nodes.place(node).split() {
        before += (left_size(parent) + 1) * side.into() as u32;
        node = parent;
    }
    before
}

/// The node that has `position` nodes before it.
#[inline]
pub(crate) fn select<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    root: Link<P::Node>,
    mut position: u32,
    size: impl Fn(P::Node) -> u32,
) -> Link<P::Node> {
    let mut node = root?;
    loop {
        let before = nodes.child(node, Side::Left.into()).map_or(0, &size);
        if position == before {
            return Some(node);
        }
        let side = Side::right_if(position > before);
        position -= (before + 1) * side as u32;
        node = nodes.child(node, side.into())?;
    }
}
