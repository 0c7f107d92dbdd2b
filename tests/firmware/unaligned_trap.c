// Linked into every program for a Cortex-M board: an unaligned access then faults, as it does in
// much safety-minded firmware. The baseline cores always trap.
#include <stdint.h>

#if __ARM_ARCH_ISA_THUMB == 2
__attribute__((constructor)) static void trap_unaligned_access(void) {
    volatile uint32_t *const configuration_and_control = (volatile uint32_t *)0xe000ed14;
    *configuration_and_control |= 1u << 3;
}
#endif
