// Deadlines under FreeRTOS. Tasks arm timeouts in one typed map and cancel some; the tick interrupt
// fires the rest, across the wrap of the tick count. A critical section guards each use of the map.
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

PAVL_DEFINE_MULTIMAP_BY(deadlines, uint32_t, worker *, TIMEOUTS, pavl_compare_ticks32)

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

static pavl_handle arm(worker *self, uint32_t wait) {
    pavl_handle timeout = PAVL_NONE;
    taskENTER_CRITICAL();
    faults +=
        deadlines_insert(&pending, xTaskGetTickCount() + wait, self, &timeout, NULL) != PAVL_OK;
    taskEXIT_CRITICAL();
    return timeout;
}

// A handle is reused once its timeout has fired, so this is only for one that cannot have.
static void cancel(pavl_handle timeout) {
    taskENTER_CRITICAL();
    faults += deadlines_remove_at(&pending, timeout, NULL) != PAVL_OK;
    cancelled++;
    taskEXIT_CRITICAL();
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
        pavl_handle watchdog = arm(self, 2 * LONGEST_WAIT);
        for (int i = 1; i < BATCH; i++) {
            self->random = self->random * 1664525 + 1013904223;
            arm(self, 1 + (self->random >> 16) % LONGEST_WAIT);
        }
        for (int i = 1; i < BATCH; i++) ulTaskNotifyTake(pdFALSE, portMAX_DELAY);
        cancel(watchdog);
    }
    taskENTER_CRITICAL();
    if (++finished == WORKERS) report();
    taskEXIT_CRITICAL();
    for (;;) ulTaskNotifyTake(pdFALSE, portMAX_DELAY);
}

int main(void) {
    if (deadlines_init(&pending, pavl_policy_avl(), 0) != PAVL_OK) return 1;
    for (unsigned i = 0; i < WORKERS; i++) {
        worker *self = &workers[i];
        self->random = i;
        self->task = xTaskCreateStatic(work, "worker", configMINIMAL_STACK_SIZE, self, 1 + i,
                                       self->stack, &self->control);
    }
    vTaskStartScheduler();
    return 1;
}
