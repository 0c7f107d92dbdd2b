//! A tree of hooks behind the engine's C functions, used as `include/pavl/tree_steps.h` uses them.
//! Each record is a heap block of its own, which is freed as it leaves, for the sanitizer to guard.

use std::mem::offset_of;
use std::ptr::null_mut;

/// A `pavl_hook`, then a key, and the size of its subtree as a summary.
#[repr(C)]
struct Record {
    /// The parent, and then the children.
    links: [*mut Record; 3],
    /// The side and the lean.
    bytes: [u8; 2],
    key: u8,
    size: usize,
}

const LEFT: usize = 1;
const RIGHT: usize = 2;

type Summarise = unsafe extern "C" fn(*mut Record);

unsafe extern "C" {
    fn pavl_v1_tree_insert(
        root: *mut *mut Record,
        hook: *mut Record,
        parent: *mut Record,
        side: usize,
    );
    fn pavl_v1_tree_insert_with(
        root: *mut *mut Record,
        hook: *mut Record,
        parent: *mut Record,
        side: usize,
        summarise: Summarise,
    );
    fn pavl_v1_tree_remove(root: *mut *mut Record, hook: *mut Record);
    fn pavl_v1_tree_remove_with(root: *mut *mut Record, hook: *mut Record, summarise: Summarise);
    fn pavl_v1_tree_replace(root: *mut *mut Record, old: *mut Record, new: *mut Record);
    fn pavl_v1_tree_refresh(hook: *mut Record, summarise: Summarise);
    fn pavl_v1_tree_step(hook: *mut Record, side: usize) -> *mut Record;
    fn pavl_v1_tree_has(root: *const *mut Record, hook: *mut Record) -> bool;
    fn pavl_v1_tree_check(root: *const *mut Record) -> i32;
}

fn side(child: usize) -> usize {
    offset_of!(Record, links) + child * size_of::<*mut Record>()
}

unsafe extern "C" fn count(top: *mut Record) {
    // SAFETY: the engine gives a record of the tree, whose children are null or records too.
    unsafe {
        let size = |child: usize| (*top).links[child].as_ref().map_or(0, |child| child.size);
        (*top).size = 1 + size(LEFT) + size(RIGHT);
    }
}

fn allocate(key: u8) -> *mut Record {
    Box::into_raw(Box::new(Record { links: [null_mut(); 3], bytes: [0; 2], key, size: 0 }))
}

/// A tree with equal keys, beside a list of its records in the order that they should have.
pub struct CTree {
    root: *mut Record,
    sorted: Vec<*mut Record>,
    counted: bool,
}

impl CTree {
    pub fn new(counted: bool) -> CTree {
        CTree { root: null_mut(), sorted: Vec::new(), counted }
    }

    pub fn insert(&mut self, key: u8) {
        let (hook, mut at, mut parent, mut child) = (allocate(key), self.root, null_mut(), RIGHT);
        // SAFETY: the tree is sound, and the descent ends at a vacant place.
        unsafe {
            while !at.is_null() {
                child = if key >= (*at).key { RIGHT } else { LEFT };
                (parent, at) = (at, (*at).links[child]);
            }
            if self.counted {
                pavl_v1_tree_insert_with(&mut self.root, hook, parent, side(child), count);
            } else {
                pavl_v1_tree_insert(&mut self.root, hook, parent, side(child));
            }
            self.sorted.insert(self.sorted.partition_point(|&other| key >= (*other).key), hook);
        }
    }

    pub fn remove(&mut self, position: usize) {
        let hook = self.sorted.remove(position);
        // SAFETY: the record is in the tree, and came from a box.
        unsafe {
            if self.counted {
                pavl_v1_tree_remove_with(&mut self.root, hook, count);
            } else {
                pavl_v1_tree_remove(&mut self.root, hook);
            }
            assert_eq!(Box::from_raw(hook).bytes[0], 0);
        }
    }

    pub fn replace(&mut self, position: usize) {
        let old = self.sorted[position];
        // SAFETY: as in `remove`.
        unsafe {
            self.sorted[position] = allocate((*old).key);
            pavl_v1_tree_replace(&mut self.root, old, self.sorted[position]);
            if self.counted {
                pavl_v1_tree_refresh(self.sorted[position], count);
            }
            assert_eq!(Box::from_raw(old).bytes[0], 0);
        }
    }

    /// Whether the check passes while one record has a link to another, and bits of its bytes flipped.
    /// Also whether that is a change.
    pub fn damage(
        &mut self,
        position: usize,
        (link, to): (usize, usize),
        flips: [u8; 2],
    ) -> (bool, bool) {
        let hook = self.sorted[position];
        // SAFETY: every link still leads to a record, which is all that the check asks.
        unsafe {
            let whole = ((*hook).links, (*hook).bytes);
            if link <= RIGHT {
                (*hook).links[link] = self.sorted.get(to).copied().unwrap_or(null_mut());
            }
            (*hook).bytes = [whole.1[0] ^ flips[0], whole.1[1] ^ flips[1]];
            let verdict =
                (pavl_v1_tree_check(&self.root) == 0, ((*hook).links, (*hook).bytes) != whole);
            ((*hook).links, (*hook).bytes) = whole;
            verdict
        }
    }

    /// Holds the tree against the list, and gives each key with its number of ancestors.
    pub fn verify(&self) -> Vec<(u8, usize)> {
        let at = |position: usize| self.sorted.get(position).copied().unwrap_or(null_mut());
        // SAFETY: the list holds the records of the tree.
        unsafe {
            assert_eq!(pavl_v1_tree_check(&self.root), 0);
            let describe = |(position, &hook): (usize, &*mut Record)| {
                assert!(pavl_v1_tree_has(&self.root, hook));
                assert_eq!(pavl_v1_tree_step(hook, side(LEFT)), at(position.wrapping_sub(1)));
                assert_eq!(pavl_v1_tree_step(hook, side(RIGHT)), at(position + 1));
                let size = (*hook).size;
                if self.counted {
                    count(hook);
                    assert_eq!((*hook).size, size);
                }
                let above = std::iter::successors(hook.as_ref(), |it| it.links[0].as_ref());
                ((*hook).key, above.count() - 1)
            };
            self.sorted.iter().enumerate().map(describe).collect()
        }
    }
}

impl Drop for CTree {
    fn drop(&mut self) {
        while !self.sorted.is_empty() {
            self.remove(0);
        }
        assert!(self.root.is_null());
    }
}
