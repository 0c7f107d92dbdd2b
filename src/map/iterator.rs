//! What all the iterators of maps and sets share.

/// Implements the iterator traits for a type with these methods:
///
/// - `pull(&mut self, Side) -> Option<Item>` takes from one end.
/// - `pull_all(self, Side, state, visit)` folds from one end.
/// - `bounds(&self)` is the size hint.
/// - `ascends(&self)` says whether the items are known to be in their own order.
macro_rules! iterator {
    ([$($generics:tt)*] $name:ty, $item:ty, $more:ident) => {
        $crate::map::iterator::iterator!([$($generics)*] $name, $item);
        impl<$($generics)*> $more for $name {}
    };
    ([$($generics:tt)*] $name:ty, $item:ty) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.pull($crate::storage::Side::Left)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.bounds()
            }

            #[inline]
            fn fold<T, F: FnMut(T, $item) -> T>(self, state: T, visit: F) -> T {
                self.pull_all($crate::storage::Side::Left, state, visit)
            }

            fn last(mut self) -> Option<$item> {
                self.next_back()
            }

            fn min(mut self) -> Option<$item>
            where
                $item: Ord,
            {
                if self.ascends() { self.next() } else { self.min_by(Ord::cmp) }
            }

            fn max(mut self) -> Option<$item>
            where
                $item: Ord,
            {
                if self.ascends() { self.next_back() } else { self.max_by(Ord::cmp) }
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.pull($crate::storage::Side::Right)
            }

            #[inline]
            fn rfold<T, F: FnMut(T, $item) -> T>(self, state: T, visit: F) -> T {
                self.pull_all($crate::storage::Side::Right, state, visit)
            }
        }

        impl<$($generics)*> core::iter::FusedIterator for $name {}
    };
}

/// Makes a tuple struct around an iterator of entries an iterator of their `keys` or `values`. The
/// inner one has `remaining(&self)`, which shows its entries without taking them.
macro_rules! projection {
    (keys $($rest:tt)*) => {
        $crate::map::iterator::projection!(key of K, ordered: true, $($rest)*);
    };
    (values $($rest:tt)*) => {
        $crate::map::iterator::projection!(value of V, ordered: false, $($rest)*);
    };
    (
        $half:ident of $shown:ident, ordered: $ordered:literal,
        [$($generics:tt)*] $name:ty, $item:ty $(, $more:ident)?
    ) => {
        impl<$($generics)*> $name {
            #[inline]
            fn pull(&mut self, side: $crate::storage::Side) -> Option<$item> {
                self.0.pull(side).map($crate::map::iterator::$half)
            }

            #[inline]
            fn pull_all<T>(
                self,
                side: $crate::storage::Side,
                state: T,
                mut visit: impl FnMut(T, $item) -> T,
            ) -> T {
                let half = $crate::map::iterator::$half;
                self.0.pull_all(side, state, |state, entry| visit(state, half(entry)))
            }

            fn bounds(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            fn ascends(&self) -> bool {
                $ordered && self.0.ascends()
            }
        }

        $crate::map::iterator::iterator!([$($generics)*] $name, $item $(, $more)?);

        impl<$($generics)*> core::fmt::Debug for $name
        where
            $shown: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.0.remaining().map($crate::map::iterator::$half)).finish()
            }
        }
    };
}

/// Defines `pull_all` for an iterator that moves entries out, and so changes the links as it goes.
macro_rules! pull_one_by_one {
    () => {
        pub(crate) fn pull_all<T>(
            mut self,
            side: Side,
            state: T,
            visit: impl FnMut(T, (K, V)) -> T,
        ) -> T {
            core::iter::from_fn(|| self.pull(side)).fold(state, visit)
        }
    };
}

/// Implements `Debug` for an iterator of entries that has `remaining`.
macro_rules! debug_entries {
    ([$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> core::fmt::Debug for $name
        where
            K: core::fmt::Debug,
            V: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.remaining()).finish()
            }
        }
    };
}

pub(crate) use {debug_entries, iterator, projection, pull_one_by_one};

// These two drop the other half first. Were it dropped on return and panicked, the result would leak.

#[inline]
pub(crate) fn key<K, V>((key, value): (K, V)) -> K {
    drop(value);
    key
}

#[inline]
pub(crate) fn value<K, V>((key, value): (K, V)) -> V {
    drop(key);
    value
}
