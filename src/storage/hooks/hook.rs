//! A hook and a head, as `include/pavl/tree_engine.h` lays them out, and the places among hooks.

use core::mem::offset_of;
use core::ops::Not;
use core::ptr::NonNull;

use crate::storage::node::{Direction, Link, Placement, Side};

/// C's `pavl_hook`.
#[repr(C)]
pub(crate) struct Fields {
    pub(super) parent: Link<Hook>,
    pub(super) children: [Link<Hook>; 2],
    /// The [`Arm`] of the parent on which it hangs, or 0 if it is in no tree.
    pub(super) side: u8,
    /// The [`Arm`] that is taller, or 0 if neither is.
    pub(super) lean: u8,
}

/// The address of a hook. Only C makes one, and it stays valid for the call that it is given to.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub(crate) struct Hook(pub(super) NonNull<Fields>);

/// C's `pavl_tree`: the root, and nothing else.
pub(crate) type Head = Link<Hook>;

/// A side, as the offset of that child in a hook. A lean is stored in the same form, so the retrace
/// converts nothing, either to compare a lean or to follow a link.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub(crate) struct Arm(pub(super) usize);

impl Arm {
    pub(crate) const LEFT: Arm = Arm(offset_of!(Fields, children));
    pub(crate) const RIGHT: Arm = Arm(Arm::LEFT.0 + size_of::<Link<Hook>>());
}

impl Direction for Arm {
    #[inline]
    fn lean(self) -> i32 {
        self.0 as i32
    }
}

impl Not for Arm {
    type Output = Arm;

    #[inline]
    fn not(self) -> Arm {
        Arm(self.0 ^ (Arm::LEFT.0 ^ Arm::RIGHT.0))
    }
}

impl From<Side> for Arm {
    #[inline]
    fn from(side: Side) -> Arm {
        if side == Side::Left { Arm::LEFT } else { Arm::RIGHT }
    }
}

impl From<Arm> for Side {
    #[inline]
    fn from(arm: Arm) -> Side {
        Side::right_if(arm == Arm::RIGHT)
    }
}

/// A place in a tree. The root has no parent, so nothing leads back to the head, which may move.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Spot {
    pub(crate) parent: Link<Hook>,
    pub(crate) side: Arm,
}

impl Placement for Spot {
    type Node = Hook;
    type Side = Arm;

    const ROOT: Spot = Spot { parent: None, side: Arm::RIGHT };

    #[inline]
    fn under(parent: Hook, side: Arm) -> Spot {
        Spot { parent: Some(parent), side }
    }

    #[inline]
    fn parent(self) -> Link<Hook> {
        self.parent
    }

    #[inline]
    fn side(self) -> Arm {
        self.side
    }
}
