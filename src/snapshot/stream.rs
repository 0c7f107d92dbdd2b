//! Writing and reading a whole snapshot. The caller deals with keys and values.

use super::checksum::crc32;
use super::header::Header;
use super::{Format, LoadError};
use crate::policy::Dial;
use crate::stats::Shape;
use crate::storage::{Link, Links, LinksMut, Node};
use crate::tree::{PreorderBuilder, Tree};

const HAS_LEFT: u8 = 1;
const HAS_RIGHT: u8 = 2;
/// Marks the node where deferred rebalancing will go on.
const SWEEP: u8 = 4;

/// Writes a snapshot. `entry` writes a node's key and value to the writer it is given.
pub(crate) fn save<E>(
    tree: &Tree,
    nodes: &(impl Links + ?Sized),
    dial: &Dial,
    kind: (Format, bool),
    mut write: impl FnMut(&[u8]) -> Result<(), E>,
    mut entry: impl FnMut(Node, &mut dyn FnMut(&[u8]) -> Result<(), E>) -> Result<(), E>,
) -> Result<(), E> {
    let mut header = Header::BLANK;
    header.record(tree, dial, kind);
    let mut crc = 0;
    let mut summed = |bytes: &[u8]| {
        crc = crc32(crc, bytes);
        if bytes.is_empty() { Ok(()) } else { write(bytes) }
    };
    summed(header.bytes())?;
    for node in tree.preorder(nodes) {
        entry(node, &mut summed)?;
        summed(&[Shape::byte(nodes, node) | if tree.sweep.at == Some(node) { SWEEP } else { 0 }])?;
    }
    write(&crc.to_le_bytes())
}

/// Reads a snapshot: `open`; for each entry `read` it into a new node and `link` that into a tree
/// that starts empty; `finish`; and if the caller accepts the result, `restore`.
///
/// It holds the header, so no step takes or returns it by value, which would copy that on the stack.
pub(crate) struct Loader<R> {
    read: R,
    crc: u32,
    header: Header,
    builder: PreorderBuilder,
    sweep_at: Link,
}

impl<E, R: FnMut(&mut [u8]) -> Result<(), E>> Loader<R> {
    #[inline(always)]
    pub(crate) fn new(read: R) -> Self {
        Loader {
            read,
            crc: 0,
            header: Header::BLANK,
            builder: PreorderBuilder::new(),
            sweep_at: None,
        }
    }

    /// Reads the header, and returns the number of entries.
    #[inline(never)]
    pub(crate) fn open(&mut self, expected: (Format, bool)) -> Result<u32, LoadError<E>> {
        (self.read)(self.header.bytes_mut()).map_err(LoadError::Truncated)?;
        let info = self.header.info()?;
        if (info.format, info.equal_keys) != expected {
            return Err(LoadError::WrongType);
        }
        self.crc = crc32(0, self.header.bytes());
        Ok(info.len)
    }

    pub(crate) fn read(&mut self, bytes: &mut [u8]) -> Result<(), E> {
        if !bytes.is_empty() {
            (self.read)(bytes)?;
        }
        self.crc = crc32(self.crc, bytes);
        Ok(())
    }

    pub(crate) fn link(
        &mut self,
        tree: &mut Tree,
        nodes: &mut (impl LinksMut + ?Sized),
        node: Node,
    ) -> Result<(), LoadError<E>> {
        let mut shape = [0];
        self.read(&mut shape).map_err(LoadError::Truncated)?;
        let [shape] = shape;
        let second_sweep = shape & SWEEP != 0 && self.sweep_at.replace(node).is_some();
        let sound = shape <= HAS_LEFT | HAS_RIGHT | SWEEP
            && !second_sweep
            && self.builder.push(tree, nodes, node, shape & HAS_LEFT != 0, shape & HAS_RIGHT != 0);
        if sound { Ok(()) } else { Err(LoadError::Damaged) }
    }

    /// Verifies the checksum and the shape. The order of the keys is left for the caller to check.
    pub(crate) fn finish(
        &mut self,
        tree: &mut Tree,
        nodes: &(impl LinksMut + ?Sized),
    ) -> Result<Dial, LoadError<E>> {
        let mut checksum = [0; 4];
        (self.read)(&mut checksum).map_err(LoadError::Truncated)?;
        let sound = u32::from_le_bytes(checksum) == self.crc && self.builder.finish(tree, nodes);
        self.header.dial().filter(|_| sound).ok_or(LoadError::Damaged)
    }

    /// Gives the finished tree its counters, and the place where `rebalance` goes on.
    pub(crate) fn restore(&self, tree: &mut Tree) {
        self.header.restore(tree);
        tree.sweep.at = self.sweep_at;
    }
}
