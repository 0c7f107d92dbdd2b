//! A set as serde sees it: a sequence, as for `BTreeSet`.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::SetBase;
use crate::policy::Balancer;
use crate::storage::{OwnedStorage, Storage};

impl<K: Serialize, A: Storage<K, ()> + ?Sized, B> Serialize for SetBase<K, A, B> {
    #[expect(clippy::manual_try_fold, reason = "only `fold` reads through the scan")]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = serializer.serialize_seq(Some(self.len()))?;
        self.iter()
            .fold(Ok(()), |so_far, key| so_far.and_then(|()| keys.serialize_element(key)))?;
        keys.end()
    }
}

impl<'de, K: Deserialize<'de> + Ord, A: OwnedStorage<K, ()>, B: Balancer + Default> Deserialize<'de>
    for SetBase<K, A, B>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Members::<Self>(PhantomData))
    }
}

struct Members<S>(PhantomData<S>);

impl<'de, K: Deserialize<'de> + Ord, A: OwnedStorage<K, ()>, B: Balancer + Default> Visitor<'de>
    for Members<SetBase<K, A, B>>
{
    type Value = SetBase<K, A, B>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut keys: S) -> Result<Self::Value, S::Error> {
        let mut set = Self::Value::default();
        while let Some(key) = keys.next_element()? {
            set.insert(key).map_err(|_| {
                S::Error::custom(format_args!("the set is full at {} keys", set.len()))
            })?;
        }
        Ok(set)
    }
}
