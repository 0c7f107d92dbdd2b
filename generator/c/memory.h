// Memory. An address is kept as an unsigned number, so that no arithmetic on it is undefined.

#define POINTER(address) ((void *)(uintptr_t)(address))
// The field lies in the same object as the base.
#define FIELD(base, field) ((void *)((char *)POINTER(base) + (field)))

// ROOM declares a local's bytes. They start as zeroes, because Rust may copy padding that it has
// never written, which C does not allow.
#if PAVL_GNU_

// The built-in names keep their meaning under -ffreestanding.
#define MEMCPY __builtin_memcpy
#define ALIGNED(align) __attribute__((aligned(align)))
#ifdef PAVL_CODE_SECTION
#define ROOM(name, size, align)                                                                    \
    unsigned char name[size] ALIGNED(align);                                                       \
    fill_bytes((uintptr_t)name, 0, size)
#else
#define ROOM(name, size, align) unsigned char name[size] ALIGNED(align) = {0}
#endif
#define START_OF(room, align) ((uintptr_t)(room))

// A number that may share its memory with any type, and has just the alignment that is stated.
#define DEFINE_CELL(bits, align)                                                                   \
    typedef struct __attribute__((packed, aligned(align), may_alias)) {                            \
        uint##bits##_t number;                                                                     \
    } cell##bits##_##align;
DEFINE_CELL(8, 1)
DEFINE_CELL(16, 1)
DEFINE_CELL(16, 2)
DEFINE_CELL(32, 1)
DEFINE_CELL(32, 2)
DEFINE_CELL(32, 4)
DEFINE_CELL(64, 1)
DEFINE_CELL(64, 2)
DEFINE_CELL(64, 4)
DEFINE_CELL(64, 8)

#define CELL(bits, align, base, field) ((cell##bits##_##align *)FIELD(base, field))->number
#define LOAD(to, bits, align, base, field) to = CELL(bits, align, base, field)
#define STORE(from, bits, align, base, field) CELL(bits, align, base, field) = from

#else

#define MEMCPY memcpy
#define ALIGNED(align)
#define ROOM(name, size, align) unsigned char name[(size) + (align)-1] = {0}
#define START_OF(room, align) (((uintptr_t)(room) + ((align)-1)) / (align) * (align))

#define LOAD(to, bits, align, base, field) memcpy(&to, FIELD(base, field), (bits) / 8)
#define STORE(from, bits, align, base, field)                                                      \
    do {                                                                                           \
        uint##bits##_t stored = from;                                                              \
        memcpy(FIELD(base, field), &stored, (bits) / 8);                                           \
    } while (0)

#endif

// Gives a variable the bytes of another, which must have the same size.
#define REINTERPRET(to, from)                                                                      \
    MEMCPY(&to, &from, sizeof(char[sizeof to == sizeof from ? (int)sizeof to : -1]))

FUNCTION(void, copy_volatile)(uintptr_t to, uintptr_t from, size_t size) {
    while (size--)
        *(volatile unsigned char *)POINTER(to++) = *(volatile unsigned char *)POINTER(from++);
}

#ifdef PAVL_CODE_SECTION

// C's own functions lie in flash. The volatile keeps a compiler from calling them for these loops.
#define BYTE(address) (*(volatile unsigned char *)POINTER(address))
#define WORD(address) ((volatile cell32_4 *)POINTER(address))->number

FUNCTION(void, move_bytes)(uintptr_t to, uintptr_t from, size_t size) {
    if (to - from < size)
        while (size--) BYTE(to + size) = BYTE(from + size);
    else if ((to | from | size) % 4)
        copy_volatile(to, from, size);
    else
        for (; size; size -= 4, to += 4, from += 4) WORD(to) = WORD(from);
}

STEP void copy_bytes(uintptr_t to, uintptr_t from, size_t size) { move_bytes(to, from, size); }

FUNCTION(void, fill_bytes)(uintptr_t to, uint8_t byte, size_t size) {
    if ((to | size) % 4)
        while (size--) BYTE(to++) = byte;
    else
        for (; size; size -= 4, to += 4) WORD(to) = byte * UINT32_C(0x01010101);
}

FUNCTION(int, compare_bytes)(uintptr_t a, uintptr_t b, size_t size) {
    int order = 0;
    while (size-- && !order) order = BYTE(a++) - BYTE(b++);
    return order;
}

#else

// C's own functions must not get a null pointer, even with a size of 0.
STEP void copy_bytes(uintptr_t to, uintptr_t from, size_t size) {
    if (size) MEMCPY(POINTER(to), POINTER(from), size);
}

STEP void move_bytes(uintptr_t to, uintptr_t from, size_t size) {
    if (size) memmove(POINTER(to), POINTER(from), size);
}

STEP void fill_bytes(uintptr_t to, uint8_t byte, size_t size) {
    if (size) memset(POINTER(to), byte, size);
}

STEP int compare_bytes(uintptr_t a, uintptr_t b, size_t size) {
    return size ? memcmp(POINTER(a), POINTER(b), size) : 0;
}

#endif

STEP size_t string_length(uintptr_t start) { return strlen((const char *)POINTER(start)); }
