// Checks that stay on under NDEBUG, and the key generator of the law's vectors.
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

#include "pavl.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == PAVL_OK)
#define RUN(test) (test(), (void)printf("  %s: ok\n", #test))
#define XORSHIFT_START 2463534242u

static inline void check_failed(const char *file, int line, const char *condition) {
    printf("%s:%d: failed: %s\n", file, line, condition);
    exit(1);
}

static inline uint32_t xorshift(uint32_t *state) {
    *state ^= *state << 13;
    *state ^= *state >> 17;
    return *state ^= *state << 5;
}

#endif
