// Deadlines under FreeRTOS. Tasks arm timeouts in one typed map, and move or cancel some by their
// tickets; the tick interrupt fires the rest, across the wrap of the tick count. A critical section
// guards each use of the map.
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "pavl_typed.h"
#include "task.h"

enum { WORKERS = 3, ROUNDS = 12, BATCH = 20, TIMEOUTS = WORKERS * BATCH, LONGEST_WAIT = 30 };

typedef struct {
    StaticTask_t control;
    StackType_t stack[configMINIMAL_STACK_SIZE];
    TaskHandle_t task;
    uint32_t random;
} worker;

PAVL_DEFINE_MULTIMAP_BY(deadlines, uint32_t, worker *, TIMEOUTS, pavl_compare_ticks32,
                        PAVL_ALWAYS_AVL | PAVL_TICKETS)

static deadlines pending;
static worker workers[WORKERS];
static unsigned fired, cancelled, faults, finished;

void vApplicationTickHook(void) {
    UBaseType_t mask = taskENTER_CRITICAL_FROM_ISR();
    uint32_t now = xTaskGetTickCountFromISR();
    const uint32_t *first;
    while ((first = deadlines_key(&pending, deadlines_first(&pending))) &&
           pavl_compare_ticks32(first, &now) <= 0) {
        worker *owner = NULL;
        faults += *first != now;
        deadlines_pop_first(&pending, NULL, &owner);
        fired++;
        vTaskNotifyGiveFromISR(owner->task, NULL);
    }
    taskEXIT_CRITICAL_FROM_ISR(mask);
}

void vApplicationIdleHook(void) { __asm__ volatile("wfi"); }

static pavl_ticket arm(worker *self, uint32_t wait) {
    pavl_handle handle = PAVL_NONE;
    taskENTER_CRITICAL();
    faults +=
        deadlines_insert(&pending, xTaskGetTickCount() + wait, self, &handle, NULL) != PAVL_OK;
    pavl_ticket timeout = deadlines_ticket(&pending, handle);
    taskEXIT_CRITICAL();
    return timeout;
}

// Each of these says whether the timeout was still pending.
static bool rearm(pavl_ticket timeout, uint32_t wait) {
    taskENTER_CRITICAL();
    pavl_handle handle = deadlines_redeem(&pending, timeout);
    bool was_pending = deadlines_rekey(&pending, handle, xTaskGetTickCount() + wait) == PAVL_OK;
    taskEXIT_CRITICAL();
    return was_pending;
}

static bool cancel(pavl_ticket timeout) {
    taskENTER_CRITICAL();
    bool was_pending =
        deadlines_remove_at(&pending, deadlines_redeem(&pending, timeout), NULL) == PAVL_OK;
    cancelled += was_pending;
    taskEXIT_CRITICAL();
    return was_pending;
}

static void report(void) {
    pavl_counters counted;
    pavl_map *map = deadlines_map(&pending);
    bool sound = pavl_map_counters(map, &counted) == PAVL_OK && pavl_map_check(map) == PAVL_OK;
    bool wrapped = xTaskGetTickCount() < configINITIAL_TICK_COUNT;
    printf("  %u fired, %u cancelled, %u faults; the tick count %s\n", fired, cancelled, faults,
           wrapped ? "wrapped" : "did not wrap");
    printf("  %u inserts, %u rotations, %u refusals, at most %u pending\n",
           (unsigned)counted.inserts, (unsigned)counted.rotations, (unsigned)counted.refusals,
           (unsigned)counted.peak_len);
    exit(sound && wrapped && !faults && fired + cancelled == ROUNDS * TIMEOUTS ? 0 : 1);
}

static void work(void *argument) {
    worker *self = argument;
    for (int round = 0; round < ROUNDS; round++) {
        pavl_ticket watchdog = arm(self, 2 * LONGEST_WAIT), last = {0};
        for (int i = 1; i < BATCH; i++) {
            self->random = self->random * 1664525 + 1013904223;
            last = arm(self, 1 + (self->random >> 16) % LONGEST_WAIT);
        }
        for (int i = 1; i < BATCH; i++) {
            ulTaskNotifyTake(pdFALSE, portMAX_DELAY);
            if (!rearm(watchdog, 2 * LONGEST_WAIT)) exit(1);
        }
        // The last one has fired, and another task's may have its slot by now.
        if (!cancel(watchdog) || cancel(last)) exit(1);
    }
    taskENTER_CRITICAL();
    if (++finished == WORKERS) report();
    taskEXIT_CRITICAL();
    for (;;) ulTaskNotifyTake(pdFALSE, portMAX_DELAY);
}

int main(void) {
    for (unsigned i = 0; i < WORKERS; i++) {
        worker *self = &workers[i];
        self->random = i;
        self->task = xTaskCreateStatic(work, "worker", configMINIMAL_STACK_SIZE, self, 1 + i,
                                       self->stack, &self->control);
    }
    vTaskStartScheduler();
    return 1;
}
