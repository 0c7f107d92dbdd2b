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
