// A list of keys, made up or read from a file.
#ifndef KEYS_H
#define KEYS_H

#include "pavl.h"

// pavl reads the member that the config's key type names.
typedef union {
    int64_t i64;
    uint64_t u64;
    double f64;
    const char *text;
} key;

typedef struct {
    key *keys;
    // The key type, and the number of keys as the capacity.
    pavl_config config;
    const char *kind;
    // What text keys point into.
    char *contents;
} key_list;

// Both end the program with a message if they fail.
key_list random_keys(uint32_t count);
key_list read_keys(const char *path);

#endif
