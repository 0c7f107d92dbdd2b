//! Saving and loading a Rust map.

use core::cmp::Ordering;

use super::MapBase;
use super::preset::{Preset, Suits};
use crate::policy::Balancer;
use crate::snapshot::{Codec, Format, LoadError, Loader, Persist, Plain, save};
use crate::stats::check_order;
use crate::storage::{Slot, Storage};
use crate::tree::{Sweep, Tree};

/// Fills each buffer with the next bytes of a snapshot.
type Reader<'a, E> = &'a mut dyn FnMut(&mut [u8]) -> Result<(), E>;

impl<K, V, A: Storage<K, V> + Suits<B> + ?Sized, B: Preset + Balancer, const MULTI: bool>
    MapBase<K, V, A, B, MULTI>
{
    /// Gives `write` a snapshot of the map, a few bytes at a time. O(n).
    ///
    /// A map that loads it continues exactly as this one would, at any capacity and index width.
    /// Handles are not saved.
    ///
    /// ```
    /// use std::io::{Read, Write};
    ///
    /// let map: pavl::Map<u32, f32, 8> = [(1, 0.5), (2, 1.5)].into();
    /// let mut file = Vec::new();
    /// map.save(|bytes| file.write_all(bytes))?;
    ///
    /// let mut loaded = pavl::Map::<u32, f32, 100, u8>::new();
    /// let mut reader = file.as_slice();
    /// loaded.load(|bytes| reader.read_exact(bytes))?;
    /// assert_eq!(loaded.shape(), map.shape());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn save<E>(&self, write: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E>
    where
        K: Persist + Ord,
        V: Persist,
    {
        self.save_with(&mut Plain, write)
    }

    /// Loads a snapshot into this empty map. `read` fills each buffer it is given, or fails. O(n).
    ///
    /// After an error the map is as it was.
    pub fn load<E>(
        &mut self,
        read: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), LoadError<E>>
    where
        K: Persist + Ord,
        V: Persist,
    {
        self.load_with(&mut Plain, read).map(|()| self.has_own_order = false)
    }

    /// As [`save`](Self::save), with a codec of the caller's.
    pub fn save_with<E>(
        &self,
        codec: &mut impl Codec<K, V>,
        write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let format = codec.format();
        self.save_records(
            format,
            |key, value, mut write| codec.encode(key, value, &mut write),
            write,
        )
    }

    /// As [`load`](Self::load), with a codec of the caller's.
    pub fn load_with<E>(
        &mut self,
        codec: &mut impl Codec<K, V>,
        read: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), LoadError<E>> {
        self.load_checked(
            (codec.format(), codec),
            |codec, mut read| codec.decode(&mut read),
            Some(Codec::compare),
            read,
        )
    }

    /// As [`save`](Self::save), for keys with no order that Rust knows. `encode` gives the bytes of a
    /// key and then those of its value to the function that it is passed.
    pub fn save_records<E>(
        &self,
        format: Format,
        mut encode: impl FnMut(&K, &V, &mut dyn FnMut(&[u8]) -> Result<(), E>) -> Result<(), E>,
        write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        save(
            &self.tree,
            self.slots(),
            &self.dial.to_dial(),
            (format, MULTI),
            write,
            |node, write| {
                let (key, value) = self.entry_of(node);
                encode(key, value, write)
            },
        )
    }

    /// As [`load`](Self::load), but **the order of the keys is not checked**: they stay as they were
    /// saved. It is for a caller that checks the order itself, as a language binding may have to.
    ///
    /// `decode` takes the bytes of an entry from the function that it is passed, and gives `None` if
    /// they are no valid entry. Entries come in pre-order.
    ///
    /// ```
    /// use pavl::snapshot::{Format, KeyType, Persist};
    /// use std::io::{Read, Write};
    ///
    /// let format = Format { key_type: KeyType::Custom, key_size: 4, value_size: 0 };
    /// let map: pavl::Map<i32, (), 8> = [(1, ()), (2, ())].into();
    /// let mut file = Vec::new();
    /// let negated = |key: &i32| (-key).to_le_bytes();
    /// map.save_records(format, |key, _, write| write(&negated(key)), |bytes| file.write_all(bytes))?;
    ///
    /// let (mut loaded, mut reader) = (pavl::Map::<i32, (), 8>::new(), file.as_slice());
    /// let read = |bytes: &mut [u8]| reader.read_exact(bytes);
    /// loaded.load_records(format, |mut read| Persist::read(&mut read), read)?;
    /// assert!(loaded.keys().eq(&[-1, -2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load_records<E>(
        &mut self,
        format: Format,
        mut decode: impl FnMut(Reader<E>) -> Result<Option<(K, V)>, E>,
        read: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), LoadError<E>> {
        self.load_checked((format, &mut ()), |(), read| decode(read), None, read)
    }

    /// `decode` and `compare` share `codec`. The order is checked only if there is a `compare`.
    fn load_checked<C, E>(
        &mut self,
        (format, codec): (Format, &mut C),
        mut decode: impl FnMut(&mut C, Reader<E>) -> Result<Option<(K, V)>, E>,
        compare: Option<fn(&mut C, &K, &K) -> Ordering>,
        read: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), LoadError<E>> {
        if !self.is_empty() {
            return Err(LoadError::NotEmpty);
        }
        let mut loader = Loader::new(read);
        let entries = loader.open((format, MULTI))?;
        let (before, serial, mut loaded) = (self.tree.clone(), self.next_serial(), B::NEW);
        self.fill(|arena| {
            let mut tree = Tree::EMPTY;
            for _ in 0..entries {
                let entry =
                    decode(codec, &mut |bytes| loader.read(bytes)).map_err(LoadError::Truncated)?;
                let (key, value) = entry.ok_or(LoadError::Damaged)?;
                let node = arena.store(key, value, serial).map_err(|_| LoadError::TooLarge)?;
                loader.link(&mut tree, arena.slots_mut(), node)?;
            }
            let slots = arena.slots();
            let dial = loader.finish(&mut tree, slots)?;
            if let Some(compare) = compare {
                let compare =
                    |a, b| compare(codec, Slot::entry(slots, a).0, Slot::entry(slots, b).0);
                check_order(tree.span(), slots, MULTI, compare).map_err(|_| LoadError::Damaged)?;
            }
            loaded = B::from_dial(dial, tree.violating == 0).ok_or(LoadError::NotAvl)?;
            loader.restore(&mut tree);
            tree.supersede(&before);
            if loaded.is_always_avl() {
                tree.sweep = Sweep::START;
            }
            Ok(tree)
        })?;
        (self.dial, self.has_own_order) = (loaded, true);
        Ok(())
    }
}
