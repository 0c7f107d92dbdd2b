// Reads one key per line: as numbers if all are, else as text. Each guess is stated, with the line
// that decided it and the option that overrides it.
#include "keys.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lines.h"

#define DIGITS "0123456789"

// Titles and a header take no more lines than this.
enum { MOST_HEADINGS = 10 };

static bool parse(const char *text, decimal *out) {
    const char *start = text + (*text == '-' || *text == '+'),
               *point = start + strspn(start, DIGITS);
    const char *end = *point == '.' ? point + 1 + strspn(point + 1, DIGITS) : point;
    char *rest = NULL;
    long shift = 0;
    if ((*end == 'e' || *end == 'E') &&
        isdigit((unsigned char)end[1 + (end[1] == '-' || end[1] == '+')]))
        shift = strtol(end + 1, &rest, 10);
    if (end - start == (*point == '.') || *(rest ? rest : end) || shift < -99999 || shift > 99999)
        return false;
    const char *first = start + strspn(start, "0.");
    *out = (decimal){*text == '-' ? -1 : 1, shift + (point - first) + (first > point), first};
    if (first == end) *out = (decimal){0, 0, end};
    return true;
}

// The next digit, or 0 for ever after the last.
static int next_digit(const char **digits) {
    *digits += **digits == '.';
    return isdigit((unsigned char)**digits) ? *(*digits)++ - '0' : 0;
}

static int32_t compare_numbers(const void *left, const void *right, void *context) {
    decimal a = ((const key *)left)->number, b = ((const key *)right)->number;
    (void)context;
    if (a.sign != b.sign) return a.sign - b.sign;
    if (a.exponent != b.exponent) return a.exponent > b.exponent ? a.sign : -a.sign;
    int order = 0;
    while (!order && (strspn(a.digits, DIGITS ".") || strspn(b.digits, DIGITS ".")))
        order = next_digit(&a.digits) - next_digit(&b.digits);
    return order * a.sign;
}

static int32_t compare_text(const void *a, const void *b, void *context) {
    (void)context;
    return strcmp(((const key *)a)->text, ((const key *)b)->text);
}

// The first line from `from` on that is not a number, or `count`.
static uint32_t first_word(const line_list *file, uint32_t from) {
    decimal ignored;
    while (from < file->count && parse(file->lines[from].text, &ignored)) from++;
    return from;
}

// Lines that are not numbers are headings if all that follow them are.
static uint32_t guess_headings(const line_list *file) {
    uint32_t headings = 0;
    while (headings < MOST_HEADINGS && headings < file->count &&
           first_word(file, headings) == headings)
        headings++;
    if (2 * headings > file->count || first_word(file, headings) < file->count) return 0;
    for (uint32_t i = 0; i < headings; i++)
        printf("Line %lu is taken as a heading; HEADINGS=n says how many there are.\n",
               file->lines[i].number);
    return headings;
}

// Says so if the lines seem to hold more than a key. The last line is the least like a heading.
static void report_other_kinds(const line_list *file) {
    const line *last = &file->lines[file->count - 1];
    if (strchr("{[", *file->lines[0].text) && strchr("}]", last->text[strlen(last->text) - 1]))
        puts("The file looks like JSON, but each whole line is taken as a key; put one key on each "
             "line, as with `jq -r .NAME`.");
    else if (strpbrk(last->text, ",;|\t "))
        printf("Line %lu may have several fields, but all of it is taken as the key; "
               "`pavl-lab tune` reads tables and traces.\n",
               last->number);
}

// Says where two spellings first make one key.
static void report_merges(const key_list *list, const line *lines) {
    pavl_config config = list->config;
    config.value_size = sizeof(line);
    size_t size = pavl_map_bytes(&config);
    pavl_map *seen;
    if (pavl_map_init(resized(NULL, size), size, &config, &seen) != PAVL_OK)
        fail("dial", "too many keys");
    for (uint32_t i = 0; i < config.capacity; i++) {
        pavl_handle at = PAVL_NONE;
        pavl_map_insert(seen, &list->keys[i], &lines[i], &at, NULL);
        const line *first = pavl_map_value(seen, at);
        if (strcmp(first->text, lines[i].text) == 0) continue;
        printf("Line %lu is the same number as line %lu; AS=text keeps such keys apart.\n",
               lines[i].number, first->number);
        break;
    }
    free(seen);
}

key_list read_keys(const char *path, const char *as, const char *headings) {
    if (*as && strcmp(as, "number") && strcmp(as, "text")) fail("AS", "it must be number or text");
    if (headings[strspn(headings, DIGITS)]) fail("HEADINGS", "it must be a number of lines");
    line_list file = read_lines(path);
    bool is_text = strcmp(as, "text") == 0;
    unsigned long skip = *headings ? strtoul(headings, NULL, 10)
                         : is_text ? 0
                                   : guess_headings(&file);
    if (skip >= file.count) fail(path, "the file holds no keys");

    const line *lines = file.lines + skip, *word = file.lines + first_word(&file, (uint32_t)skip);
    if (!is_text && word < file.lines + file.count) {
        printf("Line %lu is not a number", word->number);
        puts(*as ? "." : ", so the keys are ordered as text, in which 10:00 comes before 9:05.");
        report_other_kinds(&file);
        if (*as) fail(path, "correct that line, or pass AS=text");
        is_text = true;
    } else if (!*as) {
        printf("Line %lu and all after it are numbers; AS=text orders them as text.\n",
               lines->number);
    }
    if (is_text && !*headings)
        printf("Line %lu is taken as a key; pass HEADINGS=1 if it is a heading.\n", lines->number);

    uint32_t count = file.count - (uint32_t)skip;
    key_list list = {memset(resized(NULL, count * sizeof(key)), 0, count * sizeof(key)),
                     pavl_config_default(), is_text ? "text" : "integers", file.contents};
    list.config.key_type = PAVL_KEY_CUSTOM;
    list.config.key_size = sizeof(key);
    list.config.compare = is_text ? compare_text : compare_numbers;
    list.config.capacity = count;
    for (uint32_t i = 0; i < count; i++) {
        list.keys[i].text = lines[i].text;
        if (!is_text && parse(lines[i].text, &list.keys[i].number) && strpbrk(lines[i].text, ".eE"))
            list.kind = "real numbers";
    }
    if (!is_text) report_merges(&list, lines);
    free(file.lines);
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
