//! The two ways to say what an index is ordered by.

use core::borrow::Borrow;
use core::marker::PhantomData;

/// Orders records by a part of each. Implement it for an empty type, one for each order.
///
/// For a key that a record cannot lend, or that is a slice or a `str`, implement [`OrderOn`] instead.
pub trait Order {
    /// What a row of the array holds.
    type Record;
    /// The part of a record that it is ordered by.
    type Key: Ord;

    /// Whether rows may have equal keys. They then keep the order in which they were inserted.
    const EQUAL_KEYS: bool = false;

    /// The key of a record.
    fn key(record: &Self::Record) -> &Self::Key;
}

/// Orders records by any function of each: a field of a packed record, several fields, or a slice.
/// Every [`Order`] is one.
///
/// ```
/// use core::borrow::Borrow;
///
/// use pavl::row_index::{OrderOn, RowIndex};
///
/// #[repr(C, packed)]
/// struct Route { port: u8, address: u32 }
///
/// struct ByDestination;
///
/// impl OrderOn for ByDestination {
///     type Record = Route;
///     type Key = (u32, u8);
///
///     fn key_of(route: &Route) -> impl Borrow<(u32, u8)> {
///         (route.address, route.port)
///     }
/// }
///
/// let routes = [Route { port: 2, address: 70 }, Route { port: 1, address: 70 }];
/// let mut index = RowIndex::<ByDestination, 2, u8>::new();
/// index.insert(&routes, 0).unwrap();
/// index.insert(&routes, 1).unwrap();
/// assert_eq!(index.ceiling(&routes, &(70, 0)), Some(1));
/// ```
pub trait OrderOn {
    /// What a row of the array holds.
    type Record;
    /// What a record is ordered by.
    type Key: Ord + ?Sized;

    // No item shares a name with one of `Order`, whose types have both traits.

    /// Whether rows may have equal keys. They then keep the order in which they were inserted.
    const ALLOWS_EQUAL_KEYS: bool = false;

    /// The key of a record, by value or by reference. It is called for each comparison.
    fn key_of(record: &Self::Record) -> impl Borrow<Self::Key>;
}

impl<O: Order> OrderOn for O {
    type Record = O::Record;
    type Key = O::Key;

    const ALLOWS_EQUAL_KEYS: bool = O::EQUAL_KEYS;

    #[inline(always)]
    fn key_of(record: &O::Record) -> impl Borrow<O::Key> {
        KeyIn::<O, O::Key>(record, PhantomData)
    }
}

/// Stands for `&O::Key`, which cannot be returned: nothing says that the key's type outlives the loan
/// of the record.
struct KeyIn<'a, O: Order, K>(&'a O::Record, PhantomData<K>);

impl<O: Order<Key = K>, K> Borrow<K> for KeyIn<'_, O, K> {
    #[inline(always)]
    fn borrow(&self) -> &K {
        O::key(self.0)
    }
}

/// Lends the key of a record to `read`.
#[inline(always)]
pub(super) fn with_key<O: OrderOn, T>(record: &O::Record, read: impl FnOnce(&O::Key) -> T) -> T {
    read(O::key_of(record).borrow())
}
