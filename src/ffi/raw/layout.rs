//! Where things lie in a slot: left, right, parent, balance, the count if ranked, key, value.
//!
//! Key and value lie as in a C struct of the two. `PAVL_MAP_BYTES` repeats this arithmetic.

use super::OVERHEAD;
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

/// The strictest alignment, up to 8, that a type of this size can have; as a mask, which is the
/// alignment less one. OR then gives the stricter of two.
#[inline(always)]
fn alignment_mask(size: u32) -> u32 {
    size.saturating_sub(1) & !size & 7
}

#[inline(always)]
fn padded(size: u32, mask: u32) -> u32 {
    (size + mask) & !mask
}

/// The size of a key if the config is sound, and otherwise 0.
#[inline(never)]
fn vet(config: &pavl_config) -> u32 {
    static NUMBER_SIZES: [u8; PAVL_KEY_BYTES as usize] = [0, 4, 4, 8, 8, 4, 8];
    let &pavl_config { key_type, value_size, value_align, .. } = config;
    let key_size = NUMBER_SIZES.get(key_type as usize).map_or(config.key_size, |&size| size.into());
    let stray_bits = config.key_size & !key_size
        | (key_size | value_size) >> 30
        | value_align.saturating_sub(1) & (value_align | value_size | !7)
        | config.flags & !(PAVL_EQUAL_KEYS | PAVL_RANKED);
    let sound = config.reserved.iter().fold(stray_bits, |bits, word| bits | word) == 0
        && config.capacity.cast_signed() > 0
        && if config.compare.is_some() {
            key_type == PAVL_KEY_CUSTOM
        } else {
            key_type < PAVL_KEY_CUSTOM
        };
    if sound { key_size } else { 0 }
}

impl Layout {
    #[inline(always)]
    pub(in crate::ffi) fn of(config: &pavl_config) -> Outcome<Layout> {
        let key_size = vet(config);
        require(key_size != 0, PAVL_BAD_CONFIG)?;
        let layout = Layout::of_vetted(config, key_size);
        let most = 1 << (usize::BITS - 2);
        require(u64::from(layout.stride) * u64::from(layout.capacity) < most, PAVL_BAD_CONFIG)?;
        Ok(layout)
    }

    #[inline(always)]
    fn of_vetted(config: &pavl_config, key_size: u32) -> Layout {
        let &pavl_config { key_type, value_size, capacity, flags, .. } = config;
        let exceeds = |most: usize| u32::from(capacity as usize > most);
        let width = 1 << (exceeds(u8::MAX_CAPACITY) + exceeds(u16::MAX_CAPACITY));
        let value_mask = alignment_mask(value_size) & config.value_align.wrapping_sub(1);
        let entry_mask =
            value_mask | if key_type == PAVL_KEY_BYTES { 0 } else { alignment_mask(key_size) };
        let key_offset = padded(width * (4 + flags / PAVL_RANKED), entry_mask);
        let value_offset = padded(key_size, value_mask);
        Layout {
            mark: MARK,
            key_type: key_type as u8,
            flags: flags as u8,
            width: width as u8,
            key_offset: key_offset as u8,
            gap: (value_offset - key_size) as u8,
            value_align: config.value_align as u8,
            stride: padded(key_offset + value_offset + value_size, entry_mask | (width - 1)),
            key_size,
            value_size,
            capacity,
        }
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

    #[inline(always)]
    fn end(&self) -> usize {
        OVERHEAD + self.stride as usize * self.capacity as usize
    }

    /// The size of the whole buffer.
    pub(in crate::ffi) fn bytes(&self) -> usize {
        (self.end() + 7) & !7
    }

    #[inline(always)]
    pub(in crate::ffi) fn fits(&self, size: usize) -> bool {
        size & !7 >= self.end()
    }

    #[inline(always)]
    pub(super) fn marks_a_map(&self) -> bool {
        self.mark == MARK
    }

    /// The width and, unless the map is ranked, the stride.
    #[inline(always)]
    pub(in crate::ffi) fn constants(&self) -> (u8, u32) {
        (self.width, if self.is_ranked() { 0 } else { self.stride })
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
