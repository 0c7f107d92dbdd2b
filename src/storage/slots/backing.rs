//! What holds a Rust map's slots: an array, a caller's slice or a vector.

use super::slot::Slot;
use crate::storage::width::Index;
use crate::summary::Summary;

/// Unchecked indexing trusts these types, so no other crate may add one. The seals name `K` and
/// `V`, since a crate may implement a foreign trait for any type once a parameter is its own.
mod sealed {
    pub trait Storage<K, V> {}
    pub trait OwnedStorage<K, V> {}
}

/// What a map keeps its slots in: `[Slot; N]`, a view's `[Slot]`, `&mut [Slot]` or, with `alloc`,
/// `Vec<Slot>`.
///
/// No other crate can implement it, even for a key of its own:
///
/// ```compile_fail,E0277
/// use pavl::{Slot, Storage};
///
/// struct MyKey;
///
/// impl Storage<MyKey, String> for [Slot<u8, u8>; 1] {
///     type Index = u32;
///     type Summary = ();
///     fn slots(&self) -> &[Slot<MyKey, String>] { &[] }
///     fn slots_mut(&mut self) -> &mut [Slot<MyKey, String>] { &mut [] }
/// }
/// ```
/// ```compile_fail,E0277
/// use pavl::{Slot, Storage};
///
/// struct MyKey;
///
/// impl Storage<MyKey, String> for u8 {
///     type Index = u32;
///     type Summary = ();
///     fn slots(&self) -> &[Slot<MyKey, String>] { &[] }
///     fn slots_mut(&mut self) -> &mut [Slot<MyKey, String>] { &mut [] }
/// }
/// ```
pub trait Storage<K, V>: sealed::Storage<K, V> {
    /// The width of a link.
    type Index: Index;
    /// What each node records about its subtree.
    type Summary: Summary<K, V>;

    #[doc(hidden)]
    fn slots(&self) -> &Slots<K, V, Self>;
    #[doc(hidden)]
    fn slots_mut(&mut self) -> &mut Slots<K, V, Self>;

    /// The most slots that it can ever have.
    #[doc(hidden)]
    fn limit(&self) -> usize {
        self.slots().len()
    }

    /// Tries to have at least `capacity` slots, and says whether it now has.
    #[doc(hidden)]
    fn grow_to(&mut self, capacity: usize) -> bool {
        capacity <= self.slots().len()
    }

    /// Gives back the slots after the first `capacity`, if it can.
    #[doc(hidden)]
    fn shrink_to(&mut self, _capacity: usize) {}
}

/// A [`Storage`] that a map can make for itself: an array or a vector. It is sealed too:
///
/// ```compile_fail,E0277
/// struct MyKey;
///
/// impl pavl::OwnedStorage<MyKey, ()> for &'static mut [pavl::Slot<MyKey, ()>] {
///     const EMPTY: Self = &mut [];
/// }
/// ```
pub trait OwnedStorage<K, V>: Storage<K, V> + sealed::OwnedStorage<K, V> + Sized {
    #[doc(hidden)]
    const EMPTY: Self;
}

pub(crate) type Slots<K, V, A> =
    [Slot<K, V, <A as Storage<K, V>>::Index, <A as Storage<K, V>>::Summary>];

/// Makes a type that dereferences to slots a `Storage`, with any further methods.
macro_rules! storage {
    ($type:ty $(, const $length:ident)? $({ $($methods:tt)* })?) => {
        impl<K, V, I, S $(, const $length: usize)?> sealed::Storage<K, V> for $type {}

        impl<K, V, I: Index, S: Summary<K, V> $(, const $length: usize)?> Storage<K, V> for $type {
            type Index = I;
            type Summary = S;

            fn slots(&self) -> &[Slot<K, V, I, S>] {
                self
            }

            fn slots_mut(&mut self) -> &mut [Slot<K, V, I, S>] {
                self
            }

            $($($methods)*)?
        }
    };
}

storage!([Slot<K, V, I, S>]);
storage!(&mut [Slot<K, V, I, S>]);
storage!([Slot<K, V, I, S>; N], const N);

impl<K, V, I, S, const N: usize> sealed::OwnedStorage<K, V> for [Slot<K, V, I, S>; N] {}

impl<K, V, I: Index, S: Summary<K, V>, const N: usize> OwnedStorage<K, V>
    for [Slot<K, V, I, S>; N]
{
    const EMPTY: Self = {
        check_capacity::<I>(N);
        [const { Slot::new() }; N]
    };
}

/// An array of slots, which needs no initialising. No other crate can name this trait.
pub trait Inline<K, V>: OwnedStorage<K, V> {
    const CAPACITY: usize;
}

impl<K, V, I: Index, S: Summary<K, V>, const N: usize> Inline<K, V> for [Slot<K, V, I, S>; N] {
    const CAPACITY: usize = N;
}

/// The storage of a map in [`pavl::avl`](crate::avl). It is `A` by another name.
pub struct Balanced<A: ?Sized>(A);

impl<K, V, A: Storage<K, V> + ?Sized> sealed::Storage<K, V> for Balanced<A> {}

impl<K, V, A: Storage<K, V> + ?Sized> Storage<K, V> for Balanced<A> {
    type Index = A::Index;
    type Summary = A::Summary;

    fn slots(&self) -> &Slots<K, V, A> {
        self.0.slots()
    }

    fn slots_mut(&mut self) -> &mut Slots<K, V, A> {
        self.0.slots_mut()
    }

    fn limit(&self) -> usize {
        self.0.limit()
    }

    fn grow_to(&mut self, capacity: usize) -> bool {
        self.0.grow_to(capacity)
    }

    fn shrink_to(&mut self, capacity: usize) {
        self.0.shrink_to(capacity);
    }
}

impl<K, V, A: OwnedStorage<K, V>> sealed::OwnedStorage<K, V> for Balanced<A> {}

impl<K, V, A: OwnedStorage<K, V>> OwnedStorage<K, V> for Balanced<A> {
    const EMPTY: Self = Balanced(A::EMPTY);
}

impl<K, V, A: Inline<K, V>> Inline<K, V> for Balanced<A> {
    const CAPACITY: usize = A::CAPACITY;
}

pub(super) const fn check_capacity<I: Index>(capacity: usize) {
    assert!(capacity > 0, "a map's capacity must be at least 1");
    assert!(capacity <= I::MAX_CAPACITY, "the capacity is too large for the map's index type");
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::vec::Vec;

    use super::{Index, OwnedStorage, Slot, Storage, Summary, sealed};

    storage!(Vec<Slot<K, V, I, S>> {
        fn limit(&self) -> usize {
            I::MAX_CAPACITY
        }

        fn grow_to(&mut self, capacity: usize) -> bool {
            let more = capacity.saturating_sub(self.len());
            if capacity > I::MAX_CAPACITY || self.try_reserve(more).is_err() {
                return false;
            }
            self.resize_with(self.capacity().min(I::MAX_CAPACITY), Slot::new);
            true
        }

        fn shrink_to(&mut self, capacity: usize) {
            self.truncate(capacity);
            self.shrink_to_fit();
        }
    });

    impl<K, V, I, S> sealed::OwnedStorage<K, V> for Vec<Slot<K, V, I, S>> {}

    impl<K, V, I: Index, S: Summary<K, V>> OwnedStorage<K, V> for Vec<Slot<K, V, I, S>> {
        const EMPTY: Self = Vec::new();
    }
}
