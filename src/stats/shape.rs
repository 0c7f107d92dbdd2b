//! The statistics that take a walk over the whole tree.

use crate::storage::{Link, Links, Placement, Side};
use crate::tree::{Step, tour};

const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;

/// The shape of a tree. The root has depth 0; a node is violating if its skew is above 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shape {
    /// The number of nodes.
    pub len: u32,
    /// The number of nodes on the longest path from the root.
    pub height: u32,
    /// The sum of the depths of all nodes.
    pub depth_sum: u64,
    /// The number of violating nodes.
    pub violating: u32,
    /// The largest skew of any node.
    pub max_skew: u32,
    /// The sum of (skew - 1) times subtree size over the violating nodes.
    pub sigma_sum: u128,
    /// 64-bit FNV-1a over one byte per node in pre-order: 1 for a left child plus 2 for a right.
    pub hash: u64,
}

impl Shape {
    pub(crate) fn of<P: Placement>(root: Link<P::Node>, nodes: &(impl Links<P> + ?Sized)) -> Shape {
        let mut shape = Shape {
            len: 0,
            height: 0,
            depth_sum: 0,
            violating: 0,
            max_skew: 0,
            sigma_sum: 0,
            hash: FNV_OFFSET,
        };
        // A subtree's size is the count of nodes on leaving it minus the count on entering it, so
        // its two terms of sigma are added apart, with no stack.
        let weight = |node, seen: u32| {
            u128::from(u64::from(nodes.skew(node).saturating_sub(1)) * u64::from(seen))
        };
        let mut depth = 0;
        for step in tour(nodes, root) {
            match step {
                Step::Enter(node) => {
                    shape.sigma_sum = shape.sigma_sum.wrapping_sub(weight(node, shape.len));
                    shape.len += 1;
                    shape.depth_sum += u64::from(depth);
                    depth += 1;
                    shape.height = shape.height.max(depth);
                    shape.violating += u32::from(nodes.skew(node) > 1);
                    shape.max_skew = shape.max_skew.max(nodes.skew(node));
                    shape.hash =
                        (shape.hash ^ u64::from(Shape::byte(nodes, node))).wrapping_mul(FNV_PRIME);
                }
                Step::Leave(node) => {
                    shape.sigma_sum = shape.sigma_sum.wrapping_add(weight(node, shape.len));
                    depth -= 1;
                }
            }
        }
        shape
    }

    /// Which children a node has, as the hash and snapshots record it.
    pub(crate) fn byte<P: Placement>(nodes: &(impl Links<P> + ?Sized), node: P::Node) -> u8 {
        let has = |side: Side| u8::from(nodes.child(node, side.into()).is_some());
        has(Side::Left) | has(Side::Right) << 1
    }

    /// The mean depth of a node; 0 for an empty tree.
    pub fn mean_depth(&self) -> f64 {
        self.per_node(self.depth_sum as f64)
    }

    /// The share of nodes that are violating; 0 for an empty tree.
    pub fn violating_fraction(&self) -> f64 {
        self.per_node(self.violating.into())
    }

    /// The paper's measure of imbalance, `sigma_sum` per node. It is 0 for an AVL tree.
    #[inline]
    pub fn sigma(&self) -> f64 {
        // By halves, since 32-bit toolchains have no routine to convert a `u128`.
        let (high, low) = ((self.sigma_sum >> 64) as u64, self.sigma_sum as u64);
        self.per_node(high as f64 * (1u128 << 64) as f64 + low as f64)
    }

    fn per_node(&self, total: f64) -> f64 {
        total / f64::from(self.len.max(1))
    }
}
