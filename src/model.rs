//! What a policy will cost, before any tree is built.
//!
//! The rotation model is the empirical fit in Hayagriv Desikan, "Probabilistic AVL Trees (p-AVL):
//! Relaxing Deterministic Balancing", arXiv 2604.02223. It holds for keys in random order, from
//! about 8,000 entries up, and for a fixed p with no bound on skew.

use crate::policy::{Policy, Probability};

/// The expected rotations per insert at `p`: the paper's f(p) + R(p).
///
/// ```
/// let rotations = pavl::model::expected_rotations(pavl::Probability::ONE);
/// assert!((rotations - 0.70).abs() < 0.01);
/// ```
pub fn expected_rotations(p: Probability) -> f64 {
    let f = 0.67 * (1.0 - libm::exp(-5.72 * p.to_f64()));
    let warped =
        f * (1.0 - 1.454_187_21 * f) / (1.0 + f * (2.717_476_54 + f * (-10.0 + f * 5.699_337_09)));
    f + 23.0 * warped * (warped - 0.217_602_84) * (warped - 0.343_903_92)
}

/// The largest p whose expected rotations per insert stay within `budget`; `None` if the budget
/// is negative or NaN.
pub fn probability_for_rotations(budget: f64) -> Option<Probability> {
    let within =
        |bits| Probability::from_bits(bits).is_some_and(|p| expected_rotations(p) <= budget);
    Probability::from_bits(last_where(Probability::ONE.to_bits(), within)).filter(|_| budget >= 0.0)
}

/// The greatest height that a tree of `len` entries can have if every update since it was last
/// AVL (or empty) has used `policy`. For a policy that bounds nothing, this is `len`.
///
/// ```
/// use pavl::{Policy, model::worst_case_height};
///
/// assert_eq!(worst_case_height(Policy::AVL, 1_000_000), 28);
/// assert_eq!(worst_case_height(Policy::BST, 1_000_000), 1_000_000);
/// ```
pub fn worst_case_height(policy: Policy, len: u32) -> u32 {
    let always = policy.p() == Probability::ONE
        && (policy.tall_percent() == 0 || policy.p_tall() == Probability::ONE);
    let max_skew = match policy.max_skew() {
        0 if always => 1,
        0 => return len,
        bound => bound,
    };
    last_where(len, |height| can_reach(height, max_skew, len))
}

/// Whether `len` nodes suffice for a tree of this height with no skew above k.
///
/// The fewest are n(h) = n(h - 1) + n(h - 1 - k) + 1, which is the sum of C(h - k(j - 1), j) over
/// j from 1. The sum needs no table of earlier heights.
fn can_reach(height: u32, k: u32, len: u32) -> bool {
    let (mut needed, mut top, mut j) = (0, height, 1);
    while j <= top {
        let mut binomial = 1;
        for i in 0..j.min(top - j) {
            binomial = (binomial * u64::from(top - i)).checked_div(u64::from(i) + 1).unwrap_or(0);
            if binomial > u64::from(len) {
                return false;
            }
        }
        needed += binomial;
        (top, j) = (top.saturating_sub(k), j + 1);
    }
    needed <= u64::from(len)
}

/// The largest number up to `limit` for which `holds`, which is true of all smaller ones too.
fn last_where(limit: u32, holds: impl Fn(u32) -> bool) -> u32 {
    (0..u32::BITS).rev().fold(0, |best, bit| {
        let candidate = best | 1 << bit;
        if candidate <= limit && holds(candidate) { candidate } else { best }
    })
}
