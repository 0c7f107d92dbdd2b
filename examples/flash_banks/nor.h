// The flash that banks.c needs. nor.c emulates it; on a board, write these three with its driver.
#ifndef NOR_H
#define NOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A bank is erased as a whole. A block is the unit of programming, and holds at least 8 bytes.
enum { NOR_BANKS = 2, NOR_BANK_BYTES = 1024, NOR_BLOCK_BYTES = 16 };

// Sets every bit of a bank.
bool nor_erase(unsigned bank);
// Programs one block that is erased. `offset` is a multiple of its size.
bool nor_program(unsigned bank, size_t offset, const uint8_t block[NOR_BLOCK_BYTES]);
void nor_read(unsigned bank, size_t offset, void *bytes, size_t size);

#endif
