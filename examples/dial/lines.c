#include "lines.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 1 << 20 };

void fail(const char *subject, const char *cause) {
    fprintf(stderr, "%s: %s\n", subject, cause);
    exit(1);
}

void *resized(void *block, size_t size) {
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
    size_t size = 0, seen = 0, line_start = 0;
    for (size_t room = 4096; !feof(file); room *= 2) {
        text = resized(text, room + 1);
        size += fread(text + size, 1, room - size, file);
        if (ferror(file)) fail(path, strerror(errno));
        for (; seen < size; seen++) {
            if (text[seen] == '\n' || text[seen] == '\r') line_start = seen + 1;
            if (seen + 1 - line_start > LONGEST_LINE)
                fail(path, "a line is over the limit of 1 MiB");
        }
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

static uint32_t split(char *text, line *lines) {
    uint32_t count = 0;
    for (unsigned long number = 1; *text; number++) {
        char *start = text + strspn(text, " \t"), *end = start + strcspn(start, "\r\n");
        text = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
        while (end > start && isspace((unsigned char)end[-1])) end--;
        if (end - start > 2 && *start == '"' && end[-1] == '"') start++, end--;
        *end = 0;
        if (*start) lines[count++] = (line){start, number};
    }
    return count;
}

line_list read_lines(const char *path) {
    char *contents = read_text(path);
    line *lines = resized(NULL, (strlen(contents) / 2 + 1) * sizeof *lines);
    return (line_list){lines, split(contents, lines), contents};
}
