// Floating point. A number is kept as its bits, and compared by them, so that -ffast-math changes
// no answer and a key needs no floating-point routine.

STEP uint64_t magnitude_of(uint64_t a, unsigned bits) { return a << (65 - bits) >> (65 - bits); }

STEP uint64_t infinity_of(unsigned bits) {
    return bits == 32 ? UINT64_C(0xff) << 23 : UINT64_C(0x7ff) << 52;
}

// Gives 1 for equal, 2 for greater, 4 for less and 8 for unordered.
FUNCTION(unsigned, compare_floats)(uint64_t a, uint64_t b, unsigned bits) {
    uint64_t a_size = magnitude_of(a, bits), b_size = magnitude_of(b, bits);
    int64_t left = a == a_size ? (int64_t)a_size : -(int64_t)a_size;
    int64_t right = b == b_size ? (int64_t)b_size : -(int64_t)b_size;
    if (a_size > infinity_of(bits) || b_size > infinity_of(bits)) return 8;
    return left == right ? 1 : left > right ? 2 : 4;
}

// Gives the bit of llvm.is.fpclass: two kinds of NaN, and then from minus to plus infinity.
STEP unsigned float_class(uint64_t a, unsigned bits) {
    uint64_t size = magnitude_of(a, bits), infinity = infinity_of(bits);
    uint64_t least_normal = infinity & ~(infinity - 1);
    unsigned rank = size == infinity ? 3 : size >= least_normal ? 2 : size != 0;
    if (size > infinity) return size & least_normal >> 1 ? 2 : 1;
    return a == size ? 64u << rank : 32u >> rank;
}

#if POINTER_BITS > 16

// Operands and results pass through a volatile, so that each operation is done by itself, and as
// written: none is fused or reordered, and no division becomes a product with a shared reciprocal.
#define DEFINE_FLOAT(type, bits)                                                                   \
    NEVER_INLINE FUNCTION(type, float_value##bits)(uint##bits##_t a) {                             \
        volatile type hidden;                                                                      \
        type value;                                                                                \
        REINTERPRET(value, a);                                                                     \
        hidden = value;                                                                            \
        return hidden;                                                                             \
    }                                                                                              \
    NEVER_INLINE FUNCTION(uint##bits##_t, float_bits##bits)(type value) {                          \
        volatile type rounded = value;                                                             \
        uint##bits##_t a;                                                                          \
        value = rounded;                                                                           \
        REINTERPRET(a, value);                                                                     \
        return a;                                                                                  \
    }
DEFINE_FLOAT(float, 32)
DEFINE_FLOAT(double, 64)

// These two round towards zero, stop at the ends of the range, and give 0 for NaN.
FUNCTION(uint64_t, float_to_unsigned)(uint64_t a, uint64_t most) {
    int exponent = (int)(a >> 52) - 1023;
    uint64_t digits = a << 11 | UINT64_C(1) << 63;
    if (a > infinity_of(64) || exponent < 0) return 0;
    return exponent > 63 || digits >> (63 - exponent) > most ? most : digits >> (63 - exponent);
}

FUNCTION(uint64_t, float_to_signed)(uint64_t a, uint64_t most) {
    return a >> 63 ? 0 - float_to_unsigned(magnitude_of(a, 64), most + 1)
                   : float_to_unsigned(a, most);
}

// Whatever is shifted out leaves a mark in the last bit, so the result is rounded only once.
FUNCTION(double, wide_to_double)(wide a) {
    double scale = 1;
    for (; a.high; scale *= 2) a = wide_of(a.low >> 1 | (a.low & 1) | a.high << 63, a.high >> 1);
    return (double)a.low * scale;
}

#endif
