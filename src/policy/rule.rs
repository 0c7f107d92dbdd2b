//! The paper's general p(M(T)).

use super::Probability;

/// A node with skew above 1 that an update has met on its way up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imbalance {
    /// The number of entries before the update.
    pub len: u32,
    /// The height of the whole tree before the update.
    pub height: u32,
    /// The difference between the heights of the node's subtrees.
    pub skew: u32,
    /// Whether this update has made the node's subtree shorter.
    pub shrank: bool,
}

/// Gives the probability of repairing an imbalance, from the state of the tree.
///
/// If a rule panics, the update ends with no further repair, and the map is whole.
///
/// ```
/// use pavl::{Dial, Imbalance, Map, Pcg, Probability, Rule};
///
/// /// The worse the skew, the likelier the repair.
/// struct BySkew;
///
/// impl Rule for BySkew {
///     fn probability(&mut self, imbalance: Imbalance) -> Probability {
///         Probability::from_bits(imbalance.skew.min(8) << 28).unwrap()
///     }
/// }
///
/// let mut map = Map::<u32, (), 100, u8, (), _>::with_dial(Dial::new(BySkew, Pcg::new(1)));
/// map.extend((0..100).map(|key| (key, ())));
/// assert!(map.height() < 20);
/// ```
pub trait Rule {
    /// The probability of a repair. No random number is drawn for 0 or 1.
    fn probability(&mut self, imbalance: Imbalance) -> Probability;

    /// The one answer that [`probability`](Rule::probability) would give for `worst` and for the same
    /// imbalance with any smaller skew, if there is one. A rule need not define it: the tree asks
    /// about each imbalance in turn.
    fn shared_probability(&mut self, worst: Imbalance) -> Option<Probability> {
        let _ = worst;
        None
    }

    /// Whether every probability would be 1, so that the tree need not ask.
    #[doc(hidden)]
    fn repairs_all(&self) -> bool {
        false
    }
}
