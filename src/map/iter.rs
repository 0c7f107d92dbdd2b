//! Iterators over a whole borrowed map.

use super::iterator::{debug_entries, iterator, projection};
use super::{MapBase, Range, RangeMut};
use crate::storage::{Index, Side, Storage};
use crate::summary::IgnoresValues;

impl<K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The entries in key order. O(n) in all.
    pub fn iter(&self) -> Iter<'_, K, V, A::Index, A::Summary> {
        Iter { range: self.entries_of(self.tree.span()), len: self.len() }
    }

    /// The entries in key order, with the values to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V, A::Index, A::Summary>
    where
        A::Summary: IgnoresValues,
    {
        IterMut { len: self.len(), range: self.entries_mut_of(self.tree.span()) }
    }

    /// The keys in order.
    pub fn keys(&self) -> Keys<'_, K, V, A::Index, A::Summary> {
        Keys(self.iter())
    }

    /// The values in key order.
    pub fn values(&self) -> Values<'_, K, V, A::Index, A::Summary> {
        Values(self.iter())
    }

    /// The values in key order, to change.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V, A::Index, A::Summary>
    where
        A::Summary: IgnoresValues,
    {
        ValuesMut(self.iter_mut())
    }
}

/// Defines an iterator over a range that is known to hold `len` entries.
macro_rules! counted {
    ($(#[$doc:meta])* $name:ident, $range:ident, $item:ty) => {
        $(#[$doc])*
        pub struct $name<'a, K, V, I = u32, S = ()> {
            pub(super) range: $range<'a, K, V, I, S>,
            pub(super) len: usize,
        }

        impl<'a, K, V, I: Index, S> $name<'a, K, V, I, S> {
            #[inline]
            fn pull(&mut self, side: Side) -> Option<$item> {
                self.range.pull(side).inspect(|_| self.len -= 1)
            }

            #[inline]
            fn pull_all<T>(self, side: Side, state: T, visit: impl FnMut(T, $item) -> T) -> T {
                self.range.scan((side, self.len), state, visit)
            }

            fn bounds(&self) -> (usize, Option<usize>) {
                (self.len, Some(self.len))
            }

            pub(super) fn ascends(&self) -> bool {
                self.range.ascends()
            }

            pub(super) fn remaining(&self) -> impl Iterator<Item = (&K, &V)> {
                self.range.remaining()
            }
        }

        iterator!(['a, K, V, I: Index, S] $name<'a, K, V, I, S>, $item, ExactSizeIterator);
        debug_entries!([K, V, I: Index, S] $name<'_, K, V, I, S>);

        impl<K, V, I, S> Default for $name<'_, K, V, I, S> {
            fn default() -> Self {
                $name { range: $range::default(), len: 0 }
            }
        }
    };
}

counted!(
    /// The entries of a map, from [`MapBase::iter`].
    Iter, Range, (&'a K, &'a V)
);
counted!(
    /// The entries of a map with their values to change, from [`MapBase::iter_mut`].
    IterMut, RangeMut, (&'a K, &'a mut V)
);

/// The keys of a map, from [`MapBase::keys`].
pub struct Keys<'a, K, V, I = u32, S = ()>(Iter<'a, K, V, I, S>);
/// The values of a map, from [`MapBase::values`].
pub struct Values<'a, K, V, I = u32, S = ()>(Iter<'a, K, V, I, S>);
/// The values of a map to change, from [`MapBase::values_mut`].
pub struct ValuesMut<'a, K, V, I = u32, S = ()>(IterMut<'a, K, V, I, S>);

projection!(keys ['a, K, V, I: Index, S] Keys<'a, K, V, I, S>, &'a K, ExactSizeIterator);
projection!(values ['a, K, V, I: Index, S] Values<'a, K, V, I, S>, &'a V, ExactSizeIterator);
projection!(values ['a, K, V, I: Index, S] ValuesMut<'a, K, V, I, S>, &'a mut V, ExactSizeIterator);

macro_rules! empty_by_default {
    ($($name:ident),*) => {$(
        impl<K, V, I, S> Default for $name<'_, K, V, I, S> {
            fn default() -> Self {
                $name(Default::default())
            }
        }
    )*};
}

empty_by_default!(Keys, Values, ValuesMut);

impl<K, V, I, S> Clone for Iter<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        Iter { range: self.range.clone(), len: self.len }
    }
}

impl<K, V, I, S> Clone for Keys<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        Keys(self.0.clone())
    }
}

impl<K, V, I, S> Clone for Values<'_, K, V, I, S> {
    fn clone(&self) -> Self {
        Values(self.0.clone())
    }
}

impl<'a, K, V, A: Storage<K, V> + ?Sized, B, const MULTI: bool> IntoIterator
    for &'a MapBase<K, V, A, B, MULTI>
{
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V, A::Index, A::Summary>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V, A, B, const MULTI: bool> IntoIterator for &'a mut MapBase<K, V, A, B, MULTI>
where
    A: Storage<K, V, Summary: IgnoresValues> + ?Sized,
{
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V, A::Index, A::Summary>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
