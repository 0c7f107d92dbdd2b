// The operations on integers that C has no operator for.

// A number of more than 32 bits. For RISC-V, a compiler would read it from a table in flash.
#if defined(PAVL_CODE_SECTION) && defined(__riscv)
STEP uint64_t from_halves(uint32_t low, uint32_t high) {
    __asm__("" : "+r"(low), "+r"(high));
    return (uint64_t)high << 32 | low;
}
#define LARGE(number) from_halves((uint32_t)(number), (uint32_t)((number) >> 32))
#else
#define LARGE(number) number
#endif

// Where a core has no such instruction, the built-in calls a routine in flash.
STEP unsigned leading_zeros32(uint32_t a) {
#if PAVL_GNU_ && UINT_MAX == UINT32_MAX &&                                                         \
    (!defined(PAVL_CODE_SECTION) || defined(__ARM_FEATURE_CLZ))
    return a ? (unsigned)__builtin_clz(a) : 32;
#else
    unsigned count = 32;
    for (; a; a >>= 1) count--;
    return count;
#endif
}

STEP unsigned leading_zeros64(uint64_t a) {
    return a >> 32 ? leading_zeros32((uint32_t)(a >> 32)) : 32 + leading_zeros32((uint32_t)a);
}

FUNCTION(unsigned, count_ones)(uint64_t a) {
    unsigned count = 0;
    for (; a; a &= a - 1) count++;
    return count;
}

STEP uint32_t swap_bytes32(uint32_t a) {
    return a << 24 | (a & 0xff00u) << 8 | (a >> 8 & 0xff00u) | a >> 24;
}

STEP uint64_t swap_bytes64(uint64_t a) {
    return (uint64_t)swap_bytes32((uint32_t)a) << 32 | swap_bytes32((uint32_t)(a >> 32));
}

FUNCTION(uint64_t, reverse_bits)(uint64_t a, unsigned bits) {
    uint64_t reversed = 0;
    for (; bits; bits--, a >>= 1) reversed = reversed << 1 | (a & 1);
    return reversed;
}

// An integer of more than 64 bits.
typedef struct {
    uint64_t low, high;
} wide;

STEP wide wide_of(uint64_t low, uint64_t high) {
    wide a;
    a.low = low;
    a.high = high;
    return a;
}

STEP wide wide_and(wide a, wide b) { return wide_of(a.low & b.low, a.high & b.high); }
STEP wide wide_or(wide a, wide b) { return wide_of(a.low | b.low, a.high | b.high); }
STEP wide wide_xor(wide a, wide b) { return wide_of(a.low ^ b.low, a.high ^ b.high); }

STEP wide wide_add(wide a, wide b) {
    return wide_of(a.low + b.low, a.high + b.high + (a.low + b.low < a.low));
}

STEP wide wide_subtract(wide a, wide b) {
    return wide_of(a.low - b.low, a.high - b.high - (a.low < b.low));
}

FUNCTION(uint64_t, high_product)(uint64_t a, uint64_t b) {
    uint64_t a_low = a & UINT32_MAX, b_low = b & UINT32_MAX;
    uint64_t first = (a >> 32) * b_low + (a_low * b_low >> 32);
    uint64_t second = a_low * (b >> 32) + (first & UINT32_MAX);
    return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

STEP wide wide_multiply(wide a, wide b) {
    return wide_of(a.low * b.low, high_product(a.low, b.low) + a.low * b.high + a.high * b.low);
}

STEP wide wide_shift_left(wide a, wide by) {
    unsigned count = by.low & 63;
    if (by.low & 64) return wide_of(0, a.low << count);
    return wide_of(a.low << count, a.high << count | a.low >> 1 >> (63 - count));
}

STEP wide wide_shift_right(wide a, wide by) {
    unsigned count = by.low & 63;
    if (by.low & 64) return wide_of(a.high >> count, 0);
    return wide_of(a.low >> count | a.high << 1 << (63 - count), a.high >> count);
}

STEP int wide_compare(wide a, wide b) {
    return a.high != b.high ? (a.high > b.high ? 1 : -1) : (a.low > b.low) - (a.low < b.low);
}
