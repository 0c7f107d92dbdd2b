//! The hooks of one tree, as the engine sees them.
//!
//! A summary may read the head and any hook, so this holds raw pointers, and never a reference.

use super::hook::{Arm, Fields, Head, Hook, Spot};
use crate::storage::node::{Direction, LEVEL, Link, Links, LinksMut, Summaries};

/// A view of one tree, with the summaries `S`.
pub(crate) struct Hooks<S = ()> {
    head: *mut Head,
    summaries: S,
}

impl Hook {
    /// Whether a link that may be damaged can be followed without a fault of alignment.
    #[inline]
    pub(crate) fn is_aligned(self) -> bool {
        self.0.is_aligned()
    }

    #[inline]
    fn fields(self) -> *mut Fields {
        self.0.as_ptr()
    }

    #[inline]
    fn child(self, side: Arm) -> *mut Link<Hook> {
        self.fields().wrapping_byte_add(side.0).cast()
    }
}

impl<S> Hooks<S> {
    /// # Safety
    ///
    /// While the view lives, nothing else changes the tree, and each hook that it is given or can
    /// reach is valid. It is borrowed mutably only if those can be written and the tree is whole.
    /// `head` is valid too, unless the root is neither read nor replaced.
    #[inline]
    pub(crate) unsafe fn new(head: *const Head, summaries: S) -> Self {
        Hooks { head: head.cast_mut(), summaries }
    }

    /// The subtree that hangs at a place.
    #[inline]
    pub(crate) fn at(&self, place: Spot) -> Link<Hook> {
        // SAFETY: the constructor's promise.
        unsafe { *place.parent.map_or(self.head, |parent| parent.child(place.side)) }
    }

    /// Hangs a subtree at any place, writing the link in both directions.
    #[inline(always)]
    pub(crate) fn hang(&mut self, place: Spot, top: Link<Hook>)
    where
        S: Summaries<Hook>,
    {
        // SAFETY: the constructor's promise.
        unsafe {
            match place.parent {
                Some(parent) => *parent.child(place.side) = top,
                None => *self.head = top,
            }
        }
        if let Some(top) = top {
            self.set_place(top, place);
        }
    }

    /// Marks a hook that has been unlinked as in no tree.
    #[inline]
    pub(crate) fn release(&mut self, hook: Hook) {
        // SAFETY: the constructor's promise.
        unsafe { (*hook.fields()).side = 0 }
    }
}

impl<S> Links<Spot> for Hooks<S> {
    #[inline]
    fn child(&self, hook: Hook, side: Arm) -> Link<Hook> {
        // SAFETY: the constructor's promise, and an arm is the offset of a child.
        unsafe { *hook.child(side) }
    }

    #[inline]
    fn place(&self, hook: Hook) -> Spot {
        // SAFETY: the constructor's promise.
        unsafe { Spot { parent: (*hook.fields()).parent, side: Arm((*hook.fields()).side.into()) } }
    }

    /// A damaged lean gives a balance that no AVL tree has.
    #[inline]
    fn balance(&self, hook: Hook) -> i32 {
        match self.lean(hook) {
            LEVEL => 0,
            lean if lean == Arm::LEFT.lean() => -1,
            lean if lean == Arm::RIGHT.lean() => 1,
            _ => 2,
        }
    }

    #[inline]
    fn lean(&self, hook: Hook) -> i32 {
        // SAFETY: the constructor's promise.
        unsafe { (*hook.fields()).lean.into() }
    }

    #[inline]
    fn promised_child(&self, hook: Hook, side: Arm) -> Link<Hook> {
        // SAFETY: only an update asks, and the constructor was promised a whole tree for that.
        Some(unsafe { self.child(hook, side).unwrap_unchecked() })
    }
}

impl<S: Summaries<Hook>> LinksMut<Spot> for Hooks<S> {
    #[inline]
    fn set_child(&mut self, hook: Hook, side: Arm, child: Link<Hook>) {
        // SAFETY: as in `child`.
        unsafe { *hook.child(side) = child }
    }

    #[inline]
    fn set_place(&mut self, hook: Hook, place: Spot) {
        // SAFETY: the constructor's promise.
        unsafe {
            (*hook.fields()).parent = place.parent;
            (*hook.fields()).side = place.side.0 as u8;
        }
    }

    #[inline]
    fn set_balance(&mut self, hook: Hook, balance: i32) {
        let taller = if balance < 0 { Arm::LEFT } else { Arm::RIGHT };
        self.set_lean(hook, if balance == 0 { LEVEL } else { taller.lean() });
    }

    #[inline]
    fn set_lean(&mut self, hook: Hook, lean: i32) {
        // SAFETY: the constructor's promise.
        unsafe { (*hook.fields()).lean = lean as u8 }
    }

    #[inline]
    fn has_summaries(&self) -> bool {
        self.summaries.are_kept()
    }

    #[inline]
    fn summarise(&mut self, hook: Hook) {
        let children = [self.child(hook, Arm::LEFT), self.child(hook, Arm::RIGHT)];
        self.summaries.update(hook, children);
    }
}
