//! Positions. Counting the entries of each subtree slows every update, so a tree starts to count
//! only when it is first asked for a position.

use alloc::vec::Vec;

use pavl::snapshot::{Format, KeyType, Persist};
use pavl::{Handle, HeapMap};

use crate::key::Key;
use crate::snapshot::{read_from, renumber};
use crate::tree::Tree;

/// A snapshot of the keys as they are carries the shape, the counters and the generator into the new
/// tree.
const VERBATIM: Format =
    Format { key_type: KeyType::Custom, key_size: <(u64, u32)>::SIZE, value_size: 0 };

/// Makes the tree count, and tells the old handle of each entry in order. False if memory runs out.
#[unsafe(no_mangle)]
extern "C" fn start_counting(tree: &mut Tree) -> bool {
    let (mut data, mut counted) = (Vec::new(), HeapMap::new());
    let write = |bytes: &[u8]| data.try_reserve(bytes.len()).map(|()| data.extend(bytes));
    let saved = with!(&*tree, map => map.save_records(
        VERBATIM,
        |key, (), mut write| (key.rough, key.handle.get()).write(&mut write),
        write,
    ));
    let key = |(rough, handle): (u64, u32)| (Key { rough, handle: handle.into() }, ());
    let is_copied = saved.is_ok()
        && counted
            .load_records(
                VERBATIM,
                |mut read| Ok(Persist::read(&mut read)?.map(key)),
                read_from(&data),
            )
            .is_ok();
    if is_copied {
        *tree = Tree::Counted(counted);
        renumber(tree);
    }
    is_copied
}

/// The position of an entry; that of none is the length.
#[unsafe(no_mangle)]
extern "C" fn rank(tree: &Tree, handle: Option<Handle>) -> usize {
    let position = handle.and_then(|at| match tree {
        Tree::Plain(_) => None,
        Tree::Counted(map) => map.rank_at(at),
        Tree::Fixed { map, .. } => map.rank_at(at),
    });
    position.unwrap_or(with!(tree, map => map.len()))
}

#[unsafe(no_mangle)]
extern "C" fn select(tree: &Tree, position: usize) -> Option<Handle> {
    match tree {
        Tree::Plain(_) => None,
        Tree::Counted(map) => map.select_handle(position),
        Tree::Fixed { map, .. } => map.select_handle(position),
    }
}
