// The controls of the emulated flash.
#ifndef EMULATOR_H
#define EMULATOR_H

#include "nor.h"

typedef struct {
    uint8_t banks[NOR_BANKS][NOR_BANK_BYTES];
} nor_cells;

extern nor_cells nor_contents;

// How many of its bits a write has changed when the power fails.
typedef enum { TEAR_NONE, TEAR_SOME, TEAR_ALL, TEARS } nor_tear;

// Lets so many erases and programs finish. The next is torn, and the rest do nothing.
void nor_cut_power_after(unsigned writes, nor_tear tear);
void nor_restore_power(void);

#endif
