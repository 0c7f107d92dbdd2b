// A list of keys, made up or read from a file.
#ifndef KEYS_H
#define KEYS_H

#include "pavl.h"

// A number of any length: sign * 0.digits * 10^exponent.
typedef struct {
    int sign;
    long exponent;
    // From the first that is not 0. They may hold the decimal point, and end at any other
    // character.
    const char *digits;
} decimal;

// pavl reads the member that the config names.
typedef union {
    uint64_t u64;
    decimal number;
    const char *text;
} key;

typedef struct {
    key *keys;
    // The key type, and the number of keys as the capacity.
    pavl_config config;
    const char *kind;
    // What the keys point into.
    char *contents;
} key_list;

// Both end the program with a message if they fail. `as` is "number" or "text", and `headings` a
// count; each is guessed if it is empty.
key_list random_keys(uint32_t count);
key_list read_keys(const char *path, const char *as, const char *headings);

#endif
