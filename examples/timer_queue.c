// A timer queue: deadlines are keys, timers due together fire in the order they were set, and a
// ticket cancels or moves one with no search, and safely even after it has fired. The tick count
// wraps on the way.
#include <stdio.h>

#include "pavl_typed.h"

typedef struct {
    const char *name;
    // 0 for a timer that fires once.
    uint32_t period;
} job;

PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, job, 32, pavl_compare_ticks32,
                        PAVL_ALWAYS_AVL | PAVL_TICKETS)

static timers queue;
static uint32_t now = UINT32_MAX - 15;

// The ticket names no timer if the queue is full.
static pavl_ticket set_timer(uint32_t delay, job what) {
    pavl_handle handle = PAVL_NONE;
    timers_insert(&queue, now + delay, what, &handle, NULL);
    return timers_ticket(&queue, handle);
}

// Each of these says whether the timer was still pending.
static bool cancel(pavl_ticket timer) {
    return timers_remove_at(&queue, timers_redeem(&queue, timer), NULL) == PAVL_OK;
}

static bool rearm(pavl_ticket timer, uint32_t delay) {
    return timers_rekey(&queue, timers_redeem(&queue, timer), now + delay) == PAVL_OK;
}

static unsigned fire_due_timers(void) {
    unsigned fired = 0;
    const uint32_t *deadline;
    while ((deadline = timers_key(&queue, timers_first(&queue))) &&
           pavl_compare_ticks32(deadline, &now) <= 0) {
        job what;
        if (timers_pop_first(&queue, NULL, &what) != PAVL_OK) break;
        printf("  tick %10lu: %s\n", (unsigned long)now, what.name);
        if (what.period) set_timer(what.period, what);
        fired++;
    }
    return fired;
}

int main(void) {
    set_timer(10, (job){"blink", 10});
    pavl_ticket reading = set_timer(10, (job){"read the sensor", 0});
    pavl_ticket timeout = set_timer(15, (job){"give up on the reply", 0});

    unsigned fired = 0;
    for (int elapsed = 0; elapsed <= 30; elapsed++, now++) {
        bool reply_starts = elapsed == 12, reply_ends = elapsed == 18;
        if (reply_starts && !rearm(timeout, 15)) return 1;
        if (reply_ends && !cancel(timeout)) return 1;
        fired += fire_due_timers();
    }
    // The sensor was read long ago, and another timer has its slot.
    set_timer(10, (job){"sleep", 0});
    set_timer(20, (job){"wake", 0});
    return fired == 4 && !cancel(reading) && timers_len(&queue) == 3 ? 0 : 1;
}
