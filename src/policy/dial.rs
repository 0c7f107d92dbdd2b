//! A rule together with the generator for its coin.

use core::any::TypeId;

use rand_core::Rng;

use super::{Imbalance, Pcg, Policy, Rule};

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
}

/// What the tree asks of a [`Dial`] or of [`Avl`](crate::avl::Avl), its only implementations.
pub trait Balancer: sealed::Sealed {
    /// Whether to repair this imbalance.
    #[doc(hidden)]
    fn repairs(&mut self, imbalance: Imbalance) -> bool;

    /// Whether it is known, with no call of a program's code, to repair every imbalance.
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
    #[inline(always)]
    fn repairs(&mut self, imbalance: Imbalance) -> bool {
        // A program's own rule may panic, so it is first asked here, where the walk can recover.
        (!is::<R, Policy>() && self.rule.repairs_all())
            || self.rule.probability(imbalance).toss(|| self.generator.next_u32())
    }

    #[inline]
    fn repairs_all(&self) -> bool {
        is::<R, Policy>() && self.rule.repairs_all()
    }

    #[inline]
    fn is_built_in(&self) -> bool {
        is::<Self, Dial>()
    }
}

#[inline]
fn is<T, Ours: 'static>() -> bool {
    typeid::of::<T>() == TypeId::of::<Ours>()
}

mod sealed {
    pub trait Sealed {}

    impl<R, G> Sealed for super::Dial<R, G> {}
    impl Sealed for crate::policy::Avl {}
}
