// A timer queue on Cortex-M. The SysTick interrupt fires and sets timers at p = 0, so it never
// rotates; the idle loop restores the balance, a few steps at a time with interrupts masked.
#include <stdio.h>

#include "pavl.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xe000e010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xe000e014)
#define SYSTICK_CURRENT (*(volatile uint32_t *)0xe000e018)

enum { TIMERS = 100, TICKS = 400, CYCLES_PER_TICK = 20000, STEPS_WHILE_MASKED = 8 };

static uint64_t buffer[PAVL_MAP_BYTES(TIMERS, sizeof(uint32_t), sizeof(uint32_t)) / 8];
static pavl_map *queue;
static volatile uint32_t now, fired, faults;

// A real clock needs PAVL_KEY_U64 if it can run for 2^32 ticks.
static void set_timer(uint32_t period) {
    uint32_t deadline = now + period;
    if (pavl_map_put(queue, &deadline, &period) != PAVL_OK) faults++;
}

// picolibc's name for the SysTick handler.
void arm_systick_isr(void) {
    if (++now == TICKS) SYSTICK_CONTROL = 0;
    // Each of the first ticks starts a timer: ascending keys, which alone would make a chain.
    if (now <= TIMERS) set_timer(50 + now % 7);

    const uint32_t *first;
    while ((first = pavl_map_key(queue, pavl_map_first(queue))) && *first <= now) {
        uint32_t deadline, period;
        if (pavl_map_pop_first(queue, &deadline, &period) != PAVL_OK || deadline != now) faults++;
        fired++;
        set_timer(period);
    }
}

static void idle(void) {
    bool more = false;
    __asm__ volatile("cpsid i" : : : "memory");
    pavl_map_rebalance(queue, STEPS_WHILE_MASKED, &more);
    // A pending interrupt wakes the core even while masked, so none is missed.
    if (!more && now < TICKS) __asm__ volatile("wfi");
    __asm__ volatile("cpsie i" : : : "memory");
}

int main(void) {
    pavl_config config = pavl_config_default();
    config.value_size = sizeof(uint32_t);
    config.capacity = TIMERS;
    config.flags = PAVL_EQUAL_KEYS;
    config.policy = pavl_policy_bst();
    if (pavl_map_init(buffer, sizeof buffer, &config, &queue) != PAVL_OK) return 1;

    SYSTICK_RELOAD = CYCLES_PER_TICK - 1;
    SYSTICK_CURRENT = 0;
    SYSTICK_CONTROL = 7; // Count the core's clock, and interrupt.
    while (now < TICKS) idle();

    pavl_counters counters;
    pavl_map_counters(queue, &counters);
    printf("  %u timers fired, %u faults, height %u\n", (unsigned)fired, (unsigned)faults,
           (unsigned)counters.height);
    return fired > TIMERS && !faults && counters.height < 16 && pavl_map_check(queue) == PAVL_OK
               ? 0
               : 1;
}
