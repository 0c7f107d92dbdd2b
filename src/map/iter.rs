//! Iterators over a whole borrowed map.

use core::fmt;
use core::iter::FusedIterator;

use super::{MapBase, Range, RangeMut};
use crate::storage::{Index, Lender, Storage};
use crate::summary::IgnoresValues;

impl<K, V, A: Storage<K, V>, B, const MULTI: bool> MapBase<K, V, A, B, MULTI> {
    /// The entries in key order. O(n) in all.
    pub fn iter(&self) -> Iter<'_, K, V, A::Index, A::Summary> {
        Iter { range: Range { slots: self.slots(), span: self.tree.span() }, len: self.len() }
    }

    /// The entries in key order, with the values to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V, A::Index, A::Summary>
    where
        A::Summary: IgnoresValues,
    {
        IterMut {
            len: self.len(),
            range: RangeMut { span: self.tree.span(), lender: Lender::new(self.arena.slots_mut()) },
        }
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
            range: $range<'a, K, V, I, S>,
            len: usize,
        }

        impl<'a, K, V, I: Index, S> Iterator for $name<'a, K, V, I, S> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.range.next().inspect(|_| self.len -= 1)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.len, Some(self.len))
            }
        }

        impl<'a, K, V, I: Index, S> DoubleEndedIterator for $name<'a, K, V, I, S> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.range.next_back().inspect(|_| self.len -= 1)
            }
        }

        impl<K, V, I: Index, S> ExactSizeIterator for $name<'_, K, V, I, S> {}
        impl<K, V, I: Index, S> FusedIterator for $name<'_, K, V, I, S> {}

        impl<K: fmt::Debug, V: fmt::Debug, I: Index, S> fmt::Debug for $name<'_, K, V, I, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.range.fmt(f)
            }
        }
    };
}

/// Makes a tuple struct around an iterator of entries an iterator of one half of each.
macro_rules! projection {
    ([$($generics:tt)*] $name:ty, $half:tt, $item:ty) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                Some(self.0.next()?.$half)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                Some(self.0.next_back()?.$half)
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}
        impl<$($generics)*> core::iter::FusedIterator for $name {}

        impl<$($generics)*> core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "[{} more]", self.len())
            }
        }
    };
}

pub(super) use projection;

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

projection!(['a, K, V, I: Index, S] Keys<'a, K, V, I, S>, 0, &'a K);
projection!(['a, K, V, I: Index, S] Values<'a, K, V, I, S>, 1, &'a V);
projection!(['a, K, V, I: Index, S] ValuesMut<'a, K, V, I, S>, 1, &'a mut V);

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

impl<'a, K, V, A: Storage<K, V>, B, const MULTI: bool> IntoIterator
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
    A: Storage<K, V, Summary: IgnoresValues>,
{
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V, A::Index, A::Summary>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
