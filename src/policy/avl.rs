//! The balancer of a map that has no dial.

use super::{Balancer, Imbalance, Pcg};

/// Repairs every imbalance, and cannot be told otherwise; see [`pavl::avl`](crate::avl).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Avl {
    /// It is never drawn from, but a snapshot that is loaded is saved again as it was.
    pub(crate) generator: Pcg,
}

impl Balancer for Avl {
    fn repairs(&mut self, _: Imbalance) -> bool {
        true
    }

    fn repairs_all(&self) -> bool {
        true
    }

    #[inline]
    fn is_always_avl(&self) -> bool {
        true
    }
}
