// pavl: an ordered map with no heap. It is an AVL tree that repairs each imbalance with
// probability p. This header is its manual; `make header` generates it from src/ffi.
//
// These rules hold for every function:
//
// - Arguments go map, inputs, outputs. A call that fails writes no output and leaves the entries,
//   the shape and the generator as they were.
// - A pointer is NULL or leads to memory of the stated size. Keys and values are copied, and may
//   lie at any alignment, unless a compare callback needs more.
// - Beside the failures that it names, a call fails with PAVL_INVALID_ARGUMENT for a NULL that it
//   does not allow, PAVL_MISALIGNED for a misaligned map, struct or output, PAVL_CORRUPT for memory
//   that holds no map, and PAVL_NAN_KEY for a key that is NaN.
// - Nothing allocates, recurses, aborts or keeps global state.
// - Calls that take a const map may run at once. Any other call needs the map to itself, which
//   also means that its callbacks must not use that map. A callback must return.
// - Costs use n for the number of entries and h for the tree's height, which is O(log n) under AVL
//   and RELAXED.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef PAVL_H
#define PAVL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PAVL_VERSION_MAJOR 0
#define PAVL_VERSION_MINOR 1
#define PAVL_VERSION_PATCH 2

// A real number from 0 to 1 as a probability, in units of 2^-31. Anything else gives a value that
// every call refuses. With a constant argument, no floating point is left at run time.
#define PAVL_PROBABILITY(real) \
    ((real) >= 0 && (real) <= 1 ? PAVL_CAST_(uint32_t, (real) * 2147483648.0 + 0.5) : UINT32_MAX)

// The size of a map's buffer as a constant expression: a multiple of 8, and never less than
// pavl_map_bytes gives. The second form is for a map with PAVL_RANKED, and the third for any flags.
#define PAVL_MAP_BYTES(capacity, key_size, value_size) \
    PAVL_MAP_BYTES_WITH(0, capacity, key_size, value_size)
#define PAVL_RANKED_MAP_BYTES(capacity, key_size, value_size) \
    PAVL_MAP_BYTES_WITH(PAVL_RANKED, capacity, key_size, value_size)
#define PAVL_MAP_BYTES_WITH(flags, capacity, key_size, value_size) \
    PAVL_BYTES_(flags, PAVL_SIZE_(capacity), PAVL_SIZE_(key_size), PAVL_SIZE_(value_size))

// CMake defines this, to check a file's flags against the library that it has chosen.
#ifdef PAVL_CHOSEN_
#include PAVL_CHOSEN_
#endif

// Names that end in an underscore are private. A mask is an alignment less one.
#ifdef __cplusplus
#define PAVL_CAST_(type, value) static_cast<type>(value)
#else
#define PAVL_CAST_(type, value) ((type)(value))
#endif
#define PAVL_SIZE_(n) PAVL_CAST_(size_t, n)
#define PAVL_WIDTH_(n) (PAVL_SIZE_(1) << (((n) > 127) + ((n) > 32767)))
#define PAVL_MASK_(size) ((((size) - 1) & ~(size) & 7) * ((size) != 0))
#define PAVL_PAD_(size, mask) (((size) + (mask)) & ~PAVL_SIZE_(mask))
#define PAVL_HAS_(flags, flag) (((flags) & (flag)) != 0)
#define PAVL_LINKS_MASK_(flags, width) (((width) - 1) | 3u * PAVL_HAS_(flags, PAVL_TICKETS))
#define PAVL_LINKS_(flags, width) \
    PAVL_PAD_((4u + PAVL_HAS_(flags, PAVL_RANKED)) * (width) + 4u * PAVL_HAS_(flags, PAVL_TICKETS), \
              PAVL_LINKS_MASK_(flags, width))
#define PAVL_SLOT_(flags, width, k, v) \
    PAVL_PAD_(PAVL_PAD_(PAVL_LINKS_(flags, width), PAVL_MASK_(k) | PAVL_MASK_(v)) + \
                  PAVL_PAD_(k, PAVL_MASK_(v)) + (v), \
              PAVL_MASK_(k) | PAVL_MASK_(v) | PAVL_LINKS_MASK_(flags, width))
#define PAVL_BYTES_(flags, n, k, v) \
    PAVL_PAD_(PAVL_HEAD_BYTES_ + (n) * PAVL_SLOT_(flags, PAVL_WIDTH_(n), k, v), 7)

// Private: the bytes before a map's first slot, and where the words lie that the headers read.
#define PAVL_HEAD_BYTES_ 160

#define PAVL_ROOT_AT_ 0

#define PAVL_ENDS_AT_ 4

#define PAVL_LEN_AT_ 12

#define PAVL_DEPARTURES_AT_ 36

// Private: the size of a typed map's description, and where its bytes and its words start.
#define PAVL_LAYOUT_BYTES_ 24

#define PAVL_KEY_TYPE_AT_ 2

#define PAVL_STRIDE_AT_ 8

// `uint32_t` keys.
#define PAVL_KEY_U32 1

// `int32_t` keys.
#define PAVL_KEY_I32 2

// `uint64_t` keys.
#define PAVL_KEY_U64 3

// `int64_t` keys.
#define PAVL_KEY_I64 4

// `float` keys. NaN is refused, and -0.0 is stored as 0.0.
#define PAVL_KEY_F32 5

// `double` keys, under the same rules.
#define PAVL_KEY_F64 6

// Keys of `key_size` bytes, in `memcmp` order.
#define PAVL_KEY_BYTES 7

// Keys of `key_size` bytes, in the order of a callback.
#define PAVL_KEY_CUSTOM 8

// A flag: keep equal keys, in the order they arrived. A key then names its oldest entry.
#define PAVL_EQUAL_KEYS 1

// A flag: count each subtree, for `pavl_map_rank` and `pavl_map_select`. It adds one index to each
// entry, and every update then walks to the root.
#define PAVL_RANKED 2

// A flag: the map is AVL, and refuses any other policy. A typed map with it takes the fewest
// instructions, and links neither the coin nor the law's general walk.
#define PAVL_ALWAYS_AVL 8

// A flag: give out tickets. It adds 4 bytes to each entry, before padding.
#define PAVL_TICKETS 16

// The bytes at the start of a snapshot that `pavl_snapshot_config` needs.
#define PAVL_SNAPSHOT_HEADER_BYTES 104

// A map. It lies wholly in its buffer, starts at the buffer's first byte and holds no address of
// itself, so `memcpy` moves or copies it. There is nothing to destroy.
typedef struct pavl_map pavl_map;

// `PAVL_OK`, or why a call did nothing.
typedef int32_t pavl_status;

// Decides which imbalances are repaired. Probabilities come from `PAVL_PROBABILITY`.
typedef struct pavl_policy {
    // The probability of a repair: 0 is a plain search tree and 1 is AVL.
    uint32_t p;
    // A node with more skew than this is always repaired, which bounds the height. 0 for no bound.
    uint32_t max_skew;
    // Takes the place of `p` while the tree is tall.
    uint32_t p_tall;
    // The tree is tall above this percentage of its least possible height. 0 for never.
    uint32_t tall_percent;
} pavl_policy;

// Returns a negative number, zero or a positive number as `a` is before, equal to or after `b`.
//
// An inconsistent order makes answers meaningless, but does no other harm.
typedef int32_t (*pavl_compare_fn)(const void *a, const void *b, void *context);

// The fixed properties of a map. Start from `pavl_config_default()`.
typedef struct pavl_config {
    // A `PAVL_KEY_` constant.
    uint32_t key_type;
    // The first policy.
    struct pavl_policy policy;
    // The bytes in a `BYTES` or `CUSTOM` key, from 1 to 2^30 - 1. For a number: 0, or its size.
    uint32_t key_size;
    // The bytes in a value, below 2^30; 0 makes a set.
    uint32_t value_size;
    // The most entries, from 1 to 2^31 - 1. Beside its key and value an entry takes 4 bytes if
    // this is at most 127, 8 if at most 32,767, and otherwise 16. All the entries together take
    // less than a quarter of the address space.
    uint32_t capacity;
    // Seeds the coin. One seed, policy and series of updates give one tree on every machine.
    uint64_t seed;
    // The order of `CUSTOM` keys; NULL for any other type.
    pavl_compare_fn compare;
    // Passed to `compare`.
    void *context;
    // Any of `PAVL_EQUAL_KEYS`, `PAVL_RANKED`, `PAVL_ALWAYS_AVL` and `PAVL_TICKETS`, or 0.
    uint32_t flags;
    // The alignment of a value: 1, 2, 4 or 8, dividing `value_size`. 0 picks the largest of those.
    uint32_t value_align;
    // Zeroes, kept for later releases.
    uint32_t reserved[6];
} pavl_config;

// The name of an entry: a number from 1 to the capacity, so it can index a table beside the map.
//
// It is valid until its entry is removed. After that it is refused, until an insert reuses it.
typedef uint32_t pavl_handle;

// An entry's place in the tree, for drawing it or searching it in one's own way.
typedef struct pavl_node {
    // The left child, or `PAVL_NONE`.
    pavl_handle left;
    // The right child, or `PAVL_NONE`.
    pavl_handle right;
    // The parent, or `PAVL_NONE` at the root.
    pavl_handle parent;
    // The right subtree's height minus the left one's.
    int32_t balance;
    // Zeroes, kept for later releases.
    uint32_t reserved[4];
} pavl_node;

// What is left of a range that `pavl_map_read_ahead` is going through. It holds handles, so make a
// new one whenever an entry has come or gone.
typedef struct pavl_read_ahead {
    // The next entry to read.
    pavl_handle next;
    // The entry to stop at, which is not read; `PAVL_NONE` to read as far as the map goes.
    pavl_handle end;
    // The number of entries that were last read; 0 at first.
    uint32_t run;
    // Whether it goes against the key order.
    bool reverse;
} pavl_read_ahead;

// Names one entry of a map made with `PAVL_TICKETS`, and no later one in the same slot. All zeroes
// name none. Tickets repeat only after 2^32 inserts, and are not saved in a snapshot.
typedef struct pavl_ticket {
    // The entry's handle, while it lasts.
    pavl_handle handle;
    // Tells the entry from others that have had that handle.
    uint32_t serial;
} pavl_ticket;

// Returns whether to keep an entry. It may change the value.
typedef bool (*pavl_keep_fn)(const void *key, void *value, void *context);

// What a map has done since it was made or its counters were reset.
typedef struct pavl_counters {
    // Entries added. Replacing a value is not an insert.
    uint64_t inserts;
    // Entries removed, by any call.
    uint64_t removals;
    // Times an update met a node with skew above 1.
    uint64_t imbalances;
    // Imbalances repaired.
    uint64_t repairs;
    // Rotations, a double one counting as two.
    uint64_t rotations;
    // Repairs by a single rotation.
    uint64_t single_rotations;
    // Repairs by a double rotation.
    uint64_t double_rotations;
    // Inserts refused because the map was full.
    uint64_t refusals;
    // The most entries held at once.
    uint32_t peak_len;
    // The tree's height now, in nodes.
    uint32_t height;
    // Zeroes, kept for later releases.
    uint64_t reserved[4];
} pavl_counters;

// The shape of a tree. The root has depth 0; a node is violating if its skew is above 1.
typedef struct pavl_shape {
    // The number of nodes.
    uint32_t len;
    // The number of nodes on the longest path from the root.
    uint32_t height;
    // The number of violating nodes.
    uint32_t violating;
    // The largest skew of any node.
    uint32_t max_skew;
    // The sum of the depths of all nodes.
    uint64_t depth_sum;
    // The sum of (skew - 1) times subtree size over the violating nodes: its low 64 bits.
    uint64_t sigma_sum;
    // Its high 64 bits, which only a chain of millions reaches.
    uint64_t sigma_sum_high;
    // 64-bit FNV-1a over one byte per node in pre-order: 1 for a left child plus 2 for a right.
    uint64_t hash;
    // `depth_sum` per node.
    double mean_depth;
    // `violating` per node.
    double violating_fraction;
    // The paper's measure of imbalance, `sigma_sum` per node. It is 0 for an AVL tree.
    double sigma;
    // Zeroes, kept for later releases.
    uint64_t reserved[4];
} pavl_shape;

// Returns the text for an entry, in UTF-8, or NULL for the default. The text need last only until
// the next call.
typedef const char *(*pavl_label_fn)(const void *key, const void *value, void *context);

// Takes all `size` bytes and returns true, or returns false to stop.
typedef bool (*pavl_write_fn)(const void *bytes, size_t size, void *context);

// Fills all `size` bytes and returns true, or returns false if it cannot.
typedef bool (*pavl_read_fn)(void *bytes, size_t size, void *context);

// The call succeeded.
#define PAVL_OK 0

// No entry has that key or position.
#define PAVL_NOT_FOUND 1

// The map has no room for the new entries.
#define PAVL_FULL 2

// A required pointer is NULL, or two arguments overlap.
#define PAVL_INVALID_ARGUMENT 3

// The buffer is too small for the config, or the map for the snapshot.
#define PAVL_BUFFER_TOO_SMALL 4

// The memory holds no map, or a damaged one.
#define PAVL_CORRUPT 5

// A pointer is not aligned for its type. A map needs 8 bytes, but on a 32-bit core nothing needs
// more than 4.
#define PAVL_MISALIGNED 6

// The config breaks a rule stated in `pavl_config`.
#define PAVL_BAD_CONFIG 7

// A probability is above 1.
#define PAVL_BAD_POLICY 8

// A floating-point key is NaN.
#define PAVL_NAN_KEY 9

// The handle is `PAVL_NONE`, or none that this map has given out.
#define PAVL_BAD_HANDLE 10

// The handle's entry has been removed.
#define PAVL_FREED_HANDLE 11

// The call needs an empty map.
#define PAVL_NOT_EMPTY 12

// The keys do not ascend.
#define PAVL_UNSORTED 13

// The call needs a map made with `PAVL_RANKED`.
#define PAVL_NOT_RANKED 14

// Two maps, or a map and a snapshot, differ in key type, sizes or `PAVL_EQUAL_KEYS`.
#define PAVL_TYPE_MISMATCH 15

// The write callback returned false.
#define PAVL_WRITE_FAILED 16

// The data does not begin as a snapshot does.
#define PAVL_NOT_A_SNAPSHOT 17

// The snapshot ends early, or the read callback returned false.
#define PAVL_SNAPSHOT_TRUNCATED 18

// The snapshot has a wrong checksum, or holds no valid map.
#define PAVL_SNAPSHOT_DAMAGED 19

// The snapshot needs a later release.
#define PAVL_SNAPSHOT_NEWER 20

// The map has `PAVL_ALWAYS_AVL`, and a policy, or a snapshot's policy or shape, is not AVL.
#define PAVL_NOT_AVL 21

// Another entry has that key.
#define PAVL_KEY_EXISTS 22

// The call needs a map made with `PAVL_TICKETS`.
#define PAVL_NO_TICKETS 23

// A program's own code has changed a C++ container in the middle of a call that cannot allow it.
#define PAVL_IN_USE 24

// The row lies beyond those that the index has.
#define PAVL_BAD_ROW 25

// The row is in the index already, or the record in a tree.
#define PAVL_ALREADY_INDEXED 26

// The row is not in the index, or the record in no tree.
#define PAVL_NOT_INDEXED 27

// A spot in a tree has been filled, or the record's key does not belong where it is to go.
#define PAVL_WRONG_PLACE 28

// The handle of no entry.
#define PAVL_NONE 0

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// A sentence for a status, in static storage. Never NULL. O(1).
const char *pavl_status_str(pavl_status status);

// Repairs each imbalance with probability `p`, with no bound on the height. O(1).
struct pavl_policy pavl_policy_fixed(uint32_t p);

// AVL: p = 1. The height stays within 1.44 log2 n. O(1).
struct pavl_policy pavl_policy_avl(void);

// RELAXED, the default: p = 0.02 and `max_skew` 4. The height stays within 2.46 log2 n. O(1).
struct pavl_policy pavl_policy_relaxed(void);

// BST: p = 0. Sorted keys make a chain. O(1).
struct pavl_policy pavl_policy_bst(void);

// The expected rotations per insert of random keys at a fixed `p`, by the paper's fit. O(1).
//
// Fails with `PAVL_BAD_POLICY`.
pavl_status pavl_model_rotations(uint32_t p, double *rotations_out);

// The largest p whose expected rotations per insert stay within `rotations`. O(1).
//
// Fails with `PAVL_BAD_POLICY` if `rotations` is negative or NaN.
pavl_status pavl_model_probability(double rotations, uint32_t *p_out);

// The greatest height that `len` entries can reach under a policy; `len` if it bounds nothing.
// O(log^3 len).
//
// Fails with `PAVL_BAD_POLICY`.
pavl_status pavl_model_worst_height(const struct pavl_policy *policy,
                                    uint32_t len,
                                    uint32_t *height_out);

// A config with `uint32_t` keys, no values, policy RELAXED and seed 0. Set its capacity. O(1).
struct pavl_config pavl_config_default(void);

// The size of the buffer that a config needs, a multiple of 8; 0 for a bad config. O(1).
size_t pavl_map_bytes(const struct pavl_config *config);

// Makes an empty map in `buffer`, which is aligned as a pointer is and need not be zeroed. O(1).
//
// With `PAVL_TICKETS` it counts on from what the buffer holds, so that the tickets of an earlier map
// there stay void. Any bytes will do, but a memory checker wants them written first.
//
// Fails with `PAVL_BAD_CONFIG`, `PAVL_BAD_POLICY`, `PAVL_NOT_AVL` or `PAVL_BUFFER_TOO_SMALL`.
pavl_status pavl_map_init(void *buffer,
                          size_t size,
                          const struct pavl_config *config,
                          struct pavl_map **map_out);

// Gives the map a greater `capacity` in `buffer`, with its handles and all else intact. O(n).
//
// `buffer` is either apart from the map, which is then left as it was, or starts where the map
// does, as after `realloc`. Pointers to keys and values must be fetched again.
//
// Fails with `PAVL_BAD_CONFIG` for a lesser or impossible capacity, or `PAVL_BUFFER_TOO_SMALL`.
pavl_status pavl_map_grow(struct pavl_map *map,
                          void *buffer,
                          size_t size,
                          uint32_t capacity,
                          struct pavl_map **map_out);

// Removes every entry, and keeps the policy and the generator. O(1).
pavl_status pavl_map_clear(struct pavl_map *map);

// The number of entries; 0 for a bad map. O(1).
uint32_t pavl_map_len(const struct pavl_map *map);

// The most entries that fit; 0 for a bad map. O(1).
uint32_t pavl_map_capacity(const struct pavl_map *map);

// The config of a map, with the policy now in force and a seed of 0. O(1).
pavl_status pavl_map_config(const struct pavl_map *map, struct pavl_config *config_out);

// Replaces the callback and context of a `CUSTOM` map with others that give the same order, as
// when the context has moved. O(1).
//
// Fails with `PAVL_BAD_CONFIG` for any other map.
pavl_status pavl_map_set_compare(struct pavl_map *map, pavl_compare_fn compare, void *context);

// Inserts an entry, or replaces the value of an equal key. With `PAVL_EQUAL_KEYS` it always
// inserts. `value` may be NULL in a set. O(h).
//
// Fails with `PAVL_FULL`, but only for a new key.
pavl_status pavl_map_put(struct pavl_map *map, const void *key, const void *value);

// Finds or inserts in one descent: like `pavl_map_put`, but an entry that is there keeps its
// value. Gives the entry's handle and whether it is new; either output may be NULL. O(h).
//
// Fails with `PAVL_FULL`, but only for a new key.
pavl_status pavl_map_insert(struct pavl_map *map,
                            const void *key,
                            const void *value,
                            pavl_handle *handle_out,
                            bool *inserted_out);

// Gives an entry a new key; its handle, ticket and value stay. To the law and the counters it is a
// removal and an insert, so among equal keys the entry becomes the newest. O(h).
//
// Fails with `PAVL_KEY_EXISTS`, `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
pavl_status pavl_map_rekey(struct pavl_map *map, pavl_handle handle, const void *key);

// Removes `key`, and copies its value to `value_out` unless that is NULL. O(h).
//
// Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_remove(struct pavl_map *map, const void *key, void *value_out);

// Removes the entry of a handle, with no key comparison. `value_out` may be NULL. O(h).
//
// To remove while walking, fetch the next handle first. Fails with `PAVL_BAD_HANDLE` or
// `PAVL_FREED_HANDLE`.
pavl_status pavl_map_remove_at(struct pavl_map *map, pavl_handle handle, void *value_out);

// Removes the first entry. Either output may be NULL. O(h).
//
// Fails with `PAVL_NOT_FOUND` if the map is empty.
pavl_status pavl_map_pop_first(struct pavl_map *map, void *key_out, void *value_out);

// Removes the last entry. Either output may be NULL. O(h).
//
// Fails with `PAVL_NOT_FOUND` if the map is empty.
pavl_status pavl_map_pop_last(struct pavl_map *map, void *key_out, void *value_out);

// Copies the value of `key` to `value_out`, unless that is NULL. O(h).
//
// Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_get(const struct pavl_map *map, const void *key, void *value_out);

// Looks up an array of `count` keys. `values_out[i]` becomes a pointer to the value of key i, as
// from `pavl_map_value`, or NULL if it is absent. O(h) for each.
//
// On a desktop sixteen descents run in step, so that their cache misses overlap.
pavl_status pavl_map_get_batch(const struct pavl_map *map,
                               const void *keys,
                               size_t count,
                               void **values_out);

// The entry of `key`. O(h). Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_find(const struct pavl_map *map, const void *key, pavl_handle *handle_out);

// The last entry whose key is at most `key`. O(h). Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_floor(const struct pavl_map *map, const void *key, pavl_handle *handle_out);

// The first entry whose key is at least `key`. O(h). Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_ceiling(const struct pavl_map *map, const void *key, pavl_handle *handle_out);

// The last entry whose key is less than `key`. O(h). Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_lower(const struct pavl_map *map, const void *key, pavl_handle *handle_out);

// The first entry whose key is greater than `key`. O(h). Fails with `PAVL_NOT_FOUND`.
pavl_status pavl_map_higher(const struct pavl_map *map, const void *key, pavl_handle *handle_out);

// The number of entries whose keys are less than `key`, which need not be in the map. O(h).
//
// Fails with `PAVL_NOT_RANKED`.
pavl_status pavl_map_rank(const struct pavl_map *map, const void *key, uint32_t *rank_out);

// The entry that has `position` entries before it. O(h).
//
// Fails with `PAVL_NOT_RANKED`, or `PAVL_NOT_FOUND` past the end.
pavl_status pavl_map_select(const struct pavl_map *map, uint32_t position, pavl_handle *handle_out);

// The entry with the least key; `PAVL_NONE` for an empty or bad map. O(1).
pavl_handle pavl_map_first(const struct pavl_map *map);

// The entry with the greatest key; `PAVL_NONE` for an empty or bad map. O(1).
pavl_handle pavl_map_last(const struct pavl_map *map);

// The entry after this one; `PAVL_NONE` at the end or for a bad handle. O(h), and O(1) on average
// over a walk.
pavl_handle pavl_map_next(const struct pavl_map *map, pavl_handle handle);

// The entry before this one, as `pavl_map_next`.
pavl_handle pavl_map_prev(const struct pavl_map *map, pavl_handle handle);

// Writes the handles from `from` on, in key order, and returns how many: `most`, unless the map
// ends first, and 0 for a bad map, handle or output. On a desktop processor it is several times as
// fast as a walk, given room for some hundreds. O(h + most).
uint32_t pavl_map_scan(const struct pavl_map *map,
                       pavl_handle from,
                       pavl_handle *handles_out,
                       uint32_t most);

// The key of an entry, in the map and aligned for its type; NULL for a bad handle. O(1).
const void *pavl_map_key(const struct pavl_map *map, pavl_handle handle);

// The value of an entry, in the map and aligned for its type, to read or change; NULL for a bad
// handle. O(1).
void *pavl_map_value(const struct pavl_map *map, pavl_handle handle);

// The entry at the root of the tree; `PAVL_NONE` for an empty or bad map. O(1).
pavl_handle pavl_map_root(const struct pavl_map *map);

// The links of an entry. With `node_out` NULL it only checks the handle. O(1).
//
// Fails with `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
pavl_status pavl_map_node(const struct pavl_map *map,
                          pavl_handle handle,
                          struct pavl_node *node_out);

// Writes the next few handles of a range, at most `room`, and returns how many: 0 once the range
// has ended, or for a bad map, handle or pointer. O(h + room).
//
// It is for the iterators of other languages. The runs start short and grow, so a loop that ends
// early wastes little, and a long one has the speed of `pavl_map_scan`.
uint32_t pavl_map_read_ahead(const struct pavl_map *map,
                             struct pavl_read_ahead *rest,
                             pavl_handle *handles_out,
                             uint32_t room);

// The ticket of an entry. O(1).
//
// Fails with `PAVL_NO_TICKETS`, `PAVL_BAD_HANDLE` or `PAVL_FREED_HANDLE`.
pavl_status pavl_map_ticket(const struct pavl_map *map,
                            pavl_handle handle,
                            struct pavl_ticket *ticket_out);

// The handle of a ticket's entry; `PAVL_NONE` once that has gone, or for a bad map. O(1).
pavl_handle pavl_map_redeem(const struct pavl_map *map, struct pavl_ticket ticket);

// The entries from `low` up to but not including `high`; a NULL bound is open. O(h).
//
// Walk them with `pavl_map_next` from `*begin_out` until the handle equals `*end_out`, which may
// be `PAVL_NONE`. For an empty or reversed range the two are equal.
pavl_status pavl_map_range(const struct pavl_map *map,
                           const void *low,
                           const void *high,
                           pavl_handle *begin_out,
                           pavl_handle *end_out);

// Removes the entries that `pavl_map_range` would give. `count_out` may be NULL. O(h) for each.
pavl_status pavl_map_remove_range(struct pavl_map *map,
                                  const void *low,
                                  const void *high,
                                  uint32_t *count_out);

// Keeps the entries for which `keep` returns true, asking in key order. O(n), plus O(h) for each
// removal.
pavl_status pavl_map_retain(struct pavl_map *map, pavl_keep_fn keep, void *context);

// Moves every entry of `other` into `map`, as if by `pavl_map_put`; or none, if they would not all
// fit. O(h) for each.
//
// Fails with `PAVL_FULL` or `PAVL_TYPE_MISMATCH`.
pavl_status pavl_map_append(struct pavl_map *map, struct pavl_map *other);

// Moves the entries from `key` on into `other`, as `pavl_map_append` does. A NULL key moves them
// all. O(h) for each.
//
// Fails with `PAVL_FULL` or `PAVL_TYPE_MISMATCH`.
pavl_status pavl_map_split_off(struct pavl_map *map, const void *key, struct pavl_map *other);

// As `pavl_map_put` for each of `count` keys and values in turn, stopping at the first that fails.
// It sets `*done_out`, unless that is NULL, to the number that were put, even if it fails. In a
// large map on a desktop processor it is faster than as many calls. `values` may be NULL in a set.
pavl_status pavl_map_put_batch(struct pavl_map *map,
                               const void *keys,
                               const void *values,
                               uint32_t count,
                               uint32_t *done_out);

// Fills an empty map from an array of `count` ascending keys and one of values, as a tree of the
// least height. `values` may be NULL in a set. O(n).
//
// Fails with `PAVL_NOT_EMPTY`, `PAVL_FULL` or `PAVL_UNSORTED`.
pavl_status pavl_map_build(struct pavl_map *map,
                           const void *keys,
                           const void *values,
                           size_t count);

// Sets the policy for later updates. It changes neither the shape nor the generator. O(1).
//
// Fails with `PAVL_BAD_POLICY` or `PAVL_NOT_AVL`.
pavl_status pavl_map_set_policy(struct pavl_map *map, const struct pavl_policy *policy);

// Works towards an AVL tree, and sets `*more_out`, unless that is NULL, to whether any imbalance
// remains. Handles stay valid, and updates may come between calls.
//
// A call takes at most `budget` steps, each a move along one link or one repair, and then at most
// one walk to the root. A whole tree takes O(n log n) steps at worst.
pavl_status pavl_map_rebalance(struct pavl_map *map, uint32_t budget, bool *more_out);

// Moves the entries within the buffer so that lookups miss the cache less. It keeps the shape, and
// is the one call that invalidates every handle and every pointer to an entry. It leaves a map with
// `PAVL_TICKETS` as it is. O(n).
pavl_status pavl_map_relayout(struct pavl_map *map);

// The counters. O(1).
pavl_status pavl_map_counters(const struct pavl_map *map, struct pavl_counters *counters_out);

// Sets the event counters to zero, and the peak length to the length. O(1).
pavl_status pavl_map_reset_counters(struct pavl_map *map);

// Measures the tree. It uses floating point. O(n).
pavl_status pavl_map_shape(const struct pavl_map *map, struct pavl_shape *shape_out);

// Verifies every invariant: layout, links, balances, counts, the free list and key order. O(n).
//
// Fails with `PAVL_CORRUPT`. This is the one call that is safe on a damaged map. Whichever bit of
// the map's head or links has flipped, it returns, and if it passes the map, no later call leaves
// the buffer. It cannot see damage to a counter, to a value, or to a key that stays in order.
pavl_status pavl_map_check(const struct pavl_map *map);

// Writes the tree in Graphviz's DOT language, with its imbalances marked. O(n).
//
// With `label` NULL, integer keys are shown in decimal and others as bytes in hexadecimal. Both
// callbacks get `context`. Fails with `PAVL_WRITE_FAILED`.
pavl_status pavl_map_dot(const struct pavl_map *map,
                         pavl_label_fn label,
                         pavl_write_fn write,
                         void *context);

// The size of the map's snapshot; 0 for a bad map. O(1).
uint64_t pavl_map_snapshot_bytes(const struct pavl_map *map);

// Gives `write` a portable snapshot, a few bytes at a time: the entries, shape, policy, counters
// and generator, but not the handles. Values and `CUSTOM` keys are saved as the host's bytes. O(n).
//
// Fails with `PAVL_WRITE_FAILED`.
pavl_status pavl_map_save(const struct pavl_map *map, pavl_write_fn write, void *context);

// Loads a snapshot into an empty map, which then continues exactly as the saved one would. Its
// capacity and `PAVL_RANKED` may differ. After a failure it is still empty. O(n).
//
// `compare` sees `CUSTOM` keys only once their checksum has been verified. Fails with
// `PAVL_NOT_EMPTY`, `PAVL_TYPE_MISMATCH`, `PAVL_BUFFER_TOO_SMALL`, `PAVL_NOT_AVL`,
// `PAVL_NOT_A_SNAPSHOT` or a `PAVL_SNAPSHOT_` status.
pavl_status pavl_map_load(struct pavl_map *map, pavl_read_fn read, void *context);

// The config of the smallest map that can load a snapshot, from its first
// `PAVL_SNAPSHOT_HEADER_BYTES` bytes. For `CUSTOM` keys, add `compare`. O(1).
//
// Fails with `PAVL_NOT_A_SNAPSHOT` or a `PAVL_SNAPSHOT_` status.
pavl_status pavl_snapshot_config(const void *bytes, size_t size, struct pavl_config *config_out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PAVL_H */

#ifdef __AVR__
#include "pavl/avr.h"
#endif
