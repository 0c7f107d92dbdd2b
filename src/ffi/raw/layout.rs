//! Where things lie in a slot: left, right, place, balance, the count if ranked, the serial
//! if it has tickets, key, value.
//!
//! Key and value lie as in a C struct of the two, which ends where the slot does. `PAVL_MAP_BYTES`
//! and `include/pavl/engine.h` repeat this arithmetic, and `tests/c/memory.c` and
//! `tests/c/typed_beside_untyped.c` hold them to it.

use core::mem::offset_of;
use core::ptr;

use crate::ffi::config::{
    PAVL_ALWAYS_AVL, PAVL_EQUAL_KEYS, PAVL_KEY_BYTES, PAVL_KEY_CUSTOM, PAVL_KEY_F32, PAVL_RANKED,
    PAVL_TICKETS, pavl_config, pavl_config_default,
};
use crate::ffi::head::{PAVL_HEAD_BYTES_, PAVL_KEY_TYPE_AT_, PAVL_LAYOUT_BYTES_, PAVL_STRIDE_AT_};
use crate::ffi::status::{Outcome, PAVL_BAD_CONFIG, PAVL_CORRUPT, require};
use crate::snapshot::{Format, KeyType};

const MARK: u16 = u16::from_le_bytes(*b"pA");
/// Marks a layout that only says how the slots were filled. The untyped calls refuse such a map
/// until a program has described it in a way that agrees.
const RECORD: u16 = u16::from_le_bytes(*b"p?");

/// Plain integers throughout, so that a damaged one can be read and found out.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub(in crate::ffi) struct Layout {
    mark: u16,
    pub(in crate::ffi) key_type: u8,
    pub(in crate::ffi) flags: u8,
    /// The key's alignment in the low four bits, and the value's in the high four.
    alignments: u8,
    /// See [`RawMap::is_sealed`](super::RawMap::is_sealed).
    pub(super) seal: u8,
    pub(super) key_offset: u8,
    /// The padding between key and value.
    gap: u8,
    pub(in crate::ffi) stride: u32,
    pub(in crate::ffi) key_size: u32,
    pub(in crate::ffi) value_size: u32,
    pub(in crate::ffi) capacity: u32,
}

const _: () = {
    assert!(size_of::<Layout>() == PAVL_LAYOUT_BYTES_);
    assert!(offset_of!(Layout, key_type) == PAVL_KEY_TYPE_AT_);
    assert!(offset_of!(Layout, stride) == PAVL_STRIDE_AT_);
};

/// What a typed map says of itself: `pavl_v1_layout`. It has no mark, the key's alignment alone in
/// `alignments`, and the value's in place of the seal.
#[repr(transparent)]
pub(super) struct Description(Layout);

impl Description {
    /// The layout that it describes, which is yet to be sealed.
    #[inline(always)]
    pub(super) fn layout(&self) -> Layout {
        Layout { mark: MARK, alignments: self.0.alignments | self.0.seal << 4, seal: 0, ..self.0 }
    }

    /// The fields that [`Layout::has_slots_of`] compares. The others are not valid.
    pub(super) fn slots(&self) -> &Layout {
        &self.0
    }
}

/// The bytes in an index.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::ffi) enum Width {
    One = 1,
    Two = 2,
    Four = 4,
}

impl Width {
    pub(super) fn of(capacity: u32) -> Width {
        match capacity {
            ..=0x7f => Width::One,
            0x80..=0x7fff => Width::Two,
            _ => Width::Four,
        }
    }
}

/// The alignment of a type of this size, as a mask, which is the alignment less one. Where `stated`
/// is 0, it is the strictest that the size allows, up to 8.
fn alignment_mask(size: u32, stated: u32) -> u32 {
    size.saturating_sub(1) & !size & 7 & stated.wrapping_sub(1)
}

fn padded(size: u32, mask: u32) -> u32 {
    (size + mask) & !mask
}

impl Layout {
    pub(in crate::ffi) fn of(config: &pavl_config) -> Outcome<Layout> {
        let &pavl_config { key_type, value_size, value_align, capacity, flags, .. } = config;
        let number_size = KeyType::from_number(key_type).ok_or(PAVL_BAD_CONFIG)?.size();
        let key_size = number_size.unwrap_or(config.key_size);
        let stray_bits = config.key_size & !key_size
            | (key_size | value_size) >> 30
            | value_align.saturating_sub(1) & (value_align | value_size | !7)
            | flags & !(PAVL_EQUAL_KEYS | PAVL_RANKED | PAVL_ALWAYS_AVL | PAVL_TICKETS);
        let sound = config.reserved.iter().fold(stray_bits, |bits, word| bits | word) == 0
            && key_size != 0
            && config.compare.is_some() == (key_type == PAVL_KEY_CUSTOM);
        require(sound, PAVL_BAD_CONFIG)?;
        let mut layout = Layout {
            mark: MARK,
            key_type: key_type as u8,
            flags: flags as u8,
            alignments: u8::from(key_type == PAVL_KEY_BYTES) | (value_align as u8) << 4,
            key_size,
            value_size,
            ..Layout::default()
        };
        layout.set_capacity(capacity).map(|()| layout)
    }

    /// The layout for so many of this one's entries.
    pub(in crate::ffi) fn with_capacity(mut self, capacity: u32) -> Outcome<Layout> {
        self.set_capacity(capacity).map(|()| self)
    }

    fn set_capacity(&mut self, capacity: u32) -> Outcome {
        self.capacity = capacity;
        let width = self.width() as u32;
        let value_mask = alignment_mask(self.value_size, self.value_align());
        let entry_mask = alignment_mask(self.key_size, self.key_align()) | value_mask;
        let value_offset = padded(self.key_size, value_mask);
        let entry = padded(value_offset + self.value_size, entry_mask);
        let (links, links_mask) = match self.serial_offset() {
            Some(offset) => (offset + 4, 3),
            None => (self.index_bytes(), width - 1),
        };
        self.stride = padded(links + entry, entry_mask | links_mask);
        self.key_offset = (self.stride - entry) as u8;
        self.gap = (value_offset - self.key_size) as u8;
        let fits = u64::from(self.stride) * u64::from(capacity) < 1 << (usize::BITS - 2);
        require(capacity.cast_signed() > 0 && fits, PAVL_BAD_CONFIG)
    }

    /// The fields of a config that a layout fixes.
    pub(super) fn config(&self) -> pavl_config {
        pavl_config {
            key_type: self.key_type.into(),
            key_size: self.key_size,
            value_size: self.value_size,
            capacity: self.capacity,
            flags: self.flags.into(),
            value_align: self.value_align(),
            ..pavl_config_default()
        }
    }

    fn end(&self) -> usize {
        PAVL_HEAD_BYTES_ + self.stride as usize * self.capacity as usize
    }

    /// The size of the whole buffer.
    pub(in crate::ffi) fn bytes(&self) -> usize {
        (self.end() + 7) & !7
    }

    pub(in crate::ffi) fn fits(&self, size: usize) -> bool {
        size & !7 >= self.end()
    }

    fn key_align(&self) -> u32 {
        (self.alignments & 15).into()
    }

    fn value_align(&self) -> u32 {
        (self.alignments >> 4).into()
    }

    pub(super) fn unsealed(self) -> Layout {
        Layout { seal: 0, ..self }
    }

    pub(super) fn mark_as_record(&mut self) {
        self.mark = RECORD;
    }

    /// Whether no layout has been given or recorded. The memory may then hold anything.
    pub(super) fn is_blank(&self) -> bool {
        self.mark != MARK && self.mark != RECORD
    }

    /// Whether it is blank as a static map starts, which takes less code to tell.
    pub(super) fn is_zeroed(&self) -> bool {
        self.mark == 0
    }

    /// Whether the other layout has the same flags, and entries of the same size in the same place.
    pub(super) fn has_entries_of(&self, other: &Layout) -> bool {
        let slot = |it: &Layout| (it.flags, it.stride, it.key_offset);
        let entry = |it: &Layout| (it.key_size, it.gap, it.value_size);
        slot(self) == slot(other) && entry(self) == entry(other)
    }

    /// Whether slots that were filled under one layout can be read under the other.
    pub(super) fn has_slots_of(&self, other: &Layout) -> bool {
        let keys = [self.key_type, other.key_type].map(u32::from);
        let are_numbers = keys.iter().all(|&key| key < PAVL_KEY_BYTES);
        let mixes_floats = are_numbers && (keys[0] < PAVL_KEY_F32) != (keys[1] < PAVL_KEY_F32);
        self.has_entries_of(other) && self.width() == other.width() && !mixes_floats
    }

    /// The exclusive or of all its words.
    pub(super) fn folded(&self) -> u32 {
        // SAFETY: it consists of integers, with no padding.
        let words = unsafe { &*ptr::from_ref(self).cast::<[u32; size_of::<Layout>() / 4]>() };
        words.iter().fold(0, |sum, word| sum ^ word)
    }

    pub(super) fn marks_a_map(&self) -> bool {
        self.mark == MARK
    }

    pub(super) fn width(&self) -> Width {
        Width::of(self.capacity)
    }

    fn index_bytes(&self) -> u32 {
        self.width() as u32 * (4 + u32::from(self.is_ranked()))
    }

    /// Where a slot has its serial, in a map with tickets.
    pub(super) fn serial_offset(&self) -> Option<u32> {
        self.has_tickets().then(|| padded(self.index_bytes(), 3))
    }

    /// How far a value lies after its key.
    pub(super) fn value_offset(&self) -> usize {
        self.key_size as usize + usize::from(self.gap)
    }

    pub(in crate::ffi) fn keeps_equal_keys(&self) -> bool {
        u32::from(self.flags) & PAVL_EQUAL_KEYS != 0
    }

    pub(in crate::ffi) fn is_ranked(&self) -> bool {
        u32::from(self.flags) & PAVL_RANKED != 0
    }

    pub(in crate::ffi) fn is_always_avl(&self) -> bool {
        u32::from(self.flags) & PAVL_ALWAYS_AVL != 0
    }

    pub(in crate::ffi) fn has_tickets(&self) -> bool {
        u32::from(self.flags) & PAVL_TICKETS != 0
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
