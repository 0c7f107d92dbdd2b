//! `|`, `&`, `-` and `^`. Each makes a set of the left one's type, with a copy of its dial.

use core::ops::{BitAnd, BitOr, BitXor, Sub};

use super::SetBase;
use crate::map::{BuildError, MapBase};
use crate::policy::Balancer;
use crate::storage::{OwnedStorage, Storage};

impl<K: Ord + Clone, A: OwnedStorage<K, ()>, B: Balancer + Clone> SetBase<K, A, B> {
    fn like<'a>(&'a self, keys: impl Iterator<Item = &'a K>) -> Self {
        let (mut set, mut keys) =
            (SetBase::from(MapBase::with_dial(self.map.dial().clone())), keys.cloned());
        // Only a full set or an inconsistent `Ord` stops the build. `extend` panics at the first.
        if let Err(BuildError::Full(key) | BuildError::Unsorted(key)) = set.build_sorted(&mut keys)
        {
            set.extend([key].into_iter().chain(keys));
        }
        set
    }
}

macro_rules! operators {
    ($($operator:ident, $method:ident, $keys:ident;)*) => {$(
        /// Panics if the keys do not fit.
        impl<K: Ord + Clone, A: OwnedStorage<K, ()>, B: Balancer + Clone, A2: Storage<K, ()> + ?Sized, B2>
            $operator<&SetBase<K, A2, B2>> for &SetBase<K, A, B>
        {
            type Output = SetBase<K, A, B>;

            fn $method(self, other: &SetBase<K, A2, B2>) -> Self::Output {
                self.like(self.$keys(other))
            }
        }
    )*};
}

operators! {
    BitOr, bitor, union;
    BitAnd, bitand, intersection;
    Sub, sub, difference;
    BitXor, bitxor, symmetric_difference;
}
