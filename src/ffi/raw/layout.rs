//! Where things lie in a slot: left, right, parent, balance, the count if ranked, key, value.
//!
//! Key and value lie as in a C struct of the two. `PAVL_MAP_BYTES` repeats this arithmetic.

use super::HEADER_BYTES;
use crate::ffi::config::{
    PAVL_EQUAL_KEYS, PAVL_KEY_BYTES, PAVL_KEY_CUSTOM, PAVL_RANKED, pavl_config, pavl_config_default,
};
use crate::ffi::status::{Outcome, PAVL_BAD_CONFIG, PAVL_CORRUPT, require};
use crate::snapshot::{Format, KeyType};
use crate::storage::Index;

const MARK: u16 = u16::from_le_bytes(*b"pA");

/// Plain integers throughout, so that a damaged one can be read and found out.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(in crate::ffi) struct Layout {
    mark: u16,
    pub(in crate::ffi) key_type: u8,
    flags: u8,
    /// The bytes in an index.
    pub(super) width: u8,
    pub(super) key_offset: u8,
    /// The padding between key and value.
    gap: u8,
    value_align: u8,
    pub(super) stride: u32,
    pub(in crate::ffi) key_size: u32,
    pub(in crate::ffi) value_size: u32,
    pub(in crate::ffi) capacity: u32,
}

/// The strictest alignment, up to 8, that a type of this size can have.
#[inline(always)]
fn alignment(size: u32) -> u32 {
    let bits = size | 8;
    bits & bits.wrapping_neg()
}

#[inline(always)]
fn padding(size: u32, alignment: u32) -> u32 {
    size.wrapping_neg() & (alignment - 1)
}

impl Layout {
    #[inline(always)]
    pub(in crate::ffi) fn of(config: &pavl_config) -> Outcome<Layout> {
        let &pavl_config { key_type, value_size, capacity, flags, .. } = config;
        let key_size = KeyType::from_number(key_type)
            .ok_or(PAVL_BAD_CONFIG)?
            .size()
            .unwrap_or(config.key_size);
        let loosest = if value_size == 0 { 1 } else { alignment(value_size) };
        let value_align = if config.value_align == 0 { loosest } else { config.value_align };
        let sound = key_size != 0
            && (config.key_size == 0 || config.key_size == key_size)
            && (key_size | value_size) < 1 << 30
            && value_align <= loosest
            && value_align & (value_align - 1) == 0
            && (1..=u32::MAX_CAPACITY as u32).contains(&capacity)
            && flags <= PAVL_EQUAL_KEYS | PAVL_RANKED
            && config.compare.is_some() == (key_type == PAVL_KEY_CUSTOM)
            && config.reserved.iter().all(|&word| word == 0);
        require(sound, PAVL_BAD_CONFIG)?;

        let width = 1
            << (u32::from(capacity > u8::MAX_CAPACITY as u32)
                + u32::from(capacity > u16::MAX_CAPACITY as u32));
        let links = width * (4 + flags / PAVL_RANKED);
        let entry_align =
            value_align.max(if key_type == PAVL_KEY_BYTES { 1 } else { alignment(key_size) });
        let key_offset = links + padding(links, entry_align);
        let gap = padding(key_size, value_align);
        let end = key_offset + key_size + gap + value_size;
        let stride = end + padding(end, entry_align.max(width));
        let addressable = u64::from(stride) * u64::from(capacity)
            <= (isize::MAX as usize - HEADER_BYTES - 7) as u64;
        require(addressable, PAVL_BAD_CONFIG)?;
        Ok(Layout {
            mark: MARK,
            key_type: key_type as u8,
            flags: flags as u8,
            width: width as u8,
            key_offset: key_offset as u8,
            gap: gap as u8,
            value_align: value_align as u8,
            stride,
            key_size,
            value_size,
            capacity,
        })
    }

    /// The fields of a config that a layout fixes.
    pub(super) fn config(&self) -> pavl_config {
        pavl_config {
            key_type: self.key_type.into(),
            key_size: self.key_size,
            value_size: self.value_size,
            capacity: self.capacity,
            flags: self.flags.into(),
            value_align: self.value_align.into(),
            ..pavl_config_default()
        }
    }

    /// The size of the whole buffer.
    #[inline(always)]
    pub(in crate::ffi) fn bytes(&self) -> usize {
        (HEADER_BYTES + self.stride as usize * self.capacity as usize + 7) & !7
    }

    #[inline(always)]
    pub(super) fn marks_a_map(&self) -> bool {
        self.mark == MARK
    }

    /// How far a value lies after its key.
    #[inline(always)]
    pub(in crate::ffi) fn value_offset(&self) -> usize {
        self.key_size as usize + usize::from(self.gap)
    }

    #[inline(always)]
    pub(in crate::ffi) fn keeps_equal_keys(&self) -> bool {
        u32::from(self.flags) & PAVL_EQUAL_KEYS != 0
    }

    #[inline(always)]
    pub(in crate::ffi) fn is_ranked(&self) -> bool {
        u32::from(self.flags) & PAVL_RANKED != 0
    }

    /// What two maps, or a map and a snapshot, must share to exchange entries.
    pub(in crate::ffi) fn entry_kind(&self) -> Outcome<(Format, bool)> {
        let key_type = KeyType::from_number(self.key_type.into()).ok_or(PAVL_CORRUPT)?;
        Ok((
            Format { key_type, key_size: self.key_size, value_size: self.value_size },
            self.keeps_equal_keys(),
        ))
    }
}
