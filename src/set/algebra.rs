//! Unions, intersections and differences, in key order.
//!
//! Each is one merge in O(n + m). Where one set is much the smaller, an intersection or difference
//! looks its keys up in the other instead, in O(n h).

use core::cmp::Ordering::{self, Equal, Greater, Less};
use core::fmt;
use core::iter::{FusedIterator, Peekable};

use super::{Iter, SetBase};
use crate::map::Subtree;
use crate::storage::{Index, Storage};

/// A set is much the smaller if the other has this many times its keys, as in std.
const LOPSIDED: usize = 16;

/// One of the two sets.
struct Operand<'a, K, I: Index, S> {
    rest: Peekable<Iter<'a, K, I, S>>,
    /// Its root, if it is searched and not walked.
    searched: Option<Subtree<'a, K, (), I, S>>,
}

impl<'a, K: Ord, I: Index, S> Operand<'a, K, I, S> {
    /// Its key that equals `sought`. The sought keys must ascend.
    fn seek(&mut self, sought: &K) -> Option<&'a K> {
        let Some(mut subtree) = self.searched else {
            while self.rest.next_if(|&key| key.cmp(sought).is_lt()).is_some() {}
            return self.rest.next_if(|&key| key.cmp(sought).is_eq());
        };
        loop {
            subtree = match sought.cmp(subtree.key()) {
                Less => subtree.left()?,
                Equal => return Some(subtree.key()),
                Greater => subtree.right()?,
            };
        }
    }

    fn forget(&mut self) {
        *self = Operand { rest: Iter::default().peekable(), searched: None };
    }
}

impl<K, I: Index, S> Clone for Operand<'_, K, I, S> {
    fn clone(&self) -> Self {
        Operand { rest: self.rest.clone(), searched: self.searched }
    }
}

/// Defines an iterator over two operands, from the bodies of `next` and `size_hint`.
macro_rules! operation {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty)? } |$this:ident| $next:block $hint:block) => {
        $(#[$doc])*
        pub struct $name<'a, K, I: Index = u32, S = (), I2: Index = I, S2 = S> {
            ours: Operand<'a, K, I, S>,
            theirs: Operand<'a, K, I2, S2>,
            $($field: $type,)?
        }

        impl<'a, K: Ord, I: Index, S, I2: Index, S2> Iterator for $name<'a, K, I, S, I2, S2> {
            type Item = &'a K;

            fn next(&mut $this) -> Option<&'a K> $next

            fn size_hint(&$this) -> (usize, Option<usize>) $hint

            fn min(mut self) -> Option<&'a K> {
                self.next()
            }
        }

        impl<K: Ord, I: Index, S, I2: Index, S2> FusedIterator for $name<'_, K, I, S, I2, S2> {}

        impl<K, I: Index, S, I2: Index, S2> Clone for $name<'_, K, I, S, I2, S2> {
            fn clone(&self) -> Self {
                $name { ours: self.ours.clone(), theirs: self.theirs.clone(), $($field: self.$field)? }
            }
        }

        impl<K: Ord + fmt::Debug, I: Index, S, I2: Index, S2> fmt::Debug for $name<'_, K, I, S, I2, S2> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

/// The least key of either, as each holds it.
fn merge<'a, K: Ord>(
    ours: &mut Peekable<impl Iterator<Item = &'a K>>,
    theirs: &mut Peekable<impl Iterator<Item = &'a K>>,
) -> (Option<&'a K>, Option<&'a K>) {
    let order = ours.peek().zip(theirs.peek()).map_or(Equal, |(a, b)| a.cmp(b));
    (ours.next_if(|_| order.is_le()), theirs.next_if(|_| order.is_ge()))
}

operation!(
    /// The keys in either set, from [`SetBase::union`].
    Union {} |self| {
        let (ours, theirs) = merge(&mut self.ours.rest, &mut self.theirs.rest);
        ours.or(theirs)
    } {
        let (ours, theirs) = (self.ours.rest.len(), self.theirs.rest.len());
        (ours.max(theirs), Some(ours + theirs))
    }
);

operation!(
    /// The keys in exactly one set, from [`SetBase::symmetric_difference`].
    SymmetricDifference {} |self| {
        loop {
            match merge(&mut self.ours.rest, &mut self.theirs.rest) {
                (Some(_), Some(_)) => {}
                (ours, theirs) => return ours.or(theirs),
            }
        }
    } {
        (0, Some(self.ours.rest.len() + self.theirs.rest.len()))
    }
);

operation!(
    /// The keys in one set and not in another, from [`SetBase::difference`].
    Difference {} |self| {
        self.ours.rest.find(|key| self.theirs.seek(key).is_none())
    } {
        let ours = self.ours.rest.len();
        (ours.saturating_sub(self.theirs.rest.len()), Some(ours))
    }
);

operation!(
    /// The keys in both sets, from [`SetBase::intersection`].
    Intersection { only: Option<&'a K> } |self| {
        if self.ours.searched.is_some() {
            return self.theirs.rest.find_map(|key| self.ours.seek(key));
        }
        while self.theirs.rest.len() > 0 {
            let key = self.ours.rest.next()?;
            if self.theirs.seek(key).is_some() {
                return Some(key);
            }
        }
        self.only.take()
    } {
        let known = usize::from(self.only.is_some());
        (known, Some(known + self.ours.rest.len().min(self.theirs.rest.len())))
    }
);

/// The iterator of an operation on sets in `A` and `A2`.
macro_rules! of {
    ($name:ident) => { $name<'a, K, A::Index, A::Summary, A2::Index, A2::Summary> };
}

impl<K: Ord, A: Storage<K, ()> + ?Sized, B> SetBase<K, A, B> {
    /// The keys in either set.
    pub fn union<'a, A2: Storage<K, ()> + ?Sized, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> of!(Union) {
        Union { ours: self.walked(), theirs: other.walked() }
    }

    /// The keys in both sets, as this one holds them.
    pub fn intersection<'a, A2: Storage<K, ()> + ?Sized, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> of!(Intersection) {
        let (mut ours, mut theirs) = (self.beside(other.len()), other.beside(self.len()));
        let only = match self.overlap(other) {
            (Less, Greater) => return Intersection { ours, theirs, only: None },
            (Equal, _) => self.first(),
            (_, Equal) => self.last(),
            _ => None,
        };
        ours.forget();
        theirs.forget();
        Intersection { ours, theirs, only }
    }

    /// The keys in this set and not in `other`.
    pub fn difference<'a, A2: Storage<K, ()> + ?Sized, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> of!(Difference) {
        let (mut ours, mut theirs) = (self.walked(), other.beside(self.len()));
        match self.overlap(other) {
            (Less, Greater) => return Difference { ours, theirs },
            (Equal, _) => _ = ours.rest.next(),
            (_, Equal) => _ = ours.rest.next_back(),
            _ => {}
        }
        theirs.forget();
        Difference { ours, theirs }
    }

    /// The keys in exactly one of the sets.
    pub fn symmetric_difference<'a, A2: Storage<K, ()> + ?Sized, B2>(
        &'a self,
        other: &'a SetBase<K, A2, B2>,
    ) -> of!(SymmetricDifference) {
        SymmetricDifference { ours: self.walked(), theirs: other.walked() }
    }

    /// Whether the sets share no key.
    pub fn is_disjoint<A2: Storage<K, ()> + ?Sized, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether `other` has every key of this set.
    pub fn is_subset<A2: Storage<K, ()> + ?Sized, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        self.len() <= other.len()
            && self.last().cmp(&other.last()).is_le()
            && self.difference(other).next().is_none()
    }

    /// Whether this set has every key of `other`.
    pub fn is_superset<A2: Storage<K, ()> + ?Sized, B2>(&self, other: &SetBase<K, A2, B2>) -> bool {
        other.is_subset(self)
    }

    fn walked(&self) -> Operand<'_, K, A::Index, A::Summary> {
        Operand { rest: self.iter().peekable(), searched: None }
    }

    /// This set as the operand beside one of `len` keys.
    fn beside(&self, len: usize) -> Operand<'_, K, A::Index, A::Summary> {
        Operand {
            searched: self.map.root().filter(|_| len <= self.len() / LOPSIDED),
            ..self.walked()
        }
    }

    /// Our first key against their last, and our last against their first. Unless that is `Less`
    /// and `Greater`, the sets share one end at most.
    fn overlap<A2: Storage<K, ()> + ?Sized, B2>(
        &self,
        other: &SetBase<K, A2, B2>,
    ) -> (Ordering, Ordering) {
        let order = |ours: Option<&K>, theirs: Option<&K>| Some(ours?.cmp(theirs?));
        order(self.first(), other.last())
            .zip(order(self.last(), other.first()))
            .unwrap_or((Greater, Less))
    }
}
