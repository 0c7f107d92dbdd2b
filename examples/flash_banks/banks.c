// A bank's first block is its stamp, and the snapshot follows. A save erases the bank that is not
// current, writes the snapshot, and writes the stamp last, so a stamp vouches for what follows it.
#include "banks.h"

#include <string.h>

#include "nor.h"

// A write that is torn moves bits in only one direction, so it cannot make a number agree with its
// complement by chance. The flash wears out long before the sequence wraps.
typedef struct {
    uint32_t sequence, complement;
} stamp;

// A place in a bank, and the bytes that await the rest of their block.
typedef struct {
    unsigned bank;
    size_t offset, filled;
    uint8_t block[NOR_BLOCK_BYTES];
} stream;

// Programs the block, padded with the value of erased flash.
static bool flush(stream *out) {
    if (out->filled == 0) return true;
    memset(out->block + out->filled, 0xff, NOR_BLOCK_BYTES - out->filled);
    size_t offset = out->offset;
    out->offset += NOR_BLOCK_BYTES;
    out->filled = 0;
    return nor_program(out->bank, offset, out->block);
}

// pavl_map_save gives a few bytes at a time, which this gathers into whole blocks.
static bool gather(const void *bytes, size_t size, void *context) {
    stream *out = context;
    for (const uint8_t *byte = bytes; size > 0; size--) {
        out->block[out->filled++] = *byte++;
        if (out->filled == NOR_BLOCK_BYTES && !flush(out)) return false;
    }
    return true;
}

pavl_status banks_save(banks *self, const pavl_map *map) {
    if (pavl_map_snapshot_bytes(map) > NOR_BANK_BYTES - NOR_BLOCK_BYTES)
        return PAVL_BUFFER_TOO_SMALL;
    stream out = {.bank = !self->current, .offset = NOR_BLOCK_BYTES};
    if (!nor_erase(out.bank)) return PAVL_WRITE_FAILED;
    pavl_status status = pavl_map_save(map, gather, &out);
    if (status != PAVL_OK) return status;
    if (!flush(&out)) return PAVL_WRITE_FAILED;

    stamp next = {self->sequence + 1, ~(self->sequence + 1)};
    out.offset = 0;
    if (!gather(&next, sizeof next, &out) || !flush(&out)) return PAVL_WRITE_FAILED;
    *self = (banks){out.bank, next.sequence};
    return PAVL_OK;
}

static bool read_on(void *bytes, size_t size, void *context) {
    stream *in = context;
    if (size > NOR_BANK_BYTES - in->offset) return false;
    nor_read(in->bank, in->offset, bytes, size);
    in->offset += size;
    return true;
}

// The sequence is 0 for a bank with no stamp.
static banks stamped(unsigned bank) {
    stamp found;
    nor_read(bank, 0, &found, sizeof found);
    return (banks){bank, found.sequence == ~found.complement ? found.sequence : 0};
}

static pavl_status load(banks from, pavl_map *map) {
    stream in = {.bank = from.current, .offset = NOR_BLOCK_BYTES};
    return from.sequence ? pavl_map_load(map, read_on, &in) : PAVL_NOT_FOUND;
}

pavl_status banks_load(banks *self, pavl_map *map) {
    *self = stamped(stamped(1).sequence > stamped(0).sequence);
    pavl_status status = load(*self, map);

    // Cells can also decay. Any other failure, such as a change of types, is the caller's to see.
    bool decayed = status == PAVL_SNAPSHOT_DAMAGED || status == PAVL_NOT_A_SNAPSHOT;
    banks older = stamped(!self->current);
    if (!decayed || load(older, map) != PAVL_OK) return status;
    *self = older;
    return PAVL_OK;
}
