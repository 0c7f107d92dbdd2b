// A timer queue on Cortex-M. The SysTick interrupt fires periodic timers and moves each to its next
// deadline, while the idle loop keeps putting off a watchdog. The map lies in .bss and needs no
// init.
#include <stdio.h>

#include "pavl_typed.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xe000e010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xe000e014)
#define SYSTICK_CURRENT (*(volatile uint32_t *)0xe000e018)

enum { TIMERS = 100, TICKS = 400, CYCLES_PER_TICK = 20000, PATIENCE = 5, ONCE = 0 };

// The clock starts so that it wraps halfway.
#define START (UINT32_MAX - TICKS / 2)

// The value is the timer's period.
PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, uint32_t, TIMERS + 1, pavl_compare_ticks32,
                        PAVL_ALWAYS_AVL | PAVL_TICKETS)

static timers queue;
static volatile uint32_t elapsed, fired, faults;

static pavl_ticket set_timer(uint32_t deadline, uint32_t period) {
    pavl_handle timer = PAVL_NONE;
    if (timers_insert(&queue, deadline, period, &timer, NULL) != PAVL_OK) faults++;
    return timers_ticket(&queue, timer);
}

// picolibc's name for the SysTick handler.
void arm_systick_isr(void) {
    if (++elapsed == TICKS) SYSTICK_CONTROL = 0;
    uint32_t now = START + elapsed;
    if (elapsed <= TIMERS) set_timer(now + 50, 50 + elapsed % 7);

    pavl_handle first;
    while ((first = timers_first(&queue)) &&
           pavl_compare_ticks32(timers_key(&queue, first), &now) <= 0) {
        uint32_t period = *timers_value(&queue, first);
        if (*timers_key(&queue, first) != now) faults++;
        fired++;
        if (period == ONCE)
            timers_remove_at(&queue, first, NULL);
        else
            timers_rekey(&queue, first, now + period);
    }
}

// Says whether the watchdog was still pending.
static bool put_off(pavl_ticket watchdog) {
    __asm__ volatile("cpsid i" : : : "memory");
    pavl_status status =
        timers_rekey(&queue, timers_redeem(&queue, watchdog), START + elapsed + PATIENCE);
    // A pending interrupt wakes the core even while masked, so none is missed.
    if (elapsed < TICKS) __asm__ volatile("wfi");
    __asm__ volatile("cpsie i" : : : "memory");
    return status == PAVL_OK;
}

int main(void) {
    pavl_ticket watchdog = set_timer(START + PATIENCE, ONCE);
    SYSTICK_RELOAD = CYCLES_PER_TICK - 1;
    SYSTICK_CURRENT = 0;
    SYSTICK_CONTROL = 7; // Count the core's clock, and interrupt.

    // After the main loop has stalled once, the watchdog has fired and its ticket is void.
    while (elapsed < TIMERS / 2) faults += !put_off(watchdog);
    while (elapsed < TIMERS) __asm__ volatile("wfi");
    while (elapsed < TICKS) faults += put_off(watchdog);

    pavl_counters counters;
    pavl_map_counters(timers_map(&queue), &counters);
    printf("  %u timers fired, %u faults, height %u\n", (unsigned)fired, (unsigned)faults,
           (unsigned)counters.height);
    bool sound = pavl_map_check(timers_map(&queue)) == PAVL_OK;
    return sound && fired > TIMERS && !faults && timers_len(&queue) == TIMERS ? 0 : 1;
}
