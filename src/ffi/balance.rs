//! The dial, deferred balance and layout.

use super::names::pavl_map;
use super::pointer::{Out, input};
use super::policy::pavl_policy;
use super::raw::RawMap;
use super::status::{PAVL_NOT_AVL, pavl_status, require, status};
use crate::policy::Policy;

/// Sets the policy for later updates. It changes neither the shape nor the generator. O(1).
///
/// Fails with `PAVL_BAD_POLICY` or `PAVL_NOT_AVL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_set_policy(
    map: *mut pavl_map,
    policy: *const pavl_policy,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, policy) = unsafe { (RawMap::open_mut(map)?, input(policy)?) };
        let policy = policy.checked()?;
        require(policy == Policy::AVL || !map.layout.is_always_avl(), PAVL_NOT_AVL)?;
        map.dial.rule = policy;
        Ok(())
    })
}

/// Works towards an AVL tree, and sets `*more_out`, unless that is NULL, to whether any imbalance
/// remains. Handles stay valid, and updates may come between calls.
///
/// A call takes at most `budget` steps, each a move along one link or one repair, and then at most
/// one walk to the root. A whole tree takes O(n log n) steps at worst.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_rebalance(
    map: *mut pavl_map,
    budget: u32,
    more_out: *mut bool,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (map, out) = unsafe { (RawMap::open_mut(map)?, Out::optional(more_out)?) };
        map.note_rearrangement();
        out.write(map.tree.rebalance(&mut map.nodes(), budget));
        Ok(())
    })
}

/// Moves the entries within the buffer so that lookups miss the cache less. It keeps the shape, and
/// is the one call that invalidates every handle and every pointer to an entry. It leaves a map with
/// `PAVL_TICKETS` as it is. O(n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_map_relayout(map: *mut pavl_map) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let map = unsafe { RawMap::open_mut(map)? };
        if !map.layout.has_tickets() {
            map.tree.relayout(&mut map.nodes(), &mut map.pool);
        }
        Ok(())
    })
}
