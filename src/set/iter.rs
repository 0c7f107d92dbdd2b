//! The iterators of a set.

use core::fmt;
use core::iter::FusedIterator;

use crate::map;
use crate::map::iterator::{key, projection};
use crate::policy::Balancer;
use crate::storage::{Index, Storage};

/// The keys of a set, from [`SetBase::iter`](super::SetBase::iter).
pub type Iter<'a, K, I = u32, S = ()> = map::Keys<'a, K, (), I, S>;
/// The keys of a set, moved out in order.
pub type IntoIter<K, A> = map::IntoKeys<K, (), A>;

/// The keys in a range, from [`SetBase::range`](super::SetBase::range).
pub struct Range<'a, K, I = u32, S = ()>(pub(super) map::Range<'a, K, (), I, S>);
/// All the keys of a set, from [`SetBase::drain`](super::SetBase::drain).
pub struct Drain<'a, K, I: Index = u32, S = ()>(pub(super) map::Drain<'a, K, (), I, S>);
/// The keys that a predicate selects, from [`SetBase::extract_if`](super::SetBase::extract_if).
#[must_use = "it removes nothing until it is consumed"]
pub struct ExtractIf<'a, K, A: Storage<K, ()> + ?Sized, B, F>(
    pub(super) map::ExtractIf<'a, K, (), A, B, F>,
);

projection!(keys ['a, K, I: Index, S] Range<'a, K, I, S>, &'a K);
projection!(keys [K, I: Index, S] Drain<'_, K, I, S>, K, ExactSizeIterator);

impl<K, I, S> Clone for Range<'_, K, I, S> {
    fn clone(&self) -> Self {
        Range(self.0.clone())
    }
}

impl<K, I, S> Default for Range<'_, K, I, S> {
    fn default() -> Self {
        Range(map::Range::default())
    }
}

impl<K, A: Storage<K, ()> + ?Sized, B: Balancer, F: FnMut(&K) -> bool> Iterator
    for ExtractIf<'_, K, A, B, F>
{
    type Item = K;

    fn next(&mut self) -> Option<K> {
        self.0.next_by(|select, key, ()| select(key)).map(key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.bounds()
    }
}

impl<K, A: Storage<K, ()> + ?Sized, B: Balancer, F: FnMut(&K) -> bool> FusedIterator
    for ExtractIf<'_, K, A, B, F>
{
}

impl<K: fmt::Debug, A: Storage<K, ()> + ?Sized, B, F> fmt::Debug for ExtractIf<'_, K, A, B, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("peek", &self.0.peek().map(key)).finish_non_exhaustive()
    }
}
