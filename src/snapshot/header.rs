//! The fixed-size start of a snapshot.

use super::LoadError;
use super::checksum::crc32;
use crate::policy::{Dial, Pcg, Policy};
use crate::tree::Tree;

/// The size of a snapshot's header, which is all that [`inspect`] needs.
pub const HEADER_BYTES: usize = 4 * WORDS;

// Where each field starts, in words of 4 bytes.
const MAGIC: usize = 0;
const KIND: usize = 1;
const KEY_SIZE: usize = 2;
const VALUE_SIZE: usize = 3;
const LEN: usize = 4;
const PEAK_LEN: usize = 5;
const POLICY: usize = 6;
const GENERATOR: usize = 10;
const TALLY: usize = 12;
const SWEEP_PHASE: usize = 24;
const CHECKSUM: usize = 25;
const WORDS: usize = 26;

const SIGNATURE: u32 = u32::from_le_bytes(*b"pAVL");
const VERSION: u16 = 1;

/// How keys are ordered, so that a snapshot is never read as another type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u8)]
pub enum KeyType {
    /// `u32`.
    U32 = 1,
    /// `i32`.
    I32 = 2,
    /// `u64`.
    U64 = 3,
    /// `i64`.
    I64 = 4,
    /// `f32`, never NaN or -0.0.
    F32 = 5,
    /// `f64`, never NaN or -0.0.
    F64 = 6,
    /// A fixed number of bytes in `memcmp` order.
    Bytes = 7,
    /// Anything else, in the host's own order.
    Custom = 8,
}

impl KeyType {
    #[inline]
    pub(crate) fn from_number(number: u32) -> Option<KeyType> {
        Some(match number {
            1 => KeyType::U32,
            2 => KeyType::I32,
            3 => KeyType::U64,
            4 => KeyType::I64,
            5 => KeyType::F32,
            6 => KeyType::F64,
            7 => KeyType::Bytes,
            8 => KeyType::Custom,
            _ => return None,
        })
    }

    /// The size of a numeric key.
    #[inline]
    pub(crate) fn size(self) -> Option<u32> {
        match self {
            KeyType::U32 | KeyType::I32 | KeyType::F32 => Some(4),
            KeyType::U64 | KeyType::I64 | KeyType::F64 => Some(8),
            KeyType::Bytes | KeyType::Custom => None,
        }
    }
}

/// What each entry of a snapshot consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// How the keys are ordered.
    pub key_type: KeyType,
    /// The bytes in a key.
    pub key_size: u32,
    /// The bytes in a value.
    pub value_size: u32,
}

/// What a snapshot's header says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The types of its entries.
    pub format: Format,
    /// Whether it is of a map that keeps equal keys.
    pub equal_keys: bool,
    /// The number of entries.
    pub len: u32,
    /// The policy that the map had.
    pub policy: Policy,
}

impl Info {
    /// The size of the whole snapshot.
    pub fn bytes(&self) -> u64 {
        let entry = u64::from(self.format.key_size) + u64::from(self.format.value_size) + 1;
        entry.saturating_mul(self.len.into()).saturating_add(HEADER_BYTES as u64 + 4)
    }
}

/// Reads the header at the start of `bytes`, to learn what map the snapshot needs.
pub fn inspect(bytes: &[u8]) -> Result<Info, LoadError<()>> {
    let mut header = Header::BLANK;
    header.bytes_mut().copy_from_slice(bytes.get(..HEADER_BYTES).ok_or(LoadError::Truncated(()))?);
    header.info()
}

/// A header as it is stored. Its fields are read and written in place, since a decoded copy would
/// take as much again of a microcontroller's stack.
#[repr(align(4))]
pub(super) struct Header([[u8; 4]; WORDS]);

impl Header {
    pub(super) const BLANK: Header = Header([[0; 4]; WORDS]);

    pub(super) fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u32 {
        u32::from_le_bytes(self.0[at])
    }

    #[inline(always)]
    fn wide(&self, at: usize) -> u64 {
        u64::from(self.word(at)) | u64::from(self.word(at + 1)) << 32
    }

    #[inline(always)]
    fn set_words<const N: usize>(&mut self, at: usize, words: [u32; N]) {
        for (field, word) in self.0[at..].iter_mut().zip(words) {
            *field = word.to_le_bytes();
        }
    }

    #[inline(always)]
    fn set_wides<const N: usize>(&mut self, at: usize, wides: [u64; N]) {
        for (field, wide) in self.0[at..].as_chunks_mut().0.iter_mut().zip(wides) {
            *field = [(wide as u32).to_le_bytes(), ((wide >> 32) as u32).to_le_bytes()];
        }
    }

    fn checksum(&self) -> u32 {
        crc32(0, self.0[..CHECKSUM].as_flattened())
    }

    /// Fills in every field.
    #[inline(never)]
    pub(super) fn record(
        &mut self,
        tree: &Tree,
        dial: &Dial,
        (format, equal_keys): (Format, bool),
    ) {
        let Format { key_type, key_size, value_size } = format;
        let kind = u32::from(VERSION) | (key_type as u32) << 16 | u32::from(equal_keys) << 24;
        self.set_words(MAGIC, [SIGNATURE, kind, key_size, value_size, tree.len, tree.peak_len]);
        self.set_words(POLICY, dial.rule.to_words());
        self.set_wides(GENERATOR, [dial.generator.state()]);
        self.set_wides(TALLY, tree.tally());
        self.set_words(SWEEP_PHASE, [tree.sweep.phase]);
        self.set_words(CHECKSUM, [self.checksum()]);
    }

    /// Verifies every field.
    pub(super) fn info<E>(&self) -> Result<Info, LoadError<E>> {
        let kind = self.word(KIND);
        let (version, key_type, flags) = (kind as u16, kind >> 16 & 0xff, kind >> 24);
        if self.word(MAGIC) != SIGNATURE {
            return Err(LoadError::NotASnapshot);
        }
        // A later format may have another header, so its checksum means nothing here.
        if version > VERSION {
            return Err(LoadError::NewerVersion);
        }
        let key_type = KeyType::from_number(key_type).ok_or(LoadError::Damaged)?;
        let policy = self.policy().ok_or(LoadError::Damaged)?;
        let format =
            Format { key_type, key_size: self.word(KEY_SIZE), value_size: self.word(VALUE_SIZE) };
        let sound = self.word(CHECKSUM) == self.checksum()
            && version == VERSION
            && flags <= 1
            && key_type.size().is_none_or(|size| size == format.key_size)
            && (self.len()..=i32::MAX as u32).contains(&self.word(PEAK_LEN));
        if !sound {
            return Err(LoadError::Damaged);
        }
        Ok(Info { format, equal_keys: flags == 1, len: self.len(), policy })
    }

    fn len(&self) -> u32 {
        self.word(LEN)
    }

    fn policy(&self) -> Option<Policy> {
        let word = |at| self.word(POLICY + at);
        Policy::from_words([word(0), word(1), word(2), word(3)])
    }

    pub(super) fn dial(&self) -> Option<Dial> {
        Some(Dial::new(self.policy()?, Pcg::from_state(self.wide(GENERATOR))))
    }

    /// Gives a tree that has all its nodes the counters that were recorded.
    #[inline(never)]
    pub(super) fn restore(&self, tree: &mut Tree) {
        let counter = |at: usize| self.wide(TALLY + 2 * at);
        tree.set_tally([counter(0), counter(1), counter(2), counter(3), counter(4), counter(5)]);
        tree.peak_len = self.word(PEAK_LEN);
        tree.sweep.phase = self.word(SWEEP_PHASE);
    }
}
