// Reads one key per line: as integers if all are, else as real numbers if all are, else as text.
#include "keys.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    unsigned long number;
} line;

static void fail(const char *subject, const char *cause) {
    fprintf(stderr, "%s: %s\n", subject, cause);
    exit(1);
}

static void *resized(void *block, size_t size) {
    if (!(block = realloc(block, size))) fail("dial", "out of memory");
    return block;
}

// Recodes UTF-16, unit by unit, as UTF-8 would.
static char *from_utf16(const unsigned char *bytes, size_t *size) {
    char *text = resized(NULL, *size / 2 * 3 + 1), *end = text;
    int high = bytes[0] == 0xff;
    for (size_t at = 2; at + 1 < *size; at += 2) {
        unsigned unit = bytes[at + high] << 8 | bytes[at + !high];
        int more = (unit >= 0x80) + (unit >= 0x800);
        *end++ = (char)("\0\xc0\xe0"[more] | unit >> 6 * more);
        while (more--) *end++ = (char)(0x80 | (unit >> 6 * more & 0x3f));
    }
    *size = (size_t)(end - text);
    return text;
}

static char *read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) fail(path, strerror(errno));
    char *text = NULL;
    size_t size = 0;
    for (size_t room = 4096; !feof(file); room *= 2) {
        text = resized(text, room + 1);
        size += fread(text + size, 1, room - size, file);
        if (ferror(file)) fail(path, strerror(errno));
    }
    fclose(file);
    if (size >= 2 && (!memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2))) {
        char *recoded = from_utf16((unsigned char *)text, &size);
        free(text);
        text = recoded;
    }
    if (size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3)) memset(text, ' ', 3);
    if (memchr(text, 0, size)) fail(path, "this is not a text file; save it as UTF-8");
    text[size] = 0;
    return text;
}

// Cuts the text into trimmed lines, leaving out blank ones.
static uint32_t split(char *text, line *lines) {
    uint32_t count = 0;
    for (unsigned long number = 1; *text; number++) {
        char *start = text + strspn(text, " \t"), *end = start + strcspn(start, "\r\n");
        text = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
        while (end > start && isspace((unsigned char)end[-1])) end--;
        *end = 0;
        if (*start) lines[count++] = (line){start, number};
    }
    return count;
}

static bool parse(const char *text, uint32_t key_type, key *out) {
    char *end;
    errno = 0;
    if (text[strspn(text, "0123456789+-.eE")]) return false;
    if (key_type == PAVL_KEY_I64) {
        out->i64 = strtoll(text, &end, 10);
    } else if (key_type == PAVL_KEY_U64) {
        out->u64 = strtoull(text, &end, 10);
        if (*text == '-') return false;
    } else {
        out->f64 = strtod(text, &end);
        // A double would round a long integer into its neighbours.
        if (!strpbrk(text, ".eE") && strlen(text) > 15) return false;
    }
    return !*end && !errno;
}

static int32_t compare_text(const void *a, const void *b, void *context) {
    (void)context;
    return strcmp(((const key *)a)->text, ((const key *)b)->text);
}

static void interpret(key_list *list, const line *lines, uint32_t count) {
    const uint32_t numeric[] = {PAVL_KEY_I64, PAVL_KEY_U64, PAVL_KEY_F64};
    uint32_t skip = count > 1 && isalpha((unsigned char)lines[0].text[0]), parsed = 0;
    for (int i = 0; i < 3; i++) {
        parsed = 0;
        while (skip + parsed < count &&
               parse(lines[skip + parsed].text, numeric[i], &list->keys[parsed]))
            parsed++;
        if (skip + parsed < count) continue;
        if (skip) printf("Line %lu is taken as a heading.\n", lines[0].number);
        list->config.key_type = numeric[i];
        list->config.capacity = parsed;
        list->kind = numeric[i] == PAVL_KEY_F64 ? "real numbers" : "integers";
        return;
    }
    if (parsed > 0)
        printf("Line %lu is not a number that fits 64 bits.\n", lines[skip + parsed].number);
    for (uint32_t i = 0; i < count; i++) list->keys[i].text = lines[i].text;
    list->config.key_type = PAVL_KEY_CUSTOM;
    list->config.key_size = sizeof(key);
    list->config.compare = compare_text;
    list->config.capacity = count;
    list->kind = "text";
}

key_list read_keys(const char *path) {
    key_list list = {.config = pavl_config_default(), .contents = read_text(path)};
    line *lines = resized(NULL, (strlen(list.contents) / 2 + 1) * sizeof *lines);
    uint32_t count = split(list.contents, lines);
    if (count == 0) fail(path, "the file holds no keys");
    list.keys = resized(NULL, count * sizeof(key));
    interpret(&list, lines, count);
    free(lines);
    return list;
}

key_list random_keys(uint32_t count) {
    key_list list = {resized(NULL, count * sizeof(key)), pavl_config_default(), "random integers",
                     NULL};
    list.config.key_type = PAVL_KEY_U64;
    list.config.capacity = count;
    uint64_t state = 1;
    for (uint32_t i = 0; i < count; i++)
        list.keys[i].u64 = state = state * UINT64_C(6364136223846793005) + 1;
    return list;
}
