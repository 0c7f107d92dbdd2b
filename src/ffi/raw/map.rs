//! The start of a map's buffer, and the way from there to its slots.

use core::cell::UnsafeCell;
use core::ffi::c_void;
use core::marker::PhantomPinned;
use core::mem::offset_of;
use core::ptr;

use super::layout::Layout;
use super::nodes::Nodes;
use crate::ffi::config::{PAVL_ALWAYS_AVL, PAVL_TICKETS, pavl_compare_fn, pavl_config};
use crate::ffi::head::{
    PAVL_DEPARTURES_AT_, PAVL_ENDS_AT_, PAVL_HEAD_BYTES_, PAVL_LEN_AT_, PAVL_ROOT_AT_,
};
use crate::ffi::names::{pavl_handle, pavl_map};
use crate::ffi::pointer::{Source, checked};
use crate::ffi::policy::pavl_policy;
use crate::ffi::status::{
    Outcome, PAVL_BAD_HANDLE, PAVL_CORRUPT, PAVL_FREED_HANDLE, PAVL_NOT_AVL, require,
};
use crate::policy::{Dial, Pcg, Policy};
use crate::storage::{Links, Node, Pool};
use crate::tree::Tree;

const _: () = {
    assert!(size_of::<RawMap>() <= PAVL_HEAD_BYTES_);
    assert!(align_of::<RawMap>() == align_of::<usize>());
    assert!(offset_of!(RawMap, tree.root) == PAVL_ROOT_AT_);
    assert!(offset_of!(RawMap, tree.ends) == PAVL_ENDS_AT_);
    assert!(offset_of!(RawMap, tree.len) == PAVL_LEN_AT_);
    assert!(offset_of!(RawMap, tree) + Tree::DEPARTURES_AT == PAVL_DEPARTURES_AT_);
    // The words that `tools/pavl_gdb.py` reads as well. The events follow the departures.
    assert!(offset_of!(RawMap, tree.height) == 4 * 4);
    assert!(offset_of!(RawMap, tree.violating) == 4 * 5);
    assert!(offset_of!(RawMap, tree.peak_len) == 4 * 6);
    assert!(offset_of!(RawMap, pool) == 4 * 22);
    assert!(offset_of!(RawMap, dial.rule) == 4 * 24);
};

/// It holds no address of itself. All zeroes are an empty map with the default policy and no
/// layout, which the engine serves, since a typed map passes its sizes with each call.
#[repr(C)]
pub(in crate::ffi) struct RawMap {
    pub(in crate::ffi) tree: Tree,
    pub(in crate::ffi) pool: Pool,
    pub(in crate::ffi) dial: Dial,
    pub(in crate::ffi) layout: Layout,
    pub(in crate::ffi) compare: pavl_compare_fn,
    pub(in crate::ffi) context: *mut c_void,
    /// C holds pointers to keys and values, and may pass them back in. This tells the compiler that
    /// a reference to a map is not the only way to its memory.
    aliased: UnsafeCell<PhantomPinned>,
}

impl RawMap {
    /// Makes an empty map, which has yet to get its layout. With tickets it carries on the count of
    /// arrivals that the memory seems to hold, so that no ticket of an earlier map is redeemed.
    ///
    /// # Safety
    ///
    /// Unless it is null or misaligned, `room` can be read and written.
    #[inline(always)]
    pub(in crate::ffi) unsafe fn start(
        room: *mut RawMap,
        policy: &pavl_policy,
        seed: u64,
        flags: u32,
    ) -> Outcome {
        checked(room)?;
        let policy = policy.checked()?;
        require(flags & PAVL_ALWAYS_AVL == 0 || policy == Policy::AVL, PAVL_NOT_AVL)?;
        // SAFETY: the caller's promise. C may never have written these words, so no Rust value is
        // taken to lie there. A volatile load gives whatever the memory holds, and any number will do.
        let word = |at| unsafe { room.byte_add(at).cast::<u32>().read_volatile() };
        let mut arrivals = 0;
        if flags & PAVL_TICKETS != 0 {
            let departures = word(PAVL_DEPARTURES_AT_).wrapping_add(word(PAVL_DEPARTURES_AT_ + 4));
            arrivals = departures.wrapping_add(word(PAVL_LEN_AT_));
        }
        // SAFETY: the caller's promise, and zeroes are a valid map.
        unsafe {
            room.write_bytes(0, 1);
            (*room).tree.set_departures(arrivals);
            (*room).dial = Dial::new(policy, Pcg::new(seed));
        }
        Ok(())
    }

    /// # Safety
    ///
    /// The pointer rules hold for `map` while the result lives.
    pub(in crate::ffi) unsafe fn open<'a>(map: *const pavl_map) -> Outcome<&'a RawMap> {
        map.expose_provenance();
        let map = checked(map.cast::<RawMap>())?;
        // SAFETY: the caller's promise. Any bytes are a valid layout, and the mark vouches for the
        // rest.
        unsafe { require((*map).layout.marks_a_map(), PAVL_CORRUPT).map(|()| &*map) }
    }

    /// # Safety
    ///
    /// As for `open`.
    pub(in crate::ffi) unsafe fn open_mut<'a>(map: *mut pavl_map) -> Outcome<&'a mut RawMap> {
        // SAFETY: as in `open`; the pointer rules also give this call the map to itself.
        unsafe { RawMap::open(map).map(|_| &mut *map.cast()) }
    }

    /// Sets the fields that say what the map is, which no update changes, and seals them.
    #[inline(always)]
    pub(in crate::ffi) fn label(
        &mut self,
        layout: Layout,
        compare: pavl_compare_fn,
        context: *mut c_void,
    ) {
        (self.layout, self.compare, self.context) = (layout, compare, context);
        self.layout.seal ^= self.parity();
    }

    /// Whether those fields are as `label` left them, as far as a byte of parity can tell. Nothing
    /// else could show that a capacity or an address is wrong.
    pub(in crate::ffi) fn is_sealed(&self) -> bool {
        self.parity() == 0
    }

    fn parity(&self) -> u8 {
        let addresses = self.compare.map_or(0, |compare| compare as usize) ^ self.context.addr();
        let sum = self.layout.folded() ^ addresses as u32 ^ (addresses as u64 >> 32) as u32;
        let sum = sum ^ sum >> 16;
        (sum ^ sum >> 8) as u8
    }

    /// The slots lie outside this struct, so they are reached through the provenance that opening
    /// the map has exposed.
    fn first_slot(&self) -> *mut u8 {
        ptr::with_exposed_provenance_mut(ptr::from_ref(self).addr() + PAVL_HEAD_BYTES_)
    }

    pub(in crate::ffi) fn nodes(&self) -> Nodes {
        // SAFETY: an open map's layout describes its slots.
        unsafe {
            Nodes::new(
                self.first_slot(),
                self.layout.stride,
                self.layout.is_ranked(),
                self.layout.width(),
            )
        }
    }

    pub(in crate::ffi) fn key(&self, node: Node) -> *mut u8 {
        self.nodes().within(node, self.layout.key_offset.into())
    }

    pub(in crate::ffi) fn value(&self, node: Node) -> *mut u8 {
        self.key(node).wrapping_add(self.layout.value_offset())
    }

    fn serial_field(&self, node: Node) -> Option<*mut u32> {
        Some(self.nodes().within(node, self.layout.serial_offset()? as usize).cast())
    }

    /// What tells a node from earlier tenants of its slot, in a map with tickets.
    pub(in crate::ffi) fn serial(&self, node: Node) -> Option<u32> {
        // SAFETY: the field is in the slot and aligned, and is written when an entry arrives.
        self.serial_field(node).map(|field| unsafe { field.read() })
    }

    pub(super) fn set_serial(&mut self, node: Node, serial: u32) {
        if let Some(field) = self.serial_field(node) {
            // SAFETY: the field is in the slot, and aligned.
            unsafe { field.write(serial) }
        }
    }

    pub(in crate::ffi) fn stored_key(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a key of this size.
        unsafe { Source::at(self.key(node), self.layout.key_size) }
    }

    pub(in crate::ffi) fn stored_value(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a value of this size.
        unsafe { Source::at(self.value(node), self.layout.value_size) }
    }

    /// A value that a caller has passed in, which may be null only for a set.
    ///
    /// # Safety
    ///
    /// The pointer rules hold for `value` while the result lives.
    pub(in crate::ffi) unsafe fn value_from(&self, value: *const c_void) -> Outcome<Source> {
        // SAFETY: the caller's promise.
        unsafe { Source::new(value, self.layout.value_size) }
    }

    /// The node of a handle that a caller has passed in.
    pub(in crate::ffi) fn resolve(&self, handle: pavl_handle) -> Outcome<Node> {
        self.resolve_in(&self.nodes(), handle)
    }

    pub(super) fn resolve_in(&self, nodes: &impl Links, handle: pavl_handle) -> Outcome<Node> {
        require((1..=self.pool.used()).contains(&handle), PAVL_BAD_HANDLE)?;
        self.pool.resolve(nodes, handle).ok_or(PAVL_FREED_HANDLE)
    }

    pub(in crate::ffi) fn clear(&mut self) {
        self.tree.clear();
        self.pool = Pool::EMPTY;
    }

    /// Raises the count by which C++ knows to restart a descent. Tickets, which C++ lacks, are numbered
    /// by the same count, and would repeat too soon if anything but an entry raised it.
    pub(in crate::ffi) fn note_rearrangement(&mut self) {
        if !self.layout.has_tickets() {
            self.tree.set_departures(self.tree.departures().wrapping_add(1));
        }
    }

    /// A config for an empty map like this one.
    pub(in crate::ffi) fn config(&self) -> pavl_config {
        pavl_config {
            policy: pavl_policy::of(self.dial.rule),
            compare: self.compare,
            context: self.context,
            ..self.layout.config()
        }
    }

    /// Moves the slots to where a layout for more entries puts them.
    ///
    /// # Safety
    ///
    /// The buffer is large enough for `wider`, which comes from this map's `with_capacity`.
    pub(in crate::ffi) unsafe fn widen(&mut self, wider: Layout) {
        let (narrower, key_offset) = (self.nodes(), self.layout.key_offset.into());
        let serial_offset = self.layout.serial_offset();
        self.label(wider, self.compare, self.context);
        // Last to first, and each entry before its fields, since everything can only move up.
        for slot in self.pool.touched().rev() {
            let size = wider.value_offset() + wider.value_size as usize;
            // SAFETY: both slots hold an entry of this size, and `copy` allows them to overlap.
            unsafe { ptr::copy(narrower.within(slot, key_offset), self.key(slot), size) };
            // SAFETY: as in `serial`; a slot is touched only by an entry that arrives.
            let read =
                |offset| unsafe { narrower.within(slot, offset as usize).cast::<u32>().read() };
            let serial = serial_offset.map_or(0, read);
            narrower.copy_fields(slot, &mut self.nodes());
            self.set_serial(slot, serial);
        }
    }
}
