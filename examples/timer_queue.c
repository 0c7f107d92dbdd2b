// A timer queue: deadlines are keys, timers due together fire in the order they were set, and a
// handle cancels one with no search.
#include <stdio.h>

#include "pavl.h"

enum { MOST_TIMERS = 32 };

typedef struct {
    const char *name;
    // 0 for a timer that fires once.
    uint32_t period;
} timer;

static uint64_t buffer[PAVL_MAP_BYTES(MOST_TIMERS, sizeof(uint64_t), sizeof(timer)) / 8];
static pavl_map *queue;

// Returns PAVL_NONE if the queue is full. The handle is good until the timer fires.
static pavl_handle set_timer(uint64_t deadline, timer job) {
    pavl_handle handle = PAVL_NONE;
    pavl_map_insert(queue, &deadline, &job, &handle, NULL);
    return handle;
}

static unsigned fire_due_timers(uint64_t now) {
    unsigned fired = 0;
    const uint64_t *deadline;
    while ((deadline = pavl_map_key(queue, pavl_map_first(queue))) && *deadline <= now) {
        timer job;
        pavl_map_pop_first(queue, NULL, &job);
        printf("  tick %2u: %s\n", (unsigned)now, job.name);
        if (job.period) set_timer(now + job.period, job);
        fired++;
    }
    return fired;
}

int main(void) {
    pavl_config config = pavl_config_default();
    config.key_type = PAVL_KEY_U64;
    config.value_size = sizeof(timer);
    config.capacity = MOST_TIMERS;
    config.flags = PAVL_EQUAL_KEYS;
    if (pavl_map_init(buffer, sizeof buffer, &config, &queue) != PAVL_OK) return 1;

    set_timer(10, (timer){"blink", 10});
    set_timer(10, (timer){"read the sensor", 0});
    pavl_handle timeout = set_timer(25, (timer){"give up on the reply", 0});

    unsigned fired = 0;
    for (uint64_t now = 0; now <= 30; now++) {
        bool reply_arrives = now == 18;
        if (reply_arrives) pavl_map_remove_at(queue, timeout, NULL);
        fired += fire_due_timers(now);
    }
    return fired == 4 ? 0 : 1;
}
