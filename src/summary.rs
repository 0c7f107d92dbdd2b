//! What a node may record beside its entry: a summary of its subtree, and its ticket's serial.

use core::ops::Deref;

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
pub trait Summary<K: ?Sized, V>: Copy + PartialEq {
    /// The summary of a subtree, from its top entry and the summaries of that node's children.
    fn summarise(key: &K, value: &V, left: Option<&Self>, right: Option<&Self>) -> Self;

    /// Whether this is [`Tickets`], the one type that overrides the hidden items.
    #[doc(hidden)]
    const HAS_TICKETS: bool = false;

    /// Adds the serial of the entry's ticket to a summary that has just been computed.
    #[doc(hidden)]
    #[inline(always)]
    fn with_ticket_serial(summary: Self, _serial: u32) -> Self {
        summary
    }

    /// Reads it back.
    #[doc(hidden)]
    #[inline(always)]
    fn ticket_serial(_summary: &Self) -> u32 {
        0
    }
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
impl<K: ?Sized, V> Summary<K, V> for () {
    #[inline]
    fn summarise(_: &K, _: &V, _: Option<&()>, _: Option<&()>) {}
}

impl IgnoresValues for () {}

/// The built-in summary: the number of entries in the subtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count(u32);

impl<K: ?Sized, V> Summary<K, V> for Count {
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

/// In the place of a map's summary, gives it [`ticket`](crate::MapBase::ticket) and
/// [`redeem`](crate::MapBase::redeem), for 4 bytes an entry. Such a map never moves an entry, so
/// [`relayout`](crate::MapBase::relayout) leaves it as it is, and
/// [`shrink_to_fit`](crate::MapBase::shrink_to_fit) keeps the slots that removals have freed.
///
/// ```
/// let mut timers = pavl::avl::MultiMap::<u32, &str, 8, u8, pavl::Tickets>::new();
/// let handle = timers.insert(5, "blink").unwrap();
/// let blink = timers.ticket(handle).unwrap();
///
/// timers.pop_first();
/// assert_eq!(timers.insert(9, "beep"), Ok(handle));
/// assert_eq!(timers.redeem(blink), None);
/// ```
///
/// For a summary as well, write `Tickets<Count>` or the like, which dereferences to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tickets<S = ()> {
    serial: u32,
    summary: S,
}

impl<K, V, S: Summary<K, V>> Summary<K, V> for Tickets<S> {
    #[inline]
    fn summarise(key: &K, value: &V, left: Option<&Self>, right: Option<&Self>) -> Self {
        let summary = S::summarise(key, value, left.map(Self::deref), right.map(Self::deref));
        Tickets { serial: 0, summary }
    }

    const HAS_TICKETS: bool = true;

    #[inline]
    fn with_ticket_serial(summary: Self, serial: u32) -> Self {
        Tickets { serial, ..summary }
    }

    #[inline]
    fn ticket_serial(summary: &Self) -> u32 {
        summary.serial
    }
}

impl<S> Deref for Tickets<S> {
    type Target = S;

    #[inline]
    fn deref(&self) -> &S {
        &self.summary
    }
}

impl<S: IgnoresValues> IgnoresValues for Tickets<S> {}

impl<S: Counted> Counted for Tickets<S> {
    #[inline]
    fn count(&self) -> u32 {
        self.summary.count()
    }
}
