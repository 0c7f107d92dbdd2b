//! A rule together with the generator for its coin.

use core::any::TypeId;

use rand_core::Rng;

use super::{Imbalance, Pcg, Policy, Probability, Rule};

/// How a map balances: a [`Rule`], and any `rand_core` generator for its coin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[repr(C)]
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

/// What the tree asks of a [`Dial`] or of [`Avl`](crate::avl::Avl), its only implementations.
pub trait Balancer: sealed::Sealed {
    /// Whether to repair this imbalance.
    #[doc(hidden)]
    fn repairs(&mut self, imbalance: Imbalance) -> bool;

    /// Of `count` imbalances, at least one and no worse than `worst`, how many are left before the first repair.
    /// `None`, with no coin tossed, if the rule must see each one.
    #[doc(hidden)]
    fn leaves(&mut self, count: u32, worst: Imbalance) -> Option<u32>;

    /// Whether it would now repair every imbalance, and toss no coin.
    #[doc(hidden)]
    fn repairs_all(&self) -> bool;

    /// Whether it runs none of a program's code.
    #[doc(hidden)]
    fn is_built_in(&self) -> bool {
        true
    }

    /// Whether it always has done so.
    #[doc(hidden)]
    fn is_always_avl(&self) -> bool {
        false
    }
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
            p => {
                let mut left = 0;
                while !self.toss(p) {
                    left += 1;
                    if left >= count {
                        break;
                    }
                }
                left
            }
        })
    }

    #[inline]
    fn repairs_all(&self) -> bool {
        self.rule.repairs_all()
    }

    #[inline]
    fn is_built_in(&self) -> bool {
        typeid::of::<Self>() == TypeId::of::<Dial>()
    }
}

mod sealed {
    pub trait Sealed {}

    impl<R, G> Sealed for super::Dial<R, G> {}
    impl Sealed for crate::policy::Avl {}
}
