//! What a node may record about its whole subtree.

/// A value that each node keeps about its subtree, recomputed on every update and rotation.
///
/// Read summaries through [`MapBase::root`](crate::MapBase::root). `examples/interval_tree.rs`
/// builds an interval tree this way.
///
/// If `summarise` panics, the map keeps its entries in order and stays safe to use, but its
/// summaries may be stale; [`MapBase::check`](crate::MapBase::check) then says so.
///
/// ```
/// use pavl::{Map, Summary};
///
/// #[derive(Clone, Copy, PartialEq)]
/// struct Total(u64);
///
/// impl<K> Summary<K, u64> for Total {
///     fn summarise(_: &K, value: &u64, left: Option<&Self>, right: Option<&Self>) -> Self {
///         Total(value + left.map_or(0, |t| t.0) + right.map_or(0, |t| t.0))
///     }
/// }
///
/// let stock: Map<&str, u64, 8, u8, Total> = [("bolts", 40), ("nuts", 2)].into();
/// assert_eq!(stock.root().unwrap().summary().0, 42);
/// ```
pub trait Summary<K, V>: Copy + PartialEq {
    /// The summary of a subtree, from its top entry and the summaries of that node's children.
    fn summarise(key: &K, value: &V, left: Option<&Self>, right: Option<&Self>) -> Self;
}

/// Marks a summary that ignores values, so that the map may hand out `&mut V`.
///
/// Under any other summary, change a value with `insert` or
/// [`update_at`](crate::MapBase::update_at).
pub trait IgnoresValues {}

/// A summary that knows the size of its subtree, which gives a map
/// [`rank`](crate::MapBase::rank) and [`select`](crate::MapBase::select).
pub trait Counted {
    /// The number of entries in the subtree.
    fn count(&self) -> u32;
}

/// No summary, at no cost.
impl<K, V> Summary<K, V> for () {
    #[inline]
    fn summarise(_: &K, _: &V, _: Option<&()>, _: Option<&()>) {}
}

impl IgnoresValues for () {}

/// The built-in summary: the number of entries in the subtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count(u32);

impl<K, V> Summary<K, V> for Count {
    #[inline]
    fn summarise(_: &K, _: &V, left: Option<&Count>, right: Option<&Count>) -> Count {
        Count(1 + left.map_or(0, Count::count) + right.map_or(0, Count::count))
    }
}

impl IgnoresValues for Count {}

impl Counted for Count {
    #[inline]
    fn count(&self) -> u32 {
        self.0
    }
}
