//! A map as serde sees it: its entries, as for `BTreeMap`. Only a snapshot keeps the shape.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::MapBase;
use crate::policy::Balancer;
use crate::storage::{OwnedStorage, Storage};

impl<K: Serialize, V: Serialize, A: Storage<K, V> + ?Sized, B, const MULTI: bool> Serialize
    for MapBase<K, V, A, B, MULTI>
{
    #[expect(clippy::manual_try_fold, reason = "only `fold` reads through the scan")]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entries = serializer.serialize_map(Some(self.len()))?;
        self.iter().fold(Ok(()), |so_far, (key, value)| {
            so_far.and_then(|()| entries.serialize_entry(key, value))
        })?;
        entries.end()
    }
}

impl<'de, K, V, A, B, const MULTI: bool> Deserialize<'de> for MapBase<K, V, A, B, MULTI>
where
    K: Deserialize<'de> + Ord,
    V: Deserialize<'de>,
    A: OwnedStorage<K, V>,
    B: Balancer + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries::<Self>(PhantomData))
    }
}

struct Entries<M>(PhantomData<M>);

impl<'de, K, V, A, B, const MULTI: bool> Visitor<'de> for Entries<MapBase<K, V, A, B, MULTI>>
where
    K: Deserialize<'de> + Ord,
    V: Deserialize<'de>,
    A: OwnedStorage<K, V>,
    B: Balancer + Default,
{
    type Value = MapBase<K, V, A, B, MULTI>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut entries: M) -> Result<Self::Value, M::Error> {
        let mut map = Self::Value::default();
        while let Some((key, value)) = entries.next_entry()? {
            map.put(key, value).map_err(|_| {
                M::Error::custom(format_args!("the map is full at {} entries", map.len()))
            })?;
        }
        Ok(map)
    }
}
