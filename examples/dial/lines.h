// A text file as its lines, whatever its encoding and line ends.
#ifndef LINES_H
#define LINES_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *text;
    unsigned long number;
} line;

typedef struct {
    // Those that are not blank, without spaces or quotation marks around them.
    line *lines;
    uint32_t count;
    // What they point into.
    char *contents;
} line_list;

// These end the program with a message if they fail.
line_list read_lines(const char *path);
void *resized(void *block, size_t size);
void fail(const char *subject, const char *cause);

#endif
