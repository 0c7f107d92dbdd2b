//! Who decides whether an imbalance is repaired: a rule gives a probability, and a coin is tossed.

mod avl;
mod dial;
mod pcg;
mod probability;
mod rule;

use core::fmt;

pub use avl::Avl;
pub use dial::{Balancer, Dial};
pub use pcg::Pcg;
pub use probability::Probability;
pub use rule::{Imbalance, Rule};

/// The built-in [`Rule`]: a probability, an optional bound on skew and an optional height switch.
///
/// ```
/// use pavl::{Policy, Probability};
///
/// const LAZY: Policy = Policy::fixed(Probability::new(0.02).unwrap()).with_max_skew(4);
/// assert_eq!(LAZY, Policy::RELAXED);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Policy {
    // The first two are stored XOR the default's values. A new map is then all zeroes, and a
    // `static` one goes in .bss instead of taking flash for its empty slots.
    p: u32,
    max_skew: u32,
    p_tall: Probability,
    tall_percent: u32,
}

const DEFAULT_P: u32 = Probability::new(0.02).unwrap().0;
const DEFAULT_MAX_SKEW: u32 = 4;

impl Policy {
    /// Repairs every imbalance: the AVL tree.
    pub const AVL: Policy = Policy::fixed(Probability::ONE);
    /// The default: p = 0.02 with `max_skew` 4. On random keys it makes a quarter of AVL's
    /// rotations, and its height never exceeds 2.46 log2 n.
    pub const RELAXED: Policy =
        Policy::fixed(Probability(DEFAULT_P)).with_max_skew(DEFAULT_MAX_SKEW);
    /// Repairs nothing: a plain search tree, which sorted keys turn into a chain.
    pub const BST: Policy = Policy::fixed(Probability::ZERO);

    /// The paper's tree: each imbalance is repaired with probability `p`.
    pub const fn fixed(p: Probability) -> Policy {
        Policy {
            p: p.0 ^ DEFAULT_P,
            max_skew: DEFAULT_MAX_SKEW,
            p_tall: Probability::ZERO,
            tall_percent: 0,
        }
    }

    /// Always repairs a node whose skew exceeds `max_skew`, which bounds the height. 0 is no bound.
    #[must_use]
    pub const fn with_max_skew(self, max_skew: u32) -> Policy {
        Policy { max_skew: max_skew ^ DEFAULT_MAX_SKEW, ..self }
    }

    /// Uses `p_tall` for an update that finds the tree taller than `tall_percent` percent of the
    /// least height its length allows. 0 percent is no switch.
    #[must_use]
    pub const fn with_height_switch(self, p_tall: Probability, tall_percent: u32) -> Policy {
        Policy { p_tall, tall_percent, ..self }
    }

    /// The probability of a repair.
    pub const fn p(&self) -> Probability {
        Probability(self.p ^ DEFAULT_P)
    }

    /// The bound on skew, or 0.
    pub const fn max_skew(&self) -> u32 {
        self.max_skew ^ DEFAULT_MAX_SKEW
    }

    /// The probability of a repair while the tree is tall.
    pub const fn p_tall(&self) -> Probability {
        self.p_tall
    }

    /// The threshold of the height switch, or 0.
    pub const fn tall_percent(&self) -> u32 {
        self.tall_percent
    }

    /// The four fields as C and snapshots hold them.
    pub(crate) const fn to_words(self) -> [u32; 4] {
        [self.p().0, self.max_skew(), self.p_tall.0, self.tall_percent]
    }

    pub(crate) fn from_words([p, max_skew, p_tall, tall_percent]: [u32; 4]) -> Option<Policy> {
        let policy = Policy::fixed(Probability::from_bits(p)?).with_max_skew(max_skew);
        Some(policy.with_height_switch(Probability::from_bits(p_tall)?, tall_percent))
    }

    #[inline(always)]
    fn p_for(&self, len: u32, height: u32) -> Probability {
        if self.tall_percent != 0 && self.is_tall(len, height) { self.p_tall } else { self.p() }
    }

    /// It is out of line, or the compiler would work it out for a policy that has no switch.
    #[cold]
    #[inline(never)]
    fn is_tall(&self, len: u32, height: u32) -> bool {
        let least_height = u32::BITS - len.leading_zeros();
        100 * u64::from(height) > u64::from(self.tall_percent) * u64::from(least_height)
    }
}

impl Rule for Policy {
    #[inline(always)]
    fn probability(&mut self, imbalance: Imbalance) -> Probability {
        match self.max_skew() {
            0 => {}
            bound if imbalance.skew > bound => return Probability::ONE,
            // A repair could shorten this subtree a second time and push its parent two past the bound.
            _ if imbalance.shrank => return Probability::ZERO,
            _ => {}
        }
        self.p_for(imbalance.len, imbalance.height)
    }

    #[inline]
    fn repairs_all(&self) -> bool {
        let certain = self.p() == Probability::ONE && self.tall_percent == 0;
        certain && self.max_skew() == 0 || self.max_skew() == 1
    }

    #[inline]
    fn shared_probability(&mut self, worst: Imbalance) -> Option<Probability> {
        let within_bound = self.max_skew() == 0 || worst.skew <= self.max_skew();
        within_bound.then(|| self.p_for(worst.len, worst.height))
    }
}

impl Default for Policy {
    fn default() -> Policy {
        Policy::RELAXED
    }
}

impl fmt::Debug for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Policy")
            .field("p", &self.p())
            .field("max_skew", &self.max_skew())
            .field("p_tall", &self.p_tall)
            .field("tall_percent", &self.tall_percent)
            .finish()
    }
}
