//! The updates of a tree of hooks. It is always AVL, and records only its root.

use super::avl::resummarise;
use super::ledger::Ledger;
use super::update::{insert, remove};
use crate::policy::Avl;
use crate::storage::{Arm, Hook, Hooks, Link, Links, LinksMut, Placement, Spot, Summaries};

/// A tree's ledger.
struct Root;

impl<S: Summaries<Hook>> Ledger<Hooks<S>, Spot> for Root {
    #[inline(always)]
    fn hang(&mut self, hooks: &mut Hooks<S>, place: Spot, top: Link<Hook>) {
        hooks.hang(place, top);
    }

    #[inline(always)]
    fn enter(&mut self, hooks: &mut Hooks<S>, place: Spot, leaf: Hook) {
        hooks.hang(place, Some(leaf));
    }

    #[inline(always)]
    fn leave(&mut self, _: &mut Hooks<S>) {}
}

/// Links a hook that is in no tree at the vacant `place`.
#[inline(always)]
pub(crate) fn insert_hook(hooks: &mut Hooks<impl Summaries<Hook>>, place: Spot, hook: Hook) {
    hooks.set_child(hook, Arm::LEFT, None);
    hooks.set_child(hook, Arm::RIGHT, None);
    hooks.set_balance(hook, 0);
    hooks.summarise(hook);
    let _always_retraced = insert((&mut Root, hooks), &Avl::default(), place, hook);
}

/// Unlinks a hook that is in the tree.
#[inline(always)]
pub(crate) fn remove_hook(hooks: &mut Hooks<impl Summaries<Hook>>, hook: Hook) {
    let free = |hooks: &mut Hooks<_>| hooks.release(hook);
    let _always_retraced = remove((&mut Root, hooks), &Avl::default(), hook, free);
}

/// Puts a hook that is in no tree in the place of one that is in this one.
#[inline]
pub(crate) fn replace_hook(hooks: &mut Hooks, old: Hook, new: Hook) {
    hooks.hang(hooks.place(old), Some(new));
    hooks.adopt(new, Arm::LEFT, hooks.child(old, Arm::LEFT));
    hooks.adopt(new, Arm::RIGHT, hooks.child(old, Arm::RIGHT));
    hooks.set_lean(new, hooks.lean(old));
    hooks.release(old);
}

/// Recomputes the summaries from a hook that is in the tree up to the root.
#[inline]
pub(crate) fn refresh_hook(hooks: &mut Hooks<impl Summaries<Hook>>, hook: Hook) {
    resummarise(hooks, Spot::under(hook, Arm::LEFT), None);
}

/// Whether the tree leads down to a hook, as it does not to a copy of one.
#[inline]
pub(crate) fn holds_hook(hooks: &Hooks, mut hook: Hook) -> bool {
    loop {
        let place = hooks.place(hook);
        if place.side != Arm::LEFT && place.side != Arm::RIGHT || hooks.at(place) != Some(hook) {
            return false;
        }
        let Some(parent) = place.parent else { return true };
        hook = parent;
    }
}
