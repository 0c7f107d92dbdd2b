//! Saving and loading a Rust map.

use super::MapBase;
use super::preset::{Preset, Suits};
use crate::policy::Balancer;
use crate::snapshot::{Codec, LoadError, Loader, Persist, Plain, save};
use crate::stats::check_order;
use crate::storage::{Slot, Storage};
use crate::tree::Sweep;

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
        save(
            &self.tree,
            self.slots(),
            &self.dial.to_dial(),
            (codec.format(), MULTI),
            write,
            |node, mut write| {
                let (key, value) = self.entry_of(node);
                codec.encode(key, value, &mut write)
            },
        )
    }

    /// As [`load`](Self::load), with a codec of the caller's.
    pub fn load_with<E>(
        &mut self,
        codec: &mut impl Codec<K, V>,
        read: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), LoadError<E>> {
        if !self.is_empty() {
            return Err(LoadError::NotEmpty);
        }
        let mut loader = Loader::open(read, (codec.format(), MULTI))?;
        let (before, mut loaded) = (self.tree.clone(), B::NEW);
        self.fill(|arena| {
            for _ in 0..loader.entries() {
                let entry =
                    codec.decode(&mut |bytes| loader.read(bytes)).map_err(LoadError::Truncated)?;
                let (key, value) = entry.ok_or(LoadError::Damaged)?;
                let node = arena.store(key, value).map_err(|_| LoadError::TooLarge)?;
                loader.link(arena.slots_mut(), node)?;
            }
            let slots = arena.slots();
            let (mut tree, dial) = loader.finish(slots, &before)?;
            let compare = |a, b| codec.compare(Slot::entry(slots, a).0, Slot::entry(slots, b).0);
            check_order(&tree, slots, MULTI, compare).map_err(|_| LoadError::Damaged)?;
            loaded = B::from_dial(dial, tree.violating == 0).ok_or(LoadError::NotAvl)?;
            if loaded.is_always_avl() {
                tree.sweep = Sweep::START;
            }
            Ok(tree)
        })?;
        (self.dial, self.has_own_order) = (loaded, true);
        Ok(())
    }
}
