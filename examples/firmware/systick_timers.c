// A timer queue on Cortex-M. The SysTick interrupt fires and sets timers at p = 0, so it never
// rotates; the idle loop restores the balance, a few steps at a time with interrupts masked.
#include <stdio.h>

#include "pavl_typed.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xe000e010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xe000e014)
#define SYSTICK_CURRENT (*(volatile uint32_t *)0xe000e018)

enum { TIMERS = 100, TICKS = 400, CYCLES_PER_TICK = 20000, STEPS_WHILE_MASKED = 8 };

// The clock starts so that it wraps halfway.
#define START (UINT32_MAX - TICKS / 2)

PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, uint32_t, TIMERS, pavl_compare_ticks32)

static timers queue;
static volatile uint32_t elapsed, fired, faults;

static void set_timer(uint32_t now, uint32_t period) {
    if (timers_put(&queue, now + period, period) != PAVL_OK) faults++;
}

// picolibc's name for the SysTick handler.
void arm_systick_isr(void) {
    if (++elapsed == TICKS) SYSTICK_CONTROL = 0;
    uint32_t now = START + elapsed;
    // Each of the first ticks starts a timer: ascending keys, which alone would make a chain.
    if (elapsed <= TIMERS) set_timer(now, 50 + elapsed % 7);

    const uint32_t *first;
    while ((first = timers_key(&queue, timers_first(&queue))) &&
           pavl_compare_ticks32(first, &now) <= 0) {
        uint32_t deadline = 0, period = 0;
        if (timers_pop_first(&queue, &deadline, &period) != PAVL_OK || deadline != now) faults++;
        fired++;
        set_timer(now, period);
    }
}

static void idle(void) {
    bool more = false;
    __asm__ volatile("cpsid i" : : : "memory");
    pavl_map_rebalance(timers_map(&queue), STEPS_WHILE_MASKED, &more);
    // A pending interrupt wakes the core even while masked, so none is missed.
    if (!more && elapsed < TICKS) __asm__ volatile("wfi");
    __asm__ volatile("cpsie i" : : : "memory");
}

int main(void) {
    if (timers_init(&queue, pavl_policy_bst(), 0) != PAVL_OK) return 1;

    SYSTICK_RELOAD = CYCLES_PER_TICK - 1;
    SYSTICK_CURRENT = 0;
    SYSTICK_CONTROL = 7; // Count the core's clock, and interrupt.
    while (elapsed < TICKS) idle();

    pavl_counters counters;
    pavl_map_counters(timers_map(&queue), &counters);
    printf("  %u timers fired, %u faults, height %u\n", (unsigned)fired, (unsigned)faults,
           (unsigned)counters.height);
    bool sound = pavl_map_check(timers_map(&queue)) == PAVL_OK;
    return sound && fired > TIMERS && !faults && counters.height < 16 ? 0 : 1;
}
