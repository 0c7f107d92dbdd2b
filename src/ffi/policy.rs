//! Policies, and the model of what they cost.

use super::pointer::{Out, input};
use super::status::{Outcome, PAVL_BAD_POLICY, pavl_status, status};
use crate::model;
use crate::policy::{Policy, Probability};

/// Decides which imbalances are repaired. Probabilities come from `PAVL_PROBABILITY`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct pavl_policy {
    /// The probability of a repair: 0 is a plain search tree and 1 is AVL.
    pub p: u32,
    /// A node with more skew than this is always repaired, which bounds the height. 0 for no bound.
    pub max_skew: u32,
    /// Takes the place of `p` while the tree is tall.
    pub p_tall: u32,
    /// The tree is tall above this percentage of its least possible height. 0 for never.
    pub tall_percent: u32,
}

impl pavl_policy {
    pub(super) fn of(policy: Policy) -> pavl_policy {
        let [p, max_skew, p_tall, tall_percent] = policy.to_words();
        pavl_policy { p, max_skew, p_tall, tall_percent }
    }

    pub(super) fn checked(&self) -> Outcome<Policy> {
        Policy::from_words([self.p, self.max_skew, self.p_tall, self.tall_percent])
            .ok_or(PAVL_BAD_POLICY)
    }
}

/// Repairs each imbalance with probability `p`, with no bound on the height. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_policy_fixed(p: u32) -> pavl_policy {
    pavl_policy { p, max_skew: 0, p_tall: 0, tall_percent: 0 }
}

/// AVL: p = 1. The height stays within 1.44 log2 n. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_policy_avl() -> pavl_policy {
    pavl_policy::of(Policy::AVL)
}

/// RELAXED, the default: p = 0.02 and `max_skew` 4. The height stays within 2.46 log2 n. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_policy_relaxed() -> pavl_policy {
    pavl_policy::of(Policy::RELAXED)
}

/// BST: p = 0. Sorted keys make a chain. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_policy_bst() -> pavl_policy {
    pavl_policy::of(Policy::BST)
}

/// The expected rotations per insert of random keys at a fixed `p`, by the paper's fit. O(1).
///
/// Fails with `PAVL_BAD_POLICY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_model_rotations(p: u32, rotations_out: *mut f64) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let out = unsafe { Out::required(rotations_out)? };
        out.write(model::expected_rotations(Probability::from_bits(p).ok_or(PAVL_BAD_POLICY)?));
        Ok(())
    })
}

/// The largest p whose expected rotations per insert stay within `rotations`. O(1).
///
/// Fails with `PAVL_BAD_POLICY` if `rotations` is negative or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_model_probability(rotations: f64, p_out: *mut u32) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let out = unsafe { Out::required(p_out)? };
        out.write(model::probability_for_rotations(rotations).ok_or(PAVL_BAD_POLICY)?.to_bits());
        Ok(())
    })
}

/// The greatest height that `len` entries can reach under a policy; `len` if it bounds nothing.
/// O(log^3 len).
///
/// Fails with `PAVL_BAD_POLICY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pavl_model_worst_height(
    policy: *const pavl_policy,
    len: u32,
    height_out: *mut u32,
) -> pavl_status {
    status(|| {
        // SAFETY: the pointer rules.
        let (policy, out) = unsafe { (input(policy)?, Out::required(height_out)?) };
        out.write(model::worst_case_height(policy.checked()?, len));
        Ok(())
    })
}
