// The operations on integers that C has no operator for.

PAVL_STEP_ unsigned leading_zeros32(uint32_t a) {
#if PAVL_GNU_ && UINT_MAX == UINT32_MAX
    return a ? (unsigned)__builtin_clz(a) : 32;
#else
    unsigned count = 32;
    for (; a; a >>= 1) count--;
    return count;
#endif
}

PAVL_STEP_ unsigned leading_zeros64(uint64_t a) {
    return a >> 32 ? leading_zeros32((uint32_t)(a >> 32)) : 32 + leading_zeros32((uint32_t)a);
}

PAVL_FUNCTION_ unsigned count_ones(uint64_t a) {
    unsigned count = 0;
    for (; a; a &= a - 1) count++;
    return count;
}

PAVL_STEP_ uint32_t swap_bytes32(uint32_t a) {
    return a << 24 | (a & 0xff00u) << 8 | (a >> 8 & 0xff00u) | a >> 24;
}

PAVL_STEP_ uint64_t swap_bytes64(uint64_t a) {
    return (uint64_t)swap_bytes32((uint32_t)a) << 32 | swap_bytes32((uint32_t)(a >> 32));
}

PAVL_FUNCTION_ uint64_t reverse_bits(uint64_t a, unsigned bits) {
    uint64_t reversed = 0;
    for (; bits; bits--, a >>= 1) reversed = reversed << 1 | (a & 1);
    return reversed;
}

// An integer of more than 64 bits.
typedef struct {
    uint64_t low, high;
} wide;

PAVL_STEP_ wide wide_of(uint64_t low, uint64_t high) {
    wide a;
    a.low = low;
    a.high = high;
    return a;
}

PAVL_STEP_ wide wide_and(wide a, wide b) { return wide_of(a.low & b.low, a.high & b.high); }
PAVL_STEP_ wide wide_or(wide a, wide b) { return wide_of(a.low | b.low, a.high | b.high); }
PAVL_STEP_ wide wide_xor(wide a, wide b) { return wide_of(a.low ^ b.low, a.high ^ b.high); }

PAVL_STEP_ wide wide_add(wide a, wide b) {
    return wide_of(a.low + b.low, a.high + b.high + (a.low + b.low < a.low));
}

PAVL_STEP_ wide wide_subtract(wide a, wide b) {
    return wide_of(a.low - b.low, a.high - b.high - (a.low < b.low));
}

PAVL_FUNCTION_ uint64_t high_product(uint64_t a, uint64_t b) {
    uint64_t a_low = a & UINT32_MAX, b_low = b & UINT32_MAX;
    uint64_t first = (a >> 32) * b_low + (a_low * b_low >> 32);
    uint64_t second = a_low * (b >> 32) + (first & UINT32_MAX);
    return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

PAVL_STEP_ wide wide_multiply(wide a, wide b) {
    return wide_of(a.low * b.low, high_product(a.low, b.low) + a.low * b.high + a.high * b.low);
}

PAVL_STEP_ wide wide_shift_left(wide a, wide by) {
    unsigned count = by.low & 63;
    if (by.low & 64) return wide_of(0, a.low << count);
    return wide_of(a.low << count, a.high << count | a.low >> 1 >> (63 - count));
}

PAVL_STEP_ wide wide_shift_right(wide a, wide by) {
    unsigned count = by.low & 63;
    if (by.low & 64) return wide_of(a.high >> count, 0);
    return wide_of(a.low >> count | a.high << 1 << (63 - count), a.high >> count);
}

PAVL_STEP_ int wide_compare(wide a, wide b) {
    return a.high != b.high ? (a.high > b.high ? 1 : -1) : (a.low > b.low) - (a.low < b.low);
}
