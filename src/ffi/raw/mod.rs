//! A map whose key type, sizes and index width are known only at run time.
//!
//! Its buffer holds a [`Header`] and then the slots, and no address of itself.

mod key;
mod layout;
mod nodes;
mod pointer;
mod search;
mod update;

use core::ffi::c_void;
use core::ops::{Deref, DerefMut};

pub(super) use key::Key;
pub(super) use layout::Layout;
pub(super) use nodes::Nodes;
pub(super) use pointer::{Out, Sink, Source, checked, input};

use super::config::{pavl_compare_fn, pavl_config};
use super::handles::pavl_handle;
use super::lifecycle::pavl_map;
use super::policy::pavl_policy;
use super::status::{Outcome, PAVL_BAD_HANDLE, PAVL_CORRUPT, PAVL_FREED_HANDLE, require};
use crate::policy::Dial;
use crate::storage::{Node, Pool};
use crate::tree::Tree;

/// The bytes before the first slot, on every target. `PAVL_MAP_BYTES` has this number compiled in.
const HEADER_BYTES: usize = 160;
const _: () = assert!(size_of::<Header>() <= HEADER_BYTES);

#[derive(Clone)]
#[repr(C, align(8))]
pub(super) struct Header {
    pub(super) layout: Layout,
    pub(super) pool: Pool,
    pub(super) tree: Tree,
    pub(super) dial: Dial,
    pub(super) compare: pavl_compare_fn,
    pub(super) context: *mut c_void,
}

impl Header {
    /// A config for an empty map like this one.
    pub(super) fn config(&self) -> pavl_config {
        let policy = pavl_policy::of(self.dial.rule);
        pavl_config { policy, compare: self.compare, context: self.context, ..self.layout.config() }
    }
}

/// A map during one call. `H` borrows its header, shared or exclusively.
pub(super) struct RawMap<H> {
    pub(super) header: H,
    pub(super) nodes: Nodes,
}

pub(super) type Reader<'a> = RawMap<&'a Header>;
pub(super) type Writer<'a> = RawMap<&'a mut Header>;

impl Reader<'_> {
    /// # Safety
    ///
    /// The pointer rules hold for `map` while the result lives.
    #[inline(always)]
    pub(super) unsafe fn open(map: *const pavl_map) -> Outcome<Self> {
        // SAFETY: the caller's promise. Any bytes are a valid `Layout`, which tells a map.
        unsafe {
            let header = checked(map.cast::<Header>())?;
            require((*header).layout.marks_a_map(), PAVL_CORRUPT)?;
            Ok(RawMap { header: &*header, nodes: Nodes::new(header.cast_mut(), &(*header).layout) })
        }
    }
}

impl Writer<'_> {
    /// # Safety
    ///
    /// The pointer rules hold for `map` while the result lives.
    #[inline(always)]
    pub(super) unsafe fn open(map: *mut pavl_map) -> Outcome<Self> {
        // SAFETY: the caller's promise, which includes that nothing else uses the map.
        unsafe { Ok(RawMap { nodes: Reader::open(map)?.nodes, header: &mut *map.cast() }) }
    }
}

impl<H: Deref<Target = Header>> RawMap<H> {
    /// The node of a handle that a caller has passed in.
    #[inline(always)]
    pub(super) fn resolve(&self, handle: pavl_handle) -> Outcome<Node> {
        let pool = &self.header.pool;
        let in_range = (1..=pool.used()).contains(&handle);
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
        unsafe { Source::new(value, self.header.layout.value_size) }
    }

    #[inline(always)]
    pub(super) fn value_of(&self, node: Node) -> *mut u8 {
        self.nodes.key(node).wrapping_add(self.header.layout.value_offset())
    }

    #[inline(always)]
    pub(super) fn stored_value(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a value of this size.
        unsafe { Source::at(self.value_of(node), self.header.layout.value_size) }
    }

    #[inline(always)]
    pub(super) fn stored_key(&self, node: Node) -> Source {
        // SAFETY: a node's slot holds a key of this size.
        unsafe { Source::at(self.nodes.key(node), self.header.layout.key_size) }
    }
}

impl<H: DerefMut<Target = Header>> RawMap<H> {
    /// Runs `fill`, which stores entries in this empty map and returns their tree. If it fails, the
    /// map stays empty.
    pub(super) fn fill(&mut self, fill: impl FnOnce(&mut Self) -> Outcome<Tree>) -> Outcome {
        self.header.pool = Pool::EMPTY;
        self.header.tree = fill(self).inspect_err(|_| self.header.pool = Pool::EMPTY)?;
        Ok(())
    }
}
