//! A map whose key type, sizes and index width are known only at run time.
//!
//! The code here is shaped by the firmware budgets that `make footprint` holds. A map is one
//! pointer, so it takes one register, and each step of an update is a function that returns before
//! the next begins, so their frames do not add up.

mod key;
mod layout;
mod nodes;
mod pointer;
mod probe;
mod search;
mod specialise;
mod update;

use core::ffi::c_void;

pub(super) use key::Key;
pub(super) use layout::Layout;
pub(super) use nodes::Nodes;
pub(super) use pointer::{Out, Sink, Source, checked, input};
pub(super) use specialise::specialised;

use super::config::{pavl_compare_fn, pavl_config};
use super::handles::pavl_handle;
use super::lifecycle::pavl_map;
use super::policy::pavl_policy;
use super::status::{
    Outcome, PAVL_BAD_HANDLE, PAVL_CORRUPT, PAVL_FREED_HANDLE, outcome, pavl_status, require,
    status,
};
use crate::policy::Dial;
use crate::storage::{Node, Pool};
use crate::tree::Tree;

/// The bytes before the first slot, on every target. `PAVL_MAP_BYTES` has this compiled in.
const OVERHEAD: usize = 160;
const _: () = assert!(size_of::<RawMap>() <= OVERHEAD);

/// The start of a buffer; the slots follow. It holds no address of itself.
#[repr(C, align(8))]
pub(super) struct RawMap<const WIDTH: u8 = 0, const STRIDE: u32 = 0> {
    pub(super) nodes: Nodes<WIDTH, STRIDE>,
    pub(super) tree: Tree,
    pub(super) pool: Pool,
    pub(super) dial: Dial,
    pub(super) compare: pavl_compare_fn,
    pub(super) context: *mut c_void,
}

/// # Safety
///
/// The pointer rules hold for `map`.
#[inline]
unsafe fn recognise(map: *const pavl_map) -> pavl_status {
    map.expose_provenance();
    status(|| {
        // SAFETY: the caller's promise. A map starts with its layout, and any bytes are a valid one.
        let layout = unsafe { &*checked(map.cast::<RawMap>())?.cast::<Layout>() };
        require(layout.marks_a_map(), PAVL_CORRUPT)
    })
}

impl RawMap {
    /// # Safety
    ///
    /// The pointer rules hold for `map` while the result lives.
    #[inline(always)]
    pub(super) unsafe fn open<'a>(map: *const pavl_map) -> Outcome<&'a RawMap> {
        // SAFETY: the caller's promise, for what has been recognised as a map.
        unsafe { outcome(recognise(map)).map(|()| &*map.cast()) }
    }

    /// # Safety
    ///
    /// As for `open`.
    #[inline(always)]
    pub(super) unsafe fn open_mut<'a>(map: *mut pavl_map) -> Outcome<&'a mut RawMap> {
        // SAFETY: as in `open`; the pointer rules also give this call the map to itself.
        unsafe { outcome(recognise(map)).map(|()| &mut *map.cast()) }
    }

    /// Runs `fill`, which stores entries in this empty map and returns their tree. If it fails, the
    /// map stays empty.
    pub(super) fn fill(&mut self, fill: impl FnOnce(&mut Self) -> Outcome<Tree>) -> Outcome {
        self.pool = Pool::EMPTY;
        self.tree = fill(self).inspect_err(|_| self.pool = Pool::EMPTY)?;
        Ok(())
    }
}

impl<const WIDTH: u8, const STRIDE: u32> RawMap<WIDTH, STRIDE> {
    #[inline(always)]
    pub(super) fn layout(&self) -> &Layout {
        self.nodes.layout()
    }

    /// A config for an empty map like this one.
    pub(super) fn config(&self) -> pavl_config {
        let RawMap { dial, compare, context, .. } = self;
        pavl_config {
            policy: pavl_policy::of(dial.rule),
            compare: *compare,
            context: *context,
            ..self.layout().config()
        }
    }

    /// The node of a handle that a caller has passed in.
    #[inline(always)]
    pub(super) fn resolve(&self, handle: pavl_handle) -> Outcome<Node> {
        let pool = &self.pool;
        let in_range = handle != 0 && handle <= pool.used();
        pool.resolve(&self.nodes, handle).ok_or(if in_range {
            PAVL_FREED_HANDLE
        } else {
            PAVL_BAD_HANDLE
        })
    }

    /// A value that a caller has passed in, which may be null only for a set.
    ///
    /// # Safety
    ///
    /// The pointer rules hold for `value` while the result lives.
    #[inline(always)]
    pub(super) unsafe fn value_from(&self, value: *const c_void) -> Outcome<Source> {
        // SAFETY: the caller's promise.
        unsafe { Source::new(value, self.layout().value_size) }
    }

    #[inline(always)]
    pub(super) fn stored_value(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a value of this size.
        unsafe { Source::at(self.nodes.value(node), self.layout().value_size) }
    }

    #[inline(always)]
    pub(super) fn stored_key(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a key of this size.
        unsafe { Source::at(self.nodes.key(node), self.layout().key_size) }
    }
}
