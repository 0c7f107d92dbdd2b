//! What a map is made from.

use core::ffi::c_void;
use core::mem;

use super::policy::pavl_policy;
use crate::policy::Policy;

/// `uint32_t` keys.
pub const PAVL_KEY_U32: u32 = 1;
/// `int32_t` keys.
pub const PAVL_KEY_I32: u32 = 2;
/// `uint64_t` keys.
pub const PAVL_KEY_U64: u32 = 3;
/// `int64_t` keys.
pub const PAVL_KEY_I64: u32 = 4;
/// `float` keys. NaN is refused, and -0.0 is stored as 0.0.
pub const PAVL_KEY_F32: u32 = 5;
/// `double` keys, under the same rules.
pub const PAVL_KEY_F64: u32 = 6;
/// Keys of `key_size` bytes, in `memcmp` order.
pub const PAVL_KEY_BYTES: u32 = 7;
/// Keys of `key_size` bytes, in the order of a callback.
pub const PAVL_KEY_CUSTOM: u32 = 8;

/// A flag: keep equal keys, in the order they arrived. A key then names its oldest entry.
pub const PAVL_EQUAL_KEYS: u32 = 1;
/// A flag: count each subtree, for `pavl_map_rank` and `pavl_map_select`. It adds one index to each
/// entry, and every update then walks to the root.
pub const PAVL_RANKED: u32 = 2;
/// A flag: the map is AVL, and refuses any other policy. A typed map with it takes the fewest
/// instructions, and links neither the coin nor the law's general walk.
pub const PAVL_ALWAYS_AVL: u32 = 8;
/// A flag: give out tickets. It adds 4 bytes to each entry, before padding.
pub const PAVL_TICKETS: u32 = 16;

/// Returns a negative number, zero or a positive number as `a` is before, equal to or after `b`.
///
/// An inconsistent order makes answers meaningless, but does no other harm.
pub type pavl_compare_fn =
    Option<unsafe extern "C" fn(a: *const c_void, b: *const c_void, context: *mut c_void) -> i32>;

/// The fixed properties of a map. Start from `pavl_config_default()`.
#[derive(Clone, Copy)]
#[repr(C)]
// As `OnHeap`. No field moves.
#[cfg_attr(target_pointer_width = "32", repr(packed(4)))]
pub struct pavl_config {
    /// A `PAVL_KEY_` constant.
    pub key_type: u32,
    /// The first policy.
    pub policy: pavl_policy,
    /// The bytes in a `BYTES` or `CUSTOM` key, from 1 to 2^30 - 1. For a number: 0, or its size.
    pub key_size: u32,
    /// The bytes in a value, below 2^30; 0 makes a set.
    pub value_size: u32,
    /// The most entries, from 1 to 2^31 - 1. Beside its key and value an entry takes 4 bytes if
    /// this is at most 127, 8 if at most 32,767, and otherwise 16. All the entries together take
    /// less than a quarter of the address space.
    pub capacity: u32,
    /// Seeds the coin. One seed, policy and series of updates give one tree on every machine.
    pub seed: u64,
    /// The order of `CUSTOM` keys; NULL for any other type.
    pub compare: pavl_compare_fn,
    /// Passed to `compare`.
    pub context: *mut c_void,
    /// Any of `PAVL_EQUAL_KEYS`, `PAVL_RANKED`, `PAVL_ALWAYS_AVL` and `PAVL_TICKETS`, or 0.
    pub flags: u32,
    /// The alignment of a value: 1, 2, 4 or 8, dividing `value_size`. 0 picks the largest of those.
    pub value_align: u32,
    /// Zeroes, kept for later releases.
    pub reserved: [u32; 6],
}

/// A config with `uint32_t` keys, no values, policy RELAXED and seed 0. Set its capacity. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn pavl_config_default() -> pavl_config {
    // SAFETY: zeroes are valid for integers, a raw pointer and an optional function.
    let mut config: pavl_config = unsafe { mem::zeroed() };
    config.key_type = PAVL_KEY_U32;
    config.policy = pavl_policy::of(Policy::RELAXED);
    config
}
