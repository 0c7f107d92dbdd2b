//! The invariant check. It trusts no link until it has verified it, so it ends on any damage.

use core::cmp::Ordering;
use core::fmt;

use crate::storage::{Index, Link, Links, Node, Pairs, Placement, Pool, Side};
use crate::tree::{Span, Step, Tree, tour, violates};

/// The first broken invariant that a check has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Corruption {
    /// A link leads to no entry, or a child does not lead back to its parent.
    Link,
    /// A balance, or the tree's height, disagrees with the subtrees.
    Balance,
    /// The length, the free list or other bookkeeping disagrees with the nodes.
    Bookkeeping,
    /// The keys are out of order.
    Order,
    /// A subtree summary is stale.
    Summary,
}

impl fmt::Display for Corruption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Corruption::Link => "a link of the tree is broken",
            Corruption::Balance => "a balance disagrees with its subtrees",
            Corruption::Bookkeeping => "the map's bookkeeping disagrees with its nodes",
            Corruption::Order => "the keys are out of order",
            Corruption::Summary => "a subtree summary is stale",
        })
    }
}

impl core::error::Error for Corruption {}

fn require(holds: bool, otherwise: Corruption) -> Result<(), Corruption> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// Verifies the links, balances and summaries of a tree that claims to have `height`, and counts its
/// nodes and those of them that are violating. `occupied` may be asked about any link.
#[inline(always)]
fn check_links<P: Placement>(
    nodes: &(impl Links<P> + ?Sized),
    (root, height): (Link<P::Node>, u32),
    occupied: impl Fn(P::Node) -> bool,
    summary_is_fresh: impl Fn(P::Node) -> bool,
) -> Result<(u32, u32), Corruption> {
    // Heights are not stored. Each subtree is told the height that the balances above it claim,
    // and exactly the empty ones must be told 0.
    let check_subtree = |top: Link<P::Node>, place: P, claimed_height: i64| {
        require(
            top.is_none_or(|top| occupied(top) && nodes.place(top) == place),
            Corruption::Link,
        )?;
        require(claimed_height >= 0 && top.is_some() == (claimed_height > 0), Corruption::Balance)
    };
    let drop_to = |parent, side: Side| {
        1 + (i64::from(side.orient(-1)) * i64::from(nodes.balance(parent))).max(0)
    };
    let drop_from_parent =
        |node| nodes.place(node).split().map_or(0, |(parent, side)| drop_to(parent, side.into()));

    let mut height = i64::from(height);
    let (mut len, mut violating) = (0, 0);
    check_subtree(root, P::ROOT, height)?;
    for step in tour(nodes, root) {
        match step {
            Step::Enter(node) => {
                height -= drop_from_parent(node);
                for side in Side::BOTH {
                    let (child, place) =
                        (nodes.child(node, side.into()), P::under(node, side.into()));
                    check_subtree(child, place, height - drop_to(node, side))?;
                }
                len += 1;
                violating += u32::from(violates(nodes.balance(node)));
            }
            Step::Leave(node) => {
                height += drop_from_parent(node);
                require(summary_is_fresh(node), Corruption::Summary)?;
            }
        }
    }
    Ok((len, violating))
}

/// Verifies a map's links, balances, summaries and bookkeeping.
pub(crate) fn check_structure(
    tree: &Tree,
    nodes: &(impl Links + ?Sized),
    pool: &Pool,
    summary_is_fresh: impl Fn(Node) -> bool,
) -> Result<(), Corruption> {
    let occupied = |node: Node| pool.resolve(nodes, node.number()).is_some();
    let (len, violating) =
        check_links(nodes, (tree.root, tree.height), occupied, summary_is_fresh)?;
    let books_agree = (len, violating) == (tree.len, tree.violating)
        && len <= tree.peak_len
        && tree.ends == tree.find_ends(nodes)
        && tree.sweep.at.is_none_or(occupied)
        && pool.accounts_for(nodes, len);
    require(books_agree, Corruption::Bookkeeping)
}

/// Verifies the links, balances and summaries of an AVL tree that keeps no height, and counts its nodes.
#[inline(always)]
pub(crate) fn check_avl<P: Placement>(
    nodes: &impl Links<P>,
    root: Link<P::Node>,
    occupied: impl Fn(P::Node) -> bool,
    summary_is_fresh: impl Fn(P::Node) -> bool,
) -> Result<u32, Corruption> {
    // It claims the height of the path on which its balances lean. No AVL tree that fits in memory
    // reaches the limit, but a cycle does.
    let (mut next, mut height) = (root, 0);
    while let Some(node) = next.filter(|&node| height < 2 * usize::BITS && occupied(node)) {
        let taller = Side::right_if(nodes.balance(node) > 0);
        (next, height) = (nodes.child(node, taller.into()), height + 1);
    }
    let (len, violating) = check_links(nodes, (root, height), occupied, summary_is_fresh)?;
    require(violating == 0, Corruption::Balance).map(|()| len)
}

/// Verifies an index of so many rows.
pub(crate) fn check_rows<I: Index>(
    links: &Pairs<I>,
    rows: u32,
    summary_is_fresh: impl Fn(Node) -> bool,
) -> Result<(), Corruption> {
    let occupied = |node| links.has_among(rows, node);
    let len = check_avl(links, links.root(), occupied, summary_is_fresh)?;
    require(len == links.len() && len == links.members(rows), Corruption::Bookkeeping)
}

/// Verifies that the keys of a structurally sound tree ascend.
pub(crate) fn check_order<P: Placement<Node = Node>>(
    mut span: Span,
    nodes: &(impl Links<P> + ?Sized),
    equal_keys: bool,
    mut compare: impl FnMut(Node, Node) -> Ordering,
) -> Result<(), Corruption> {
    let Some(mut previous) = span.take(nodes, Side::Left) else {
        return Ok(());
    };
    while let Some(node) = span.take(nodes, Side::Left) {
        let order = compare(previous, node);
        require(order.is_lt() || (equal_keys && order.is_eq()), Corruption::Order)?;
        previous = node;
    }
    Ok(())
}

/// Verifies that no key is before the first. Keys that wrap, as tick counts do, can each follow the
/// one before and still have come full circle.
pub(crate) fn check_no_wrap<P: Placement<Node = Node>>(
    span: Span,
    nodes: &(impl Links<P> + ?Sized),
    mut compare: impl FnMut(Node, Node) -> Ordering,
) -> Result<(), Corruption> {
    let mut rest = span.nodes(nodes);
    let holds = rest.next().is_none_or(|first| rest.all(|node| compare(first, node).is_le()));
    require(holds, Corruption::Order)
}
