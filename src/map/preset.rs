//! The two balancers that `new` can make and a snapshot can hold. No other crate can name these
//! traits.

use crate::policy::{Avl, Dial, Pcg, Policy};
use crate::storage::Balanced;

/// The default [`Dial`], or [`Avl`].
pub trait Preset: Sized {
    const NEW: Self;

    fn to_dial(&self) -> Dial;
    /// The balancer for a loaded tree, unless it cannot serve one with that dial and shape.
    fn from_dial(dial: Dial, is_avl: bool) -> Option<Self>;
}

impl Preset for Dial {
    const NEW: Dial = Dial::new(Policy::RELAXED, Pcg::new(0));

    fn to_dial(&self) -> Dial {
        self.clone()
    }

    fn from_dial(dial: Dial, _: bool) -> Option<Dial> {
        Some(dial)
    }
}

impl Preset for Avl {
    const NEW: Avl = Avl { generator: Pcg::new(0) };

    fn to_dial(&self) -> Dial {
        Dial::new(Policy::AVL, self.generator.clone())
    }

    fn from_dial(dial: Dial, is_avl: bool) -> Option<Avl> {
        (is_avl && dial.rule == Policy::AVL).then_some(Avl { generator: dial.generator })
    }
}

/// A storage that goes with the balancer `B`. An array or a vector has just one, which a program
/// may therefore leave to be inferred.
pub trait Suits<B> {}

impl<A: ?Sized> Suits<Dial> for A {}
impl<A: ?Sized> Suits<Avl> for Balanced<A> {}
