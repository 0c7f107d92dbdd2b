//! A rule together with the generator for its coin.

use rand_core::Rng;

use super::{Imbalance, Pcg, Policy, Probability, Rule};

/// How a map balances: a [`Rule`], and any `rand_core` generator for its coin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dial<R = Policy, G = Pcg> {
    /// Gives the probability of each repair.
    pub rule: R,
    /// Gives one `u32` for each coin whose probability is neither 0 nor 1.
    pub generator: G,
}

impl<R: Rule, G: Rng> Dial<R, G> {
    /// Joins a rule and a generator.
    pub const fn new(rule: R, generator: G) -> Self {
        Dial { rule, generator }
    }

    #[inline]
    fn toss(&mut self, p: Probability) -> bool {
        self.generator.next_u32() >> 1 < p.0
    }
}

/// What the tree asks of a [`Dial`], its only implementation.
pub trait Balancer: sealed::Sealed {
    /// Whether to repair this imbalance.
    #[doc(hidden)]
    fn repairs(&mut self, imbalance: Imbalance) -> bool;

    /// Of `count` imbalances no worse than `worst`, how many are left before the first repair.
    /// `None`, with no coin tossed, if the rule must see each one.
    #[doc(hidden)]
    fn leaves(&mut self, count: u32, worst: Imbalance) -> Option<u32>;
}

impl<R: Rule, G: Rng> Balancer for Dial<R, G> {
    #[inline]
    fn repairs(&mut self, imbalance: Imbalance) -> bool {
        match self.rule.probability(imbalance) {
            Probability::ZERO => false,
            Probability::ONE => true,
            p => self.toss(p),
        }
    }

    #[inline]
    fn leaves(&mut self, count: u32, worst: Imbalance) -> Option<u32> {
        Some(match self.rule.shared_probability(worst)? {
            Probability::ZERO => count,
            Probability::ONE => 0,
            p => (0..count).find(|_| self.toss(p)).unwrap_or(count),
        })
    }
}

mod sealed {
    pub trait Sealed {}

    impl<R, G> Sealed for super::Dial<R, G> {}
}
