//! What JavaScript needs to descend by itself, under a program's own comparison. The engine can then
//! inline that function, and no exception crosses WebAssembly.

use pavl::Handle;

use crate::key::Key;
use crate::tree::Tree;

#[unsafe(no_mangle)]
extern "C" fn root(tree: &Tree) -> Option<Handle> {
    with!(tree, map => Some(map.root()?.handle()))
}

/// The address of the children of handle 1. It holds until the next insert.
#[unsafe(no_mangle)]
extern "C" fn links(tree: &Tree) -> *const [u32; 2] {
    with!(tree, map => map.child_links().0)
}

/// The bytes from one handle's children to the next one's.
#[unsafe(no_mangle)]
extern "C" fn stride(tree: &Tree) -> usize {
    with!(tree, map => map.child_links().1)
}

/// Adds a key where a descent has ended, unless there is no room.
#[unsafe(no_mangle)]
extern "C" fn insert_under(tree: &mut Tree, parent: Option<Handle>, right: bool) -> Option<Handle> {
    let vacancy = with!(&*tree, map => map.vacancy_under(parent, right));
    tree.fill(vacancy, Key::new(0.0, 0))
}
