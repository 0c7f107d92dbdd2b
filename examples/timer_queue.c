// A timer queue: deadlines are keys, timers due together fire in the order they were set, and a
// handle cancels one with no search. The tick count wraps on the way.
#include <stdio.h>

#include "pavl_typed.h"

typedef struct {
    const char *name;
    // 0 for a timer that fires once.
    uint32_t period;
} job;

PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, job, 32, pavl_compare_ticks32)

static timers queue;
static uint32_t now = UINT32_MAX - 15;

// Returns PAVL_NONE if the queue is full. The handle is good until the timer fires.
static pavl_handle set_timer(uint32_t delay, job what) {
    pavl_handle handle = PAVL_NONE;
    timers_insert(&queue, now + delay, what, &handle, NULL);
    return handle;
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
    if (timers_init(&queue, pavl_policy_avl(), 0) != PAVL_OK) return 1;
    set_timer(10, (job){"blink", 10});
    set_timer(10, (job){"read the sensor", 0});
    pavl_handle timeout = set_timer(25, (job){"give up on the reply", 0});

    unsigned fired = 0;
    for (int elapsed = 0; elapsed <= 30; elapsed++, now++) {
        bool reply_arrives = elapsed == 18;
        if (reply_arrives) timers_remove_at(&queue, timeout, NULL);
        fired += fire_due_timers();
    }
    return fired == 4 ? 0 : 1;
}
