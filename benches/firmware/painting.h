// The stack that a call takes on Cortex-M: the words below the stack pointer are painted, and the
// deepest one that has changed is found afterwards. They are macros so as to have no frame.
#ifndef PAINTING_H
#define PAINTING_H

#include <stdint.h>

enum { PAINTED_WORDS = 384 };

#define PAINT 0xc5c5c5c5u

#define PAINT_STACK()                                                                              \
    volatile uint32_t *top, *word;                                                                 \
    __asm__ volatile("mov %0, sp" : "=r"(top));                                                    \
    for (word = top - PAINTED_WORDS; word < top; word++) *word = PAINT

#define STACK_TAKEN()                                                                              \
    __extension__({                                                                                \
        for (word = top - PAINTED_WORDS; word < top && *word == PAINT;) word++;                    \
        (unsigned)(top - word) * 4;                                                                \
    })

#endif
