//! Conversions to and from heapless's containers. Both sides have the capacity `N`, so none can fail.

use heapless::{LinearMap, Vec};

use crate::avl;
use crate::map::Map;
use crate::set::Set;
use crate::storage::Index;
use crate::summary::Summary;

macro_rules! convert {
    ($([$($generics:tt)*] $ours:ty, $theirs:ty;)*) => {$(
        /// The entries come in key order.
        impl<$($generics)*, I: Index, const N: usize> From<$ours> for $theirs {
            fn from(ours: $ours) -> Self {
                ours.into_iter().collect()
            }
        }

        /// Equal keys become one, as with `collect`.
        impl<$($generics)*, I: Index, const N: usize> From<$theirs> for $ours {
            fn from(theirs: $theirs) -> Self {
                theirs.into_iter().collect()
            }
        }
    )*};
}

convert! {
    [K: Ord, V, S: Summary<K, V>] Map<K, V, N, I, S>, Vec<(K, V), N>;
    [K: Ord, V, S: Summary<K, V>] Map<K, V, N, I, S>, LinearMap<K, V, N>;
    [K: Ord, S: Summary<K, ()>] Set<K, N, I, S>, Vec<K, N>;
    [K: Ord, V, S: Summary<K, V>] avl::Map<K, V, N, I, S>, Vec<(K, V), N>;
    [K: Ord, V, S: Summary<K, V>] avl::Map<K, V, N, I, S>, LinearMap<K, V, N>;
    [K: Ord, S: Summary<K, ()>] avl::Set<K, N, I, S>, Vec<K, N>;
}
