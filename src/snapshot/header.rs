//! The fixed-size start of a snapshot.

use core::array;

use super::LoadError;
use super::checksum::crc32;
use crate::policy::{Dial, Pcg, Policy};
use crate::tree::Tally;

/// The size of a snapshot's header, which is all that [`inspect`] needs.
pub const HEADER_BYTES: usize = 4 * WORDS;

const WORDS: usize = 26;
const MAGIC: u32 = u32::from_le_bytes(*b"pAVL");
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
    let header = bytes.first_chunk().ok_or(LoadError::Truncated(()))?;
    Ok(Header::decode(header)?.info)
}

pub(super) struct Header {
    pub(super) info: Info,
    pub(super) peak_len: u32,
    pub(super) generator: Pcg,
    pub(super) tally: Tally,
    pub(super) sweep_phase: u32,
}

impl Header {
    pub(super) fn dial(&self) -> Dial {
        Dial::new(self.info.policy, self.generator.clone())
    }

    pub(super) fn encode(&self) -> [u8; HEADER_BYTES] {
        let Info { format, equal_keys, len, policy } = self.info;
        let kind =
            u32::from(VERSION) | (format.key_type as u32) << 16 | u32::from(equal_keys) << 24;
        let words = [MAGIC, kind, format.key_size, format.value_size, len, self.peak_len];
        let wide = [self.generator.state()].into_iter().chain(self.tally);
        let words = words
            .into_iter()
            .chain(policy.to_words())
            .chain(wide.flat_map(|wide| [wide as u32, (wide >> 32) as u32]))
            .chain([self.sweep_phase]);

        let mut bytes = [[0; 4]; WORDS];
        let [fields @ .., checksum] = &mut bytes;
        fields.iter_mut().zip(words).for_each(|(field, word)| *field = word.to_le_bytes());
        *checksum = crc32(0, fields.as_flattened()).to_le_bytes();
        array::from_fn(|at| bytes[at / 4][at % 4])
    }

    pub(super) fn decode<E>(bytes: &[u8; HEADER_BYTES]) -> Result<Header, LoadError<E>> {
        let mut words = [0; WORDS];
        words
            .iter_mut()
            .zip(bytes.as_chunks().0)
            .for_each(|(word, &field)| *word = u32::from_le_bytes(field));
        let [
            magic,
            kind,
            key_size,
            value_size,
            len,
            peak_len,
            p,
            max_skew,
            p_tall,
            tall_percent,
            wide @ ..,
            sweep_phase,
            checksum,
        ] = words;
        let (version, key_type, flags) = (kind as u16, kind >> 16 & 0xff, kind >> 24);
        if magic != MAGIC {
            return Err(LoadError::NotASnapshot);
        }
        // A later format may have another header, so its checksum means nothing here.
        if version > VERSION {
            return Err(LoadError::NewerVersion);
        }
        let key_type = KeyType::from_number(key_type).ok_or(LoadError::Damaged)?;
        let policy =
            Policy::from_words([p, max_skew, p_tall, tall_percent]).ok_or(LoadError::Damaged)?;
        let sound = checksum == crc32(0, &bytes[..HEADER_BYTES - 4])
            && version == VERSION
            && flags <= 1
            && key_type.size().is_none_or(|size| size == key_size)
            && len <= peak_len
            && peak_len <= i32::MAX as u32;
        if !sound {
            return Err(LoadError::Damaged);
        }
        let mut joined = [0; 7];
        for (joined, &[low, high]) in joined.iter_mut().zip(wide.as_chunks().0) {
            *joined = u64::from(low) | u64::from(high) << 32;
        }
        let [state, tally @ ..] = joined;
        let format = Format { key_type, key_size, value_size };
        Ok(Header {
            info: Info { format, equal_keys: flags == 1, len, policy },
            peak_len,
            generator: Pcg::from_state(state),
            tally,
            sweep_phase,
        })
    }
}
