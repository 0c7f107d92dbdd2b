// Counts the instructions between two readings, under QEMU.
#ifndef COUNTER_H
#define COUNTER_H

#include <stdint.h>

#ifdef __riscv

#define CORE "RV32"

static inline void start_counting(void) {}

static inline __attribute__((always_inline)) uint32_t reading(void) {
    uint32_t count;
    __asm__ volatile(".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop"
                     : "=r"(count)
                     :
                     : "memory");
    return count;
}

static inline uint32_t instructions_between(uint32_t start, uint32_t end) { return end - start; }

#else

// With `-icount shift=10` an instruction takes 1,024 ns, in which the 25 MHz SysTick falls by 25.6.
#if __ARM_ARCH == 6
#define CORE "Cortex-M0"
#else
#define CORE "Cortex-M4"
#endif
#define SYSTICK ((volatile uint32_t *)0xe000e010)
enum { CONTROL, RELOAD, CURRENT };

static inline void start_counting(void) {
    SYSTICK[RELOAD] = 0xffffff;
    SYSTICK[CONTROL] = 5;
}

static inline __attribute__((always_inline)) uint32_t reading(void) { return SYSTICK[CURRENT]; }

static inline uint32_t instructions_between(uint32_t start, uint32_t end) {
    return (((start - end) & 0xffffff) * 10 + 128) / 256;
}

#endif

#endif
