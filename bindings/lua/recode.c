#include "recode.h"

#include <string.h>

enum { HEADER = PAVL_SNAPSHOT_HEADER_BYTES, CHECKSUM = 4, SHAPE = 1 };
enum { KEY_TYPE_AT = 6, KEY_SIZE_AT = 8, LEN_AT = 16 };
enum { SUFFIX = 8, MARK = 0x0161754c }; // The length, and "Lua\1".

static uint32_t read_word(const char *at) {
    const unsigned char *bytes = (const unsigned char *)at;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void write_word(char *at, uint32_t word) {
    for (int byte = 0; byte < 4; byte++) at[byte] = (char)(word >> 8 * byte);
}

static uint32_t crc32(const char *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    while (size--) {
        crc ^= (unsigned char)*bytes++;
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
    }
    return ~crc;
}

uint32_t snapshot_len(const char *snapshot) { return read_word(snapshot + LEN_AT); }

uint64_t recoded_size(const pavl_config *config, uint32_t len, field key) {
    return HEADER + len * ((uint64_t)key.size + config->value_size + SHAPE) + CHECKSUM;
}

static size_t record_at(const pavl_config *config, uint32_t key_size, uint32_t index) {
    return HEADER + index * ((size_t)key_size + config->value_size + SHAPE);
}

// Copies all but the keys, which are in `out` already.
static void finish(const char *snapshot, const pavl_config *config, field key, char *out) {
    uint32_t len = snapshot_len(snapshot);
    memcpy(out, snapshot, HEADER);
    out[KEY_TYPE_AT] = (char)key.type;
    write_word(out + KEY_SIZE_AT, key.size);
    write_word(out + HEADER - CHECKSUM, crc32(out, HEADER - CHECKSUM));
    for (uint32_t index = 0; index < len; index++)
        memcpy(out + record_at(config, key.size, index) + key.size,
               snapshot + record_at(config, config->key_size, index) + config->key_size,
               config->value_size + SHAPE);
    size_t end = record_at(config, key.size, len);
    write_word(out + end, crc32(out, end));
}

static bool ends_in_zero(text key) { return key.length > 0 && key.bytes[key.length - 1] == 0; }

field field_for_texts(const pavl_map *map, uint32_t least_length) {
    size_t longest = least_length;
    bool is_custom = false;
    for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) {
        const text *key = pavl_map_key(map, at);
        longest = key->length > longest ? key->length : longest;
        is_custom |= ends_in_zero(*key);
    }
    uint32_t size = longest < INT32_MAX ? (uint32_t)longest : INT32_MAX;
    return is_custom ? (field){PAVL_KEY_CUSTOM, size + SUFFIX} : (field){PAVL_KEY_BYTES, size};
}

uint32_t room_for_texts(const pavl_config *config) {
    return config->key_size - (config->key_type == PAVL_KEY_CUSTOM ? SUFFIX : 0);
}

void export_texts(const char *snapshot, const pavl_config *config, field key, char *out) {
    for (uint32_t index = 0; index < snapshot_len(snapshot); index++) {
        text stored;
        char *room = out + record_at(config, key.size, index);
        memcpy(&stored, snapshot + record_at(config, sizeof stored, index), sizeof stored);
        memcpy(memset(room, 0, key.size), stored.bytes, stored.length);
        if (key.type == PAVL_KEY_CUSTOM) {
            write_word(room + key.size - SUFFIX, (uint32_t)stored.length);
            write_word(room + key.size - SUFFIX / 2, MARK);
        }
    }
    finish(snapshot, config, key, out);
}

// Its length is SIZE_MAX if the key is none that `export_texts` writes.
static text text_at(const char *snapshot, const pavl_config *config, uint32_t index) {
    text key = {snapshot + record_at(config, config->key_size, index), config->key_size};
    if (config->key_type == PAVL_KEY_BYTES) {
        while (key.length > 0 && key.bytes[key.length - 1] == 0) key.length--;
        return key;
    }
    const char *suffix = key.bytes + key.length - SUFFIX;
    bool is_ours =
        read_word(suffix + SUFFIX / 2) == MARK && read_word(suffix) <= key.length - SUFFIX;
    return (text){key.bytes, is_ours ? read_word(suffix) : SIZE_MAX};
}

bool has_texts(const char *snapshot, const pavl_config *config) {
    if (config->key_type != PAVL_KEY_CUSTOM) return config->key_type == PAVL_KEY_BYTES;
    if (config->key_size <= SUFFIX) return false;
    for (uint32_t index = 0; index < snapshot_len(snapshot); index++)
        if (text_at(snapshot, config, index).length == SIZE_MAX) return false;
    return snapshot_len(snapshot) > 0;
}

// A recoded snapshot gets a checksum of its own, which would hide any damage.
static void check_sum(lua_State *L, const char *snapshot, const pavl_config *config) {
    size_t end = record_at(config, config->key_size, snapshot_len(snapshot));
    if (crc32(snapshot, end) != read_word(snapshot + end)) must(L, PAVL_SNAPSHOT_DAMAGED);
}

void resize_texts(lua_State *L, const char *snapshot, const pavl_config *config, field key,
                  char *out) {
    check_sum(L, snapshot, config);
    for (uint32_t index = 0; index < snapshot_len(snapshot); index++) {
        text stored = text_at(snapshot, config, index);
        if (stored.length > key.size || ends_in_zero(stored))
            luaL_error(L,
                       "pavl: A key of the snapshot is longer than max_length, or ends in a zero.");
        memcpy(memset(out + record_at(config, key.size, index), 0, key.size), stored.bytes,
               stored.length);
    }
    finish(snapshot, config, key, out);
}

void import_texts(lua_State *L, const char *snapshot, const pavl_config *config, char *out) {
    check_sum(L, snapshot, config);
    for (uint32_t index = 0; index < snapshot_len(snapshot); index++) {
        text key = text_at(snapshot, config, index);
        lua_pushlstring(L, key.bytes, key.length);
        key.bytes = lua_tostring(L, -1);
        lua_rawseti(L, -2, (int)index + 1);
        memcpy(out + record_at(config, sizeof key, index), &key, sizeof key);
    }
    finish(snapshot, config, TEXT, out);
}
